import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spelledTiersOf } from '../../src/core/economy.js';
import { checkAnalysis } from '../../src/language/check.js';
import { analysisOf, ROOT } from '../support/pipeline.js';

const EXPORTS = join(ROOT, 'test', 'data', 'exports');

export const EXPORT_NAMES = readdirSync(EXPORTS, { withFileTypes: true }).flatMap((entry) =>
  entry.isDirectory() ? entry.name : [],
);

export function exportNamed(name) {
  const folder = join(EXPORTS, name);
  const { 'expected.json': expected, ...files } = Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]),
  );
  return { files, expected: JSON.parse(expected) };
}

/** The order within a tie means nothing. */
const withSortedTies = (lists) => lists.map(([name, tiers]) => [name, tiers.map((tier) => tier.toSorted())]);

/** The text reads the export as expected, with no doubt left. */
export async function checkExport(name, text) {
  const { files, expected } = exportNamed(name);
  const { goods, places, lists } = expected;
  const { problems, valid } = checkAnalysis(await analysisOf(text, files));
  const doubts = problems.filter(({ severity, code }) => severity !== 'info' && code !== 'empty-list');
  assert.deepEqual(
    doubts.map(({ message }) => message),
    [],
  );

  const { economy } = valid;
  const { goodNames, agentNames, declaration } = economy;
  assert.deepEqual(goodNames.toSorted(), goods.toSorted());
  const namesOf = (tier) => tier.map((good) => goodNames[good]);
  const read = agentNames.map((person, agent) => [person, spelledTiersOf(economy, agent).map(namesOf)]);
  assert.deepEqual(new Map(withSortedTies(read)), new Map(withSortedTies(Object.entries(lists))));
  const quotas = declaration.quotas.map(({ goods, capacity }) => [namesOf(goods).join(), Number(capacity.n)]);
  assert.deepEqual(Object.fromEntries(quotas), places ?? Object.fromEntries(goods.map((good) => [good, 1])));
}
