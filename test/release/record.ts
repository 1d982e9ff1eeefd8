// Records what a release gives: npx tsx test/release/record.ts CHECKOUT, where CHECKOUT is a built clone of that release.
// A recording is made once and never again, since it is what later releases are held to.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { upTo } from '../reference/polymatroid.js';
import { dice } from '../support/dice.js';
import { anyQuotas, economyText, randomAgents, randomEconomy, shapeFormula, SUPPLIES } from '../support/economies.js';
import { ROOT } from '../support/pipeline.js';
import { commandOutput, libraryOutputs, SEEDS } from './outputs.js';

const checkout = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const folder = join(ROOT, 'test', 'fixtures', `release-${version}`);
const random = dice(7681);

function smallEconomies() {
  const valid = Object.keys(SUPPLIES).flatMap((form) =>
    upTo(20).map((index) => {
      const grains = index < 15 ? ['whole'] : ['fractions'];
      return [form, randomEconomy(random, form, { grains, mostAgents: 8 }).text];
    }),
  );
  const unchecked = upTo(15).map(() => economyText(4, anyQuotas(random, 4, 'whole').text, randomAgents(random, 4)));
  return [...valid, ...unchecked.map((text) => ['any quotas', text])];
}

function largerEconomy(goodCount, agentCount, supply, scale = 1) {
  const agents = upTo(agentCount).map(() => ({
    demand: scale * random.pick([1, 1, 2]),
    list: random.sample(upTo(goodCount), random.int(1, 4)),
  }));
  return economyText(goodCount, supply, agents);
}

function largerEconomies() {
  const crossing = 'quota each = 2\nquota {g0, g1} = 3\nquota {g1, g2} = 3\nquota {g0, g1, g2} = 4';
  return upTo(2).flatMap(() => [
    ['plain quotas, larger', largerEconomy(20, 40, 'quota each = 2')],
    ['nested quotas, larger', largerEconomy(20, 40, 'quota each = 3\nquota {g0, g1, g2} = 4\nquota all = 41')],
    ['crossing quotas, larger', largerEconomy(20, 40, crossing)],
    ['network formula, larger', largerEconomy(9, 40, `rank(X) = ${shapeFormula(random, upTo(9), 'whole').text}`)],
    ['curve, larger', largerEconomy(50, 25, 'rank(X) = (101|X| - |X|^2) / 2', 40)],
    ['curve and cap, larger', largerEconomy(16, 25, 'rank(X) = 33|X| - |X|^2 + min(5|X & {g0, g1, g2}|, 12)', 9)],
    ['formula of no shape, larger', largerEconomy(14, 30, 'rank(X) = max(min(3|X|, 20 + |X & {g0}|), 0)')],
  ]);
}

function commandLines() {
  const examples = readdirSync(join(folder, 'examples'), { recursive: true }).filter((name) => name.endsWith('.eps'));
  const forAll = [['solve'], ['audit'], ['lottery'], ['draw', '--seed', SEEDS[0]]];
  const formats = ['json', 'csv', 'csv-long', 'markdown', 'latex'].map((format) => ['solve', '--format', format]);
  const forOne = [
    ['solve', '--digits', '3'],
    ['solve', '--format', 'csv', '--exact'],
    ['check'],
    ['check', '--format', 'json'],
    ['audit', '--format', 'json'],
    ['lottery', '--format', 'json'],
    ['lottery', '--format', 'csv'],
    ['draw', '--seed', SEEDS[1], '--count', '3', '--format', 'json'],
    ['draw', '--seed', SEEDS[1], '--count', '3', '--format', 'csv'],
    ['format', '--check'],
    ['draw', '--count', '0'],
  ];
  const on = (file, commands) => commands.map(([command, ...flags]) => [command, file, ...flags]);
  return [
    ...examples.flatMap((name) => on(`examples/${name}`, forAll)),
    ...on('examples/audit.eps', forOne),
    ...on('examples/example-2.eps', formats),
    ...['many-goods.eps', 'many-agents.eps'].flatMap((name) => on(name, [['solve'], ...formats])),
    ['solve', 'absent.eps'],
  ];
}

mkdirSync(folder, { recursive: true });
cpSync(join(checkout, 'examples'), join(folder, 'examples'), { recursive: true });
writeFileSync(join(folder, 'many-goods.eps'), `${largerEconomy(20, 45, 'quota each = 2')}\n`);
writeFileSync(join(folder, 'many-agents.eps'), `${largerEconomy(15, 210, 'quota each = 16')}\n`);

const library = await import(pathToFileURL(join(checkout, 'dist', 'index.js')).href);
const [economies, commands] = [[], []];
for (const [form, text] of [...smallEconomies(), ...largerEconomies()])
  economies.push({ form, text, outputs: await libraryOutputs(library, text) });
for (const args of commandLines())
  commands.push({ args, ...(await commandOutput(join(checkout, 'dist', 'cli.cjs'), args, folder)) });
for (const [name, records] of Object.entries({ economies, commands }))
  writeFileSync(join(folder, `${name}.json`), `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]\n`);
