import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { SAMPLE_COUNTS } from '../core/random-priority/sample-counts.js';
import { Refusal } from '../core/refusal.js';
import { AIMS, type Aim } from '../core/rules.js';
import { visible, visibleLines } from '../report/escape.js';
import { EXPORT_FORMATS } from '../report/export.js';
import { messageOf } from '../text/phrases.js';
import type { CloseOptions } from './advice.js';
import { checkCommand, formatCommand } from './check.js';
import { initCommand } from './init.js';
import { auditCommand, drawCommand, explainCommand, lotteryCommand, solveCommand } from './results.js';
import type { CompareOptions, MisreportOptions } from './studies.js';
import { clearProgress, INPUT_ERROR, WRONG_CALL } from './terminal.js';

const FILE = 'an .eps file, or - for standard input';
const AIM_FLAGS = AIMS.map((aim) => aim.replaceAll(' ', '-'));

void main();

async function main(): Promise<void> {
  // Whoever closed the pipe has read enough.
  for (const stream of [process.stdout, process.stderr])
    stream.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit() : fail(error)));
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
    else fail(error);
  }
}

function createProgram(): Command {
  const program = new Command('eps')
    .description(manifest.description)
    .version(manifest.version)
    .configureOutput({ outputError: (message, write) => write(visibleLines(message)) })
    .showHelpAfterError('Add --help to see how to call this.')
    .exitOverride();
  const withResult = (name: string, description: string, formats: readonly string[]): Command =>
    program
      .command(name)
      .description(description)
      .addOption(new Option('--format <format>', 'how to write the result').choices(formats).default('text'))
      .option('-o, --output <file>', 'write to this file instead of standard output');
  const withNumbers = (command: Command): Command =>
    command
      .addOption(
        new Option('--digits <n>', 'decimals, rounded from the exact values')
          .argParser(wholeNumber(0, 10_000))
          .conflicts('exact'),
      )
      .option('--exact', 'fractions, however long');

  program
    .command('init')
    .description('write an economy for the responses to a form, beside them')
    .argument('<files...>', 'the responses, and any lists of goods and of quotas')
    .option('--places <n>', 'the places in each good that has no quota', wholeNumber(1, 1e15))
    .addOption(new Option('--best <end>', 'which numbers in the responses are best').choices(['highest', 'lowest']))
    .addOption(
      new Option('--scale <word>', 'a word of the scale; give it once for each, best first')
        .argParser(collected)
        .conflicts('best'),
    )
    .option('--unacceptable <cell>', 'a cell that means no; give it once for each', collected)
    .addOption(new Option('--repeats <which>', 'which of two answers counts').choices(['last', 'first', 'all']))
    .option('--place-everyone', 'place as many as their lists allow')
    .option('--aim <aim>', `place as many as possible, and then aim for: ${AIM_FLAGS.join(', ')}`, aimNamed)
    .option('--unlisted-last', 'anyone may get a good that they did not list')
    .option('-o, --output <file>', 'the economy to write, if not the first file with the ending .eps')
    .action(initCommand);
  withNumbers(withResult('solve', 'the allocation and its chain of tight sets', EXPORT_FORMATS))
    .argument('<file>', FILE)
    .action(solveCommand);
  withResult('check', 'what is wrong with economies, if anything', ['text', 'json'])
    .argument('<files...>', FILE)
    .action(checkCommand);
  withResult('audit', 'the properties of the EPS allocation and of declared ones', ['text', 'json'])
    .argument('<file>', FILE)
    .action(auditCommand);
  withNumbers(withResult('lottery', 'the allocation as a lottery over whole assignments', ['text', 'json', 'csv']))
    .argument('<file>', FILE)
    .action(lotteryCommand);
  withResult('draw', 'whole assignments drawn from the allocation', ['text', 'json', 'csv', 'xlsx', 'lists', 'html'])
    .argument('<file>', FILE)
    .option('--seed <text>', 'the same seed gives the same draw; one is made if none is given', nonBlank)
    .option('--count <n>', 'how many independent draws', wholeNumber(1, 1_000_000), 1)
    .action(drawCommand);
  program
    .command('explain')
    .description("an agent's chance of each choice, and why it was no greater, in plain words")
    .argument('<file>', FILE)
    .argument('[agent]', 'its name or e-mail address')
    .option('--all', 'for every agent, as CSV for a mail merge')
    .option('--seed <text>', 'also say what the draw of this seed gave', nonBlank)
    .addOption(new Option('--format <format>', 'how to write the result').choices(['text', 'json', 'csv']))
    .option('-o, --output <file>', 'write to this file instead of standard output')
    .action(explainCommand);
  withNumbers(withResult('compare', 'EPS beside random priority, or beside other policies', ['text', 'json', 'csv']))
    .argument('<file>', FILE)
    .addOption(
      new Option('--rules', 'the economy as it is, under "place everyone" and under each aim').conflicts([
        'seed',
        'samples',
      ]),
    )
    .option('--seed <text>', 'for the random orders, where there are too many to count', nonBlank)
    .option(
      '--samples <n>',
      'how many random orders, in that case',
      wholeNumber(SAMPLE_COUNTS.least, SAMPLE_COUNTS.most),
    )
    .action(async (file: string, options: CompareOptions) =>
      (await import('./studies.js')).compareCommand(file, options),
    );
  withNumbers(withResult('misreport', 'what agents can gain by reporting another list', ['text', 'json']))
    .argument('<file>', FILE)
    .option('--agent <name>', 'search for this agent only')
    .action(async (file: string, options: MisreportOptions) =>
      (await import('./studies.js')).misreportCommand(file, options),
    );
  withResult('close', 'the goods that are best cancelled, where each needs a minimum', ['text', 'json'])
    .argument('<file>', FILE)
    .option('--seconds <n>', 'how long to search, if not a minute', wholeNumber(1, 1_000_000))
    .action(async (file: string, options: CloseOptions) => (await import('./advice.js')).closeCommand(file, options));
  program
    .command('publish')
    .description('an economy with ticket numbers for names and no data files, which gives the same draws')
    .argument('<file>', FILE)
    .option('-o, --output <file>', 'write to this file instead of standard output')
    .action(async (file: string, options: { output?: string }) =>
      (await import('./advice.js')).publishCommand(file, options),
    );
  program
    .command('format')
    .description('tidy the layout of economies, in place')
    .argument('<files...>', FILE)
    .option('--check', 'change nothing, and fail if a file needs formatting')
    .action(formatCommand);
  program
    .command('lsp')
    .description('the language server, for any editor')
    .requiredOption('--stdio', 'talk on standard input and output')
    .option('--clientProcessId <id>', 'stop when this process does')
    .action(() => import(pathToFileURL(join(__dirname, 'server.cjs')).href));
  return program;
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function aimNamed(text: string): Aim {
  const aim = AIMS.find((aim) => aim === text.replaceAll('-', ' '));
  if (!aim) throw new InvalidArgumentError(`Give one of ${AIM_FLAGS.join(', ')}.`);
  return aim;
}

function collected(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function nonBlank(text: string): string {
  if (text.trim() === '')
    throw new InvalidArgumentError('Give some text, or leave the option out to have a seed made.');
  return text;
}

function fail(error: unknown): void {
  clearProgress();
  const message = visible(messageOf(error));
  process.stderr.write(
    error instanceof Refusal ? `error [${error.code}]: ${message}\n` : `error: eps could not finish: ${message}\n`,
  );
  process.exitCode = INPUT_ERROR;
}
