import type { Ratio } from '../ratio.js';

export type Property =
  'feasible' | 'non-wasteful' | 'ordinally-fair' | 'exchange-fair' | 'envy-free' | 'ordinally-efficient';

/** A property holds when it has no violation. An infeasible allocation has only `feasible`. */
export type Audit = readonly { readonly property: Property; readonly violation?: AllocationViolation }[];

/**
 * Every violation names the cell that shows it. In the completed economy, unmet demand is the good after the last.
 */
export type AllocationViolation = { readonly agent: number; readonly good: number } & (
  | { readonly kind: 'negative' | 'unlisted'; readonly share: Ratio }
  | { readonly kind: 'over-demand'; readonly total: Ratio }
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
      /** Counting `good` and what the agent likes better, per unit of demand. */
      readonly kind: 'envy';
      readonly other: number;
      readonly own: Ratio;
      readonly theirs: Ratio;
    }
  | { readonly kind: 'cycle'; readonly trades: readonly Trade[] }
);

/** An agent gives up some of a good for one that it prefers. The next trade's agent makes room for that. */
export interface Trade {
  readonly agent: number;
  readonly gives: number;
  readonly takes: number;
}
