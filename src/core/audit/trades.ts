import type { ExchangeGraph } from '../allocations/exchange-graph.js';
import type { Trade } from './violation.js';

/**
 * Who gives and takes what along a cycle of an exchange graph. The path starts at the node of the tier that gains, and
 * one arc leads from its end back to its start. The trade of that tier's agent comes first.
 */
export function tradesOnCycle(exchanges: ExchangeGraph, path: readonly number[]): Trade[] {
  const nothing = exchanges.valid.supply.goodCount;
  const trades: { agent: number; gives: number; takes: number }[] = [];
  let isUnderWay = false;
  path.forEach((node, index) => {
    const agent = exchanges.agentAt(node);
    const good = exchanges.network.goodAt(node);
    if (good !== undefined && isUnderWay) {
      // A path that reaches a good from the supply makes room there, and nobody takes it.
      if (exchanges.leadsToGoods(path[index - 1])) trades[trades.length - 1].takes = good;
      isUnderWay = false;
    } else if (agent !== undefined && !(isUnderWay && trades[trades.length - 1].agent === agent)) {
      trades.push({ agent, gives: exchanges.network.goodAt(path[index - 1]) ?? nothing, takes: nothing });
      isUnderWay = true;
    }
  });
  const last = trades[trades.length - 1];
  if (trades.length > 1 && last.agent === trades[0].agent && last.takes === nothing)
    trades[0].gives = trades.pop()!.gives;
  return trades;
}
