import { listOf, type Agents } from '../agents.js';
import type { Matrix } from '../matrix.js';
import { overdrawnSet, rankOf, type Supply } from '../polymatroid/supply.js';
import { sumOver, type Vector } from '../ratio.js';
import type { AllocationViolation } from './violation.js';

/** The column sums of a feasible allocation, or the first reason why it is not one. */
export function feasibleTotals(agents: Agents, supply: Supply, matrix: Matrix): Vector | AllocationViolation {
  const d = matrix.denominator;
  const numerators = new Array<bigint>(supply.goodCount).fill(0n);
  const lastHolder = new Int32Array(supply.goodCount);
  for (let agent = 0; agent < agents.demands.length; agent++) {
    const list = listOf(agents, agent);
    const demand = BigInt(agents.demands[agent]) * d;
    const row = matrix.row(agent);
    let total = 0n;
    for (const { good, amount } of row) {
      if (amount < 0n) return { kind: 'negative', agent, good, share: { n: amount, d } };
      if (!list.includes(good)) return { kind: 'unlisted', agent, good, share: { n: amount, d } };
      total += amount;
      numerators[good] += amount;
      lastHolder[good] = agent;
    }
    if (total > demand) return { kind: 'over-demand', agent, good: row[row.length - 1].good, total: { n: total, d } };
  }

  const totals = { numerators, denominator: d };
  const set = overdrawnSet(supply, totals)?.filter((good) => numerators[good] > 0n);
  if (!set) return totals;
  const good = set[set.length - 1];
  return {
    kind: 'overdrawn',
    agent: lastHolder[good],
    good,
    set,
    total: { n: sumOver(numerators, set), d },
    rank: rankOf(supply, set),
  };
}
