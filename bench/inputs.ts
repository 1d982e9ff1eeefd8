// Seeded inputs for the benchmark. Lists are uniformly random, and supply equals demand unless a quota cuts it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dice } from '../test/support/dice.js';

const folder = mkdtempSync(join(tmpdir(), 'eps-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const upTo = (length) => [...Array(length).keys()];
export const scratch = (name) => join(folder, name);
export const setOf = (goods) => `{${goods.map((good) => `g${good}`).join(', ')}}`;

/** Gives a function that picks an index, each as often as its weight says. */
export function weightedPicker(random, weights) {
  let total = 0;
  const bounds = weights.map((weight) => (total += weight));
  return () => {
    const point = (random.int(0, 2 ** 30 - 1) / 2 ** 30) * total;
    let [low, high] = [0, weights.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bounds[middle] > point) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}

export function randomLists(agents, goods, length) {
  const random = dice(agents + goods);
  const pool = upTo(goods);
  return upTo(agents).map(() => {
    for (let place = 0; place < length; place++) {
      const other = random.int(place, goods - 1);
      [pool[place], pool[other]] = [pool[other], pool[place]];
    }
    return pool.slice(0, length);
  });
}

let written = 0;

/** Writes a PrefLib file and an economy that reads it, and gives their paths. */
export function economyFiles(agents, goods, length, supply = `quota each = ${agents / goods}`) {
  const [data, economy] = [`${++written}.soi`, `${written}.eps`];
  const header = [
    '# DATA TYPE: soi',
    `# NUMBER ALTERNATIVES: ${goods}`,
    `# NUMBER VOTERS: ${agents}`,
    ...upTo(goods).map((good) => `# ALTERNATIVE NAME ${good + 1}: g${good}`),
  ];
  const votes = randomLists(agents, goods, length).map((list) => `1: ${list.map((good) => good + 1)}`);
  writeFileSync(scratch(data), `${header.concat(votes).join('\n')}\n`);
  writeFileSync(scratch(economy), `goods from "${data}"\nagents from "${data}"\n${supply}\n`);
  return { data: scratch(data), economy: scratch(economy) };
}

export function inlineEconomy(agents, goods, supply) {
  const lines = randomLists(agents, goods, goods).map(
    (list, agent) => `agent ${agent} prefers ${list.map((good) => `g${good}`).join(' > ')}`,
  );
  return `goods ${upTo(goods)
    .map((good) => `g${good}`)
    .join(', ')}\n${supply}\n${lines.join('\n')}\n`;
}

/** For 100,000 agents and 500 goods: groups of 10, groups of 100 and all, each a little tighter than the level below. */
export function threeLevels() {
  const level = (size, capacity) =>
    upTo(500 / size).map((group) => `quota ${setOf(upTo(size).map((good) => group * size + good))} = ${capacity}`);
  return ['quota each = 200', ...level(10, 1950), ...level(100, 19400), 'quota all = 96900'].join('\n');
}

/** For 200 goods: 50 terms on 20 goods each, with caps from 8 to 19. */
export function overlappingTerms() {
  const random = dice(50);
  return `rank(X) = ${upTo(50)
    .map(() => `min(|X & ${setOf(random.sample(upTo(200), 20))}|, ${random.int(8, 19)})`)
    .join(' + ')}`;
}

/** For 1,000 goods. The curve is gentle, so that most goods run out at a stage of their own, which is the hard case. */
export const CONCAVE = 'rank(X) = 2|X| - |X|^2 / 10000';

/** For 20 goods with 20 different weights: concave in two weighted sums, which no rule of shape covers. */
export function shapeless() {
  const weight = (name, step) =>
    `weight ${name} = {${upTo(20)
      .map((good) => `g${good}: ${1 + ((good * step) % 20)}`)
      .join(', ')}}`;
  return `${weight('v', 1)}\n${weight('w', 7)}\nrank(X) = (420 * v(X) - v(X)^2) / 100 + min(3 * w(X), w(X) + 150)`;
}

/** A form's export of about this many bytes, with a time, an address, a name and five choices in each row. */
export function formFiles(bytes) {
  const rows = randomLists(Math.ceil(bytes / 125), 500, 5).map(
    (list, row) =>
      `2026-10-01 09:00:00,student.${row}@example.org,Student ${row},${list.map((good) => `Project ${good}`)}\n`,
  );
  const [economy, data] = [scratch('form.eps'), scratch('form.csv')];
  writeFileSync(data, `Timestamp,Email,Name,${upTo(5).map((place) => `Choice ${place + 1}`)}\n${rows.join('')}`);
  writeFileSync(
    economy,
    `goods ${upTo(500).map((good) => `"Project ${good}"`)}\nquota each = 600\nagents from "form.csv"\n`,
  );
  return { economy, data };
}
