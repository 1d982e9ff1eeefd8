import assert from 'node:assert/strict';
import { agentsOf } from '../../src/core/agents.js';
import { eat } from '../../src/core/eating/eat.js';
import { nestedCurvesIn } from '../../src/core/frozen/polymatroids/nested-curves.js';
import { Network } from '../../src/core/frozen/polymatroids/network.js';
import { SINK } from '../../src/core/polymatroid/polymatroid.js';
import { compare, toVector } from '../../src/core/ratio.js';
import { ascending } from '../../src/core/sets.js';
import { upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { randomAgents } from '../support/economies.js';

/** Short whole numbers make many edges fill at once, and the long ones differ by less than floats can tell. */
function amounts(random) {
  const d = random.pick([1n, 1n, 6n, 10n ** 30n]);
  return (least, most) => ({ n: BigInt(random.int(least, most)) * d + (BigInt(random.int(0, 2)) % d), d });
}

function planOf(size, addPools) {
  const plan = { size, nodeCount: size, edges: [] };
  const pool = (to, capacity, feed) => {
    const from = plan.nodeCount++;
    feed(from);
    plan.edges.push({ from, to, capacity });
  };
  addPools(pool, (from, to, capacity) => plan.edges.push({ from, to, capacity }));
  return plan;
}

function anyNetwork(random, size) {
  const amount = amounts(random);
  const width = random.pick([2, 3, size]);
  return planOf(size, (pool, edge) => {
    const feed = (depth) => (to) => {
      for (const good of random.sample(upTo(size), random.int(0, Math.min(size, width)))) edge(good, to, amount(0, 3));
      while (depth < 3 && random.chance(0.3)) pool(to, amount(0, 5), feed(depth + 1));
    };
    for (let count = random.int(1, size); count > 0; count--) pool(SINK, amount(1, 6), feed(0));
    if (random.chance(0.3)) feed(3)(SINK);
  });
}

function nestedCaps(random, size) {
  const amount = amounts(random);
  return planOf(size, (pool, edge) => {
    const cover = (goods) => {
      for (let count = random.int(0, 3); count > 0; count--) {
        const weight = amount(1, 2);
        pool(SINK, amount(1, 2 * goods.length), (to) => ascending(goods).forEach((good) => edge(good, to, weight)));
      }
      if (goods.length === 1) return void (random.chance(0.2) && edge(goods[0], SINK, amount(1, 2)));
      const cut = random.int(1, goods.length - 1);
      for (const half of [goods.slice(0, cut), goods.slice(cut)]) if (random.chance(0.7)) cover(half);
    };
    cover(random.sample(upTo(size)));
  });
}

/** One exact flow for each question, and no guess. */
function byWholeFlows(plan) {
  const network = new Network(plan, () => undefined);
  return {
    size: plan.size,
    nearlyLeastSlack: () => ({ goods: [], capacity: { n: 0n, d: 1n } }),
    minimise(y) {
      const broken = network.overdrawn(y);
      if (broken) return { ...broken, overdrawn: true };
      const { saturated } = network.dependence(y);
      const goods = upTo(plan.size).filter((good) => saturated[good]);
      return { goods, capacity: network.rank(goods), overdrawn: false };
    },
  };
}

/** Eats in the plans side by side, so that one part's stages fall between another's steps. */
function assertEatsAsWholeFlows(random, plans, bottlenecksOf) {
  let goodCount = 0;
  const goods = plans.map(({ size }) => upTo(size).map(() => goodCount++));
  const rows = randomAgents(random, goodCount, 3 * goodCount);
  const agents = agentsOf(rows.length, (agent) => ({
    demand: rows[agent].demand,
    tiers: rows[agent].list.map((good) => [good]),
  }));
  const by = (method) =>
    eat(agents, {
      goodCount,
      parts: plans.map((plan, part) => ({ goods: goods[part], polymatroid: { bottlenecks: method(plan) } })),
    });
  assert.deepEqual(by(bottlenecksOf), by(byWholeFlows));
}

const several = (random, make) => upTo(random.int(1, 2)).map(() => make(random, random.int(1, 24)));

describe('eating in a network, against one exact flow for each question', () => {
  it(
    'finds the same stages by a growing tree',
    forRandomCases(300, (random) => assertEatsAsWholeFlows(random, several(random, anyNetwork), (plan) => plan)),
  );

  it(
    'finds the same stages by nested curves',
    forRandomCases(150, (random) =>
      assertEatsAsWholeFlows(random, several(random, nestedCaps), (plan) => nestedCurvesIn(plan, 0)),
    ),
  );

  it(
    'reads a network as curves only where they have the same least slack',
    forRandomCases(500, (random) => {
      const plan = random.pick([anyNetwork, nestedCaps])(random, random.int(1, 6));
      const curves = nestedCurvesIn(plan, 0);
      if (!curves) return;
      const amount = amounts(random);
      const y = toVector(upTo(plan.size).map(() => amount(0, 4)));
      const [ours, plain] = [curves.minimise(y), byWholeFlows(plan).minimise(y)];
      assert.deepEqual([ascending(ours.goods), ours.overdrawn], [plain.goods, plain.overdrawn]);
      assert.equal(compare(ours.capacity, plain.capacity), 0);
    }),
  );
});
