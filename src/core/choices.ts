import { OTHERS, tiersOf } from './agents.js';
import type { Economy } from './economy.js';

/** How many of the agent's tiers it stated itself. Those that `unlisted last` adds are no choices of its own. */
export function statedTierCount({ agents, listedCounts }: Economy, agent: number): number {
  const tiers = tiersOf(agents, agent);
  if (!listedCounts) return tiers.length;
  let [count, goods] = [0, 0];
  // An agent who wrote `others` has listed every good.
  for (; count < tiers.length && goods < listedCounts[agent]; count++)
    goods += tiers[count][0] === OTHERS ? 1 : tiers[count].length;
  return count;
}
