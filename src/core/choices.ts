// What each good is to an agent by its list as it was stated, which is what aims, letters and summaries go by.
import { OTHERS, tierCountOf, tiersOf } from './agents.js';
import type { Economy } from './economy.js';

/** A position is the number of a choice, from 1. This one is that of the goods that `unlisted last` adds. */
export const NOT_LISTED = 0;

/** How many of the agent's tiers it stated itself. Those that `unlisted last` adds are no choices of its own. */
export function statedTierCount({ agents, listedCounts, goodNames }: Economy, agent: number, lists = agents): number {
  if (!listedCounts) return tierCountOf(lists, agent);
  const tiers = tiersOf(lists, agent);
  const otherCount = goodNames.length + 1 - tiers.flat().length;
  let count = 0;
  for (let goods = 0; count < tiers.length && goods < listedCounts[agent]; count++)
    goods += tiers[count][0] === OTHERS ? otherCount : tiers[count].length;
  return count;
}

/** Gives the position of a good in the agent's list as it was stated. */
export function positionFinder(economy: Economy, agent: number): (good: number) => number {
  const lists = economy.statedAgents ?? economy.agents;
  const positions = new Map<number, number>();
  const stated = statedTierCount(economy, agent, lists);
  tiersOf(lists, agent).forEach((goods, tier) => {
    for (const good of goods) positions.set(good, tier < stated ? tier + 1 : NOT_LISTED);
  });
  return (good) => positions.get(good) ?? positions.get(OTHERS) ?? NOT_LISTED;
}

/** The position of each tier of the list that is solved. Under `break ties`, several have the same. */
export function positionsOf(economy: Economy, agent: number): number[] {
  const positionOf = positionFinder(economy, agent);
  return tiersOf(economy.agents, agent).map(([good]) => positionOf(good));
}
