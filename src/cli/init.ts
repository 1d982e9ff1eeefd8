import { lstat } from 'node:fs/promises';
import { dirname, join, parse, relative, sep } from 'node:path';
import { Refusal } from '../core/refusal.js';
import type { Aim } from '../core/rules.js';
import { validate } from '../core/validation.js';
import type { DataFile } from '../data/rows.js';
import { nextInitStep, type InitAnswers, type InitQuestion } from '../language/first-economy.js';
import { AIM_FOR_LISTED, UNLISTED_LAST, type CountPlaced } from '../language/placement.js';
import { DataFiles } from '../node/data-files.js';
import { visible } from '../report/escape.js';
import { placedIn } from '../solving/solution.js';
import { aimStatement, PLACE_EVERYONE } from '../text/aims.js';
import { checkCommand } from './check.js';
import { deliver } from './terminal.js';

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

/** The flags that answer each topic. Any other is answered by a statement that its message offers. */
const FLAGS: Partial<Record<InitQuestion['topic'], string>> = {
  direction: 'Add --best highest or --best lowest, and --unacceptable for any number that means no.',
  words: 'Add --scale for each word, best first, and --unacceptable for each word that means no.',
  repeats: 'Add --repeats last or --repeats first, or --repeats all if they are different people.',
};

const countPlaced: CountPlaced = (economy) => {
  const { valid } = validate(economy.declaration, economy);
  return Promise.resolve(valid && placedIn(valid));
};

export async function initCommand(paths: string[], options: Options): Promise<void> {
  const { dir, name } = parse(paths[0]);
  const { output = join(dir, `${name}.eps`), places, best, scale, unacceptable, repeats } = options;
  if (output !== '-' && (await lstat(output).catch(() => undefined)))
    throw new Refusal('unwritable-file', `${output} exists already. Name another file with -o, or remove that one.`);
  const files = await Promise.all(paths.map((path) => dataFile(path, dirname(output))));
  const stated = Object.entries({ best: best && [best], scale, unacceptable, repeats: repeats && [repeats] });
  const placing = placingOf(options);
  let answers: InitAnswers = {
    places,
    responses: Object.fromEntries(stated.filter(([, values]) => values)),
    placing: placing.length > 0 ? placing : undefined,
  };

  const remarks: string[] = [];
  for (;;) {
    const { text, question } = await nextInitStep(files, answers, countPlaced);
    const flags = question?.isRequired && FLAGS[question.topic];
    if (flags) throw new Refusal('invalid-economy', `${question.reason} ${flags}`);
    if (!question || question.isRequired) {
      await deliver([text], output, paths);
      break;
    }
    if (question.topic === 'unused') {
      const warning = [question.reason, question.options.at(-1)!.detail].filter(Boolean).join(' ');
      process.stderr.write(`warning [unused-file]: ${visible(warning)}\n`);
    }
    remarks.push(...remarksOn(question));
    answers = question.options.at(-1)?.answers ?? { ...answers, places: 1 };
  }
  if (output === '-') return;
  process.stdout.write(`Wrote ${visible(output)}\n`);
  await checkCommand([output], { format: 'text' });
  for (const remark of remarks) process.stdout.write(`${visible(remark)}\n`);
}

/** Beside `unlisted last`, any good places an agent. So it takes the aim to keep agents to their lists. */
function placingOf({ aim, placeEveryone, unlistedLast }: Options): string[] {
  const policy = aim ? aimStatement(aim) : placeEveryone && (unlistedLast ? AIM_FOR_LISTED : PLACE_EVERYONE);
  return [unlistedLast && UNLISTED_LAST, policy].filter((statement) => typeof statement === 'string');
}

/** What was assumed for want of an answer. Warnings need no remark, since the check repeats them. */
function remarksOn({ topic, reason, options }: InitQuestion): string[] {
  if (topic === 'places')
    return ['Each good without a quota has 1 place. To change that, edit the line "quota each = 1".'];
  if (topic !== 'placing') return [];
  const remedies = options.slice(0, -1).map(({ detail, answers }) => {
    const lines = answers.placing!.map((statement) => `"${statement}"`).join(' and ');
    return `You can add ${lines} to the file. ${detail}`;
  });
  return [reason, ...remedies];
}

async function dataFile(path: string, folder: string): Promise<DataFile> {
  const bytes = await new DataFiles().read(path).catch(({ message }: Error) => {
    throw new Refusal('unreadable-file', `${path} cannot be read. ${message}`);
  });
  return { name: relative(folder, path).split(sep).join('/'), bytes };
}
