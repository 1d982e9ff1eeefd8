// Large, ordinary economies one step away from plain quotas. Each has a twin with the same agents, strict lists and plain quotas.
import { writeFileSync } from 'node:fs';
import { dice } from '../test/support/dice.js';
import { scratch, setOf, upTo, weightedPicker } from './inputs.js';

/** Lists in which good e is chosen with a weight of 1 / (e + skew), cut into tiers of one size. */
function agents(count, goods, length, { demand = 1, tier = 1, skew = 1 } = {}) {
  const weights = upTo(goods).map((good) => 1 / (good + skew));
  const pick = weightedPicker(dice(count + goods), weights);
  return upTo(count).map(() => {
    const list = new Set();
    while (list.size < length) list.add(pick());
    return { demand, tiers: upTo(length / tier).map((index) => [...list].slice(index * tier, (index + 1) * tier)) };
  });
}

function twoSupervisors() {
  const random = dice(2500);
  const projects = upTo(2500).map(() => []);
  for (const project of upTo(5000))
    for (const supervisor of random.sample(upTo(2500), 2)) projects[supervisor].push(project);
  return projects
    .filter((own) => own.length > 0)
    .map((own) => `min(2|X & ${setOf(own)}|, ${random.int(2, 6)})`)
    .join(' + ');
}

function noEnvy() {
  const rows = agents(10_000, 20, 20, { skew: 1000 });
  const cells = rows.map(({ tiers }, agent) => `a${agent}: {g${tiers[0]}: 1/2, g${tiers[1]}: 1/4, g${tiers[2]}: 1/8}`);
  return [20, `quota each = 10000\nallocation proposal {\n${cells.join('\n')}\n}`, rows];
}

/** A curve in a sum of 20 different weights, which needs a table with 2^20 entries. */
function largeTable() {
  const weights = upTo(20).map((good) => `g${good}: ${good + 1}`);
  const supply = `weight v = {${weights.join(', ')}}\nrank(X) = 420 * v(X) - v(X)^2`;
  return [20, supply, agents(250, 20, 20, { demand: 177, skew: 1000 })];
}

const departments = upTo(10).map((first) => `min(5|X & ${setOf(upTo(50).map((index) => first + 10 * index))}|, 12)`);
const CURVE = `rank(X) = 1000|X| - |X|^2 + ${departments.join(' + ')}`;
const CROSSING = 'quota each = 6\nquota {g0, g1} = 8\nquota {g1, g2} = 8\nquota {g0, g1, g2} = 10';

/** For each: the command, and a function that gives the number of goods, the statements and the agents. */
export const TWINS = {
  'Four rated courses each, 1,000 × 100': [
    'solve',
    () => [100, 'quota each = 40\nlimit each = 1', agents(1000, 100, 12, { demand: 4, tier: 3, skew: 10 })],
  ],
  'Ties, 100,000 × 500': ['solve', () => [500, 'quota each = 200', agents(100_000, 500, 12, { tier: 3, skew: 10 })]],
  'A curve with caps, 1,000 × 500': ['solve', () => [500, CURVE, agents(1000, 500, 50, { demand: 250 })]],
  'A curve with caps that cross, 1,000 × 500': [
    'solve',
    () => [500, `${CURVE} + min(5|X & ${setOf(upTo(4))}|, 12)`, agents(1000, 500, 50, { demand: 250 })],
  ],
  'Two supervisors for each project, 10,000 × 5,000': [
    'solve',
    () => [5000, `rank(X) = ${twoSupervisors()}`, agents(10_000, 5000, 8)],
  ],
  'Check of a geometric curve, 1,000 × 1,000': [
    'check',
    () => [1000, 'rank(X) = 1000 * (1 - 0.99^|X|)', agents(1000, 1000, 10)],
  ],
  'Check of a written allocation without envy, 10,000 × 20': ['check', noEnvy],
  'Audit of equal lists, 2,000 × 2,000': [
    'audit',
    () => [2000, '', upTo(2000).map(() => ({ demand: 1, tiers: upTo(2000).map((good) => [good]) }))],
  ],
  'Draw under quotas that cross, 50,000 × 10,000': [
    'draw',
    () => [10_000, CROSSING, agents(50_000, 10_000, 10, { skew: 10 ** 6 })],
  ],
  'Full lottery under a table of 2^20 entries, 250 × 20': ['lottery', largeTable],
};

/** Writes the economy and its twin, with their agents in CSV files, and gives the two paths. */
export function twinFiles(name) {
  const [goods, statements, rows] = TWINS[name][1]();
  const strict = rows.map(({ demand, tiers }) => ({ demand, tiers: tiers.flat().map((good) => [good]) }));
  const plain = `quota each = ${Math.floor(rows.reduce((sum, { demand }) => sum + demand, 0) / goods)}`;
  return [write('case', goods, statements, rows), write('twin', goods, plain, strict)];
}

/** Everyone ranks all goods by one quality, each with some noise of its own. */
export function correlatedFiles(size) {
  const random = dice(size);
  const rows = upTo(size).map(() => {
    const scores = upTo(size).map((good) => good + random.int(0, size / 4) + random.int(0, size / 4));
    const list = upTo(size).sort((a, b) => scores[a] - scores[b]);
    return { demand: 1, tiers: list.map((good) => [good]) };
  });
  return write('correlated', size, '', rows);
}

/** 5,000 agents with demands from 1 to 1,000, and the same agents with a demand of 500 each. */
export function demandFiles() {
  const equal = agents(5000, 300, 20, { demand: 500, skew: 10 ** 6 });
  const distinct = equal.map(({ tiers }, agent) => ({ demand: 1 + (agent % 1000), tiers }));
  return Object.entries({ distinct, equal }).map(([name, rows]) => write(name, 300, 'quota each = 7500', rows));
}

function write(name, goods, statements, rows) {
  const hasTies = rows.some(({ tiers }) => tiers.some((tier) => tier.length > 1));
  const lines = rows.flatMap(({ demand, tiers }, agent) =>
    hasTies
      ? tiers.flatMap((tier, place) => tier.map((good) => `a${agent},${demand},g${good},${place + 1}`))
      : `a${agent},${demand},${tiers.map((good) => `g${good}`).join('>')}`,
  );
  writeFileSync(
    scratch(`${name}.csv`),
    `${hasTies ? 'agent,demand,good,position' : 'name,demand,ranking'}\n${lines.join('\n')}\n`,
  );
  writeFileSync(
    scratch(`${name}.eps`),
    `goods ${setOf(upTo(goods)).slice(1, -1)}\nagents from "${name}.csv"\n${statements}\n`,
  );
  return { economy: scratch(`${name}.eps`) };
}
