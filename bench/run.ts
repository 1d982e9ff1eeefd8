// Prints the table of docs/performance.md. Arguments choose the rows whose names hold one of them.
import { cpus } from 'node:os';
import { join } from 'node:path';
import { agentsOf } from '../src/core/agents.js';
import { eat } from '../src/core/eating/eat.js';
import { ScheduleResult } from '../src/core/eating/schedule-result.js';
import { paperCirculation } from '../src/core/frozen/draw-1/circulation.js';
import { inWholeNumbers } from '../src/core/frozen/rounding/circulation.js';
import { decompose } from '../src/core/frozen/rounding/decompose.js';
import { approximate, ONE } from '../src/core/ratio.js';
import { matrixOf } from '../src/core/result.js';
import { checkSupply } from '../src/core/validity/check-supply.js';
import { ROOT } from '../test/support/pipeline.js';
import { duringARead, duringASolve, editAndSave } from './editor.js';
import { eatInFloats } from './float.js';
import {
  CONCAVE,
  economyFiles,
  formFiles,
  overlappingTerms,
  randomLists,
  shapeless,
  threeLevels,
  upTo,
} from './inputs.js';
import { bareRead, eps, ratio, time, timeCall, timeProcesses, whole } from './measure.js';
import { correlatedFiles, demandFiles, twinFiles, TWINS } from './twins.js';

function square(size) {
  const lists = randomLists(size, size, size);
  const agents = agentsOf(size, (agent) => ({ demand: 1, tiers: lists[agent].map((good) => [good]) }));
  const { supply } = checkSupply({
    kind: 'quotas',
    goodCount: size,
    quotas: upTo(size).map((good) => ({ goods: [good], capacity: ONE })),
  });
  return { agents, supply };
}

async function againstFloats() {
  const { agents, supply } = square(1000);
  // The baseline counts only if it computes the same thing.
  const [matrix, floats] = [
    matrixOf(new ScheduleResult({ agents }, eat(agents, supply))),
    eatInFloats(agents, 1000, 1),
  ];
  const agrees = (agent) =>
    matrix
      .row(agent)
      .every(
        ({ good, amount }) =>
          Math.abs(approximate({ n: amount, d: matrix.denominator }) - floats[1000 * agent + good]) < 1e-9,
      );
  if (!upTo(1000).every(agrees)) throw new Error('The baseline disagrees with the solver.');
  return `solve ${ratio(await timeCall(() => eat(agents, supply), 15), await timeCall(() => eatInFloats(agents, 1000, 1), 15), 'float')}`;
}

function againstBareRead(files) {
  const [ours, baseline] = timeProcesses([whole(files), bareRead(files)]);
  return `whole ${ratio(ours.ms, baseline.ms, 'bare read')}, ${ours.megabytes} MB`;
}

function againstWhole(files, command, repeats, baselineFiles = files) {
  const [ours, baseline] = timeProcesses([command, whole(baselineFiles)], repeats);
  return `${ratio(ours.ms, baseline.ms, files === baselineFiles ? 'whole' : 'whole at 100,000')}, ${ours.megabytes} MB`;
}

function alone(command, repeats = 3) {
  const [{ ms, megabytes }] = timeProcesses([command], repeats);
  return `${time(ms)}, ${megabytes} MB`;
}

async function fullLottery(size) {
  const { agents, supply } = square(size);
  const schedule = eat(agents, supply);
  const list = () => decompose(paperCirculation(new ScheduleResult({ agents }, schedule), inWholeNumbers(supply)));
  return `${time(await timeCall(list, 3))} for ${list().length} outcomes; as a process with JSON ${alone(eps('lottery', economyFiles(size, size, size), '--format', 'json'))}`;
}

function againstTwin(name) {
  const [command] = TWINS[name];
  const flags = command === 'draw' ? ['--seed', 'a'] : [];
  const [files, plain] = twinFiles(name);
  // An audit costs as much on plain quotas, so it is measured against solving them.
  const [ours, twin] = timeProcesses(
    [eps(command, files, ...flags), eps(command === 'audit' ? 'solve' : command, plain, ...flags)],
    3,
  );
  return `${ratio(ours.ms, twin.ms, 'twin')}, ${ours.megabytes} MB`;
}

