import { ascending, range } from '../../core/sets.js';

/**
 * A set built from X and fixed sets. Whether it holds a good depends only on whether X does, so two bits tell: the low
 * one for when X lacks the good, the high one for when X has it. Goods that are not listed have the bits `rest`.
 */
export interface SetValue {
  readonly bits: ReadonlyMap<number, number>;
  readonly rest: number;
}

export const WITHOUT_GOOD = 1;
export const WITH_GOOD = 2;
const ALWAYS = WITHOUT_GOOD | WITH_GOOD;

export const THE_PARAMETER: SetValue = { bits: new Map(), rest: WITH_GOOD };
export const EVERYTHING: SetValue = { bits: new Map(), rest: ALWAYS };

export type SetOperator = '&' | '+' | '-';

const OPERATIONS: Record<SetOperator, (a: number, b: number) => number> = {
  '&': (a, b) => a & b,
  '+': (a, b) => a | b,
  '-': (a, b) => a & ~b,
};

export function fixedSet(goods: readonly number[]): SetValue {
  const bits = new Map<number, number>();
  for (const good of goods) bits.set(good, ALWAYS);
  return { bits, rest: 0 };
}

export function bitsOf({ bits, rest }: SetValue, good: number): number {
  return bits.get(good) ?? rest;
}

/** Applies the operators from the left. */
export function combineSets([first, ...others]: readonly SetValue[], operators: readonly SetOperator[]): SetValue {
  const bits = new Map(first.bits);
  let { rest } = first;
  others.forEach((other, index) => {
    const operate = OPERATIONS[operators[index]];
    // In a long union of small sets, the goods that the next set does not list need no visit.
    if (operate(ALWAYS, other.rest) !== ALWAYS || operate(0, other.rest) !== 0) {
      for (const [good, own] of bits) if (!other.bits.has(good)) bits.set(good, operate(own, other.rest));
    }
    for (const [good, theirs] of other.bits) bits.set(good, operate(bits.get(good) ?? rest, theirs));
    rest = operate(rest, other.rest);
  });
  return { bits, rest };
}

/** The goods that the set holds for some X, ascending. */
export function membersOf(set: SetValue, goodCount: number): number[] {
  return (set.rest === 0 ? ascending(set.bits.keys()) : range(goodCount)).filter((good) => bitsOf(set, good) !== 0);
}
