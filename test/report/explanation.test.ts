// Reads the numbers back out of the sentences, and compares them with the result.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { holdingsOf } from '../../src/core/frozen/rounding/circulation.js';
import { demandMetIn } from '../../src/core/result.js';
import { analyse } from '../../src/language/analyse.js';
import { checkAnalysis } from '../../src/language/check.js';
import { parse } from '../../src/language/syntax/parser.js';
import { Explanations } from '../../src/report/explanation.js';
import { drawsOf } from '../../src/solving/draws.js';
import { solutionOf } from '../../src/solving/solution.js';
import { chanceText } from '../../src/text/numbers.js';
import { eps } from '../support/cli.js';
import { forRandomCases } from '../support/dice.js';
import { compile, sharedData } from '../support/pipeline.js';
import { FEATURES, randomWiderEconomy, WIDER_SUPPLIES } from '../support/wider-economies.js';

const sentencesOf = async (text, agent = 0) =>
  new Explanations(solutionOf(await compile(text)).result).sentences(agent);
const float = ({ n, d }) => Number((n * 10n ** 12n) / d) / 1e12;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const NUMBER = String.raw`((?:about |less than |more than )?[\d.]+)`;

/** The words must be true of the value: exact, or within half of the last digit shown. */
function assertSays(words, value) {
  const number = Number(/[\d.]+/.exec(words)[0]);
  const slack = words.startsWith('about') ? 0.501 * 10 ** -words.split('.')[1].length : 1e-9;
  const isTrue = words.startsWith('less')
    ? value < number
    : words.startsWith('more')
      ? value > number
      : Math.abs(value - number) <= slack;
  assert.ok(isTrue, `"${words}" for ${value}`);
}