function distinctDemands() {
  const [ours, equal] = timeProcesses(
    demandFiles().map((files) => eps('solve', files, '--format', 'json')),
    3,
  );
  return `${ratio(ours.ms, equal.ms, 'equal demands')}, ${ours.megabytes} MB`;
}

function correlatedDraw() {
  const files = correlatedFiles(2000);
  const [ours, solving] = timeProcesses([eps('draw', files, '--seed', 'a', '--format', 'csv'), eps('solve', files)], 3);
  return `${ratio(ours.ms, solving.ms, 'solve')}, ${ours.megabytes} MB`;
}

function startUp() {
  const economy = join(ROOT, 'examples', 'example-2.eps');
  const [ours, bare] = timeProcesses([eps('solve', { economy }), ['--eval', '']], 15);
  return `Example 2 in ${ratio(ours.ms, bare.ms, 'bare Node')}`;
}

const once = (make, made) => () => (made ??= make());
const medium = once(() => economyFiles(10_000, 100, 100));
const large = once(() => economyFiles(100_000, 500, 12));
const huge = once(() => economyFiles(1_000_000, 500, 12));
const form = once(() => formFiles(40e6));

const drawOf = (files) => eps('draw', files, '--seed', 'a', '--format', 'csv');

const ROWS = {
  'Start-up': startUp,
  '1,000 × 1,000, complete lists': async () =>
    `${await againstFloats()}; ${againstBareRead(economyFiles(1000, 1000, 1000))}`,
  '10,000 × 100, complete lists': () => againstBareRead(medium()),
  '100,000 × 500, lists of 12': () => againstBareRead(large()),
  'The same with three levels of quotas': () => againstBareRead(economyFiles(100_000, 500, 12, threeLevels())),
  '1,000,000 × 500, lists of 12': () => againstWhole(huge(), whole(huge()), 3, large()),
  '10,000 × 100, exact JSON': () => againstWhole(medium(), eps('solve', medium(), '--format', 'json'), 5),
  '1,000 distinct demands, exact JSON': distinctDemands,
  '2,000 × 200, 50 overlapping terms': () => `whole ${alone(whole(economyFiles(2000, 200, 200, overlappingTerms())))}`,
  '2,000 × 1,000, concave polynomial': () => `whole ${alone(whole(economyFiles(2000, 1000, 1000, CONCAVE)))}`,
  '2,000 × 20, no provable shape': () => `whole ${alone(whole(economyFiles(2000, 20, 20, shapeless())))}`,
  'Audit, 10,000 × 100': () => againstWhole(medium(), eps('audit', medium()), 5),
  'Draw, 10,000 × 100': () => againstWhole(medium(), drawOf(medium()), 5),
  'Draw, 100,000 × 500': () => alone(drawOf(large())),
  'Draw, 2,000 × 2,000, correlated lists': correlatedDraw,
  'Full lottery, 100 × 100': () => fullLottery(100),
  'Full lottery, 300 × 300': () => fullLottery(300),
  'Check of a 40 MB form export': () => alone(eps('check', form()), 1),
  'Editor, 200 × 20 inline': editAndSave,
  'Editor, during a long solve': duringASolve,
  'Editor, while that export is read': () => duringARead(form()),
  ...Object.fromEntries(
    Object.entries(TWINS).map(([name, [command]]) => [`\`${name}\`, ${command}`, () => againstTwin(name)]),
  ),
};

console.log(
  `Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}\n\n| Work | Measured |\n|---|---|`,
);
const chosen = process.argv.slice(2);
for (const [work, measure] of Object.entries(ROWS)) {
  if (chosen.length === 0 || chosen.some((part) => work.includes(part)))
    console.log(`| ${work} | ${await measure()} |`);
}
