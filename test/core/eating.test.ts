import assert from 'node:assert/strict';
import { agentsOf } from '../../src/core/agents.js';
import { eat } from '../../src/core/eating/eat.js';
import { Reducer } from '../../src/core/eating/reducer.js';
import { ScheduleResult } from '../../src/core/eating/schedule-result.js';
import { countedSets } from '../../src/core/formula/formula.js';
import { tabulate } from '../../src/core/formula/tabulate.js';
import { Network } from '../../src/core/frozen/polymatroids/network.js';
import { Quotas } from '../../src/core/frozen/polymatroids/quotas.js';
import { Table } from '../../src/core/frozen/polymatroids/table.js';
import { asNetwork, asQuotas } from '../../src/core/frozen/shapes/representation.js';
import { proveByShape } from '../../src/core/frozen/shapes/shape.js';
import { Grid } from '../../src/core/polymatroid/grid.js';
import { dep } from '../../src/core/polymatroid/polymatroid.js';
import { dependenceOf, overdrawnSet, rankOf } from '../../src/core/polymatroid/supply.js';
import { lowestTerms, toFraction, toRatio, toVector } from '../../src/core/ratio.js';
import { matrixOf } from '../../src/core/result.js';
import { classesOf } from '../../src/core/sets.js';
import { solve } from '../../src/index.js';
import { eatByBruteForce } from '../reference/eating.js';
import * as reference from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { economyText, randomAgents, randomEconomy, SUPPLIES } from '../support/economies.js';
import { compile, load } from '../support/pipeline.js';

const { F, goodsOf, maskOf, upTo } = reference;
const texts = (values) => values.map((value) => value.toFraction());

/** Shares, chain, ranks, sat and dep of one representation of the supply. */
function assertAgrees(economy, supply, random) {
  const { ranks, goodCount } = economy;
  const expected = eatByBruteForce(economy);
  const agents = agentsOf(economy.agents.length, (agent) => {
    const { demand, list } = economy.agents[agent];
    return { demand, tiers: list.map((good) => [good]) };
  });
  const schedule = eat(agents, supply);
  const result = new ScheduleResult({ agents }, schedule);
  const matrix = matrixOf(result);
  const value = (n) => toFraction({ n, d: matrix.denominator }).toFraction();

  const rows = economy.agents.map((_, agent) =>
    upTo(goodCount).map((good) => value(matrix.row(agent).find((cell) => cell.good === good)?.amount ?? 0n)),
  );
  assert.deepEqual(rows, expected.shares.map(texts));
  assert.deepEqual(
    result.trace
      .chain()
      .map(({ stage, goods, rank }) => [value(schedule.times.numerators[stage]), goods, toFraction(rank).toFraction()]),
    expected.chain.map(({ time, goods, rank }) => [time.toFraction(), goods, rank.toFraction()]),
  );
  assert.deepEqual(texts(ranks.map((_, mask) => toFraction(rankOf(supply, goodsOf(mask))))), texts(ranks));

  const others = upTo(4).map(() =>
    expected.totals.map((total) => random.pick([total, total, F(0), F(1), total.add(F(1, 3))])),
  );
  for (const x of [expected.totals, ...others]) {
    const vector = toVector(x.map(toRatio));
    const overdrawn = overdrawnSet(supply, vector);
    assert.equal(overdrawn === undefined, reference.isFeasible(ranks, x));
    if (overdrawn) {
      assert.ok(reference.over(x, maskOf(overdrawn)).gt(ranks[maskOf(overdrawn)]));
      continue;
    }
    const dependence = dependenceOf(supply, vector);
    const saturated = goodsOf(reference.sat(ranks, x));
    assert.deepEqual(
      upTo(goodCount).filter((good) => dependence.saturated[good]),
      saturated,
    );
    assert.deepEqual(
      saturated.map((good) => dep(dependence, good)),
      saturated.map((good) => goodsOf(reference.dep(ranks, x, good))),
    );
  }
}

