// Fixed units are a constant part of every allocation. The rule, the audit and the draw work on the rest.
import { totalDemand } from './agents.js';
import { costAt, type Measure, type MissedAim } from './aims.js';
import { positionFinder } from './choices.js';
import { statedDemandOf, type Economy } from './economy.js';
import { add, type Ratio } from './ratio.js';
import { chainOf, NO_TIER, type Cell, type Link, type Matrix, type Result } from './result.js';
import type { Rules } from './rules.js';

/** How many units of each good are fixed. */
export function fixedTotalsOf({ rules, goodNames }: Economy): number[] {
  const totals = goodNames.map(() => 0);
  for (const holdings of rules.fixed?.values() ?? []) for (const { good, units } of holdings) totals[good] += units;
  return totals;
}

/** An amount that is eaten, with all fixed units. */
export function plusFixed(amount: Ratio, economy: Economy): Ratio {
  return add(amount, { n: BigInt(statedDemandOf(economy) - totalDemand(economy.agents)), d: 1n });
}

/** What all fixed units add to a measure. */
function fixedCost(measure: Measure, economy: Economy): Ratio {
  let cost = 0;
  for (const [agent, holdings] of economy.rules.fixed ?? []) {
    const positionOf = positionFinder(economy, agent);
    for (const { good, units } of holdings) cost += units * costAt(measure, positionOf(good));
  }
  return { n: BigInt(cost), d: 1n };
}

/** A measure of what is eaten, with all fixed units. */
export function measuredWithFixed(measure: Measure, amount: Ratio, economy: Economy): Ratio {
  return add(amount, fixedCost(measure, economy));
}

/** The same shortfall, in the numbers of the whole allocation. */
export function missedWithFixed({ measure, value, least }: MissedAim, economy: Economy): MissedAim {
  const cost = fixedCost(measure, economy);
  return { measure, value: add(value, cost), least: add(least, cost) };
}

/** The whole result, from what was eaten. */
export function withFixedUnits<Eaten extends Result>(eaten: Eaten): Result & Pick<Eaten, 'trace'> {
  const { economy, denominator, trace } = eaten;
  const { fixed } = economy.rules;
  if (!fixed) return eaten;
  const numerators = fixedTotalsOf(economy).map(
    (units, good) => eaten.totals().numerators[good] + BigInt(units) * denominator,
  );
  const totals = { numerators, denominator };
  let chain: Link[] | undefined;
  return {
    economy,
    denominator,
    eaten,
    trace: trace && { ...trace, chain: () => (chain ??= chainOf(trace, totals)) },
    totals: () => totals,
    totalsByChoice: () => eaten.totalsByChoice(),
    amount: (n) => eaten.amount(n),
    row(agent) {
      const row = eaten.row(agent);
      const shares = [...row.shares];
      for (const { good, units } of fixed.get(agent)?.toReversed() ?? []) {
        const place = shares.findIndex((share) => share.good === good);
        const amount = eaten.amount(BigInt(units) * denominator + (shares[place]?.amount.n ?? 0n));
        if (place < 0) shares.unshift({ good, choice: NO_TIER, amount });
        else shares[place] = { ...shares[place], amount };
      }
      return { ...row, shares };
    },
  };
}

/** An allocation less its fixed units. A cell is negative where it lacks some of those. */
export function withoutFixedUnits(matrix: Matrix, { fixed }: Rules): Matrix {
  if (!fixed) return matrix;
  const { denominator } = matrix;
  const row = (agent: number): readonly Cell[] => {
    const amounts = new Map(matrix.row(agent).map(({ good, amount }) => [good, amount]));
    for (const { good, units } of fixed.get(agent) ?? [])
      amounts.set(good, (amounts.get(good) ?? 0n) - BigInt(units) * denominator);
    return [...amounts].flatMap(([good, amount]) => (amount === 0n ? [] : { good, amount }));
  };
  return { denominator, row };
}
