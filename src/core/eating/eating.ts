import { ABSOLUTE_ERROR, RELATIVE_ERROR } from '../ratio.js';
import { compareMoments, type Moment } from './clock.js';

/** Follows the totals x of one polymatroid through Algorithm 1. */
export interface Eating {
  /** From the clock's present time on, the good is eaten faster by this much, or slower if it is negative. */
  changeRate(good: number, change: number): void;
  /** When sat(x) may next grow at the present rates, if that is by time 1. It does not grow before. */
  next(): Moment | undefined;
  /**
   * Accepts the moment that `next` gave, before which no rate may change any more. Lists goods that are in sat(x) then,
   * among them all the new ones, or none if there is no new one.
   */
  reach(): readonly number[];
}

export interface Earliest {
  readonly moment: Moment;
  /** Ascending. */
  readonly indices: readonly number[];
}

/**
 * Moments in floats, which must be good to a few roundings, and are Infinity until they are set. They are the leaves of
 * a binary tree in which each node has the least below it, so setting one or finding the first costs a logarithm.
 */
export class Estimates {
  private readonly firstLeaf: number;
  private readonly least: Float64Array;

  constructor(count: number) {
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, count)));
    this.least = new Float64Array(2 * this.firstLeaf).fill(Infinity);
  }

  get(index: number): number {
    return this.least[this.firstLeaf + index];
  }

  set(index: number, estimate: number): void {
    const { least } = this;
    let node = this.firstLeaf + index;
    least[node] = estimate;
    while ((node >>= 1) > 0) least[node] = Math.min(least[2 * node], least[2 * node + 1]);
  }

  /**
   * The first moment, unless it is after time 1, and all who share it. The estimates only rule out the clearly later
   * ones. Everything close is compared exactly.
   */
  earliest(exact: (index: number) => Moment): Earliest | undefined {
    const { least, firstLeaf } = this;
    const bound = Math.min(1, least[1]) * (1 + 16 * RELATIVE_ERROR) + 16 * ABSOLUTE_ERROR;
    let first: { moment: Moment; indices: number[] } | undefined;
    for (let waiting = [1], node; (node = waiting.pop());) {
      if (least[node] > bound) continue;
      if (node < firstLeaf) {
        waiting.push(2 * node + 1, 2 * node);
        continue;
      }
      const moment = exact(node - firstLeaf);
      const order = first ? compareMoments(moment, first.moment) : -1;
      if (order < 0) first = { moment, indices: [node - firstLeaf] };
      else if (order === 0) first!.indices.push(node - firstLeaf);
    }
    return first && first.moment.numerator <= first.moment.base * first.moment.divisor ? first : undefined;
  }
}
