// Bounds of every shape are put straight into an economy, as the compiler of a new statement would put them.
import assert from 'node:assert/strict';
import { auditMatrix } from '../../src/core/audit/audit.js';
import { holdingsOf } from '../../src/core/frozen/rounding/circulation.js';
import { toFraction, toRatio } from '../../src/core/ratio.js';
import { matrixFromEntries } from '../../src/core/result.js';
import { validate } from '../../src/core/validation.js';
import { analyse } from '../../src/language/analyse.js';
import { parse } from '../../src/language/syntax/parser.js';
import { drawsOf } from '../../src/solving/draws.js';
import { lotteryOf } from '../../src/solving/lottery.js';
import { randomPriorityOf } from '../../src/solving/random-priority.js';
import { solutionOf } from '../../src/solving/solution.js';
import { reasonFor } from '../../src/text/reasons.js';
import { F, sum, upTo } from '../reference/polymatroid.js';
import { Feasible, tierAmountsByDefinition, widerVerdictsByDefinition } from '../reference/wider-rule.js';
import { forRandomCases } from '../support/dice.js';
import { randomWiderEconomy } from '../support/wider-economies.js';

const SHAPES = {
  'limits for some agents': { isForEach: true, hasGroup: true, ends: ['most'] },
  'floors for each agent': { isForEach: true, hasGroup: true, ends: ['least', 'both'] },
  'bounds on the totals of groups': { isForEach: false, hasGroup: true, ends: ['most', 'most', 'least', 'both'] },
  'bounds on the totals of all': { isForEach: false, hasGroup: false, ends: ['most', 'both'] },
};

function randomBound(random, { isForEach, hasGroup, ends }, { agents, goodCount }) {
  const some = (count, most) => random.sample(upTo(count), random.int(1, Math.min(count, most))).sort();
  const end = random.pick(ends);
  const whole = (n) => ({ n: BigInt(n), d: 1n });
  return {
    rule: end === 'most' ? 'limit' : 'minimum',
    goods: some(goodCount, hasGroup && !isForEach ? 1 : random.pick([1, goodCount])),
    group: hasGroup ? some(agents.length, isForEach ? 2 : 3) : undefined,
    isForEach,
    least: end === 'most' ? undefined : whole(1),
    most: end === 'least' ? undefined : whole(random.int(0, 1) + Number(end === 'both')),
  };
}

const texts = (rows) => rows.map((row) => row.map((value) => value.toFraction()));

function rowsOf({ agents, goodCount }, cellsOf) {
  return agents.map((_, agent) =>
    upTo(goodCount).map((good) => sum(cellsOf(agent).flatMap(([held, amount]) => (held === good ? [amount] : [])))),
  );
}

const sharesIn = (economy, result) =>
  rowsOf(economy, (agent) => result.row(agent).shares.map(({ good, amount }) => [good, toFraction(amount)]));
const unitsIn = (economy, assignment) =>
  rowsOf(economy, (agent) => holdingsOf(assignment, agent).map(({ good, units }) => [good, F(units)]));
const byTier = ({ agents }, shares) =>
  agents.map(({ tiers }, agent) => tiers.map((goods) => sum(goods.map((good) => shares[agent][good]))));
const mixture = (parts) =>
  parts[0][1].map((row, agent) => row.map((_, at) => sum(parts.map(([weight, rows]) => rows[agent][at].mul(weight)))));
const ordersOf = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => ordersOf(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

function checkAudit(valid, feasible, shares) {
  const entries = shares.flatMap((row, agent) => row.map((share, good) => ({ agent, good, share: toRatio(share) })));
  const audit = auditMatrix(valid, matrixFromEntries(entries));
  const verdicts = Object.fromEntries(audit.map(({ property, violation }) => [property, !violation]));
  const expected = widerVerdictsByDefinition(feasible, shares);
  // A bound around an agent's tiers can leave efficiency undecided.
  if (!('ordinally-efficient' in verdicts) && valid.economy.rules.bounds.some(({ isForEach }) => isForEach))
    delete expected['ordinally-efficient'];
  assert.deepEqual(verdicts, expected, JSON.stringify(texts(shares)));
  for (const { violation } of audit)
    if (violation) assert.doesNotMatch(reasonFor(violation, valid.economy), /undefined|NaN/);
}

function checkRandomPriority(valid, economy) {
  const orders = ordersOf(upTo(economy.agents.length));
  const served = orders.map((order) => {
    const agents = economy.agents.map((agent, index) => ({ ...agent, priority: order.indexOf(index) }));
    return [F(1, orders.length), tierAmountsByDefinition(new Feasible({ ...economy, agents }))];
  });
  const shares = sharesIn(economy, randomPriorityOf(valid).result);
  assert.deepEqual(texts(byTier(economy, shares)), texts(mixture(served)));
}

describe('a bound of any shape is kept by the check, the solver, the audit, random priority and the draw', () => {
  const mixes = [...Object.entries(SHAPES).map(([name, shape]) => [name, [shape]]), ['mixes', Object.values(SHAPES)]];
  for (const [name, shapes] of mixes) {
    it(`with ${name}`, async function () {
      let solved = 0;
      await forRandomCases(50, async (random, show) => {
        const form = random.pick(['nested quotas', 'nested quotas', 'crossing quotas', 'network formula', 'table']);
        const features = ['ties', 'ties', 'limits', 'everyone'].filter(() => random.chance(0.4));
        const stated = randomWiderEconomy(random, form, features, { grains: ['whole'] });
        const bounds = upTo(random.int(1, 3)).map(() => randomBound(random, random.pick(shapes), stated));
        show(
          `${stated.text}\n${JSON.stringify(bounds, (_, value) => (typeof value === 'bigint' ? Number(value) : value))}`,
        );
        const economy = { ...stated, bounds };
        const feasible = new Feasible(economy);
        const { economy: plain } = await analyse(parse(stated.text));
        const rules = { ...plain.rules, bounds: [...plain.rules.bounds, ...bounds] };
        const { verdict, valid } = validate(plain.declaration, { ...plain, rules });
        if (!valid) return assert.ok(verdict.rules.violation.code !== 'minimum-not-met' || !feasible.greatestSize);
        assert.ok(feasible.greatestSize, 'The bounds cannot be kept.');
        solved++;

        const solution = solutionOf(valid);
        const shares = sharesIn(economy, solution.result);
        assert.ok(feasible.holds(shares));
        assert.deepEqual(texts(byTier(economy, shares)), texts(tierAmountsByDefinition(feasible)));

        const corner = feasible.corner(({ tier }) => random.int(-1, 6) - tier);
        const unbounded = new Feasible(stated).corner(() => random.int(-1, 3));
        const between = mixture([shares, corner].map((rows) => [F(1, 2), rows]));
        for (const candidate of [shares, corner, between, unbounded]) checkAudit(valid, feasible, candidate);
        if (economy.agents.length <= 3) checkRandomPriority(valid, economy);

        const outcomes = lotteryOf(solution).map(({ probability, assignment }) => [
          toFraction(probability),
          unitsIn(economy, assignment),
        ]);
        assert.deepEqual(texts(mixture(outcomes)), texts(shares));
        const draws = upTo(5).map((index) => unitsIn(economy, drawsOf(solution, 'seed').draw(index)));
        for (const units of [...draws, ...outcomes.map(([, rows]) => rows)]) assert.ok(feasible.holds(units));
      }).call(this);
      assert.ok(solved >= 10, `Only ${solved} cases were solved.`);
    });
  }
});
