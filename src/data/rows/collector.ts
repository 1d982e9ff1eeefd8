import type { Agents } from '../../core/agents.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { append } from '../../core/sets.js';
import { counted } from '../../text/phrases.js';
import { IntList } from '../int-list.js';
import { quoteCell, tooLarge } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';

/** Gathers the lists of a table one after another, and applies the rules that all layouts share. */
export class ListCollector {
  readonly ruledOut = new Map<number, number[]>();
  private readonly lists = new IntList();
  private readonly listStarts = new IntList();
  /** The entries of `lists` that are tied with the one before. */
  private readonly tied = new IntList();
  /** For each good, one more than the last agent that listed it. */
  private readonly listedBy: Int32Array;
  private lastPlace = NaN;

  constructor(
    private readonly sheet: Sheet,
    private readonly goods: readonly string[],
    /** Whether an agent has many rows, so that a good that comes again may belong to a second answer. */
    private readonly isLong: boolean,
  ) {
    this.listStarts.push(0);
    this.listedBy = new Int32Array(goods.length);
  }

  /** Appends a good to the current list, and says whether it is tied with the one before, which it is at the same place. */
  add(good: number, place: number, row: number, column: number): boolean {
    if (this.listedBy[good] === this.listStarts.length) {
      this.sheet.reportCell(row, column, 'repeated-good', () => ({
        cause: explainRepeatedGood(this.goods[good]),
        proposals: (this.isLong ? ['last', 'first'] : []).map((which) => ({
          when: `a good's ${which} row counts`,
          changes: { repeats: [which] },
        })),
      }));
      return false;
    }
    if (this.lists.length >= MAX_SIZES.listEntries)
      throw tooLarge(`${counted(MAX_SIZES.listEntries, 'place')} in all lists`);
    const isTied = place === this.lastPlace;
    if (isTied) this.tied.push(this.lists.length);
    this.lastPlace = place;
    this.listedBy[good] = this.listStarts.length;
    this.lists.push(good);
    return isTied;
  }

  /** Notes that the current agent says no to a good. */
  ruleOut(good: number): void {
    const agent = this.listStarts.length - 1;
    append(this.ruledOut, agent, good);
  }

  /** Returns the length of the list. */
  endList(): number {
    const start = this.listStarts.get(this.listStarts.length - 1);
    this.listStarts.push(this.lists.length);
    this.lastPlace = NaN;
    return this.lists.length - start;
  }

  finish(): Pick<Agents, 'lists' | 'listStarts' | 'tiers'> {
    const lists = this.lists.toArray();
    const listStarts = this.listStarts.toArray();
    return { listStarts, lists, ...tiersFromTies(lists, listStarts, this.tied.view()) };
  }
}

export function explainRepeatedGood(good: string): string {
  return `${quoteCell(good)} is listed twice, and counts at its first place. Check that no other good was meant.`;
}

export function explainEmptyList(agent: string): string {
  return `${agent} lists no good. That means getting nothing, or under "unlisted last", any good that is left.`;
}

/**
 * The tiers of lists in which the entries `tied`, ascending, are each tied with the entry before. The goods of each
 * tier are put in ascending order, so that equal preferences give equal lists.
 */
export function tiersFromTies(lists: Int32Array, listStarts: Int32Array, tied: Int32Array): Pick<Agents, 'tiers'> {
  if (tied.length === 0) return {};
  const tiers = new Int32Array(lists.length);
  let next = 0;
  for (let agent = 0; agent + 1 < listStarts.length; agent++) {
    for (let start = listStarts[agent], tier = 0; start < listStarts[agent + 1]; tier++) {
      let end = start + 1;
      for (; tied[next] === end; next++) end++;
      let isSorted = true;
      for (let at = start; at < end; at++) {
        tiers[at] = tier;
        isSorted &&= at === start || lists[at - 1] < lists[at];
      }
      if (!isSorted) lists.subarray(start, end).sort();
      start = end;
    }
  }
  return { tiers };
}