function checkNumbers({ agents, limits }, solution, agent, sentences, drawn, seen) {
  const { result, economy } = solution;
  const shares = agents.map((_, other) => {
    const row = new Map(result.row(other).shares.map(({ good, amount }) => [good, float(amount)]));
    return (goods) => sum(goods.map((good) => row.get(good) ?? 0));
  });
  const { tiers, demand, priority = Infinity, speed } = agents[agent];
  const goodsIn = (text) =>
    text === 'all goods'
      ? [...economy.goodNames.keys()]
      : [...text.matchAll(/g(\d+)/g)].map(([, good]) => Number(good));
  const holders = (goods) => [...agents.keys()].filter((other) => shares[other](goods) > 0);
  const total = (goods) => sum(shares.map((share) => share(goods)));
  const tierOf = (other, good) => agents[other].tiers.findIndex((tier) => tier.includes(good));
  const unmet = demand - shares[agent](tiers.flat());
  let choice = -1;
  const named = (text) => (text === 'it' ? tiers[choice] : goodsIn(text));
  const GOODS = String.raw`(it|all goods|\{?g\d(?:, g\d)*\}?)`;
  const nextChoice = (ordinal, names) => {
    assert.equal(Number(ordinal), ++choice + 1);
    assert.deepEqual(goodsIn(names).toSorted(), tiers[choice].toSorted());
    return shares[agent](tiers[choice]);
  };
  const CHOICE = String.raw`your (\d)\w\w choice, (?:any of )?${GOODS}`;
  const claims = {
    [`^(\\d+) applicants? had priority over you`]: (count) =>
      assertSays(count, agents.filter((other) => (other.priority ?? Infinity) < priority).length),
    [`^Your claim counted (\\d+) times`]: (count) => assertSays(count, speed),
    [`^(\\d+) applicants put ${GOODS} first, for ${NUMBER} places?, so each had a chance of ${NUMBER}%`]: (
      count,
      name,
      places,
      chance,
    ) => {
      nextChoice('1', name);
      const first = [...agents.keys()].filter((other) => tierOf(other, tiers[0][0]) === 0);
      assertSays(count, first.length);
      assertSays(places, total(tiers[0]));
      for (const other of first) assertSays(chance, 100 * shares[other](tiers[0]));
    },
    [`^You had no chance of ${CHOICE}`]: (...rest) => assert.equal(nextChoice(...rest), 0),
    [`^You were sure to get ${CHOICE}`]: (...rest) => assertSays('1', nextChoice(...rest)),
    [`^You had a chance of ${NUMBER}% of ${CHOICE}`]: (chance, ...rest) =>
      assertSays(chance, 100 * nextChoice(...rest)),
    [`^You could expect ${NUMBER} places? in ${CHOICE}`]: (places, ...rest) => assertSays(places, nextChoice(...rest)),
    [`(\\d+) applicants? had an? (?:earlier )?claim to its ${NUMBER} places?(?:, and (\\d+|all) of them had ranked it higher)?`]:
      (count, places, higher = '0') => {
        const all = holders(tiers[choice]);
        assertSays(count, all.length);
        assertSays(places, total(tiers[choice]));
        assertSays(
          higher === 'all' ? count : higher,
          all.filter((other) => tierOf(other, tiers[choice][0]) < choice).length,
        );
      },
    [`the claims to ${GOODS} used up \\w+ ${NUMBER} places?`]: (names, places) =>
      assertSays(places, total(named(names))),
    [`${GOODS} falls? under the quota of ([\\d/]+) on ${GOODS}, and (\\d+) applicants? had`]: (
      names,
      quota,
      set,
      count,
    ) => {
      const [n, d = 1] = quota.split('/').map(Number);
      assert.ok(named(names).every((good) => goodsIn(set).includes(good)));
      assert.ok(Math.abs(n / d - total(goodsIn(set))) < 1e-9);
      assertSays(count, holders(goodsIn(set)).length);
    },
    [`${GOODS} (?:was|were) closed from the start(?: by the quota of 0 on ${GOODS})?`]: (names, set = names) =>
      assert.equal(total([...named(names), ...named(set)]), 0),
    [`gone over the limit of ([\\d/]+) on ${GOODS}`]: (limit, set) => {
      const [n, d = 1] = limit.split('/').map(Number);
      assert.ok(limits.some(({ amount }) => Math.abs(amount.valueOf() - n / d) < 1e-9));
      assert.ok(Math.abs(n / d - shares[agent](goodsIn(set))) < 1e-9);
    },
    [`^That left a chance of ${NUMBER}%`]: (chance) => assertSays(chance, 100 * unmet),
    [`^That left you ${NUMBER} places? short on average, of the (\\d+)`]: (places, asked) => {
      assertSays(places, unmet);
      assertSays(asked, demand);
    },
    [`(?<=^The draw gave you .*)(?:(\\d+) places in )?g(\\d), your (\\d)\\w\\w choice`]: (
      units = '1',
      good,
      ordinal,
    ) => {
      assertSays(units, holdingsOf(drawn, agent).find((holding) => holding.good === Number(good)).units);
      assertSays(ordinal, tierOf(agent, Number(good)) + 1);
    },
  };
  for (const sentence of sentences) {
    let rest = sentence;
    Object.entries(claims).forEach(([pattern, check], kind) => {
      for (const [words, ...parts] of sentence.matchAll(new RegExp(pattern, 'g'))) {
        check(...parts);
        seen.add(kind);
        rest = rest.replace(words, '');
      }
    });
    assert.doesNotMatch(rest, /(?<!g)\d/, `A number was not checked in: ${sentence}`);
  }
  assert.equal(shares[agent](tiers.slice(choice + 1).flat()), 0);
  assert.ok(unmet < 1e-9 || choice === tiers.length - 1);
  return Object.keys(claims).length;
}

