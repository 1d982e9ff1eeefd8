import { listOf, OTHERS } from '../agents.js';
import { AgentTrees } from '../allocations/agent-trees.js';
import type { ValidEconomy } from '../economy.js';
import type { Cell, Matrix } from '../matrix.js';
import { overdrawnSet, rankOf } from '../polymatroid/supply.js';
import { compare, sumOver, type Vector } from '../ratio.js';
import { ascending, range } from '../sets.js';
import type { AllocationViolation, FloorViolation } from './violation.js';

/** The column sums of a feasible allocation, or the first reason why it is not one. It costs a pass over the lists. */
export function feasibleTotals(valid: ValidEconomy, matrix: Matrix): Vector | AllocationViolation {
  const { economy, supply } = valid;
  const { agents } = economy;
  const d = matrix.denominator;
  const numerators = new Array<bigint>(supply.goodCount).fill(0n);
  const lastHolder = new Int32Array(supply.goodCount);
  const lastLister = new Int32Array(supply.goodCount).fill(-1);
  const trees = new AgentTrees(economy);
  for (let agent = 0; agent < agents.demands.length; agent++) {
    let acceptsAll = false;
    for (const good of listOf(agents, agent)) {
      if (good === OTHERS) acceptsAll = true;
      else lastLister[good] = agent;
    }
    const row = matrix.row(agent);
    let total = 0n;
    for (const { good, amount } of row) {
      if (amount < 0n) return { kind: 'negative', agent, good, share: { n: amount, d } };
      if (!acceptsAll && lastLister[good] !== agent) return { kind: 'unlisted', agent, good, share: { n: amount, d } };
      total += amount;
      numerators[good] += amount;
      lastHolder[good] = agent;
    }
    if (total > BigInt(agents.demands[agent]) * d)
      return { kind: 'over-demand', agent, good: row[row.length - 1].good, total: { n: total, d } };
    const overLimit = trees.mayBeLimited(agent) && limitViolation(agent, row, d, trees);
    if (overLimit) return overLimit;
  }

  const totals = { numerators, denominator: d };
  const set = overdrawnSet(supply, totals)?.filter((good) => numerators[good] > 0n);
  if (!set) return floorViolation(valid, totals) ?? totals;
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

function limitViolation(
  agent: number,
  row: readonly Cell[],
  d: bigint,
  trees: AgentTrees,
): AllocationViolation | undefined {
  const amounts = new Map(row.map(({ good, amount }) => [good, amount]));
  for (const { goods, capacity } of trees.limitsOn([...amounts.keys()])) {
    const total = { n: goods.reduce((sum, good) => sum + amounts.get(good)!, 0n), d };
    if (compare(total, capacity) > 0)
      return {
        kind: 'over-limit',
        agent,
        good: goods[goods.length - 1],
        set: ascending(goods),
        total,
        limit: capacity,
      };
  }
  return undefined;
}

function floorViolation(
  { economy, greatestSize }: ValidEconomy,
  { numerators, denominator: d }: Vector,
): FloorViolation | undefined {
  for (const { goods, amount } of economy.rules.minimums) {
    const total = { n: sumOver(numerators, goods), d };
    if (compare(total, amount) < 0) return { kind: 'under-floor', set: goods, total, floor: amount };
  }
  if (!greatestSize) return undefined;
  const total = { n: sumOver(numerators, range(numerators.length)), d };
  return compare(total, greatestSize) < 0 ? { kind: 'under-floor', total, floor: greatestSize } : undefined;
}
