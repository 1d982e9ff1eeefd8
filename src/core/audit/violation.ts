import type { MissedAim } from '../aims.js';
import type { Ratio } from '../ratio.js';
import type { Bound } from '../rules.js';

export type Property =
  'feasible' | 'non-wasteful' | 'ordinally-fair' | 'exchange-fair' | 'envy-free' | 'ordinally-efficient';

/**
 * A property holds when it has no violation. An infeasible allocation has only `feasible`, and a property that is not
 * defined for the economy, or cannot be decided, is left out.
 */
export type Audit = readonly { readonly property: Property; readonly violation?: AllocationViolation }[];

export type AllocationViolation = CellViolation | TotalViolation | ({ readonly kind: 'aim' } & MissedAim);

/** Too little or too much is handed out, which is no one cell's doing. Without a bound, that is under `place everyone`. */
export interface TotalViolation {
  readonly kind: 'total';
  readonly bound?: Bound;
  /** Whose total it is, unless it is that of all. */
  readonly agents?: readonly number[];
  readonly total: Ratio;
  readonly wanted: Ratio;
}

/** It names the cell that shows it, whose share is counted without fixed units. Unmet demand is the good after the last. */
export type CellViolation = { readonly agent: number; readonly good: number } & (
  | { readonly kind: 'negative' | 'unlisted' | 'not-fixed'; readonly share: Ratio }
  | { readonly kind: 'over-demand'; readonly total: Ratio }
  | { readonly kind: 'over-limit'; readonly set: readonly number[]; readonly total: Ratio; readonly limit: Ratio }
  | { readonly kind: 'overdrawn'; readonly set: readonly number[]; readonly total: Ratio; readonly rank: Ratio }
  | {
      readonly kind: 'waste';
      readonly better: number;
      /** dep(x, better), unless that good has not run out. */
      readonly tightSet?: readonly number[];
    }
  | {
      readonly kind: 'unfair';
      readonly surplus: Ratio;
      readonly other: number;
      readonly otherGood: number;
      readonly otherSurplus: Ratio;
      /** dep(x, otherGood), unless that good has not run out. */
      readonly tightSet?: readonly number[];
    }
  | {
      /** Counting `good` and what the agent likes at least as well, per unit of demand. */
      readonly kind: 'envy';
      readonly other: number;
      readonly own: Ratio;
      readonly theirs: Ratio;
    }
  | { readonly kind: 'cycle'; readonly trades: readonly Trade[] }
  | {
      /** The agent's level at `good` could rise by the trades, which lower only higher levels or later priorities. */
      readonly kind: 'low-level';
      readonly level: Ratio;
      readonly trades: readonly Trade[];
    }
);

/** An agent gives up some of a good and takes some of another. The next trade's agent makes room for that. */
export interface Trade {
  readonly agent: number;
  readonly gives: number;
  readonly takes: number;
}
