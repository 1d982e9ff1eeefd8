import Fraction from 'fraction.js';
import type { Grid, Tabulated } from '../polymatroid/grid.js';
import { ascending } from '../sets.js';
import { smallestOfEachKind, type Witness } from './verdict.js';

type Values = Tabulated['numerators'];

/**
 * A smallest witness of each kind of violation in a table. Local tests are enough (Schrijver 2003, Theorem 44.1): ρ is
 * monotone when no gain ρ(X + e) − ρ(X) is negative, and submodular when no gain grows by adding one more good to X.
 * That is one pass over the table for each pair of classes.
 */
export function witnessesIn({ grid, numerators }: Tabulated): Witness[] {
  const sizes = grid.sizes();
  const witnesses: Witness[] = [];
  grid.classes.forEach((_, kind) => {
    const gains = gainsOf(numerators, grid, kind);
    const falling = smallestLoss(gains, sizes);
    if (falling !== undefined) {
      const X = grid.setAt(falling);
      witnesses.push({ code: 'not-monotone', X, Y: ascending([...X, nextGood(grid, falling, kind)]) });
    }
    for (let other = kind; other < grid.classes.length; other++) {
      const growing = smallestGrowth(gains, grid, other, sizes);
      if (growing === undefined) continue;
      const shared = grid.setAt(growing);
      const added = [nextGood(grid, growing, kind), nextGood(grid, growing + grid.strides[kind], other)];
      const [X, Y] = ascending(added).map((good) => ascending([...shared, good]));
      witnesses.push({ code: 'not-submodular', X, Y });
    }
  });
  return smallestOfEachKind(witnesses);
}

export function valueIn({ grid, numerators, denominator }: Tabulated, set: readonly number[]): Fraction {
  const members = new Set(set);
  const entry = grid.classes.reduce(
    (sum, goods, kind) => sum + grid.strides[kind] * goods.filter((good) => members.has(good)).length,
    0,
  );
  return new Fraction(BigInt(numerators[entry]), denominator);
}

/** The gain from one more good of the class. Where the class is used up it is NaN, which fails every comparison. */
function gainsOf(values: Values, grid: Grid, kind: number): ArrayLike<number | bigint> {
  const stride = grid.strides[kind];
  const block = stride * (grid.classes[kind].length + 1);
  if (!(values instanceof Float64Array)) {
    return values.map((value, entry) => ((entry % block) + stride < block ? values[entry + stride] - value : NaN));
  }
  const gains = new Float64Array(values.length).fill(NaN);
  for (let start = 0; start < values.length; start += block) {
    for (let entry = start, end = start + block - stride; entry < end; entry++)
      gains[entry] = values[entry + stride] - values[entry];
  }
  return gains;
}

/** The entry with the fewest goods whose gain is negative. */
function smallestLoss(gains: ArrayLike<number | bigint>, sizes: Float64Array): number | undefined {
  let best = -1;
  for (let entry = 0; entry < gains.length; entry++)
    if (gains[entry] < 0 && (best < 0 || sizes[entry] < sizes[best])) best = entry;
  return best < 0 ? undefined : best;
}

/** The entry with the fewest goods at which one more good of the class makes the gain grow. */
function smallestGrowth(
  gains: ArrayLike<number | bigint>,
  grid: Grid,
  kind: number,
  sizes: Float64Array,
): number | undefined {
  const stride = grid.strides[kind];
  const block = stride * (grid.classes[kind].length + 1);
  let best = -1;
  for (let start = 0; start < gains.length; start += block) {
    for (let entry = start, end = start + block - stride; entry < end; entry++) {
      if (gains[entry + stride] > gains[entry] && (best < 0 || sizes[entry] < sizes[best])) best = entry;
    }
  }
  return best < 0 ? undefined : best;
}

function nextGood(grid: Grid, entry: number, kind: number): number {
  return grid.classes[kind][grid.count(entry, kind)];
}
