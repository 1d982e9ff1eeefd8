// Reads each number and each cause back out of a letter, and holds it against the shares and the economy as it was generated.
import assert from 'node:assert/strict';
import { holdingsOf } from '../../src/core/frozen/rounding/circulation.js';
import { F, maskOf } from '../reference/polymatroid.js';
import { Feasible } from '../reference/wider-rule.js';

const NUMBER = String.raw`((?:about |less than |more than )?[\d.]+)`;
const GOODS = String.raw`(all goods|\{?g\d(?:, g\d)*\}?)`;
const PLACES = String.raw`${NUMBER} places?`;
const AIM_WORDS = {
  'listed choices': /^$/,
  'best average': /average/,
  'most first choices': /as many 1st/,
  'fewest last choices': /as few last/,
};
const sum = (values) => values.reduce((total, value) => total.add(value), F(0));

/** The words must be true of the value: exact, or within half of the last digit shown. */
function assertSays(words, exact) {
  const value = exact.valueOf();
  const number = Number(/[\d.]+/.exec(words)[0]);
  const slack = words.startsWith('about') ? 0.501 * 10 ** -words.split('.')[1].length : 1e-9;
  const isTrue = words.startsWith('less')
    ? value < number
    : words.startsWith('more')
      ? value > number
      : Math.abs(value - number) <= slack;
  assert.ok(isTrue, `"${words}" for ${value}`);
}

const assertSame = (a, b) => assert.equal(F(a).toFraction(), F(b).toFraction());

const sharesIn = (result) => (agent, goods) =>
  sum(result.row(agent).shares.flatMap(({ good, amount }) => (goods.includes(good) ? F(amount.n, amount.d) : [])));

