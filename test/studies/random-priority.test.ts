import assert from 'node:assert/strict';
import { cohortsOf } from '../../src/core/frozen/network/cohorts.js';
import { GreedyRule } from '../../src/core/random-priority/greedy-rule.js';
import { averageOverSampledOrders } from '../../src/core/random-priority/sampled-orders.js';
import { approximate } from '../../src/core/ratio.js';
import { compare } from '../../src/index.js';
import { comparisonCsv, comparisonText } from '../../src/report/formats/comparison.js';
import { comparisonOf } from '../../src/solving/comparison.js';
import { solutionOf } from '../../src/solving/solution.js';
import { serialDictatorship } from '../reference/eating.js';
import { F, sum, upTo } from '../reference/polymatroid.js';
import { Feasible, positionOf, tierAmountsByDefinition, widerVerdictsByDefinition } from '../reference/wider-rule.js';
import { dice, forRandomCases } from '../support/dice.js';
import { compile, example, load } from '../support/pipeline.js';
import { randomWiderEconomy, WIDER_SUPPLIES } from '../support/wider-economies.js';
import { forSolvableEconomies, mixesOfFeatures, sharesOf } from '../wider/support.js';
import { amountsByTier, leadAndLag, ordersOf, rowOf, texts, withAgents } from './support.js';

const matrixOf = ({ agents }, goodCount) => agents.map(({ shares }) => rowOf(shares, goodCount));

const average = (matrices) =>
  matrices[0].map((row, i) => row.map((_, j) => sum(matrices.map((matrix) => matrix[i][j])).div(matrices.length)));

/** For each order that keeps the priorities, the agents with their places as priorities. */
function inEveryOrder(agents) {
  const priorityOf = (agent) => agents[agent].priority ?? Infinity;
  return ordersOf(upTo(agents.length))
    .filter((order) => order.every((agent, place) => place === 0 || priorityOf(order[place - 1]) <= priorityOf(agent)))
    .map((order) => agents.map((agent, index) => ({ ...agent, priority: order.indexOf(index) + 1 })));
}

function strangers(count, goodCount, separator = () => ' > ') {
  const random = dice(5);
  const goods = upTo(goodCount).map((good) => `g${good}`);
  const list = () => random.sample(goods).reduce((text, good) => text + separator(random) + good);
  const agents = upTo(count).map((agent) => `agent p${agent} prefers ${list()}`);
  return [`goods ${goods.join(', ')}`, 'quota each = 1', ...agents].join('\n');
}

