import type { Economy } from '../core/economy.js';
import { Refusal } from '../core/refusal.js';
import { range } from '../core/sets.js';
import { goodsText } from '../text/phrases.js';
import { nameMatcher } from '../text/search.js';

/** By its name or, failing that, by its address. A near miss is never taken, since the answer would be another's. */
export function agentNamed(name: string, { agentNames, addresses = [] }: Economy): number {
  const named = agentNames.indexOf(name.normalize('NFC'));
  const addressed = range(addresses.length).filter((agent) => addresses[agent].toLowerCase() === name.toLowerCase());
  if (named >= 0) return named;
  if (addressed.length === 1 && name !== '') return addressed[0];
  const isAlike = nameMatcher(name);
  const isNamesake = nameMatcher(`${name} (`);
  const holding = range(agentNames.length).filter((agent) => isAlike(agentNames[agent]) || addressed.includes(agent));
  const namesakes = holding.filter((agent) => isNamesake(agentNames[agent]));
  const alike = namesakes.length > 0 ? namesakes : holding;
  const hint =
    alike.length > 0
      ? `Give one of these names in full: ${goodsText(alike, agentNames, 6)}.`
      : `The agents are ${goodsText(range(agentNames.length), agentNames, 4)}.`;
  throw new Refusal('unknown-name', `There is no agent named ${JSON.stringify(name)}. ${hint}`);
}
