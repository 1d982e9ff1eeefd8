// Reads each number and each cause back out of a letter, and holds it against the shares and the economy as it was generated.
import assert from 'node:assert/strict';
import { holdingsOf } from '../../src/core/frozen/rounding/circulation.js';
import { F, maskOf } from '../reference/polymatroid.js';
import { Feasible } from '../reference/wider-rule.js';

const NUMBER = String.raw`((?:about |less than |more than )?[\d.]+)`;
const GOODS = String.raw`(all goods|\{?g\d(?:, g\d)*\}?)`;
const OUTCOME = '(?:The draw gave you|You have)';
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

const sharesIn = (result, fixed) => (agent, goods) =>
  sum(result.row(agent).shares.flatMap(({ good, amount }) => (goods.includes(good) ? F(amount.n, amount.d) : []))).sub(
    sum(goods.map((good) => F(fixed[agent][good]))),
  );

/** For each pattern, its check. They run in order, so a sentence's choice is known before its cause is checked. */
function claimsOf(made, result, withoutFloors, drawn, agent) {
  const { agents, stated, fixed, struck, assured, statedBounds, goodCount, periodRanks, periodCount } = made;
  const share = sharesIn(result, fixed);
  const { tiers, positions, demand, priority = Infinity, speed } = agents[agent];
  const everyone = [...agents.keys()];
  const goodsIn = (text) =>
    text === 'all goods' ? [...Array(goodCount).keys()] : [...text.matchAll(/g(\d)/g)].map(([, good]) => Number(good));
  const fixedIn = (goods, group = everyone) =>
    sum(group.flatMap((other) => goods.map((good) => F(fixed[other][good]))));
  const total = (goods, group = everyone) => sum(group.map((other) => share(other, goods))).add(fixedIn(goods, group));
  const rankOf = (goods) => periodRanks[maskOf(goods)].mul(periodCount);
  const tierOf = (other, good) => agents[other].tiers.findIndex((tier) => tier.includes(good));
  const choiceOf = (other, good) => stated[other].tiers.findIndex((tier) => tier.includes(good)) + 1;
  const listed = stated[agent].tiers.flat();
  const unmet = F(demand).sub(share(agent, tiers.flat()));
  const drawnCount = sum(holdingsOf(drawn, agent).map(({ units }) => units));
  const state = { last: -1, goods: [], contested: [], told: [] };
  const soFar = () => tiers.slice(0, state.last + 1).flat();
  /** The agents of the bounds that these words could be of, among those that concern the reader. */
  const groupsOf = (kind, amount, set) =>
    statedBounds
      .filter(({ goods, group = everyone }) => maskOf(goods) === maskOf(goodsIn(set)) && group.includes(agent))
      .filter(({ isForEach, least, most }) =>
        ({ limit: isForEach && most, quota: !isForEach && most, minimum: least })[kind]?.equals?.(amount),
      )
      .map(({ group }) => group);

  const CHOICE = String.raw`(?:your (\d)\w\w(?: (?:or|to|and) (\d)\w\w)? choices?(?:, any of |, | \()${GOODS}\)?|(g\d), which you did not list)`;
  const nextChoice = (first, last = first, names, unlisted) => {
    const next = state.last + 1;
    assert.equal(first && Number(first), positions[next]);
    state.last = unlisted ? next : positions.indexOf(Number(last));
    state.goods = tiers.slice(next, state.last + 1).flat();
    if (!unlisted) assert.equal(state.last - next, last - first);
    assert.deepEqual(goodsIn(names ?? unlisted).toSorted(), state.goods.toSorted());
    return share(agent, state.goods);
  };
  const named = (text) => (text === undefined ? state.goods : goodsIn(text));
  const useUp = (goods, places) => {
    state.contested = goods;
    assertSays(places, total(goods));
    assert.ok(total(goods).gte(rankOf(goods)), 'Some of these places are free.');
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
    [`^${OUTCOME} (\\d+) of the (\\d+) places`]: (count, asked) => {
      assertSays(count, drawnCount);
      assertSays(asked, stated[agent].demand);
    },
    [`(?<=^${OUTCOME} .*)(?:(\\d+) places in )?g(\\d)(?: \\(t(\\d)\\))?, (?:your (\\d)\\w\\w choice|which you did not list)`]:
      (units = '1', good, period, choice = '0') => {
        const holding = holdingsOf(drawn, agent).find((holding) => holding.good === Number(good));
        assertSays(units, holding.units);
        assert.equal(period && Number(period), holding.period);
        assertSays(choice, choiceOf(agent, Number(good)));
      },
    [`^Your ticket number is (\\d+)`]: (ticket) => assertSays(ticket, agent + 1),
    [`^Your places? in ${GOODS} (?:was|were) fixed before the draw`]: (names) =>
      assert.deepEqual(
        goodsIn(names),
        [...fixed[agent].keys()].filter((good) => fixed[agent][good] > 0),
      ),
    [`^Before the draw you were sure of g(\\d)`]: (good) => assertSays(good, assured.get(agent)),
    [`^Your (\\d)\\w\\w choice, ${GOODS}, was (cancelled|not open to you)`]: (choice, names, why) => {
      for (const good of goodsIn(names)) {
        assertSays(choice, choiceOf(agent, good));
        assert.equal(struck[agent].get(good), why === 'cancelled' ? 'closed' : 'barred');
        state.told.push(good);
      }
    },
    [`^You named no choice, so you had no chance of a place`]: () => assert.deepEqual([listed, tiers], [[], []]),
    [`^You asked for (\\d+) places, but listed only (\\d+) options?`]: (asked, count) => {
      assertSays(asked, stated[agent].demand);
      assertSays(count, listed.length);
    },
    [`and can have at most one place in`]: () => {
      for (const good of listed)
        assert.ok(
          statedBounds.some(
            ({ isForEach, goods, group = everyone, most }) =>
              isForEach && goods.includes(good) && group.includes(agent) && most.lte(1),
          ),
        );
    },
    [`^(\\d+) applicants? had priority over you`]: (count) =>
      assertSays(count, everyone.filter((other) => priorityOf(other) < priority).length),
    [`^Your claim counted (\\d+) times`]: (count) => assertSays(count, speed),

    [`^You had no chance of (more of )?${CHOICE}`]: (more, ...choice) => {
      assertSame(nextChoice(...choice), 0);
      assert.equal(more !== undefined, fixedIn(state.goods, [agent]).gt(0));
    },
    [`^You were sure to get ${CHOICE}`]: (...choice) => assertSame(nextChoice(...choice), 1),
    [`^You were sure to get all of ${CHOICE}`]: (...choice) => {
      nextChoice(...choice);
      for (const good of state.goods) assertSame(share(agent, [good]), 1);
    },
    [`^You had a chance of ${NUMBER}% of getting ${CHOICE}`]: (chance, ...choice) =>
      assertSays(chance, nextChoice(...choice).mul(100)),
    [`^You could expect ${PLACES} in ${CHOICE}`]: (places, ...choice) => assertSays(places, nextChoice(...choice)),

    [`(\\d+) applicants? put it first, for ${PLACES}`]: (count, places) => {
      assertSays(
        count,
        everyone.filter((other) => choiceOf(other, state.goods[0]) === 1 && tierOf(other, state.goods[0]) >= 0).length,
      );
      useUp(state.goods, places);
      assertSame(share(agent, state.goods).mul(count), total(state.goods));
    },
    [`there was room for you whenever|that was all that you still needed`]: () =>
      assertSame(share(agent, soFar()), demand),
    [`gone over the limit of (\\d+) on ${GOODS}`]: (most, set) => {
      assert.ok(groupsOf('limit', most, set).length > 0);
      assertSame(total(goodsIn(set), [agent]), most);
    },
    [`the quota of (\\d+) on ${GOODS} for .* was used up`]: (most, set) =>
      assert.ok(groupsOf('quota', most, set).some((group) => total(goodsIn(set), group).equals(most))),
    [`needed elsewhere, to fill the minimum of (\\d+) on ${GOODS}`]: (least, set) => {
      assert.ok(groupsOf('minimum', least, set).some((group) => total(goodsIn(set), group).equals(least)));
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
    [`(?:it|they|${GOODS}) had no places to give`]: (names) => assertSame(rankOf(named(names)), 0),
    [`no more of (?:it|them|${GOODS}) could be given to you`]: () => assert.ok(share(agent, soFar()).lt(demand)),
    // What follows is of one clause, and a sentence may have several.
    [`(?:it|they|${GOODS}) falls? under the quota of (\\d+) on ${GOODS}`]: (names, places, set) => {
      assert.ok(named(names).every((good) => goodsIn(set).includes(good)));
      useUp(goodsIn(set), places);
    },
    [`(?:its|their) ${PLACES}`]: (places) => useUp(state.goods, places),
    [`the ${PLACES} in ${GOODS}`]: (places, names) => useUp(goodsIn(names), places),
    [`yours already`]: () => assertSame(total(state.contested, [agent]), total(state.contested)),
    [`fixed for others before the draw`]: () =>
      assertSame(
        fixedIn(
          state.contested,
          everyone.filter((other) => other !== agent),
        ),
        total(state.contested),
      ),
    [`or were fixed before the draw`]: () => assert.ok(fixedIn(state.contested).gt(0)),
    [`not enough for all who wanted`]: () => {
      assert.ok(share(agent, soFar()).lt(demand));
      assert.ok(share(agent, state.contested).lt(total(state.contested)));
    },
    [`went to others`]: () => forHolders((other) => assert.notEqual(other, agent)),
    [`went to applicants with priority over you`]: () => forHolders((other) => assert.ok(priorityOf(other) < priority)),
    [`went to applicants who ranked \\w+ higher than you did`]: () =>
      forHolders((other, good) =>
        assert.ok(choiceOf(other, good) > 0 && choiceOf(other, good) < choiceOf(agent, good)),
      ),
    [`went to applicants with a stronger claim`]: () =>
      forHolders((other, good) => {
        const isNeedier = metAbove(other, tierOf(other, good)).lt(metAbove(agent, state.last));
        assert.ok(priorityOf(other) < priority || (priorityOf(other) === priority && isNeedier));
      }),
    [`in order to`]: () => assert.ok(share(agent, soFar()).lt(sharesIn(withoutFloors, fixed)(agent, soFar()))),

    [`^That left a chance of ${NUMBER}%`]: (chance) => assertSays(chance, unmet.mul(100)),
    [`^That left you ${PLACES} short( on average)?`]: (places, onAverage) => {
      assertSays(places, unmet);
      if (!onAverage) assertSame(unmet.add(drawnCount), stated[agent].demand);
    },
  };
  /** The letter tells of each good that was drawn, and of each struck one that is better than the last choice told. */
  const assertIsWhole = () => {
    for (const { good, units } of holdingsOf(drawn, agent))
      assert.ok(units === fixed[agent][good] || soFar().includes(good));
    for (const good of listed.filter((good) => struck[agent].has(good) && demand > 0))
      assert.ok(state.told.includes(good) || !(choiceOf(agent, good) < positions[state.last]));
  };
  return { claims, assertIsWhole };
}

/** Gives the patterns that it met, and all that it knows. */
export function checkLetter(sentences, made, result, withoutFloors, drawn, agent) {
  const { claims, assertIsWhole } = claimsOf(made, result, withoutFloors, drawn, agent);
  const met = [];
  for (const clause of sentences.flatMap((sentence) =>
    new RegExp(`^${OUTCOME}`).test(sentence) ? sentence : sentence.split('; '),
  )) {
    let rest = clause;
    for (const [pattern, check] of Object.entries(claims)) {
      for (const [words, ...parts] of clause.matchAll(new RegExp(pattern, 'g'))) {
        check(...parts);
        met.push(pattern);
        rest = rest.replace(words, '');
      }
    }
    assert.doesNotMatch(rest, /(?<![gG]\d?)\d/, `A number was not checked in: ${clause}`);
  }
  assertIsWhole();
  return { met, known: Object.keys(claims) };
}