describe('random priority', () => {
  it('gives 5/12 and 1/12 in the classical example, where EPS dominates it', async () => {
    const { mechanisms, dominance } = compare(await load(example('random-priority.eps')));
    const [eps, random] = mechanisms;
    assert.deepEqual(eps.agents[0], { name: '1', shares: { a: '1/2', c: '1/2' } });
    assert.deepEqual(random.agents[0].shares, { a: '5/12', b: '1/12', c: '5/12', d: '1/12' });
    assert.deepEqual(random.agents[3].shares, { a: '1/12', b: '5/12', c: '1/12', d: '5/12' });
    assert.deepEqual([eps.firstChoices, random.firstChoices, random.demandMet], ['2', '5/3', '4']);
    assert.deepEqual([random.exact, random.properties['ordinally-efficient'].holds], [true, false]);
    assert.deepEqual(
      dominance.map(({ dominant }) => dominant),
      ['eps', 'eps', 'eps', 'eps'],
    );
  });

  it(
    'is the average of all serial dictatorships, on every form of supply',
    forRandomCases(60, async (random, show) => {
      const economy = randomWiderEconomy(random, random.pick(WIDER_SUPPLIES), [], { mostGoods: 5, mostAgents: 5 });
      const agents = economy.agents.map(({ demand, tiers }) => ({ demand, list: tiers.flat() }));
      const expected = average(
        ordersOf(upTo(agents.length)).map((order) => serialDictatorship({ ...economy, agents }, order)),
      );
      const { mechanisms } = compare(await load(show(economy.text)));
      assert.deepEqual(texts(matrixOf(mechanisms[1], economy.goodCount)), texts(expected));
    }),
  );

  for (const { name, pick } of mixesOfFeatures()) {
    it(
      `agrees with linear programs for each order, with ${name}`,
      forSolvableEconomies(8, pick, { mostAgents: 3, mostGoods: 3 }, ({ economy, loaded, feasible }) => {
        const { agents, goodCount } = economy;
        const expected = average(
          inEveryOrder(agents).map((agents) => tierAmountsByDefinition(new Feasible({ ...economy, agents }))),
        );
        const { mechanisms, dominance } = compare(loaded);
        const [eps, shares] = mechanisms.map((mechanism) => matrixOf(mechanism, goodCount));
        assert.deepEqual(texts(shares.map((row, agent) => amountsByTier(row, agents[agent].tiers))), texts(expected));
        assert.ok(sum(expected.flat()).equals(mechanisms[1].demandMet));
        assert.ok(
          sum(expected.map(([first = F(0)], agent) => (positionOf(agents[agent], 0) ? first : F(0)))).equals(
            mechanisms[1].firstChoices,
          ),
        );

        const verdicts = widerVerdictsByDefinition(feasible, shares);
        assert.ok(verdicts.feasible);
        for (const [property, { holds }] of Object.entries(mechanisms[1].properties))
          assert.equal(holds, verdicts[property], property);
        agents.forEach(({ tiers }, agent) => {
          const { leads, lags } = leadAndLag(eps[agent], shares[agent], tiers);
          assert.equal(
            dominance[agent].dominant,
            leads ? (lags ? 'neither' : 'eps') : lags ? 'random-priority' : 'equal',
          );
        });
      }),
    );

    it(
      `agrees with a solve for each order, with ${name}`,
      forSolvableEconomies(8, pick, { mostAgents: 4, mostGoods: 5 }, async ({ economy, loaded }) => {
        const byTier = (shares) => shares.map((row, agent) => amountsByTier(row, economy.agents[agent].tiers));
        const solved = [];
        for (const agents of inEveryOrder(economy.agents))
          solved.push(byTier(sharesOf(await load(withAgents(economy, agents)), economy)));
        const shares = matrixOf(compare(loaded).mechanisms[1], economy.goodCount);
        assert.deepEqual(texts(byTier(shares)), texts(average(solved)));
      }),
    );
  }

  it('is exact for eight agents who all differ, and for many who are alike', async () => {
    const alike = (prefix, list) => `agents ${upTo(20).map((agent) => prefix + agent)} prefer ${list}`;
    const many = ['goods a, b, c', 'quota each = 10', alike('p', 'a > b > c'), alike('q', 'a > c > b')].join('\n');
    for (const text of [strangers(8, 8), strangers(8, 4, (random) => random.pick([' > ', ' ~ '])), many]) {
      const { exact, properties } = compare(await load(text)).mechanisms[1];
      assert.ok(exact && properties.feasible.holds);
    }
    assert.equal(compare(await load(many)).mechanisms[1].agents[0].shares.a, '1/4');
  });

  it('is estimated to within the error that is stated', async () => {
    const valid = await compile(strangers(7, 5));
    const { economy } = valid;
    const exact = comparisonOf(solutionOf(valid), {}).randomPriority.result;
    const rule = new GreedyRule(valid);
    const { result, sampling } = averageOverSampledOrders(
      economy,
      cohortsOf(economy),
      [upTo(7)],
      (order) => rule.follow(order),
      { seed: 'x', samples: 4000 },
    );
    const shareOf = (result, agent, good) =>
      approximate(result.row(agent).shares.find((share) => share.good === good)?.amount ?? { n: 0n, d: 1n });
    const gaps = upTo(7).flatMap((i) => upTo(5).map((j) => Math.abs(shareOf(result, i, j) - shareOf(exact, i, j))));
    assert.ok(Math.max(...gaps) <= sampling.error && Math.max(...gaps) > 0 && sampling.error < 0.022);
    const firstChoices = (result) => Number(result.totalsByChoice().numerators[0]) / Number(result.denominator);
    assert.ok(Math.abs(firstChoices(result) - firstChoices(exact)) <= sampling.firstChoicesError);
  });

  it('never lets an estimate look exact, and repeats it for a seed', async () => {
    for (const text of [strangers(30, 6), strangers(30, 6, (random) => random.pick([' > ', ' ~ ']))]) {
      const economy = await load(text);
      const estimate = (seed) => compare(economy, { seed, samples: 20 }).mechanisms[1];
      const { exact, samples, seed, errors, properties, agents, demandMet } = estimate('one');
      assert.deepEqual([exact, samples, seed, errors.share, properties], [false, 20, 'one', 0.31, undefined]);
      for (const share of [demandMet, ...agents.flatMap(({ shares }) => Object.values(shares))])
        assert.match(share, /^\d\.\d{6}$/);
      assert.deepEqual(estimate('one').agents, agents);
      assert.notDeepEqual(estimate('two').agents, agents);

      const comparison = comparisonOf(solutionOf(await compile(text)), { samples: 20 });
      const lines = [...comparisonText(comparison, 'exact')].join('').split('\n');
      assert.match(lines[1], /an estimate, from 20 random orders with the seed "1".*±0\.31/);
      const rows = lines.filter((line) => /^ +random priority/.test(line));
      assert.equal(rows.length, 30);
      for (const row of rows) assert.match(row, /priority( +≈[\d.]+){6}$/);
      assert.match([...comparisonCsv(comparison, 'exact')].at(-1), /^random-priority,.*,0\.\d{6},0\.31\n$/);
    }
  });

  it('refuses options that make no sense', async () => {
    const economy = await load(example('random-priority.eps'));
    for (const options of ['seed', null, { seed: ' ' }, { seed: 1 }, { samples: 1 }, { samples: 10.5 }])
      assert.throws(() => compare(economy, options), { code: 'bad-argument' });
  });
});
