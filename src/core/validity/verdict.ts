import type Fraction from 'fraction.js';
import type { FormulaError } from '../formula/evaluate.js';
import type { Span } from '../formula/formula.js';
import type { Supply } from '../polymatroid/supply.js';
import { toRatio, type Ratio } from '../ratio.js';
import { difference, groupBy, intersection, union } from '../sets.js';
import type { LoweredRank } from './table-repair.js';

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

/** A set function that gives undefined once it has used up the work allowed to it. */
export type RationedRank = (set: readonly number[]) => Fraction | undefined;

export function isViolation({ code, X, Y }: Witness, rank: RationedRank): boolean {
  const x = rank(X);
  const y = rank(Y);
  if (!x || !y) return false;
  if (code === 'not-monotone') return x.gt(y);
  const either = rank(union(X, Y));
  const both = rank(intersection(X, Y));
  return !!either && !!both && x.add(y).lt(either.add(both));
}

/** Drops goods from a witness, many at a time and then fewer, for as long as it stays one. */
export function shrink(witness: Witness, rank: RationedRank): Witness {
  let goods = union(witness.X, witness.Y);
  for (let step = goods.length; step >= 1; step = step === 1 ? 0 : Math.ceil(step / 2)) {
    for (let end = goods.length; end > 0; end -= step) {
      const dropped = goods.slice(Math.max(0, end - step), end);
      const smaller = { code: witness.code, X: difference(witness.X, dropped), Y: difference(witness.Y, dropped) };
      if (isViolation(smaller, rank)) [witness, goods] = [smaller, difference(goods, dropped)];
      else if (!rank([])) return witness;
    }
  }
  return witness;
}

/** Of each kind of violation, the witness with the fewest goods. */
export function smallestOfEachKind<W extends Witness>(witnesses: readonly W[]): W[] {
  return [...groupBy(witnesses, ({ code }) => code).values()]
    .map((ofKind) => ofKind.reduce((best, witness) => (comesFirst(witness, best) ? witness : best)))
    .sort((a, b) => (a.code < b.code ? -1 : 1));
}

export function withRanks(
  witness: Witness,
  rank: (set: readonly number[]) => Fraction,
): Extract<SupplyViolation, Witness> {
  const { X, Y } = witness;
  return { ...witness, ranks: [X, Y, union(X, Y), intersection(X, Y)].map((set) => toRatio(rank(set))) };
}

/** Among witnesses of one size, the one with the earliest goods reads best. */
function comesFirst(a: Witness, b: Witness): boolean {
  const [first, second] = [a, b].map(({ X, Y }) => [X.length + Y.length, ...X, ...Y]);
  const place = first.findIndex((value, index) => value !== second[index]);
  return place >= 0 && first[place] < second[place];
}
