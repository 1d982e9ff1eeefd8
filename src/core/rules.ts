import type { Constraint } from './polymatroid/polymatroid.js';
import type { Ratio } from './ratio.js';

/** What an economy says beyond the paper's model, apart from what its agents say for themselves. */
export interface Rules {
  /** No agent gets more than this of these goods. None is empty. */
  readonly limits: readonly Constraint[];
  readonly minimums: readonly Minimum[];
  readonly placesEveryone: boolean;
  /** The lists already show the effect of these two, so they matter only to the fingerprint and to what is said. */
  readonly hasUnlistedLast: boolean;
  readonly tieSeed?: string;
}

/** At least this much of these goods is handed out. */
export interface Minimum {
  readonly goods: readonly number[];
  readonly amount: Ratio;
}

/** Whether something must be handed out. If not, less than a feasible allocation is always feasible too. */
export function hasFloor({ minimums, placesEveryone }: Rules): boolean {
  return minimums.length > 0 || placesEveryone;
}
