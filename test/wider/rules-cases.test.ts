import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { solve } from '../../src/index.js';
import { loadFile, ROOT } from '../support/pipeline.js';

const sorted = (goods) => goods.toSorted().join('~');

describe('known answers for aims and rules', () => {
  const folder = join(ROOT, 'test', 'fixtures', 'rules');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.eps'))) {
    it(file, async () => {
      const allocation = solve(await loadFile(join(folder, file)));
      const expected = JSON.parse(readFileSync(join(folder, file.replace(/eps$/, 'json')), 'utf8'));
      for (const [agent, tiers] of Object.entries(expected)) {
        assert.deepEqual(
          allocation.tiers(agent).map(({ goods, amount }) => [sorted(goods), amount.toFraction()]),
          Object.entries(tiers).map(([goods, amount]) => [sorted(goods.split(' ~ ')), amount]),
          agent,
        );
      }
    });
  }
});
