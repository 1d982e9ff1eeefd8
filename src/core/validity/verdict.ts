import type { FormulaError } from '../formula/evaluate.js';
import type { Formula, Span } from '../formula/formula.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import type { Supply } from '../polymatroid/supply.js';
import type { Ratio } from '../ratio.js';
import type { LoweredRank } from './table-repair.js';

/** A supply as the user stated it, in plain data. It may or may not be a polymatroid. */
export type Declaration = {
  readonly goodCount: number;
  /** Quotas of single goods that stand beside a formula or a table. */
  readonly ownQuotas?: readonly Constraint[];
} & (
  | {
      readonly kind: 'quotas';
      /** Every good is in one, and none is empty or negative. */
      readonly quotas: readonly Constraint[];
    }
  | { readonly kind: 'formula'; readonly formula: Formula }
  | {
      readonly kind: 'table';
      /** Indexed by the set's bit mask. */
      readonly ranks: readonly Ratio[];
    }
);

export type Verdict =
  { readonly supply: Supply; readonly proofs: readonly Proof[] } | { readonly violations: readonly SupplyViolation[] };

/** How some of the goods were shown to have a rank function. */
export interface Proof {
  readonly kind: 'nested' | 'network' | 'concave' | 'table' | 'crossing' | 'intersecting' | 'own-quotas';
  readonly goodCount: number;
  /** The size of the table that was checked, if one was. */
  readonly entries?: number;
}

/** Two sets with X ⊂ Y and ρ(X) > ρ(Y), or with ρ(X) + ρ(Y) < ρ(X ∪ Y) + ρ(X ∩ Y). */
export interface Witness {
  readonly code: 'not-monotone' | 'not-submodular';
  readonly X: readonly number[];
  readonly Y: readonly number[];
}

export type SupplyViolation =
  | { readonly code: 'not-normalized'; readonly rank: Ratio }
  | (Witness & {
      /** Of X, Y, their union and their intersection. */
      readonly ranks: readonly Ratio[];
      /** The quotas that give X and Y their ranks. */
      readonly quotas?: readonly number[];
      /** For a written table that is not submodular: its other violations, and lower ranks that would mend it. */
      readonly furtherCount?: number;
      readonly repair?: readonly LoweredRank[];
    })
  | {
      readonly code: 'undecided-rank';
      readonly goodCount: number;
      readonly at?: Span;
      readonly quotas?: readonly number[];
    }
  | { readonly code: 'network-too-large'; readonly edges: number }
  | Pick<FormulaError, 'code' | 'at' | 'set'>;
