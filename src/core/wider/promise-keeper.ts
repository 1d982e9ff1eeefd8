import type { Moment } from '../eating/clock.js';

/** Knows how far promises can grow while everything stays feasible. A cohort has one open promise at a time. */
export interface PromiseKeeper {
  /** From now on the promise of this tier grows at the rate. Gives false, and does nothing, if it is known to be stuck. */
  open(cohort: number, tier: number, rate: number): boolean;
  /** The cohort's promise stays what it is now. */
  close(cohort: number): void;
  /** Lets the promises grow until some are stuck, which may be at once, or to the horizon. The clock must then go to that moment. */
  grow(horizon: Moment): Moment;
  /** The cohorts whose open promise was then found to be stuck. */
  stuck(): readonly number[];
  /** Nobody is eating, and the clock is about to be set back. */
  endTurn?(): void;
}
