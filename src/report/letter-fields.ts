// The plain columns of the table for letters, from which a school can write its own text in its own language.
import { spelledOut, tiersOf } from '../core/agents.js';
import { positionFinder } from '../core/choices.js';
import { statedAgentsOf, type Economy } from '../core/economy.js';
import type { Result } from '../core/result.js';
import { struckGoodsFinder } from '../core/rules.js';
import { range } from '../core/sets.js';
import { decimalText } from '../text/numbers.js';
import { firstOf } from '../text/phrases.js';
import { Headings, headingsOf } from './carried.js';
import type { Award } from './panel-data.js';
import type { HeldGood } from './roster.js';

export interface LetterField {
  readonly heading: string;
  cellOf(agent: number): string;
}

/** One of the goods that a letter can name: the only one, the nth best, or that of a period. */
interface Slot {
  /** Ends the headings of its fields. */
  readonly suffix: string;
  heldBy(agent: number): HeldGood | undefined;
}

const MOST_NAMED_TIES = 12;

/** `before` are the headings that the table starts with. `awards` are by agent, and absent without a draw. */
export function letterFields(
  result: Result,
  awards: readonly Award[] | undefined,
  before: readonly string[],
): LetterField[] {
  const { economy } = result;
  const { goodNames, carried, rules } = economy;
  const slots = awards ? slotsOf(economy, awards) : [];
  const hasUnits = awards?.some(({ goods }) => goods.some(({ units }) => units > 1));
  const fieldOf = (slot: Slot, heading: string, textOf: (held: HeldGood) => string): LetterField => ({
    heading: heading + slot.suffix,
    cellOf(agent) {
      const held = slot.heldBy(agent);
      return held ? textOf(held) : '';
    },
  });
  const own: LetterField[] = [
    ...slots.flatMap((slot) => [
      fieldOf(slot, 'option', ({ good }) => goodNames[good]),
      fieldOf(slot, 'choice', ({ choice }) => String(choice ?? '')),
      ...(hasUnits ? [fieldOf(slot, 'places', ({ units }) => String(units))] : []),
    ]),
    ...firstChoiceFields(result),
    ...(rules.fixed ? [{ heading: 'fixed', cellOf: (agent: number) => (rules.fixed!.has(agent) ? 'yes' : '') }] : []),
  ];
  const headings = new Headings([...before, ...headingsOf(own)]);
  const ofAgents = (carried?.ofAgents ?? []).map(({ heading, cells }) => ({
    heading: headings.add(heading, 'person'),
    cellOf: (agent: number) => cells[agent],
  }));
  const ofGoods = slots
    .flatMap(
      (slot) => carried?.ofGoods.map(({ heading, cells }) => fieldOf(slot, heading, ({ good }) => cells[good])) ?? [],
    )
    .map((field) => ({ ...field, heading: headings.add(field.heading, 'option') }));
  return [...own, ...ofAgents, ...ofGoods];
}

function slotsOf({ rules }: Economy, awards: readonly Award[]): Slot[] {
  if (rules.periods)
    return rules.periods.map((period) => ({
      suffix: `_${period}`,
      heldBy: (agent) => awards[agent].goods.find((held) => held.period === period),
    }));
  const bestFirst = awards.map(({ goods }) =>
    goods.toSorted((a, b) => (a.choice ?? Infinity) - (b.choice ?? Infinity) || 0),
  );
  const count = bestFirst.reduce((most, { length }) => Math.max(most, length), 1);
  return range(count).map((at) => ({ suffix: count > 1 ? `_${at + 1}` : '', heldBy: (agent) => bestFirst[agent][at] }));
}

function firstChoiceFields(result: Result): LetterField[] {
  const { economy } = result;
  const struckFor = struckGoodsFinder(economy.rules);
  /** Its cell is empty for an agent with no first choice. */
  const fieldOf = (heading: string, textOf: (goods: readonly number[], agent: number) => string): LetterField => ({
    heading,
    cellOf(agent) {
      const goods = firstChoiceOf(economy, agent);
      return goods.length > 0 ? textOf(goods, agent) : '';
    },
  });
  const whyStruck = (goods: readonly number[], agent: number): string => {
    const struck = struckFor(agent);
    if (!goods.every((good) => struck.has(good))) return '';
    return goods.every((good) => struck.get(good) === 'closed') ? 'cancelled' : 'not open';
  };
  return [
    fieldOf('first_choice', (goods) => firstOf(goods, MOST_NAMED_TIES, (good) => economy.goodNames[good]).join(', ')),
    fieldOf('first_choice_chance', (goods, agent) => chanceOfAny(result, agent, goods)),
    ...(economy.rules.strikes ? [fieldOf('first_choice_status', whyStruck)] : []),
  ];
}

/** As the agent stated it, so it may be struck, or a tie that was broken. */
function firstChoiceOf(economy: Economy, agent: number): readonly number[] {
  const tiers = tiersOf(statedAgentsOf(economy), agent);
  if (tiers.length === 0) return [];
  const [goods] = spelledOut(tiers, economy.goodNames.length);
  return goods.length > 0 && positionFinder(economy, agent)(goods[0]) === 1 ? goods : [];
}

/**
 * The chance of getting at least one of the goods, as a whole percentage, which reads the same in every country. A draw
 * rounds what an agent has of a tier up or down, so the sum of the shares tells it. It does not if the tie was broken
 * and the agent may get several of the goods. The cell is then empty, as it is for an agent who was not in the draw.
 */
function chanceOfAny(result: Result, agent: number, goods: readonly number[]): string {
  const { agents, rules } = result.economy;
  if (agents.demands[agent] === 0) return '';
  const wanted = new Set(goods);
  const d = result.denominator;
  const shares = result.row(agent).shares.flatMap(({ good, amount }) => (wanted.has(good) ? amount.n : []));
  const mayOverlap = rules.tieSeed !== undefined && agents.demands[agent] > 1 && shares.length > 1;
  if (mayOverlap && shares.every((share) => share < d)) return '';
  const n = shares.reduce((sum, share) => sum + share, 0n);
  if (n >= d) return '100%';
  if (n > 0n && 100n * n < d) return '<1%';
  if (100n * n > 99n * d) return '>99%';
  return `${decimalText({ n: 100n * n, d }, 0)}%`;
}
