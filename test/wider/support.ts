import assert from 'node:assert/strict';
import { check, draw, solve } from '../../src/index.js';
import { publish } from '../../src/language/publish.js';
import { goodsOf, upTo } from '../reference/polymatroid.js';
import { Feasible } from '../reference/wider-rule.js';
import { forRandomCases } from '../support/dice.js';
import { randomPeopleEconomy } from '../support/people-economies.js';
import { analysisOf, load } from '../support/pipeline.js';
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
export const forSolvableEconomies = forEconomiesOf(randomWiderEconomy, isJustified);
export const forPeopleEconomies = forEconomiesOf(randomPeopleEconomy, isJustifiedForPeople);

function forEconomiesOf(randomEconomy, isJustified) {
  return (count, pick, options, test) =>
    async function () {
      let solved = 0;
      await forRandomCases(count, async (random, show) => {
        const economy = randomEconomy(random, ...pick(random), options);
        const [loaded, feasible] = [await load(show(economy.text)), new Feasible(economy)];
        const error = check(loaded).find(({ severity }) => severity === 'error');
        if (error) return assert.ok(isJustified(error.code, economy, feasible), `${error.code}: ${error.message}`);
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

function isJustifiedForPeople(code, { agents, assured, statedBounds, periodCount, text }, feasible) {
  const maskOf = (members) => members.reduce((mask, member) => mask | (1 << member), 0);
  const anyCross = (bounds, membersOf, meet) =>
    bounds.some((a) => bounds.some((b) => meet(a, b) && cross(maskOf(membersOf(a)), maskOf(membersOf(b)))));
  const limits = statedBounds.filter(({ isForEach }) => isForEach);
  const isOverLimit = ([agent, good]) =>
    limits.some(({ goods, group, most }) => goods.includes(good) && (group?.includes(agent) ?? true) && most.lt(1));
  const ofGroups = statedBounds.filter(({ isForEach, group }) => group && !isForEach);
  const tiers = agents.flatMap(({ tiers }) => tiers.map((goods) => ({ goods, listed: maskOf(tiers.flat()) })));
  return {
    'minimum-not-met': feasible.greatestSize === undefined,
    'cannot-place': feasible.greatestSize === undefined || [...assured].some(isOverLimit),
    'crossing-groups': anyCross(
      ofGroups,
      ({ group }) => group,
      (a, b) => a.goods[0] === b.goods[0],
    ),
    'crossing-limits': anyCross(
      limits,
      ({ goods }) => goods,
      () => true,
    ),
    'limit-crosses-tie': tiers.some(({ goods, listed }) =>
      limits.some((limit) => cross(maskOf(limit.goods) & listed, maskOf(goods))),
    ),
    'minimum-crosses-quota': statedBounds.some(({ least, goods }) => least && goods.length > 1),
    'duplicate-quota': /^(limit \{g\d\} for .* =)[^]*^\1/m.test(text),
    'bad-periods': statedBounds.some(({ least }) => least && least.div(periodCount).d > 1),
    'periods-need-network': /^periods/m.test(text),
  }[code];
}

/** The published economy gives the same draws, and has no name of an agent. Gives its text. */
export async function assertPublishes(text, files) {
  const published = publish(await analysisOf(text, files)).text;
  const [source, copy] = [await load(text, files), await load(published)];
  const plainly = ({ method, assignment, timetable = [] }) => [method, ...assignment.values(), ...timetable.values()];
  assert.deepEqual(
    check(copy).filter(({ severity }) => severity === 'error'),
    [],
    published,
  );
  for (const seed of ['1', '2', '3'])
    assert.deepEqual(plainly(draw(copy, seed)), plainly(draw(source, seed)), published);
  assert.deepEqual(
    copy.agents,
    source.agents.map((_, agent) => String(agent + 1)),
  );
  return published;
}
