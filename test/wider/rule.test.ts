import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { totalDemand } from '../../src/core/agents.js';
import { feasibleFlowsOf } from '../../src/core/allocations/feasible-flows.js';
import { Endings } from '../../src/core/endings.js';
import { cohortsOf } from '../../src/core/frozen/network/cohorts.js';
import { traitsOf } from '../../src/core/economy.js';
import { toFraction } from '../../src/core/ratio.js';
import { ExactGrowth } from '../../src/core/wider/growing-flow.js';
import { ProposedGrowth } from '../../src/core/wider/proposed-growth.js';
import { keepByFlow, PRECISIONS } from '../../src/core/wider/wider-rule.js';
import { solve } from '../../src/index.js';
import { solutionOf } from '../../src/solving/solution.js';
import { F, has, maskOf, sum, upTo } from '../reference/polymatroid.js';
import { tierAmountsByDefinition, tightSetByDefinition } from '../reference/wider-rule.js';
import { forRandomCases } from '../support/dice.js';
import { compile, load, loadFile, ROOT, sharedData } from '../support/pipeline.js';
import { agentText, AIMS } from '../support/wider-economies.js';
import { forSolvableEconomies, mixesOfFeatures, sharesOf } from './support.js';

const texts = (rows) => rows.map((row) => row.map((value) => value.toFraction()));

function tiersOf(loaded, names = loaded.agents) {
  const allocation = solve(loaded);
  return texts(names.map((name) => allocation.tiers(name).map(({ amount }) => amount)));
}

describe('the wider rule against exact linear programs', () => {
  const grains = ['whole', 'whole', 'whole', 'fractions', 'near-ties'];
  for (const { name, pick } of mixesOfFeatures()) {
    it(
      `with ${name}`,
      forSolvableEconomies(30, pick, { grains }, async ({ economy, loaded, feasible }) => {
        const expected = tierAmountsByDefinition(feasible);
        assert.deepEqual(tiersOf(loaded), texts(expected));
        assert.deepEqual(tiersOf(await load(economy.reordered), loaded.agents), texts(expected));

        const shares = sharesOf(loaded, economy);
        assert.ok(feasible.holds(shares));
        const allocation = solve(loaded);
        economy.agents.forEach((agent, index) => {
          assert.ok(
            sum(shares[index])
              .add(allocation.unmet(`p${index}`))
              .equals(agent.demand),
          );
          // An aim tells a last tier that was listed from one that was not.
          const sameness = ({ demand, priority, speed, tiers, hasUnlisted }) =>
            JSON.stringify([demand, priority, speed, tiers.map(maskOf), economy.aim && hasUnlisted]);
          const twin = economy.agents.findIndex((other) => sameness(other) === sameness(agent));
          assert.deepEqual(texts([shares[index]]), texts([shares[twin]]));
        });

        const { trace } = solutionOf(await compile(economy.text)).result;
        trace.times.forEach((time, stage) => {
          const tight = trace.chain().flatMap((link) => (link.stage <= stage ? link.goods : []));
          assert.equal(maskOf(tight), tightSetByDefinition(feasible, expected, toFraction(time)), `stage ${stage}`);
        });
      }),
    );
  }
});