/** For each pattern, its check. They run in order, so a sentence's choice is known before its cause is checked. */
function claimsOf(made, result, withoutFloors, drawn, agent) {
  const { agents, goodCount, ranks, limits, minimums } = made;
  const share = sharesIn(result);
  const { tiers, demand, priority = Infinity, speed } = agents[agent];
  const everyone = [...agents.keys()];
  const goodsIn = (text) =>
    text === 'all goods' ? [...Array(goodCount).keys()] : [...text.matchAll(/g(\d)/g)].map(([, good]) => Number(good));
  const total = (goods) => sum(everyone.map((other) => share(other, goods)));
  const tierOf = (other, good) => agents[other].tiers.findIndex((tier) => tier.includes(good));
  const unmet = F(demand).sub(share(agent, tiers.flat()));
  const state = { last: -1, goods: [], contested: [] };
  const soFar = () => tiers.slice(0, state.last + 1).flat();

  const CHOICE = String.raw`your (\d)\w\w(?: (?:or|to|and) (\d)\w\w)? choices?(?:, any of |, | \()${GOODS}\)?`;
  const nextChoice = (first, last = first, names) => {
    assert.equal(Number(first), state.last + 2);
    state.last = last - 1;
    state.goods = tiers.slice(first - 1, last).flat();
    assert.deepEqual(goodsIn(names).toSorted(), state.goods.toSorted());
    return share(agent, state.goods);
  };
  const named = (text) => (text === undefined ? state.goods : goodsIn(text));
  const useUp = (goods, places) => {
    state.contested = goods;
    assertSays(places, total(goods));
    assert.ok(total(goods).gte(ranks[maskOf(goods)]), 'Some of these places are free.');
  };
  const forHolders = (check) => {
    assertSame(share(agent, state.contested), 0);
    for (const good of state.contested)
      for (const other of everyone) if (share(other, [good]).gt(0)) check(other, good);
  };
  const priorityOf = (other) => agents[other].priority ?? Infinity;
  const metAbove = (other, tier) =>
    share(other, agents[other].tiers.slice(0, tier).flat()).div(agents[other].demand * (agents[other].speed ?? 1));

  const claims = {
    [`^The draw gave you no place`]: () => assert.deepEqual(holdingsOf(drawn, agent), []),
    [`^The draw gave you (\\d+) of the (\\d+) places`]: (count, asked) => {
      assertSays(count, sum(holdingsOf(drawn, agent).map(({ units }) => units)));
      assertSays(asked, demand);
    },
    [`(?<=^The draw gave you .*)(?:(\\d+) places in )?g(\\d), your (\\d)\\w\\w choice`]: (
      units = '1',
      good,
      choice,
    ) => {
      assertSays(units, holdingsOf(drawn, agent).find((holding) => holding.good === Number(good)).units);
      assertSays(choice, tierOf(agent, Number(good)) + 1);
    },
    [`^You named no choice, so you had no chance of a place`]: () => assert.deepEqual(tiers, []),
    [`^You asked for (\\d+) places, but listed only (\\d+) options?`]: (asked, listed) => {
      assertSays(asked, demand);
      assertSays(listed, tiers.flat().length);
    },
    [`and can have at most one place in`]: () => {
      for (const good of tiers.flat())
        assert.ok(limits.some(({ mask, amount }) => mask & (1 << good) && amount.lte(1)));
    },
    [`^(\\d+) applicants? had priority over you`]: (count) =>
      assertSays(count, everyone.filter((other) => priorityOf(other) < priority).length),
    [`^Your claim counted (\\d+) times`]: (count) => assertSays(count, speed),

    [`^You had no chance of ${CHOICE}`]: (...choice) => assertSame(nextChoice(...choice), 0),
    [`^You were sure to get ${CHOICE}`]: (...choice) => assertSame(nextChoice(...choice), 1),
    [`^You were sure to get all of ${CHOICE}`]: (...choice) => {
      nextChoice(...choice);
      for (const good of state.goods) assertSame(share(agent, [good]), 1);
    },
    [`^You had a chance of ${NUMBER}% of getting ${CHOICE}`]: (chance, ...choice) =>
      assertSays(chance, nextChoice(...choice).mul(100)),
    [`^You could expect ${PLACES} in ${CHOICE}`]: (places, ...choice) => assertSays(places, nextChoice(...choice)),

    [`(\\d+) applicants? put it first, for ${PLACES}`]: (count, places) => {
      assertSays(count, everyone.filter((other) => tierOf(other, state.goods[0]) === 0).length);
      useUp(state.goods, places);
      assertSame(share(agent, state.goods).mul(count), total(state.goods));
    },
    [`there was room for you whenever|that was all that you still needed`]: () =>
      assertSame(share(agent, soFar()), demand),
    [`gone over the limit of (\\d+) on ${GOODS}`]: (most, set) => {
      assert.ok(limits.some(({ mask, amount }) => mask === maskOf(goodsIn(set)) && amount.equals(most)));
      assertSame(share(agent, goodsIn(set)), most);
    },
    [`needed elsewhere, to fill the minimum of (\\d+) on ${GOODS}`]: (least, set) => {
      assert.ok(minimums.some(({ mask, amount }) => mask === maskOf(goodsIn(set)) && amount.equals(least)));
      assertSame(total(goodsIn(set)), least);
      assert.ok(
        share(
          agent,
          goodsIn(set).filter((good) => !soFar().includes(good)),
        ).gt(0),
      );
    },
    [`the aim ruled (?:it out|them out|out ${GOODS})`]: (names) => {
      const feasible = new Feasible(made);
      assertSame(feasible.most(feasible.row((cell) => cell.agent === agent && named(names).includes(cell.good))), 0);
    },
    [`^The aim was to place as many as possible(?:, and then to (.*?)\\.)?`]: (purpose = '') =>
      assert.match(purpose, AIM_WORDS[made.aim]),
    [`(?:it|they|${GOODS}) had no places to give`]: (names) => assertSame(ranks[maskOf(named(names))], 0),
    [`no more of (?:it|them|${GOODS}) could be given to you`]: () => assert.ok(share(agent, soFar()).lt(demand)),
    // What follows is of one clause, and a sentence may have several.
    [`(?:it|they|${GOODS}) falls? under the quota of (\\d+) on ${GOODS}`]: (names, places, set) => {
      assert.ok(named(names).every((good) => goodsIn(set).includes(good)));
      useUp(goodsIn(set), places);
    },
    [`(?:its|their) ${PLACES}`]: (places) => useUp(state.goods, places),
    [`the ${PLACES} in ${GOODS}`]: (places, names) => useUp(goodsIn(names), places),
    [`yours already`]: () => assertSame(share(agent, state.contested), total(state.contested)),
    [`not enough for all who wanted`]: () => {
      assert.ok(share(agent, soFar()).lt(demand));
      assert.ok(share(agent, state.contested).lt(total(state.contested)));
    },
    [`went to others`]: () => forHolders((other) => assert.notEqual(other, agent)),
    [`went to applicants with priority over you`]: () => forHolders((other) => assert.ok(priorityOf(other) < priority)),
    [`went to applicants who ranked \\w+ higher than you did`]: () =>
      forHolders((other, good) => assert.ok(tierOf(other, good) < tierOf(agent, good))),
    [`went to applicants with a stronger claim`]: () =>
      forHolders((other, good) => {
        const isNeedier = metAbove(other, tierOf(other, good)).lt(metAbove(agent, state.last));
        assert.ok(priorityOf(other) < priority || (priorityOf(other) === priority && isNeedier));
      }),
    [`in order to`]: () => assert.ok(share(agent, soFar()).lt(sharesIn(withoutFloors)(agent, soFar()))),

    [`^That left a chance of ${NUMBER}%`]: (chance) => assertSays(chance, unmet.mul(100)),
    [`^That left you ${PLACES} short( on average)?`]: (places, onAverage) => {
      assertSays(places, unmet);
      if (!onAverage) assertSame(unmet.add(sum(holdingsOf(drawn, agent).map(({ units }) => units))), demand);
    },
  };
  return { claims, soFar };
}

/** Gives the patterns that it met, and all that it knows. */
export function checkLetter(sentences, made, result, withoutFloors, drawn, agent) {
  const { claims, soFar } = claimsOf(made, result, withoutFloors, drawn, agent);
  const met = [];
  for (const clause of sentences.flatMap((sentence) =>
    sentence.startsWith('The draw') ? sentence : sentence.split('; '),
  )) {
    let rest = clause;
    for (const [pattern, check] of Object.entries(claims)) {
      for (const [words, ...parts] of clause.matchAll(new RegExp(pattern, 'g'))) {
        check(...parts);
        met.push(pattern);
        rest = rest.replace(words, '');
      }
    }
    assert.doesNotMatch(rest, /(?<!g)\d/, `A number was not checked in: ${clause}`);
  }
  assert.ok(holdingsOf(drawn, agent).every(({ good }) => soFar().includes(good)));
  return { met, known: Object.keys(claims) };
}
