import { ExchangeGraph, type Holder } from '../allocations/exchange-graph.js';
import { lastStepsOfReach, lastStepsOnCycles } from '../allocations/last-steps.js';
import { TierMoves } from '../allocations/tier-moves.js';
import type { ClosingStages } from '../eating/stage-amounts.js';
import { traitsOf, type ValidEconomy } from '../economy.js';
import { Digraph } from '../frozen/graph.js';
import { matrixOf, NEVER, type Trace, type TracedResult } from '../result.js';

/**
 * When each good entered the chain, when it was used up, and which tiers are against the aim. All are read off the final allocation, which keeps the
 * promises of every stage: at an earlier stage, the only difference is that tiers still being eaten could also fall.
 * `agents` has one of each cohort. It costs a few searches of the exchange graph.
 */
export function closingStagesOf(valid: ValidEconomy, result: TracedResult, agents: readonly number[]): ClosingStages {
  const { hasFloor } = traitsOf(valid.economy);
  const exchanges = new ExchangeGraph(valid, result.totals(), matrixOf(result));
  const holders = agents.map((agent) => exchanges.addHolder(agent, !hasFloor));
  const ranOutAt = ranOutStages(exchanges, holders, result.trace);
  if (!hasFloor) return { ranOutAt, exhaustedAt: ranOutAt };
  const moves = new TierMoves(exchanges, holders);
  const exhaustedAt = tightStages(exchanges, moves, agents, result.trace);
  return { ranOutAt, exhaustedAt, againstAim: valid.economy.rules.aim && moves.tiersAgainstAim() };
}

/** A good is left for as long as it can make way to spare supply, or to a tier that is still being eaten. */
function ranOutStages(exchanges: ExchangeGraph, holders: readonly Holder[], trace: Trace): Int32Array {
  const graph = Digraph.extending(exchanges);
  for (const [tail, head] of exchanges.arcsBelowMinimums) graph.addArc(tail, head);
  const eatenUntil = new Int32Array(graph.nodeCount).fill(-1);
  for (const { agent, tiers } of holders)
    for (const { choice, to } of trace.segments(agent)) eatenUntil[tiers[choice].node] = to - 1;
  return firstStagesCutOff(exchanges, graph, forever(graph, trace), eatenUntil, trace);
}

/** A good is outside the chain for as long as it reaches the sink in the supply, in some allocation that keeps the promises. */
function tightStages(exchanges: ExchangeGraph, moves: TierMoves, agents: readonly number[], trace: Trace): Int32Array {
  const finalStage = trace.times.length - 1;
  const leftAt = agents.map((agent) => new Map(trace.segments(agent).map(({ choice, to }) => [choice, to])));
  const lastStages = moves.lastSteps(finalStage, (holder, tier) => leftAt[holder].get(tier)!);
  const onCyclesUntil = lastStepsOnCycles(moves.graph, exchanges.supplyArcCount, lastStages, finalStage);

  // If flow can be moved along an arc of the supply, it can also be moved back, so the arc gets a reverse.
  const supply = Digraph.extending(exchanges, exchanges.supplyArcCount);
  for (const [tail, head] of exchanges.arcsBelowMinimums) supply.addArc(tail, head);
  const openUntil = forever(supply, trace);
  for (let arc = 0; arc < exchanges.supplyArcCount; arc++)
    openUntil[supply.addArc(exchanges.heads[arc], exchanges.tails[arc])] = onCyclesUntil[arc];
  return firstStagesCutOff(exchanges, supply, openUntil, new Int32Array(supply.nodeCount).fill(-1), trace);
}

function forever({ tails }: Digraph, { times }: Trace): number[] {
  return tails.map(() => times.length - 1);
}

/** For each good, the first stage at which it reaches neither the sink nor a node whose last stage is still to come. */
function firstStagesCutOff(
  { sink, valid }: ExchangeGraph,
  graph: Digraph,
  lastOfArcs: readonly number[],
  lastOfNodes: Int32Array,
  { times }: Trace,
): Int32Array {
  const lastStage = (lastOfNodes[sink] = times.length - 1);
  const reach = lastStepsOfReach(graph, lastOfArcs, lastOfNodes);
  return reach.slice(0, valid.supply.goodCount).map((stage) => (stage === lastStage ? NEVER : stage + 1));
}
