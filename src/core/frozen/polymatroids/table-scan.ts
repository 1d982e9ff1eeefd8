import type { Grid } from '../../polymatroid/grid.js';

/**
 * The entries, ascending, where ρ − y in floats is within the tolerance of its least value.
 * `sums[kind][count]` is what that many goods of a class add to y. If `among` is given, it looks only at those entries.
 */
export function nearLeastSlack(
  grid: Grid,
  ranks: Float64Array,
  sums: readonly ArrayLike<number>[],
  tolerance: number,
  among?: readonly number[],
): number[] {
  const { low, high } = sumsByHalves(grid, sums);
  const entries: number[] = [];
  const slacks: number[] = [];
  let bound = tolerance;
  const count = among ? among.length : grid.entries;
  for (let block = 0, place = 0; block < high.length; block++) {
    const used = high[block];
    const first = block * low.length;
    for (const end = first + low.length; place < count; place++) {
      const entry = among ? among[place] : place;
      if (entry >= end) break;
      const slack = ranks[entry] - used - low[entry - first];
      if (slack > bound) continue;
      bound = Math.min(bound, slack + tolerance);
      entries.push(entry);
      slacks.push(slack);
    }
  }
  return entries.filter((_, index) => slacks[index] <= bound);
}

/** The entries, ascending, where ρ − y in floats is at most the tolerance. */
export function filledEntries(
  grid: Grid,
  ranks: Float64Array,
  sums: readonly ArrayLike<number>[],
  tolerance: number,
): number[] {
  const { low, high } = sumsByHalves(grid, sums);
  const entries: number[] = [];
  for (let block = 0, entry = 0; block < high.length; block++) {
    for (let offset = 0; offset < low.length; offset++, entry++)
      if (ranks[entry] - high[block] - low[offset] <= tolerance) entries.push(entry);
  }
  return entries;
}

/** What the first 0, 1, 2, … goods of the order add up to. */
export function runningSums(order: readonly number[], amounts: Float64Array): Float64Array {
  const sums = new Float64Array(order.length + 1);
  for (let count = 0; count < order.length; count++) sums[count + 1] = sums[count] + amounts[order[count]];
  return sums;
}

/** Two short tables, for the low and the high digits, give y at any entry in one addition. */
function sumsByHalves(grid: Grid, sums: readonly ArrayLike<number>[]): { low: Float64Array; high: Float64Array } {
  const split = Math.max(1, grid.strides.filter((stride) => stride * stride <= grid.entries).length);
  return { low: allSums(sums.slice(0, split)), high: allSums(sums.slice(split)) };
}

function allSums(sums: readonly ArrayLike<number>[]): Float64Array {
  return sums.reduce<Float64Array>((lower, digit) => {
    const combined = new Float64Array(lower.length * digit.length);
    for (let count = 0, entry = 0; count < digit.length; count++) {
      for (let offset = 0; offset < lower.length; offset++) combined[entry++] = lower[offset] + digit[count];
    }
    return combined;
  }, Float64Array.of(0));
}
