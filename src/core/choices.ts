// What each good is to an agent by its list as it was stated, which is what aims, letters and summaries go by.
import { listOf, OTHERS, tierCountOf, tiersOf, type Agents } from './agents.js';
import { statedAgentsOf, type Economy } from './economy.js';
import { hasRule } from './rules.js';
import { range } from './sets.js';

/** A position is the number of a choice, from 1. This one is that of the goods that `unlisted last` adds. */
export const NOT_LISTED = 0;

export function isBetter(position: number, other: number): boolean {
  return position !== NOT_LISTED && (other === NOT_LISTED || position < other);
}

/** How many of the agent's tiers it stated itself. Those that `unlisted last` adds are no choices of its own. */
export function statedTierCount({ listedCounts, goodNames }: Economy, agent: number, lists: Agents): number {
  if (!listedCounts) return tierCountOf(lists, agent);
  const start = lists.listStarts[agent];
  const end = lists.listStarts[agent + 1];
  const otherCount = goodNames.length + 1 - (end - start);
  let entry = start;
  for (let goods = 0; entry < end && goods < listedCounts[agent]; entry++)
    goods += lists.lists[entry] === OTHERS ? otherCount : 1;
  return lists.tiers && entry > start ? lists.tiers[entry - 1] + 1 : entry - start;
}

/** Gives the position of a good in the agent's list as it was stated. */
export function positionFinder(economy: Economy, agent: number): (good: number) => number {
  const lists = statedAgentsOf(economy);
  const positions = new Map<number, number>();
  const stated = statedTierCount(economy, agent, lists);
  const written = economy.writtenPositions?.get(agent);
  tiersOf(lists, agent).forEach((goods, tier) => {
    for (const good of goods) positions.set(good, tier < stated ? (written?.[tier] ?? tier + 1) : NOT_LISTED);
  });
  return (good) => positions.get(good) ?? positions.get(OTHERS) ?? NOT_LISTED;
}

/** The position of each tier of the list that is solved. Under `break ties`, several have the same. */
export function positionsOf(economy: Economy, agent: number): number[] {
  const positionOf = positionFinder(economy, agent);
  const tiers = tiersOf(economy.agents, agent);
  return tiers.map(([good]) => positionOf(good === OTHERS ? firstOther(listOf(economy.agents, agent)) : good));
}

/** `OTHERS` may stand for one tier in the list that is solved, and for another or none in the stated one. */
function firstOther(list: Int32Array): number {
  const isNamed = new Uint8Array(list.length + 1);
  for (const good of list) if (good !== OTHERS && good < list.length) isNamed[good] = 1;
  return isNamed.indexOf(0);
}

/** Whether the lists that are solved are other than the stated ones in some order. */
export function hasCutLists({ rules, writtenPositions }: Economy): boolean {
  return Boolean(rules.strikes ?? rules.fixed ?? writtenPositions) || hasRule(rules, 'place');
}

/** As summaries of shares count them. Those take a broken tie for several choices, unless the lists have been cut. */
export function countedPositionsOf(economy: Economy, agent: number): number[] {
  if (hasCutLists(economy)) return positionsOf(economy, agent);
  const stated = statedTierCount(economy, agent, economy.agents);
  return range(tierCountOf(economy.agents, agent)).map((tier) => (tier < stated ? tier + 1 : NOT_LISTED));
}
