import assert from 'node:assert/strict';
import { audit } from '../../src/index.js';
import { verdictsByBruteForce } from '../reference/axioms.js';
import { eatByBruteForce, serialDictatorship } from '../reference/eating.js';
import { F, sum, upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { allocationText, randomEconomy, SUPPLIES } from '../support/economies.js';
import { load } from '../support/pipeline.js';

function candidates(random, economy) {
  const eps = eatByBruteForce(economy).shares;
  const dictatorship = () => serialDictatorship(economy, random.sample(upTo(economy.agents.length)));
  const mixture = (matrices) =>
    eps.map((row, agent) =>
      row.map((_, good) => sum(matrices.map((matrix) => matrix[agent][good])).div(matrices.length)),
    );
  const otherTastes = {
    ...economy,
    agents: economy.agents.map(({ demand, list }) => ({ demand, list: random.sample(list) })),
  };
  const changed = (changes) =>
    eps.map((row) => row.map((share) => (random.chance(0.25) ? random.pick(changes)(share) : share)));
  return [
    eps,
    dictatorship(),
    mixture(upTo(random.int(2, 4)).map(dictatorship)),
    mixture([eps, dictatorship()]),
    eatByBruteForce(otherTastes).shares,
    changed([(share) => share.div(2), () => F(0)]),
    changed([(share) => share.add(F(1, 2)), (share) => share.sub(F(1, 3))]),
  ];
}

/** Checks every verdict on some allocations of a random economy, and gives the verdicts. */
async function checkedVerdicts(random, show, form) {
  const economy = randomEconomy(random, form, { grains: ['whole', 'fractions'], mostGoods: 4, mostAgents: 3 });
  const matrices = candidates(random, economy);
  const [eps, ...declared] = audit(await load(show([economy.text, ...matrices.map(allocationText)].join('\n'))));
  assert.deepEqual(Object.values(eps.properties), Array(6).fill({ holds: true }));

  return declared.flatMap(({ properties, equalsEps }, index) => {
    const expected = verdictsByBruteForce(economy, matrices[index]);
    const verdicts = Object.entries(properties).map(([name, { holds }]) => [name, holds]);
    assert.deepEqual(Object.fromEntries(verdicts), expected, `a${index}`);
    assert.equal(equalsEps, allocationText(matrices[index], 0) === allocationText(matrices[0], 0));
    assert.equal(expected['exchange-fair'] === true, equalsEps, 'Exchange fairness singles out EPS.');
    for (const { holds, reason } of Object.values(properties))
      if (!holds) assert.match(reason, /^(?!.*undefined).*[pg]\d/);
    return verdicts.map(String);
  });
}

describe('the audit against the definitions by brute force', () => {
  for (const form of Object.keys(SUPPLIES)) {
    it(`with supply as ${form}, meeting every property both holding and failing`, async function () {
      const seen = new Set();
      await forRandomCases(25, async (random, show) => {
        for (const verdict of await checkedVerdicts(random, show, form)) seen.add(verdict);
      }).call(this);
      assert.equal(seen.size, 12);
    });
  }
});
