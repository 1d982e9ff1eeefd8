import { listOf, OTHERS } from '../agents.js';
import { missedAim } from '../aims.js';
import { feasibleFlowsOf } from '../allocations/feasible-flows.js';
import { statedAgentsOf, type ValidEconomy } from '../economy.js';
import { missedWithFixed, plusFixed, withoutFixedUnits } from '../fixed-units.js';
import { overdrawnSet, rankOf } from '../polymatroid/supply.js';
import { compare, sumOver, type Vector } from '../ratio.js';
import { amountsByPosition, type Cell, type Matrix } from '../result.js';
import { AgentBounds } from '../rules.js';
import { ascending, range } from '../sets.js';
import type { AllocationViolation, TotalViolation } from './violation.js';

/** The column sums of a feasible allocation, or the first reason why it is not one. It costs a pass over the lists, and under an aim a cheapest flow. */
export function feasibleTotals(valid: ValidEconomy, matrix: Matrix): Vector | AllocationViolation {
  const { economy, supply } = valid;
  const { agents } = economy;
  const d = matrix.denominator;
  const numerators = new Array<bigint>(supply.goodCount).fill(0n);
  const lastHolder = new Int32Array(supply.goodCount);
  const lastLister = new Int32Array(supply.goodCount).fill(-1);
  const own = new AgentBounds(economy.rules.bounds, 'each');
  const { demands } = statedAgentsOf(economy);
  const eaten = withoutFixedUnits(matrix, economy.rules);
  for (let agent = 0; agent < demands.length; agent++) {
    let acceptsAll = false;
    for (const good of listOf(agents, agent)) {
      if (good === OTHERS) acceptsAll = true;
      else lastLister[good] = agent;
    }
    const row = matrix.row(agent);
    const fixed = economy.rules.fixed?.get(agent);
    for (const { good, amount } of fixed ? eaten.row(agent) : row) {
      const share = { n: amount, d };
      if (amount < 0n)
        return { kind: fixed?.some((held) => held.good === good) ? 'not-fixed' : 'negative', agent, good, share };
      if (!acceptsAll && lastLister[good] !== agent) return { kind: 'unlisted', agent, good, share };
    }
    let total = 0n;
    for (const { good, amount } of row) {
      total += amount;
      numerators[good] += amount;
      lastHolder[good] = agent;
    }
    if (total > BigInt(demands[agent]) * d)
      return { kind: 'over-demand', agent, good: row[row.length - 1].good, total: { n: total, d } };
    const overLimit = own.mayBind(agent, demands[agent]) && limitViolation(agent, row, d, own);
    if (overLimit) return overLimit;
  }

  const totals = { numerators, denominator: d };
  const set = overdrawnSet(supply, totals)?.filter((good) => numerators[good] > 0n);
  if (!set) return totalViolation(valid, matrix, totals) ?? aimViolation(valid, eaten) ?? totals;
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
  own: AgentBounds,
): AllocationViolation | undefined {
  const amounts = new Map(row.map(({ good, amount }) => [good, amount]));
  for (const { goods, most } of own.within(agent, [...amounts.keys()])) {
    const total = { n: goods.reduce((sum, good) => sum + amounts.get(good)!, 0n), d };
    if (most && compare(total, most) > 0)
      return {
        kind: 'over-limit',
        agent,
        good: goods[goods.length - 1],
        set: ascending(goods),
        total,
        limit: most,
      };
  }
  return undefined;
}

/** The floors, and all bounds on totals. */
function totalViolation(
  { economy, greatestSize }: ValidEconomy,
  matrix: Matrix,
  { numerators, denominator: d }: Vector,
): TotalViolation | undefined {
  const rows: (readonly Cell[])[] = [];
  const heldBy = (agents: readonly number[], goods: readonly number[]): bigint =>
    agents
      .flatMap((agent) => (rows[agent] ??= matrix.row(agent)))
      .reduce((sum, { good, amount }) => (goods.includes(good) ? sum + amount : sum), 0n);
  for (const bound of economy.rules.bounds.filter(({ isForEach, least }) => least || !isForEach)) {
    const { goods, group, least, most } = bound;
    for (const agents of bound.isForEach
      ? (group ?? range(economy.agentNames.length)).map((agent) => [agent])
      : [group]) {
      const total = { n: agents ? heldBy(agents, goods) : sumOver(numerators, goods), d };
      const wanted = least && compare(total, least) < 0 ? least : most && compare(total, most) > 0 ? most : undefined;
      if (wanted) return { kind: 'total', bound, agents, total, wanted };
    }
  }
  const total = { n: sumOver(numerators, range(numerators.length)), d };
  const wanted = greatestSize && plusFixed(greatestSize, economy);
  return wanted && compare(total, wanted) < 0 ? { kind: 'total', total, wanted } : undefined;
}

function aimViolation(valid: ValidEconomy, matrix: Matrix): AllocationViolation | undefined {
  const { aim } = valid.economy.rules;
  const missed = aim && missedAim(aim, amountsByPosition(valid.economy, matrix), feasibleFlowsOf(valid).best!);
  return missed && { kind: 'aim', ...missedWithFixed(missed, valid.economy) };
}
