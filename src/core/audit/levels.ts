import { priorityOf, rateOf } from '../agents.js';
import type { ExchangeGraph, Holder } from '../allocations/exchange-graph.js';
import { lastStepsOnCycles } from '../allocations/last-steps.js';
import { TierMoves } from '../allocations/tier-moves.js';
import { Search } from '../frozen/graph.js';
import { approximator, compareWhole, RELATIVE_ERROR } from '../ratio.js';
import { tradesOnCycle } from './trades.js';
import type { AllocationViolation } from './violation.js';

/** What an agent holds of its best tiers, over its rate. */
interface Level {
  readonly priority: number;
  readonly held: bigint;
  readonly rate: number;
  readonly estimate: number;
  /** How many distinct levels come before it. */
  step: number;
}

/**
 * Tests exchange fairness under the wider rule: no feasible change raises a level while lowering only levels that are
 * higher, or of a later priority.
 *
 * Go through the levels from the lowest up. If none so far can rise, a change that keeps them lowers none of their
 * tiers. So a level can rise exactly when its tier lies on a cycle that lowers only tiers that come later. All levels
 * together cost one search of the exchange graph for each halving of their number.
 */
export function lowLevelViolation(
  exchanges: ExchangeGraph,
  holders: readonly Holder[],
): AllocationViolation | undefined {
  const moves = new TierMoves(exchanges, holders);
  const { graph, tierArcs } = moves;
  const { levels, lastStep } = orderedLevels(exchanges, holders);
  const lastSteps = moves.lastSteps(lastStep, (holder, tier) => levels[holder][tier].step);
  const onCyclesUntil = lastStepsOnCycles(graph, graph.tails.length, lastSteps, lastStep);

  let lowest: { level: Level; raising: number } | undefined;
  for (const [holder, arcs] of tierArcs.entries()) {
    for (const [tier, { raising }] of arcs.entries()) {
      const level = levels[holder][tier];
      if (onCyclesUntil[raising] >= level.step && level.step < (lowest?.level.step ?? Infinity))
        lowest = { level, raising };
    }
  }
  if (!lowest) return undefined;
  const { level, raising } = lowest;
  const path = new Search(graph).shortestPath(
    graph.heads[raising],
    graph.tails[raising],
    (arc) => lastSteps[arc] >= level.step,
  );
  const trades = tradesOnCycle(exchanges, path);
  return {
    kind: 'low-level',
    agent: trades[0].agent,
    good: trades[0].takes,
    level: { n: level.held, d: BigInt(level.rate) * exchanges.totals.denominator },
    trades,
  };
}

function orderedLevels(
  { valid, totals }: ExchangeGraph,
  holders: readonly Holder[],
): { levels: Level[][]; lastStep: number } {
  const { agents } = valid.economy;
  const inFloats = approximator(totals.denominator);
  const all: Level[] = [];
  const levels = holders.map(({ agent, tiers }) => {
    const priority = priorityOf(agents, agent);
    const rate = rateOf(agents, agent);
    let level: Level | undefined;
    return tiers.map(({ amount }) => {
      if (level && amount === 0n) return level;
      const held = level ? level.held + amount : amount;
      all.push((level = { priority, held, rate, estimate: inFloats(held) / rate, step: 0 }));
      return level;
    });
  });
  all.sort(compareLevels);
  for (let index = 1; index < all.length; index++)
    all[index].step = all[index - 1].step + Number(compareLevels(all[index - 1], all[index]) < 0);
  return { levels, lastStep: all.at(-1)?.step ?? 0 };
}

function compareLevels(a: Level, b: Level): number {
  if (a.priority !== b.priority) return a.priority < b.priority ? -1 : 1;
  // Levels are at most 1, so estimates this far apart are in the right order.
  if (Math.abs(a.estimate - b.estimate) > 16 * RELATIVE_ERROR) return a.estimate - b.estimate;
  return a.rate === b.rate
    ? compareWhole(a.held, b.held)
    : compareWhole(a.held * BigInt(b.rate), b.held * BigInt(a.rate));
}
