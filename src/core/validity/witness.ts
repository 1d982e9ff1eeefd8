import type Fraction from 'fraction.js';
import { toRatio } from '../ratio.js';
import { difference, groupBy, intersection, union } from '../sets.js';
import type { SupplyViolation, Witness } from './verdict.js';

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
