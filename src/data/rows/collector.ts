import type { Agents } from '../../core/agents.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { counted } from '../../text/counted.js';
import { IntList } from '../int-list.js';
import { tooLarge } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';
import { explainRepeatedGood } from './explanations.js';
import { tiersFromTies } from './tiers.js';

/** Gathers the lists of a table one after another, and applies the rules that all layouts share. */
export class ListCollector {
  readonly refused = new Map<number, number[]>();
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
  refuse(good: number): void {
    const agent = this.listStarts.length - 1;
    if (!this.refused.get(agent)?.push(good)) this.refused.set(agent, [good]);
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
