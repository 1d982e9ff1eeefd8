import type { Moment } from './clock.js';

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
