// Supplies, commands and inputs that take a path of their own, each timed as suits it.
import { agentsOf } from '../src/core/agents.js';
import { eat } from '../src/core/eating/eat.js';
import { ScheduleResult } from '../src/core/eating/schedule-result.js';
import { paperCirculation } from '../src/core/frozen/draw-1/circulation.js';
import { inWholeNumbers } from '../src/core/frozen/rounding/circulation.js';
import { decompose } from '../src/core/frozen/rounding/decompose.js';
import { approximate, ONE } from '../src/core/ratio.js';
import { matrixOf } from '../src/core/result.js';
import { checkSupply } from '../src/core/validity/check-supply.js';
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
import { bareRead, drawOf, eps, ratio, time, timeCall, timeProcesses, whole } from './measure.js';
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

function againstWhole(files, command) {
  const [ours, baseline] = timeProcesses([command, whole(files)]);
  return `${ratio(ours.ms, baseline.ms, 'solving to CSV')}, ${ours.megabytes} MB`;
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
  const [ours, solving] = timeProcesses([drawOf(files), eps('solve', files)], 3);
  return `${ratio(ours.ms, solving.ms, 'solve')}, ${ours.megabytes} MB`;
}

const once = (make, made) => () => (made ??= make());
const medium = once(() => economyFiles(10_000, 100, 100));
const form = once(() => formFiles(40e6));

export const HARD_CASES = {
  'Algorithm 1 alone, 1,000 × 1,000': againstFloats,
  'Three levels of quotas, 100,000 × 500': () => againstBareRead(economyFiles(100_000, 500, 12, threeLevels())),
  'Exact JSON, 10,000 × 100': () => againstWhole(medium(), eps('solve', medium(), '--format', 'json')),
  '1,000 distinct demands, exact JSON': distinctDemands,
  '2,000 × 200, 50 overlapping terms': () => `whole ${alone(whole(economyFiles(2000, 200, 200, overlappingTerms())))}`,
  '2,000 × 1,000, concave polynomial': () => `whole ${alone(whole(economyFiles(2000, 1000, 1000, CONCAVE)))}`,
  '2,000 × 20, no provable shape': () => `whole ${alone(whole(economyFiles(2000, 20, 20, shapeless())))}`,
  'Audit, 10,000 × 100': () => againstWhole(medium(), eps('audit', medium())),
  'Draw, 2,000 × 2,000, correlated lists': correlatedDraw,
  'Full lottery, 100 × 100': () => fullLottery(100),
  'Full lottery, 300 × 300': () => fullLottery(300),
  'Check of a 40 MB form export': () => alone(eps('check', form()), 1),
  'Editor, 200 × 20 inline': editAndSave,
  'Editor, during a long solve': duringASolve,
  'Editor, while that export is read': () => duringARead(form()),
  ...Object.fromEntries(Object.keys(TWINS).map((name) => [name, () => againstTwin(name)])),
};
