import { traitsOf, type Economy } from '../core/economy.js';
import { aimPurpose } from '../text/aims.js';
import { counted } from '../text/phrases.js';

export const SPLIT_NOTE =
  'What an agent gets from tied goods together is fixed by the rule. The split among them is one of several equally good ones.';

/** What a reader must know of a result beyond the paper's model, as sentences. */
export function notesOn(economy: Economy): string[] {
  const { agents, rules } = economy;
  const notes = [
    rules.aim &&
      `The aim is ${aimPurpose(rules)}. The rule shares fairly among the allocations that achieve this, and every draw is one of them.`,
    rules.periods &&
      `Demands, shares and ranks are totals over the ${counted(rules.periods.length, 'period')}. A draw says what each agent has in which.`,
    rules.fixed && 'The shares include the fixed places. Each agent eats what those leave of its demand.',
    agents.tiers && SPLIT_NOTE,
    rules.tieSeed !== undefined &&
      `Ties were first put in a random order, by the seed ${JSON.stringify(rules.tieSeed)}.`,
    agents.priorities && 'The first priority eats from time 0 to 1, the second from 1 to 2, and so on.',
    traitsOf(economy).hasFloor &&
      'A set is tight as soon as all of it is sure to be handed out, even if some of that is still being kept for those who need it.',
  ];
  return notes.filter((note) => typeof note === 'string');
}
