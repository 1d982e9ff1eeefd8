import { lstat } from 'node:fs/promises';
import { dirname, join, parse, relative, sep } from 'node:path';
import { Refusal } from '../core/refusal.js';
import type { Aim } from '../core/rules.js';
import { validate } from '../core/validation.js';
import type { DataFile, DataProblem } from '../data/rows.js';
import type { Role } from '../data/statement.js';
import type { Survey } from '../data/survey.js';
import { analyse } from '../language/analyse.js';
import { economyText, whyUnused } from '../language/first-economy.js';
import { runDataTaskHere } from '../language/import-cache.js';
import { AIM_FOR_LISTED, shortfallOf, UNLISTED_LAST, type CountPlaced } from '../language/placement.js';
import { parse as parseEconomy } from '../language/syntax/parser.js';
import { DataFiles } from '../node/data-files.js';
import { visible } from '../report/escape.js';
import { placedIn } from '../solving/solution.js';
import { aimStatement, PLACE_EVERYONE } from '../text/aims.js';
import { checkCommand } from './check.js';
import { deliver, INPUT_ERROR } from './terminal.js';

interface Options {
  readonly output?: string;
  readonly places?: number;
  readonly best?: string;
  readonly scale?: readonly string[];
  readonly unacceptable?: readonly string[];
  readonly repeats?: string;
  readonly placeEveryone?: boolean;
  readonly unlistedLast?: boolean;
  readonly aim?: Aim;
}

const ONE_PLACE_EACH = 'Each good without a quota has 1 place. To change that, edit the line "quota each = 1".';

const countPlaced: CountPlaced = (economy) => {
  const { valid } = validate(economy.declaration, economy);
  return valid && placedIn(valid);
};

export async function initCommand(paths: string[], options: Options): Promise<void> {
  const { dir, name } = parse(paths[0]);
  const { output = join(dir, `${name}.eps`), places, best, scale, unacceptable, repeats } = options;
  if (output !== '-' && (await lstat(output).catch(() => undefined)))
    throw new Refusal('unwritable-file', `${output} exists already. Name another file with -o, or remove that one.`);
  const files = await Promise.all(paths.map((path) => dataFile(path, dirname(output))));
  const stated = Object.entries({ best: best && [best], scale, unacceptable, repeats: repeats && [repeats] });
  const responses = Object.fromEntries(stated.filter(([, values]) => values));
  const survey = await runDataTaskHere('surveyFiles', files, { responses, knowsPlaces: places !== undefined });
  const problems = survey.used.flatMap((table) => table.problems);
  const error = problems.find(({ severity }) => severity === 'error');
  const flags = error && flagsFor(error);
  if (flags) {
    printDoubts(
      survey,
      problems.filter(({ severity }) => severity === 'warning'),
    );
    throw new Refusal('invalid-economy', `${error.cause} ${flags}`);
  }

  const placing = placingOf(options);
  const text = economyText(survey, places, placing);
  await deliver([text], output, paths);
  // The check of the written file tells of all but what its statements have settled.
  printDoubts(survey, output === '-' ? problems : survey.used.flatMap(({ silenced }) => silenced));
  if (error) process.exitCode = INPUT_ERROR;
  if (output === '-') return;
  process.stdout.write(`Wrote ${visible(output)}\n`);
  await checkCommand([output], { format: 'text', omitsProof: true });
  const remarks = [
    ...(survey.lacksPlaces && places === undefined ? [ONE_PLACE_EACH] : []),
    ...(placing.length === 0 ? await remarksOnPlacing(text, files) : []),
  ];
  for (const remark of remarks) process.stdout.write(`${visible(remark)}\n`);
}

/** The flags that settle an error. Any other is settled by a statement that its message offers. */
function flagsFor({ code, offers, words }: DataProblem): string | undefined {
  const isAbout = (role: Role): boolean => new Set(offers.map(({ settings }) => settings[role]?.join())).size > 1;
  if (words) return 'Add --scale for each word, best first, and --unacceptable for each word that means no.';
  if (code === 'ties' && offers.length > 0)
    return 'Add --best highest or --best lowest, and --unacceptable for any number that means no.';
  if (isAbout('repeats') && !isAbout('where'))
    return 'Add --repeats last or --repeats first, or --repeats all if they are different people.';
  return undefined;
}

function printDoubts({ unused }: Survey, problems: readonly DataProblem[]): void {
  const ofFiles = unused.map((table) => ({ severity: 'warning', code: 'unused-file', message: whyUnused(table) }));
  for (const { severity, code, message } of [...ofFiles, ...problems])
    process.stderr.write(`${severity} [${code}]: ${visible(message)}\n`);
}

/** Beside `unlisted last`, any good places an agent. So it takes the aim to keep agents to their lists. */
function placingOf({ aim, placeEveryone, unlistedLast }: Options): string[] {
  const policy = aim ? aimStatement(aim) : placeEveryone && (unlistedLast ? AIM_FOR_LISTED : PLACE_EVERYONE);
  return [unlistedLast && UNLISTED_LAST, policy].filter((statement) => typeof statement === 'string');
}

/** How many go without while places stay free, and which statements would help. */
async function remarksOnPlacing(text: string, files: readonly DataFile[]): Promise<string[]> {
  const read = (path: string): Promise<Uint8Array> =>
    Promise.resolve(files.find(({ name }) => name.normalize('NFC') === path.normalize('NFC'))!.bytes);
  const analysis = await analyse(parseEconomy(text), read);
  const placed = analysis.economy && countPlaced(analysis.economy);
  const shortfall = placed && (await shortfallOf(analysis, placed, countPlaced));
  if (!shortfall) return [];
  const remedies = shortfall.remedies.toReversed().map(({ statements, effect }) => {
    const lines = statements.map((statement) => `"${statement}"`).join(' and ');
    return `You can add ${lines} to the file. This ${effect}.`;
  });
  return [shortfall.cause, ...remedies];
}

async function dataFile(path: string, folder: string): Promise<DataFile> {
  const bytes = await new DataFiles().read(path).catch(({ message }: Error) => {
    throw new Refusal('unreadable-file', `${path} cannot be read. ${message}`);
  });
  return { name: relative(folder, path).split(sep).join('/'), bytes };
}
