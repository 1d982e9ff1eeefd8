import assert from 'node:assert/strict';
import { audit, compare, draw, lottery, misreport, solve } from '../../src/index.js';
import { F, has, sum, upTo } from '../reference/polymatroid.js';
import { tierAmountsByDefinition, widerVerdictsByDefinition } from '../reference/wider-rule.js';
import { texts } from '../studies/support.js';
import { everyDraw } from '../support/draws.js';
import { numberText } from '../support/economies.js';
import { mixesOfStatements } from '../support/people-economies.js';
import { load } from '../support/pipeline.js';
import { assertPublishes, forPeopleEconomies } from './support.js';

/** A matrix without the fixed units, from what an agent has of a good. */
const eatenBy = ({ kept, fixed }, amountOf) =>
  kept.map((agent, row) => fixed[row].map((units, good) => F(amountOf(`p${agent}`, `g${good}`) ?? 0).sub(units)));
const eatenIn = (economy, assignment) => eatenBy(economy, (agent, good) => assignment.get(agent).get(good));

function assertImplements(outcomes, { economy, loaded, feasible }) {
  const matrices = outcomes.map(({ assignment }) => eatenIn(economy, assignment));
  for (const matrix of matrices) assert.ok(feasible.holds(matrix));
  const mean = economy.fixed.map((row, agent) =>
    row.map((_, good) => sum(outcomes.map(({ probability }, index) => probability.mul(matrices[index][agent][good])))),
  );
  assert.deepEqual(texts(mean), texts(eatenBy(economy, solve(loaded).share)));
}

function assertKeepsPeriods({ assignment, timetable }, { kept, periodRanks, periodCount, statedBounds, goodCount }) {
  const timetables = kept.map((agent) => timetable.get(`p${agent}`));
  for (const [agent, own] of timetable)
    assert.deepEqual(new Map([...own.values()].map((good) => [good, 1])), assignment.get(agent));
  const countIn = (period, isCounted, group = upTo(kept.length)) =>
    group.filter((agent) =>
      upTo(goodCount).some((good) => isCounted(good) && timetables[agent].get(`t${period}`) === `g${good}`),
    ).length;
  for (const period of upTo(periodCount)) {
    periodRanks.forEach((rank, mask) => assert.ok(rank.gte(countIn(period, (good) => has(mask, good)))));
    for (const { goods, group, least, most } of statedBounds.filter(({ isForEach }) => !isForEach)) {
      const count = countIn(period, (good) => goods.includes(good), group) * periodCount;
      assert.ok((!least || least.lte(count)) && (!most || most.gte(count)));
    }
  }
  for (const good of upTo(goodCount)) {
    const sizes = upTo(periodCount).map((period) => countIn(period, (other) => other === good));
    assert.ok(Math.max(...sizes) - Math.min(...sizes) <= 1);
  }
}

describe('rules about people', () => {
  for (const { name, pick } of mixesOfStatements()) {
    const isMix = name.startsWith('mixes');

    it(
      `agree with exact linear programs, with ${name}`,
      forPeopleEconomies(isMix ? 80 : 25, pick, { grains: ['whole', 'fractions'] }, ({ economy, loaded, feasible }) => {
        const eaten = eatenBy(economy, solve(loaded).share);
        assert.ok(feasible.holds(eaten));
        const amounts = economy.agents.map(({ tiers }, agent) =>
          tiers.map((goods) => sum(goods.map((good) => eaten[agent][good]))),
        );
        assert.deepEqual(texts(amounts), texts(tierAmountsByDefinition(feasible)));
      }),
    );

    it(
      `are kept by every outcome and every period, whose mean is exact, with ${name}`,
      forPeopleEconomies(isMix ? 80 : 20, pick, {}, (found) => {
        const { economy, loaded } = found;
        assertImplements(lottery(loaded), found);
        if (economy.periodCount > 1) for (const seed of ['1', '2']) assertKeepsPeriods(draw(loaded, seed), economy);
        if (economy.kept.length * economy.periodCount <= 4) assertImplements(everyDraw(loaded), found);
        if (/ for |^(place p|close|withdraw|periods)/m.test(economy.text))
          assert.equal(draw(loaded, '1').method, 'eps-draw-3');
      }),
    );

    it(
      `are what the audit goes by, with ${name}`,
      forPeopleEconomies(isMix ? 40 : 12, pick, {}, async ({ economy, loaded, feasible, random }) => {
        const own = eatenBy(economy, solve(loaded).share);
        const corner = () => feasible.corner(({ tier }) => random.int(-1, 6) - tier);
        const changed = (change) => own.map((row) => row.map((share) => (random.chance(0.25) ? change(share) : share)));
        const matrices = [own, corner(), corner(), changed((share) => share.div(2)), changed((share) => share.add(1))];
        const rowText = (row, agent) =>
          `p${economy.kept[agent]}: {${row.map((share, good) => `g${good}: ${numberText(share.add(economy.fixed[agent][good]))}`)}}`;
        const allocations = matrices.map((matrix, index) => `allocation x${index} { ${matrix.map(rowText)} }`);
        const [, ...declared] = audit(await load([economy.text, ...allocations].join('\n')));
        declared.forEach(({ properties }, index) => {
          const expected = widerVerdictsByDefinition(feasible, matrices[index]);
          assert.equal(properties.feasible.holds, expected.feasible, allocations[index]);
          assert.equal(properties['exchange-fair']?.holds, expected['exchange-fair'], allocations[index]);
          const efficiency = properties['ordinally-efficient'];
          if (efficiency) assert.equal(efficiency.holds, expected['ordinally-efficient'], allocations[index]);
          for (const { holds, reason } of Object.values(properties))
            if (!holds) assert.doesNotMatch(reason, /undefined|NaN/);
        });
      }),
    );

    it(
      `hold under random priority and under a misreport, with ${name}`,
      forPeopleEconomies(isMix ? 30 : 8, pick, { mostAgents: 4, mostGoods: 3 }, ({ economy, loaded, feasible }) => {
        const { agents } = compare(loaded).mechanisms[1];
        const shareOf = (agent, good) => agents.find(({ name }) => name === agent).shares[good];
        assert.ok(feasible.holds(eatenBy(economy, shareOf)));
        misreport(loaded).agents.forEach(({ report }, agent) => {
          for (const good of report ?? [])
            assert.ok(economy.agents[agent].tiers.flat().includes(Number(good.slice(1))));
        });
      }),
    );

    it(
      `are published with the same draws, with ${name}`,
      forPeopleEconomies(isMix ? 80 : 15, pick, {}, ({ economy }) => assertPublishes(economy.text)),
    );
  }
});
