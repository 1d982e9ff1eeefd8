import { priorityOf, speedOf, tiersOf, type Agents } from '../../agents.js';
import type { Economy } from '../../economy.js';
import type { Bound } from '../../rules.js';
import { exactText, paperFingerprint } from '../draw-1/fingerprint.js';

/** As that of the paper's model, with the rules, and with each agent's priority, speed and ties. */
export function widerFingerprint(economy: Economy): string {
  const { bounds, placesEveryone, hasUnlistedLast, tieSeed = null } = economy.rules;
  const boundsData = (word: Bound['rule']): unknown =>
    bounds.filter(({ rule }) => rule === word).map(({ goods, least, most }) => [goods, exactText((most ?? least)!)]);
  return paperFingerprint(
    economy,
    [[boundsData('limit'), boundsData('minimum'), placesEveryone, hasUnlistedLast, tieSeed]],
    (agent) => widerListData(economy.agents, agent),
  );
}

export function widerListData(agents: Agents, agent: number): string {
  return `${priorityOf(agents, agent)} ${speedOf(agents, agent)} ${JSON.stringify(tiersOf(agents, agent))}`;
}
