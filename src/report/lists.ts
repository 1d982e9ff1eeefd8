// The lists that go on a wall or to a teacher. They say who goes where, and nothing of anyone's choices or chances.
import type { CarriedColumn, Economy } from '../core/economy.js';
import type { Assignment } from '../core/frozen/rounding/circulation.js';
import { closedGoodsOf } from '../core/rules.js';
import { groupBy } from '../core/sets.js';
import { counted } from '../text/phrases.js';
import { carriedBeside, carriedCells, headingsOf } from './carried.js';
import { nameOrder } from './name-order.js';
import { holdersOf, rosterOf, type HeldGood, type RosterEntry } from './roster.js';

export interface ListGroup {
  readonly title: string;
  readonly lists: readonly PrintedList[];
}

export interface PrintedList {
  readonly title: string;
  /** Such as `Room: R1`. */
  readonly facts: readonly string[];
  /** Such as `12 people` or `Cancelled`. */
  readonly count: string;
  readonly headings: readonly string[];
  /** The first cell of each is a name. */
  readonly rows: readonly (readonly ListCell[])[];
}

export type ListCell = string | { readonly text: string; readonly facts: readonly string[] };

const NO_PLACE = 'No place';

export function listGroupsOf(economy: Economy, assignment: Assignment): ListGroup[] {
  const lists = new Lists(economy, rosterOf(economy, assignment));
  return [
    { title: 'By option', lists: [...lists.ofGoods(), lists.ofUnplaced()] },
    ...lists.carried.ofAgents
      .map((column) => ({ title: `By ${column.heading}`, lists: lists.ofValues(column) }))
      .filter((group) => group.lists.length > 0),
  ];
}

class Lists {
  readonly carried: NonNullable<Economy['carried']>;
  private readonly names: readonly string[];
  private readonly hasUnits: boolean;

  constructor(
    private readonly economy: Economy,
    private readonly roster: readonly RosterEntry[],
  ) {
    this.carried = carriedBeside(['Goes to', 'Places missing'], economy);
    this.names = publicNames(roster, this.carried.ofAgents);
    this.hasUnits = roster.some(({ goods }) => goods.some(({ units }) => units > 1));
  }

  /** One for each good in each period. */
  ofGoods(): PrintedList[] {
    const { goodNames, rules } = this.economy;
    const closed = new Set(closedGoodsOf(rules));
    const headings = ['Name', ...headingsOf(this.carried.ofAgents), ...(this.hasUnits ? ['Places'] : [])];
    return holdersOf(this.roster, this.economy).flatMap((holders, good) => {
      const facts = this.factsOf(good);
      if (closed.has(good) && holders.length === 0)
        return { title: goodNames[good], facts, count: 'Cancelled', headings, rows: [] };
      const byPeriod = groupBy(holders, ({ period }) => period);
      return (rules.periods ?? [undefined]).map((period) => {
        const rows = (byPeriod.get(period) ?? []).map(({ agent, units }) => [
          ...this.person(agent),
          ...(this.hasUnits ? [counted(units)] : []),
        ]);
        const title = period === undefined ? goodNames[good] : `${goodNames[good]} – ${period}`;
        return { title, facts, count: peopleText(rows.length), headings, rows };
      });
    });
  }

  /** Where people ask for several places, it has all who lack any. */
  ofUnplaced(): PrintedList {
    const lacking = this.roster.filter(({ missing }) => missing > 0);
    const isPartial = lacking.some(({ goods }) => goods.length > 0);
    return {
      title: isPartial ? 'With places missing' : 'Without a place',
      facts: [],
      count: peopleText(lacking.length),
      headings: ['Name', ...headingsOf(this.carried.ofAgents), ...(isPartial ? ['Places missing'] : [])],
      rows: lacking.map(({ agent, missing }) => [...this.person(agent), ...(isPartial ? [counted(missing)] : [])]),
    };
  }

  /** One for each value, whatever its case and spacing. There are none if they would average under two people. */
  ofValues(column: CarriedColumn): PrintedList[] {
    const byValue = groupBy(this.roster, ({ agent }) => column.cells[agent].toLowerCase().replace(/\s/g, ''));
    const blank = byValue.get('') ?? [];
    byValue.delete('');
    if (byValue.size === 0 || 2 * byValue.size > this.roster.length - blank.length) return [];
    const groups = [...byValue.values()];
    const values = groups.map(([{ agent }]) => column.cells[agent]);
    const others = this.carried.ofAgents.filter((other) => other !== column);
    const listOf = (value: string, people: readonly RosterEntry[]): PrintedList => ({
      title: `${column.heading}: ${value}`,
      facts: [],
      count: peopleText(people.length),
      headings: ['Name', ...headingsOf(others), ...this.placeHeadings()],
      rows: people.flatMap(({ agent, goods }) =>
        this.placeRows(goods).map((cells) => [...this.person(agent, others), ...cells]),
      ),
    });
    return [
      ...nameOrder(values).map((at) => listOf(values[at], groups[at])),
      ...(blank.length > 0 ? [listOf('not given', blank)] : []),
    ];
  }

  private placeHeadings(): readonly string[] {
    const { periods } = this.economy.rules;
    return periods ?? ['Goes to', ...(this.hasUnits ? ['Places'] : []), ...headingsOf(this.carried.ofGoods)];
  }

  /** Where one person goes: a timetable in one row, or else a row for each good. */
  private placeRows(goods: readonly HeldGood[]): ListCell[][] {
    const { goodNames, rules } = this.economy;
    const cellIn = (period: string): ListCell => {
      const held = goods.find((each) => each.period === period);
      return held ? { text: goodNames[held.good], facts: this.factsOf(held.good) } : NO_PLACE;
    };
    if (rules.periods) return [rules.periods.map(cellIn)];
    return (goods.length > 0 ? goods : [undefined]).map((held) => [
      held ? goodNames[held.good] : NO_PLACE,
      ...(this.hasUnits ? [held ? counted(held.units) : ''] : []),
      ...carriedCells(this.carried.ofGoods, held?.good),
    ]);
  }

  private person(agent: number, columns = this.carried.ofAgents): string[] {
    return [this.names[agent], ...carriedCells(columns, agent)];
  }

  private factsOf(good: number): string[] {
    return this.carried.ofGoods.flatMap(({ heading, cells }) => (cells[good] ? `${heading}: ${cells[good]}` : []));
  }
}

function peopleText(count: number): string {
  return count === 0 ? 'Nobody' : count === 1 ? '1 person' : `${counted(count)} people`;
}

/**
 * By agent, its name without the address in brackets that tells namesakes apart. Those whom no carried cell tells apart
 * either are numbered, in the order that the workbook has them.
 */
function publicNames(roster: readonly RosterEntry[], columns: readonly CarriedColumn[]): string[] {
  const names = new Array<string>(roster.length);
  for (const { agent, name } of roster) names[agent] = name.replace(/ \([^()@]*@[^()]*\)\**$/, '');
  const alike = groupBy(roster, ({ agent }) => JSON.stringify([names[agent], ...carriedCells(columns, agent)]));
  for (const people of alike.values())
    if (people.length > 1) people.forEach(({ agent }, at) => (names[agent] += ` (${at + 1} of ${people.length})`));
  return names;
}