describe('why an agent left a tier', () => {
  for (const { name, pick } of [...mixesOfFeatures().slice(0, 2), ...mixesOfFeatures().slice(-5, -2)]) {
    it(
      `is true, with ${name}`,
      forSolvableEconomies(60, pick, { grains: ['whole'] }, async ({ economy, loaded }) => {
        const { result } = solutionOf(await compile(economy.text));
        const shares = sharesOf(loaded, economy);
        const totalOf = (mask) => sum(shares.flatMap((row) => row.filter((_, good) => has(mask, good))));
        economy.agents.forEach(({ tiers, demand }, agent) => {
          for (const { choice, goods } of new Endings(result).visits(agent)) {
            const held = (mask) =>
              sum(
                tiers
                  .slice(0, choice + 1)
                  .flat()
                  .map((good) => (has(mask, good) ? shares[agent][good] : F(0))),
              );
            for (const { good, ending } of goods) {
              assert.equal(ending.kind === 'demand-met', held(-1).equals(demand));
              if (ending.kind === 'kept') assert.ok(economy.placesEveryone || economy.minimums.length > 0);
              if (ending.kind === 'ran-out')
                assert.ok(economy.ranks.some((rank, mask) => has(mask, good) && totalOf(mask).equals(rank)));
              const { bounds } = result.economy.rules;
              const bound =
                ending.kind === 'limit' ? bounds[ending.limit] : result.economy.declaration.quotas?.[ending.quota];
              if (bound)
                assert.ok(
                  bound.goods.includes(good) &&
                    (ending.kind === 'limit' ? held : totalOf)(maskOf(bound.goods)).equals(
                      toFraction(bound.most ?? bound.capacity),
                    ),
                );
            }
          }
        });
      }),
    );
  }

  it('tells what ran out from what is kept', async () => {
    const text =
      'goods a, b, c place everyone agent 1 prefers only a agent 2 prefers only a > b agents 3, 4 prefer only c';
    const endings = new Endings(solutionOf(await compile(text)).result);
    const kinds = (agent) => endings.visits(agent).map(({ goods }) => goods[0].ending.kind);
    assert.deepEqual([0, 1, 2].map(kinds), [['demand-met'], ['kept', 'demand-met'], ['ran-out']]);
  });
});

describe('flows that floats propose', () => {
  function crowdedEconomy(random) {
    const goods = upTo(random.int(6, 14));
    const isRanked = random.chance(0.2);
    const agents = upTo(random.int(20, 60)).map((agent) => {
      const list = random.sample(goods, random.int(1, 6)).sort((a, b) => a - b + random.int(-4, 4));
      const size = random.int(1, 3);
      const tiers = upTo(Math.ceil(list.length / size)).map((tier) => list.slice(tier * size, (tier + 1) * size));
      const hasOthers = list.length < goods.length && random.chance(0.1);
      const clauses = {
        demand: random.int(1, 3),
        priority: isRanked ? agent + 1 : random.pick([undefined, undefined, 1]),
        speed: random.pick([undefined, 2]),
      };
      return agentText(
        { ...clauses, tiers: hasOthers ? [...tiers, []] : tiers, others: hasOthers ? tiers.length : undefined },
        agent,
      );
    });
    const supply = random.pick([
      'quota each = 5  quota {g0, g1, g2} = 11  quota all = 50',
      'rank(X) = min(6|X & {g0, g1, g2}|, 13) + min(4|X - {g0}|, 31)',
      'quota each = 6  quota {g0, g1} = 9  quota {g1, g2} = 9  quota {g0, g1, g2} = 12',
      'rank(X) = (29|X| - |X|^2) / 4',
    ]);
    const rules = ['limit each = 1', 'place everyone', `aim for ${random.pick(AIMS)}`].filter(() => random.chance(0.5));
    return [`goods ${goods.map((good) => `g${good}`)}`, supply, ...rules, ...agents].join('\n');
  }

  /** With as many places as demand and lists that are alike, very many arcs run out of room at once. */
  function degenerateEconomy(random) {
    const [goodCount, quota, demand] = [random.int(6, 16), random.pick([1, 2, 3]), random.pick([1, 1, 2])];
    const [length, isRanked] = [demand + random.int(1, 4), random.chance(0.4)];
    const agents = upTo(Math.round((goodCount * quota) / demand)).map((agent) => {
      const ring = upTo(length).map((place) => [(agent + place) % goodCount]);
      const priority = isRanked ? random.int(1, 99) : undefined;
      return agentText({ demand, priority, tiers: random.chance(0.5) ? ring : random.sample(ring) }, agent);
    });
    const crossings = upTo(Math.floor(goodCount / 5)).flatMap((group) => {
      const goods = upTo(4).map((place) => `g${5 * group + place}`);
      const pairs = goods.flatMap((a, at) => goods.slice(at + 1).map((b) => `quota {${a}, ${b}} = ${5 * quota}/3`));
      return random.chance(0.5) ? [...pairs, `quota {${goods}} = ${2 * quota}`] : [];
    });
    const rule = random.pick(['minimum g0 = 1/2', 'place everyone', 'place everyone', 'aim for best average']);
    const supply = [`goods g0..g${goodCount - 1}`, `quota each = ${quota}`, ...crossings];
    return [...supply, 'limit each = 1', rule, ...agents].join('\n');
  }

  for (const [kind, economyOf] of Object.entries({ crowded: crowdedEconomy, degenerate: degenerateEconomy })) {
    it(
      `give what exact flows give in ${kind} economies, with no need to fall back on them`,
      forRandomCases(60, async (random, show) => {
        const valid = await compile(show(economyOf(random)));
        const { agents } = valid.economy;
        const whole = traitsOf(valid.economy).hasFloor ? feasibleFlowsOf(valid) : undefined;
        const [proposed, exact] = [
          (growing) => new ProposedGrowth(growing, PRECISIONS[0], totalDemand(agents)),
          (growing) => new ExactGrowth(growing),
        ].map((startFlow) => keepByFlow(valid, cohortsOf(valid.economy), whole, startFlow));
        assert.deepEqual(proposed, exact);
        assert.ok(exact.schedule.times.numerators.length > (kind === 'crowded' ? 2 : 1));
      }),
    );
  }

  it('give way to exact ones where two goods run out closer together than floats can tell', async () => {
    const text =
      'goods a, b, c, d quota each = 9 quota a = 1 quota b = 1 + 1/10^30 agents 1, 2 prefer only a > c ~ d agents 3, 4 prefer only b > c ~ d';
    const gap = F(1, 2n * 10n ** 30n);
    assert.deepEqual(
      tiersOf(await load(text), ['1', '3']),
      texts([
        [F(1, 2), F(1, 2)],
        [F(1, 2).add(gap), F(1, 2).sub(gap)],
      ]),
    );
  });
});

