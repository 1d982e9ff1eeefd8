// Records what a release gives: npx tsx test/release/record.ts CHECKOUT, where CHECKOUT is a built clone of that release.
// A recording is made once and never again, since it is what later releases are held to.
// It leaves out the economies and commands that an earlier recording holds.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { upTo } from '../reference/polymatroid.js';
import { dice } from '../support/dice.js';
import { folderWith, ROOT } from '../support/pipeline.js';
import {
  DRAWN,
  economiesAtTheSpreadLimit,
  economiesAtTheTableLimit,
  evenlyDrawnEconomies,
  largerEconomies,
  smallEconomies,
  tangledEconomy,
  tiedLists,
} from './economies.js';
import { commandOutput, libraryOutputs, SEEDS } from './outputs.js';

/** Few economies tell some small changes in the frozen code from the release. These were found to, among 4,000. */
const TELLING_SEEDS = [266, 603, 662, 978, 1432, 2584, 3476];

const checkout = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const folder = join(ROOT, 'test', 'fixtures', `release-${version}`);
const library = await import(pathToFileURL(join(checkout, 'dist', 'index.js')).href);
const economiesIn = (root) => readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.eps'));

const earlierFolders = readdirSync(dirname(folder))
  .filter((name) => name.startsWith('release-') && name !== basename(folder))
  .map((name) => join(dirname(folder), name));
const keyOfEconomy = ({ text, files }) => JSON.stringify([text, files]);
const keyOfCommand = (args, root) => JSON.stringify([args, readFileSync(join(root, args[1]), 'utf8')]);
const recordedIn = (root, name) => JSON.parse(readFileSync(join(root, `${name}.json`), 'utf8'));
const known = new Set(
  earlierFolders.flatMap((root) => [
    ...recordedIn(root, 'economies').map(keyOfEconomy),
    ...recordedIn(root, 'commands')
      .filter(({ status }) => status === 0)
      .map(({ args }) => keyOfCommand(args, root)),
  ]),
);

/** The economies in the fixtures that read data files, and those that the tests of the readers make. */
function readingsInTests() {
  const log = join(folderWith({}), 'economies.jsonl');
  const tests = readdirSync(join(ROOT, 'test', 'data')).filter((name) => /^(?!fuzz|shared).*\.test\.ts$/.test(name));
  execFileSync('npx', ['mocha', '--no-package', '-n', 'import=tsx', '-t', '60000', ...tests], {
    cwd: join(ROOT, 'test', 'data'),
    env: { ...process.env, EPS_ECONOMY_LOG: log, EPS_FUZZ_RUNS: '10' },
  });
  const logged = [...new Set(readFileSync(log, 'utf8').trim().split('\n'))];
  const stored = ['data', 'tables', 'workbooks'].flatMap((kind) =>
    economiesIn(join(ROOT, 'test', 'fixtures', kind)).map((name) => {
      const path = join(ROOT, 'test', 'fixtures', kind, name);
      const text = readFileSync(path, 'utf8');
      const names = [...text.matchAll(/^\w+ from "(.*?)"/gm)].map(([, file]) => file);
      const files = names.map((file) => [file, readFileSync(join(dirname(path), file), 'base64')]);
      return { text, files: Object.fromEntries(files) };
    }),
  );
  return [...stored, ...logged.map((line) => JSON.parse(line))];
}

async function isValid(economy) {
  return (await libraryOutputs(library, economy, ['solve'])).solve !== 'invalid-economy';
}

function commandLines() {
  const forAll = [['solve'], ['draw', '--seed', SEEDS[0]]];
  const forSome = [
    ...['json', 'csv', 'csv-long', 'markdown', 'latex'].map((format) => ['solve', '--format', format]),
    ...['json', 'csv'].flatMap((format) => [
      ['lottery', '--format', format],
      ['draw', '--seed', SEEDS[1], '--count', '3', '--format', format],
      ['compare', '--format', format],
    ]),
    ['audit'],
    ['misreport', '--format', 'json'],
  ];
  const on = (file, commands) => commands.map(([command, ...flags]) => [command, `examples/${file}`, ...flags]);
  return [
    ...economiesIn(join(folder, 'examples')).flatMap((name) => on(name, forAll)),
    ...on('rated-projects.eps', forSome),
  ];
}

mkdirSync(folder, { recursive: true });
cpSync(join(checkout, 'examples'), join(folder, 'examples'), { recursive: true });

const random = dice(2026);
const inputs = [
  ...(await smallEconomies(random, (text) => isValid({ text }))),
  ...tiedLists(),
  ...largerEconomies(random),
  ...economiesAtTheSpreadLimit(random),
  ...economiesAtTheTableLimit(random),
  ...[...upTo(50), ...TELLING_SEEDS].map(tangledEconomy),
];
// What a release refuses to read, a later one may read.
for (const economy of evenlyDrawnEconomies(dice(3))) if (await isValid(economy)) inputs.push(economy);
for (const reading of readingsInTests())
  if (await isValid(reading))
    inputs.push({ form: 'the readings of data files', ...reading, questions: DRAWN.slice(1) });

const economies = [];
for (const { questions, ...economy } of inputs.filter((input) => !known.has(keyOfEconomy(input))))
  economies.push({ ...economy, outputs: await libraryOutputs(library, economy, questions) });
const cli = join(checkout, 'dist', 'cli.cjs');
const commands = [];
for (const args of commandLines().filter((args) => !known.has(keyOfCommand(args, folder))))
  commands.push({ args, ...(await commandOutput(cli, args, folder)) });
for (const [name, records] of Object.entries({ economies, commands }))
  writeFileSync(join(folder, `${name}.json`), `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]\n`);
await commandOutput(
  cli,
  ['draw', 'examples/projects/projects.eps', '--seed', SEEDS[0], '--format', 'xlsx', '-o', 'draw.xlsx'],
  folder,
);
