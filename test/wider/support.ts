import assert from 'node:assert/strict';
import { check, solve } from '../../src/index.js';
import { goodsOf, upTo } from '../reference/polymatroid.js';
import { Feasible } from '../reference/wider-rule.js';
import { forRandomCases } from '../support/dice.js';
import { load } from '../support/pipeline.js';
import { AIMS, cross, FEATURES, randomWiderEconomy, WIDER_SUPPLIES } from '../support/wider-economies.js';

export function sharesOf(loaded, { agents, goodCount }) {
  const allocation = solve(loaded);
  return agents.map((_, agent) => upTo(goodCount).map((good) => allocation.share(`p${agent}`, `g${good}`)));
}

/** Each aim, each feature alone and mixes of them, on each form of supply that allows them. */
export function mixesOfFeatures() {
  const allowedOn = (form) => FEATURES.filter((feature) => feature !== 'minimums' || form.endsWith('quotas'));
  return [
    ...AIMS.map((aim) => ({
      name: `the aim of ${aim}`,
      pick: (random) => {
        const form = random.chance(0.4) ? 'nested quotas' : random.pick(WIDER_SUPPLIES);
        const unlisted = random.chance(aim === 'listed choices' ? 0.9 : 0.4) ? ['unlisted'] : [];
        return [form, [aim, ...unlisted, ...allowedOn(form).filter(() => random.chance(0.3))]];
      },
    })),
    ...FEATURES.map((feature) => ({
      name: `${feature} alone`,
      pick: (random) => [random.pick(WIDER_SUPPLIES.filter((form) => allowedOn(form).includes(feature))), [feature]],
    })),
    ...WIDER_SUPPLIES.map((form) => ({
      name: `mixes, with supply as ${form}`,
      pick: (random) => [form, allowedOn(form).filter((feature) => random.chance(feature === 'ties' ? 0.8 : 0.4))],
    })),
  ];
}

/** Runs the test on the random economies that can be solved, and checks that the others are refused for a true reason. */
export function forSolvableEconomies(count, pick, options, test) {
  return async function () {
    let solved = 0;
    await forRandomCases(count, async (random, show) => {
      const economy = randomWiderEconomy(random, ...pick(random), options);
      const [loaded, feasible] = [await load(show(economy.text)), new Feasible(economy)];
      const error = check(loaded).find(({ severity }) => severity === 'error');
      if (error) return assert.ok(isJustified(error.code, economy, feasible), error.message);
      assert.ok(feasible.greatestSize, 'Its minimums cannot be met.');
      solved++;
      await test({ economy, loaded, feasible, random });
    }).call(this);
    assert.ok(solved >= count / 3, `Only ${solved} cases were solved.`);
  };
}

function isJustified(code, { agents, limits, minimums }, feasible) {
  if (code === 'minimum-not-met') return feasible.greatestSize === undefined;
  if (code === 'minimum-crosses-quota') return minimums.some(({ mask }) => goodsOf(mask).length > 1);
  const maskOf = (goods) => goods.reduce((mask, good) => mask | (1 << good), 0);
  const crossesTier = ({ tiers, demand }) =>
    limits.some(
      ({ mask, amount }) => amount.lt(demand) && tiers.some((tier) => cross(mask & maskOf(tiers.flat()), maskOf(tier))),
    );
  return code === 'limit-crosses-tie' && agents.some(crossesTier);
}
