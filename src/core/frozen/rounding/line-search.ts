import { lowestTerms, sumOver, type Ratio } from '../../ratio.js';
import type { ChainedPart } from './circulation.js';

/** The points (start + step × direction) / (unit − step × shrinkage), for steps from 0. The first is feasible. */
export interface Line {
  readonly start: readonly bigint[];
  readonly direction: readonly bigint[];
  readonly unit: bigint;
  readonly shrinkage: bigint;
}

export interface Step {
  readonly length: Ratio;
  /** The set that stops it, when that is not an edge becoming whole. */
  readonly tight?: { readonly chained: ChainedPart; readonly goods: readonly number[] };
}

/**
 * Shortens the step until it stays in the part's polymatroid, by Newton's iteration: while a set is overdrawn, go back
 * to where it is just full. Each round costs one search for an overdrawn set.
 */
export function shorten(step: Step, chained: ChainedPart, { start, direction, unit, shrinkage }: Line): Step {
  for (;;) {
    const { n, d } = step.length;
    const numerators = start.map((amount, good) => amount * d + direction[good] * n);
    const broken = chained.polymatroid.overdrawn({ numerators, denominator: unit * d - shrinkage * n });
    if (!broken) return step;
    const { goods, capacity } = broken;
    const rank = capacity.n / capacity.d;
    const length = lowestTerms({
      n: rank * unit - sumOver(start, goods),
      d: sumOver(direction, goods) + rank * shrinkage,
    });
    step = { length, tight: { chained, goods } };
  }
}
