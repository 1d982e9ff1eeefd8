import { priorityOf, spelledOut, tiersOf } from './agents.js';
import { NOT_LISTED, positionFinder, positionsOf } from './choices.js';
import { spelledTiersOf, statedAgentsOf } from './economy.js';
import { NEVER, type TracedResult } from './result.js';

/** Those who ate from a tier that holds a good before that good ran out. However ties are split, nobody else has any of it but fixed units. */
export interface Claimants {
  /** The latest choice and the latest priority among them. A good that was not listed is the choice Infinity. */
  lastChoice: number;
  lastPriority: number;
  /** How many agents have the good as their 1st choice, whether or not they ate from it. */
  firstChoosers: number;
  /** The numerator of what each of those has of it, or -1 unless that is the same for all and no tie is among them. */
  evenShare?: bigint;
}

/** For each good. It reads every agent's list, so call it only when it is needed. */
export function claimantsIn(result: TracedResult): Claimants[] {
  const { economy, trace } = result;
  const all = economy.goodNames.map((): Claimants => ({ lastChoice: 0, lastPriority: 0, firstChoosers: 0 }));
  for (const agent of economy.agentNames.keys()) {
    const tiers = spelledTiersOf(economy, agent);
    const positions = positionsOf(economy, agent);
    const positionOf = positionFinder(economy, agent);
    const stated = spelledOut(tiersOf(statedAgentsOf(economy), agent), economy.goodNames.length);
    const firstChoices = stated.filter(([good]) => positionOf(good) === 1).flat();
    for (const good of firstChoices) {
      const share =
        firstChoices.length > 1 ? -1n : (result.row(agent).shares.find((held) => held.good === good)?.amount.n ?? 0n);
      all[good].firstChoosers++;
      all[good].evenShare = (all[good].evenShare ?? share) === share ? share : -1n;
    }
    for (const { choice, from } of trace.segments(agent)) {
      for (const good of tiers[choice].filter(
        (good) => trace.ranOutAt(good) === NEVER || from < trace.ranOutAt(good),
      )) {
        all[good].lastChoice = Math.max(
          all[good].lastChoice,
          positions[choice] === NOT_LISTED ? Infinity : positions[choice] - 1,
        );
        all[good].lastPriority = Math.max(all[good].lastPriority, priorityOf(economy.agents, agent));
      }
    }
  }
  return all;
}
