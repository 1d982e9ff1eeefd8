import type { ExchangeGraph, Holder } from '../allocations/exchange-graph.js';
import { spelledTiersOf } from '../economy.js';
import { Digraph, Search, strongComponents } from '../frozen/graph.js';
import type { OuterBound } from '../frozen/network/agent-trees.js';
import { tradesOnCycle } from './trades.js';
import type { AllocationViolation } from './violation.js';

/**
 * Looks for trades that are better for one agent and worse for none, under the wider rule.
 *
 * The exchange graph gets a ladder for each agent, by which it can go from a tier, or from unmet demand, to any better
 * tier. A full limit has a ladder of its own, since only the tiers inside it can make room there. A cycle over a rung is
 * an improvement, and one search finds it. Where there is none the allocation is efficient, unless a full limit holds
 * several of an agent's tiers: that agent might gain by two exchanges of which one alone is a loss. Nor is it
 * decided where an agent is at a floor of its own on a part of its list, since the tiers under that get no rungs.
 */
export function improvingCycle(
  exchanges: ExchangeGraph,
  holders: readonly Holder[],
): { cycle?: AllocationViolation; isDecided: boolean } {
  const graph = Digraph.extending(exchanges);
  const gains: number[] = [];
  let isDecided = true;
  for (const { agent, tiers, used } of holders) {
    const total = tiers.reduce((sum, { amount }) => sum + amount, 0n);
    const isUnmet = total < BigInt(exchanges.valid.economy.agents.demands[agent]) * exchanges.totals.denominator;
    /** For the whole list and for each full limit, the node that leads to all its tiers so far. */
    const rungs = new Map<OuterBound | undefined, number>();
    const seen = new Set<OuterBound>();
    for (const { node, amount, within } of tiers) {
      const full: OuterBound[] = [];
      let isAtFloor = false;
      for (let limit = within; limit; limit = limit.within) {
        if (!exchanges.canRise(limit, used.get(limit)!)) full.push(limit);
        if (
          limit.least &&
          limit.goods.length < spelledTiersOf(exchanges.valid.economy, agent).flat().length &&
          !exchanges.canFall(limit, used.get(limit)!)
        )
          isAtFloor = true;
      }
      if (isAtFloor || full.some((limit) => seen.has(limit))) isDecided = false;
      for (const limit of full) seen.add(limit);
      for (const ladder of amount > 0n && !isAtFloor ? [...full, undefined] : [])
        if (rungs.has(ladder)) graph.addArc(node, rungs.get(ladder)!);
      const ladder = full.at(0);
      const rung = graph.addNode();
      gains.push(graph.addArc(rung, node));
      if (rungs.has(ladder)) graph.addArc(rung, rungs.get(ladder)!);
      rungs.set(ladder, rung);
    }
    if (isUnmet && rungs.has(undefined)) graph.addArc(exchanges.sink, rungs.get(undefined)!);
  }

  const components = strongComponents(graph);
  const gain = gains.find((arc) => components[graph.tails[arc]] === components[graph.heads[arc]]);
  if (gain === undefined) return { isDecided };
  const trades = tradesOnCycle(exchanges, new Search(graph).shortestPath(graph.heads[gain], graph.tails[gain]));
  return { cycle: { kind: 'cycle', agent: trades[0].agent, good: trades[0].gives, trades }, isDecided: true };
}