describe('Algorithm 1 against brute force', () => {
  for (const form of Object.keys(SUPPLIES)) {
    it(
      `with supply as ${form}`,
      forRandomCases(80, async (random, show) => {
        const economy = randomEconomy(random, form);
        assertAgrees(economy, (await compile(show(economy.text))).supply, random);
      }),
    );
  }

  for (const form of ['nested formula', 'network formula']) {
    it(
      `in every representation of a ${form}`,
      forRandomCases(120, async (random, show) => {
        const economy = randomEconomy(random, form);
        const { goodCount } = economy;
        const { formula } = (await compile(show(economy.text))).economy.declaration;
        const { shape } = proveByShape(formula);
        const quotas = asQuotas(shape, goodCount);
        assert.ok(quotas || form === 'network formula');
        const representations = [
          new Network(asNetwork(shape, goodCount), () => undefined),
          new Table(tabulate(formula, Grid.ofDistinct(goodCount))),
          new Table(tabulate(formula, new Grid(classesOf(upTo(goodCount), countedSets(formula))))),
          ...(quotas ? [new Quotas(goodCount, quotas)] : []),
        ];
        for (const polymatroid of representations)
          assertAgrees(economy, { goodCount, parts: [{ goods: upTo(goodCount), polymatroid }] }, random);
      }),
    );
  }
});

describe('eating beyond the reach of brute force', () => {
  it(
    'gives one result for a concave function of a count, as a table and as a network',
    forRandomCases(6, async (random, show) => {
      const agents = randomAgents(random, 50, 300);
      const { economy, supply } = await compile(show(economyText(50, 'rank(X) = (101|X| - |X|^2) / 20', agents)));
      assert.ok(supply.parts[0].polymatroid instanceof Table);
      const polymatroid = new Network(asNetwork(proveByShape(economy.declaration.formula).shape, 50), () => undefined);
      assert.deepEqual(
        eat(economy.agents, { goodCount: 50, parts: [{ goods: upTo(50), polymatroid }] }),
        eat(economy.agents, supply),
      );
    }),
  );

  it(
    'puts long shares in the lowest terms that Euclid finds',
    forRandomCases(15, async (random, show) => {
      const agents = randomAgents(random, 30, 200).map((agent) => ({
        ...agent,
        demand: random.pick([1, 1, 6, 1009 * 2003, 2 ** 31]),
      }));
      const { economy, supply } = await compile(
        show(economyText(30, `quota each = ${random.pick(['2', '7/6', '10^6 + 1/10^20'])}`, agents)),
      );
      const schedule = eat(economy.agents, supply);
      const { numerators, denominator: d } = schedule.times;
      const reducer = new Reducer(schedule);
      for (const to of numerators.keys()) {
        const n = (numerators[to] - numerators[random.int(0, to)]) * BigInt(random.pick(agents).demand);
        assert.deepEqual(reducer.reduce(n, to), lowestTerms({ n, d }));
        assert.deepEqual(reducer.reduce(n), lowestTerms({ n, d }));
      }
      const result = new ScheduleResult(economy, schedule);
      for (const agent of agents.keys()) {
        const { shares, unmet } = result.row(agent);
        for (const amount of [unmet, ...shares.map(({ amount }) => amount)])
          assert.deepEqual(amount.lowestTerms(), lowestTerms(amount));
      }
    }),
  );

  const nearTies = {
    quotas: 'quota a = 1/2 + 1/10^40\nquota b = 1/2\nquota c = 1/2 + 2/10^40',
    table: 'weight w = {a: 1/2 + 1/10^40, b: 1/2, c: 1/2 + 2/10^40}\nrank(X) = max(w(X), 0)',
    network: 'weight w = {a: 1/4 + 1/10^40, b: 1/4, c: 1/4 + 2/10^40}\nrank(X) = min(w(X), 9) + min(|X| / 4, 9)',
  };
  for (const [form, supply] of Object.entries(nearTies)) {
    it(`orders times that differ by 1/10^40, with ${form}`, async () => {
      const chain = solve(
        await load(`goods a, b, c\n${supply}\nagent 1 prefers only a\nagent 2 prefers only b\nagent 3 prefers only c`),
      ).chain();
      assert.deepEqual(
        chain.map(({ exhausted }) => exhausted),
        [['b'], ['a'], ['c']],
      );
      assert.ok(chain[1].time.sub(chain[0].time).equals(F(10).pow(-40)));
    });
  }
});
