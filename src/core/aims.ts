// An aim keeps only the allocations that are best by its measures, taken one after another.
import { NOT_LISTED } from './choices.js';
import { compare, type Ratio, type Vector } from './ratio.js';
import type { Aim } from './rules.js';

/** Something that is to be as small as possible: the units not listed, the sum of positions, or the units at a position or later. */
export type Measure =
  { readonly kind: 'unlisted' | 'positions' } | { readonly kind: 'from'; readonly position: number };

/**
 * The measures that follow the greatest size. `lastUsed` gives the last position at which some allocation that is best
 * so far hands anything out. One measure serves for all positions after that, however long the lists are.
 */
export function* measuresOf(aim: Aim, lastUsed: () => number): Generator<Measure> {
  yield { kind: 'unlisted' };
  if (aim === 'best average') yield { kind: 'positions' };
  // With the number of listed units fixed, the most at position 1 is the least at position 2 or later.
  if (aim === 'most first choices')
    for (let position = 2; position <= lastUsed() + 1; position++) yield { kind: 'from', position };
  if (aim === 'fewest last choices')
    for (let position = lastUsed() + 1; position > 1; position = Math.min(position - 1, lastUsed() + 1))
      yield { kind: 'from', position };
}

/** What one unit at the position adds to the measure. */
export function costAt(measure: Measure, position: number): number {
  if (measure.kind === 'from') return Number(position >= measure.position);
  return measure.kind === 'positions' ? position : Number(position === NOT_LISTED);
}

export function measured(measure: Measure, { numerators, denominator }: Vector): Ratio {
  const n = numerators.reduce((sum, amount, position) => sum + amount * BigInt(costAt(measure, position)), 0n);
  return { n, d: denominator };
}

/** By how much an allocation falls short of its economy's aim. */
export interface MissedAim {
  readonly measure: Measure;
  readonly value: Ratio;
  readonly least: Ratio;
}

/** The first measure by which some amounts by position differ from those of a best allocation of the same size. */
export function missedAim(aim: Aim, amounts: Vector, best: Vector): MissedAim | undefined {
  const lastUsed = Math.max(amounts.numerators.length, best.numerators.length) - 1;
  for (const measure of measuresOf(aim, () => lastUsed)) {
    const value = measured(measure, amounts);
    const least = measured(measure, best);
    if (compare(value, least) !== 0) return { measure, value, least };
  }
  return undefined;
}