describe('the split of a tie', () => {
  const rowOf = async (text) => {
    const loaded = await load(text);
    return loaded.goods.map((good) => solve(loaded).share('1', good).toFraction()).join(' ');
  };

  it('is even where nothing stands in the way', async () => {
    assert.equal(await rowOf('goods a, b, c agent 1 prefers a ~ b ~ c'), '1/3 1/3 1/3');
    assert.equal(await rowOf('goods a, b, c agent 1 prefers others agent 2 prefers only a'), '0 1/2 1/2');
  });

  it('keeps every promise in an economy too large to spread, where `others` is shared', async () => {
    const goods = upTo(60).map((good) => `g${good}`);
    const agents = upTo(240).map((agent) => `agent p${agent} prefers g${agent % 7} > g${7 + (agent % 41)} > others`);
    const loaded = await load(`goods ${goods}\nquota each = 4\n${agents.join('\n')}`);
    const { agents: rows, totals } = solve(loaded).toJSON();
    assert.deepEqual(new Set(Object.values(totals)), new Set(['4']));
    for (const { shares, tiers, unmet } of rows) {
      assert.equal(unmet, '0');
      for (const { goods, amount } of tiers) assert.ok(sum(goods.map((good) => F(shares[good] ?? 0))).equals(amount));
    }
  });
});

describe('known answers beyond the paper', () => {
  const folder = join(ROOT, 'test', 'fixtures', 'beyond');
  const expectedOf = (path) => JSON.parse(readFileSync(path.replace(/eps$/, 'tiers.json'), 'utf8'));
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.eps'))) {
    it(name, async () => {
      const expected = expectedOf(join(folder, name));
      assert.deepEqual(tiersOf(await loadFile(join(folder, name)), Object.keys(expected)), Object.values(expected));
    });
  }

  for (const [data, name] of [
    ['glasgow', 'everyone.eps'],
    ['glasgow', 'average.eps'],
    ['ties', 'rated.eps'],
    ['ties', 'everyone.eps'],
    ['course-bids', 'economy.eps'],
  ]) {
    it(`${data}/${name}`, async function () {
      const path = join(sharedData(this, data), name);
      assert.deepEqual(tiersOf(await loadFile(path)), expectedOf(path));
    });
  }
});