describe('an explanation', () => {
  it('has only numbers that are true of the result, under every rule', async function () {
    const seen = new Set();
    let kinds = 0;
    await forRandomCases(400, async (random, show) => {
      const features = FEATURES.filter(() => random.chance(0.35));
      const form = random.chance(0.7) ? 'nested quotas' : random.pick(WIDER_SUPPLIES);
      const made = randomWiderEconomy(random, form, features, { grains: ['whole'], mostAgents: 6 });
      const { valid } = checkAnalysis(await analyse(parse(made.text), () => Promise.reject(new Error())));
      if (!valid) return;
      const solution = solutionOf(valid);
      const [explanations, drawn] = [new Explanations(solution.result), drawsOf(solution, 'seed').draw(0)];
      for (const agent of made.agents.keys()) {
        const sentences = explanations.sentences(agent, drawn);
        show(`${made.text}\np${agent}: ${sentences.join('\n')}`);
        kinds = checkNumbers(made, solution, agent, sentences, drawn, seen);
      }
    }).call(this);
    assert.equal(seen.size, kinds);
  });

  it('gives the plainest reason for a crowded first choice', async () => {
    const names = Array.from({ length: 25 }, (_, index) => `s${index}`);
    assert.deepEqual(await sentencesOf(`goods Auctions, b quota each = 8 agents ${names} prefer only Auctions`), [
      '25 applicants put Auctions first, for 8 places, so each had a chance of 32%.',
      'That left a chance of 68% of getting nothing.',
    ]);
  });

  it('says when places were kept for others', async () => {
    const [first] = await sentencesOf('goods a, b agent 1 prefers a > b agent 2 prefers only a place everyone');
    assert.equal(
      first,
      'You had no chance of your 1st choice, a: its other places were kept for others, to place as many as possible.',
    );
  });

  it('never calls a good that was not listed a choice', async () => {
    const text = 'goods a, b, c agents 1, 2 prefer a agent 3 prefers {} agent 4 prefers b > others unlisted last';
    const [listed, blank] = [
      await sentencesOf(text),
      await sentencesOf(text.replace('1, 2 prefer a', '1 prefers a agent 2 prefers c'), 0),
    ];
    assert.match(listed[0], /^2 applicants put a first, for 1 place, so each had a chance of 50%/);
    assert.match(listed[1], /of one of those that you did not list: /);
    assert.doesNotMatch([...listed, ...blank].join(), /2nd choice/);
    assert.match((await sentencesOf(text, 3)).join(), /2nd choice, any of a, c/);
    const ranged = 'goods g1..g4 agents 1..9 prefer g1..g3 unlisted last';
    assert.match((await sentencesOf(ranged)).join(), /3rd choice, g3.* g4, which you did not list/);
    const files = await analyse(parse('goods a, b\nagents from "r.csv"\nunlisted last\nbreak ties with seed "s"'), () =>
      Promise.resolve(Buffer.from('Name,Choice 1,Choice 2\nA,,\nB,a,b')),
    );
    const sentences = new Explanations(solutionOf(checkAnalysis(files).valid).result).sentences(0);
    assert.match(sentences.join(' '), /You named no choice\..* which you did not list/);
    assert.doesNotMatch(sentences.join(' '), /1st choice/);
  });

  it('agrees with the summary on what was not listed', async () => {
    const text = 'goods a, b, c agents 1, 2 prefer a agent 3 prefers {} unlisted last';
    const { byChoice, unlisted } = demandMetIn(solutionOf(await compile(text)).result);
    assert.deepEqual([...byChoice, unlisted].map(chanceText), ['about 33.3%', 'about 66.7%']);
  });

  it('never rounds a chance to none or to certainty', () => {
    assert.deepEqual(
      [1n, 10n, 1250n, 3333n, 9990n, 9999n, 10_000n].map((n) => chanceText({ n, d: 10_000n })),
      ['less than 0.1%', '0.1%', '12.5%', 'about 33.3%', '99.9%', 'more than 99.9%', '100%'],
    );
  });

  it("names the supervisor's quota of 0 for student 30 in Glasgow", function () {
    const { stdout } = eps(['explain', join(sharedData(this, 'glasgow'), 'economy.eps'), '30']);
    assert.match(stdout, /1st choice, Project 118: it was closed from the start by the quota of 0 on Supervisor 22\./);
  });
});
