import { OTHERS, tiersOf, totalDemand } from './agents.js';
import type { Economy } from './economy.js';
import type { Ratio } from './ratio.js';
import type { Result } from './result.js';

/** How many of the agent's tiers it stated itself. Those that `unlisted last` adds are no choices of its own. */
export function statedTierCount({ agents, listedCounts }: Economy, agent: number): number {
  const tiers = tiersOf(agents, agent);
  if (!listedCounts) return tiers.length;
  let count = 0;
  let goods = 0;
  // An agent who wrote `others` has listed every good.
  for (; count < tiers.length && goods < listedCounts[agent]; count++)
    goods += tiers[count][0] === OTHERS ? 1 : tiers[count].length;
  return count;
}

/** Parts of total demand. */
export interface DemandMet {
  /** By first choices, by second choices and so on, up to the last that meets any. */
  readonly byChoice: readonly Ratio[];
  /** By goods that the agents did not list. */
  readonly unlisted: Ratio;
}

export function demandMetIn(result: Result): DemandMet {
  const { economy, denominator } = result;
  const totals = result.totalsByChoice();
  const numerators = totals.numerators.map((n) => n * denominator);
  let unlisted = 0n;
  for (const agent of economy.listedCounts?.keys() ?? []) {
    const stated = statedTierCount(economy, agent);
    for (const { choice, amount } of result.row(agent).shares) {
      if (choice < stated) continue;
      numerators[choice] -= amount.n * totals.denominator;
      unlisted += amount.n * totals.denominator;
    }
  }
  const d = totals.denominator * denominator * BigInt(totalDemand(economy.agents));
  const byChoice = numerators.slice(0, numerators.findLastIndex((n) => n > 0n) + 1).map((n) => ({ n, d }));
  return { byChoice, unlisted: { n: unlisted, d } };
}
