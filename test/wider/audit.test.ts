import assert from 'node:assert/strict';
import { audit } from '../../src/index.js';
import { F, goodsOf } from '../reference/polymatroid.js';
import { widerVerdictsByDefinition } from '../reference/wider-rule.js';
import { allocationText } from '../support/economies.js';
import { load } from '../support/pipeline.js';
import { forSolvableEconomies, mixesOfFeatures, sharesOf } from './support.js';

function candidates(own, feasible, random) {
  const corner = () => feasible.corner(({ tier }) => random.int(-1, 6) - tier);
  const mixture = (a, b) => a.map((row, agent) => row.map((share, good) => share.add(b[agent][good]).div(2)));
  const changed = (change) => own.map((row) => row.map((share) => (random.chance(0.25) ? change(share) : share)));
  return [
    own,
    corner(),
    mixture(corner(), corner()),
    mixture(own, corner()),
    changed((share) => share.div(2)),
    changed((share) => share.add(F(1, 2))),
  ];
}

describe('the audit beyond the paper against exact linear programs', () => {
  for (const { name, pick } of mixesOfFeatures()) {
    it(`with ${name}`, async function () {
      const seen = new Set();
      await forSolvableEconomies(16, pick, {}, async ({ economy, loaded, feasible, random }) => {
        const matrices = candidates(sharesOf(loaded, economy), feasible, random);
        const [own, ...declared] = audit(await load([economy.text, ...matrices.map(allocationText)].join('\n')));
        const mayHaveEnvy = economy.limits.length + economy.minimums.length > 0 || economy.placesEveryone;
        for (const [property, { holds }] of Object.entries(own.properties))
          assert.ok(holds || (property === 'envy-free' && mayHaveEnvy), property);

        declared.forEach(({ properties }, index) => {
          const expected = widerVerdictsByDefinition(feasible, matrices[index]);
          // Only a limit on a set can leave efficiency undecided.
          if (!properties['ordinally-efficient'] && economy.limits.some(({ mask }) => goodsOf(mask).length > 1))
            delete expected['ordinally-efficient'];
          const verdicts = Object.entries(properties).map(([property, { holds }]) => [property, holds]);
          assert.deepEqual(Object.fromEntries(verdicts), expected, allocationText(matrices[index], index));
          for (const { holds, reason } of Object.values(properties))
            if (!holds) assert.doesNotMatch(reason, /undefined|NaN/);
          for (const verdict of verdicts) seen.add(String(verdict));
        });
      }).call(this);
      // Whatever is best by positions is efficient.
      const isByPositions = /average|first|last/.test(name);
      for (const property of ['feasible', 'exchange-fair', ...(isByPositions ? [] : ['ordinally-efficient'])])
        assert.ok(seen.has(`${property},true`) && seen.has(`${property},false`), property);
    });
  }

  const reasonsOf = async (text) =>
    Object.fromEntries(
      Object.entries(audit(await load(text))[1].properties).map(([name, { reason }]) => [name, reason]),
    );

  it('names the trade that would raise a low level', async () => {
    const reasons = await reasonsOf(
      'goods a, b agent 1 prefers a ~ b agent 2 prefers a > b allocation x { 1: {a: 1}, 2: {b: 1} }',
    );
    assert.match(
      reasons['exchange-fair'],
      /^Agent 2 is at the level 0 at a, .*agent 2 gives up b for a, and agent 1 gives up a for b\./,
    );
    assert.match(reasons['ordinally-efficient'], /agent 2 gives up b for a, and agent 1 gives up a for b\./);
  });

  it('says which limit, minimum or size is broken', async () => {
    const base = 'goods a, b quota each = 2 agent 1 demands 2 prefers a > b allocation x { 1: {a: 3/2} }';
    assert.match((await reasonsOf(`${base} limit each = 1`)).feasible, /holds 3\/2 of a, more than the limit of 1/);
    assert.match(
      (await reasonsOf(`${base} minimum b = 1`)).feasible,
      /hands out 0 of \{b\}, less than the minimum of 1/,
    );
    assert.match((await reasonsOf(`${base} place everyone`)).feasible, /hands out 3\/2 in all.*possible, 2/);
  });
});
