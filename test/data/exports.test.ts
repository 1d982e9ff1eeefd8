import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spelledTiersOf } from '../../src/core/economy.js';
import { statementText } from '../../src/data/statement.js';
import { checkAnalysis } from '../../src/language/check.js';
import { analysisOf, ROOT } from '../support/pipeline.js';

const EXPORTS = join(ROOT, 'test', 'data', 'exports');

/** The order within a tie means nothing. */
const withSortedTies = (lists) => lists.map(([name, tiers]) => [name, tiers.map((tier) => tier.toSorted())]);

describe('the export of a form, in a language that is not known', () => {
  for (const { name } of readdirSync(EXPORTS, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    it(`is read as it is stated: ${name}`, async () => {
      const folder = join(EXPORTS, name);
      const files = Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]));
      const { goods, places, lists, statement, goodsStatement } = JSON.parse(files['expected.json']);
      const statements = [
        goodsStatement && statementText('goods', 'g.csv', goodsStatement),
        statementText('agents', 'r.csv', statement),
      ];
      const { problems, valid } = checkAnalysis(await analysisOf(statements.join('\n'), files));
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
    });
  }
});
