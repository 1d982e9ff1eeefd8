import type { Tabulated } from '../polymatroid/grid.js';
import { lowestTerms, type Ratio } from '../ratio.js';
import { range } from '../sets.js';

// For a written table, whose entries are the bit masks of its sets.

/** A repair may look at so many inequalities. A table of ten goods always gets hundreds of rounds. */
const REPAIR_WORK = 5e6;

export interface LoweredRank {
  readonly mask: number;
  readonly rank: Ratio;
}

/** How often ρ(S + a) + ρ(S + b) < ρ(S + a + b) + ρ(S), over all sets S and pairs of goods outside them. */
export function submodularViolationCount({ grid, numerators }: Tabulated): number {
  // The two sides are both floats or both whole numbers.
  const values = numerators as Float64Array;
  let count = 0;
  for (const [a, b] of pairsAmong(grid.strides)) {
    for (let top = a | b; top < values.length; top = (top + 1) | a | b)
      if (values[top] - values[top ^ a] > values[top ^ b] - values[top ^ a ^ b]) count++;
  }
  return count;
}

/**
 * Lower ranks that make the table monotone and submodular, if it is 0 at the empty set and nowhere negative. Each round
 * lowers every rank to that of its supersets, and then the smallest sets that gain too much to what their subsets allow.
 * That is never below a subset's rank, so none becomes negative. Undefined if the work runs out.
 */
export function loweredRanks({ grid, numerators, denominator }: Tabulated): LoweredRank[] | undefined {
  const pairs = pairsAmong(grid.strides);
  const roundWork = (grid.entries * pairs.length) / 4;
  if (roundWork > REPAIR_WORK) return undefined;
  const given = Array.from<number | bigint, bigint>(numerators, BigInt);
  if (given[0] !== 0n || given.some((rank) => rank < 0n)) return undefined;
  const ranks = [...given];
  const sizes = grid.sizes();

  for (let work = roundWork; work <= REPAIR_WORK; work += Math.max(roundWork, 100)) {
    for (const bit of grid.strides) {
      for (let top = bit; top < ranks.length; top = (top + 1) | bit)
        if (ranks[top ^ bit] > ranks[top]) ranks[top ^ bit] = ranks[top];
    }
    const bounds = new Map<number, bigint>();
    let smallest = Infinity;
    for (const [a, b] of pairs) {
      for (let top = a | b; top < ranks.length; top = (top + 1) | a | b) {
        const bound = ranks[top ^ a] + ranks[top ^ b] - ranks[top ^ a ^ b];
        if (bound >= (bounds.get(top) ?? ranks[top])) continue;
        bounds.set(top, bound);
        smallest = Math.min(smallest, sizes[top]);
      }
    }
    if (bounds.size === 0) {
      return range(ranks.length)
        .filter((mask) => ranks[mask] !== given[mask])
        .map((mask) => ({ mask, rank: lowestTerms({ n: ranks[mask], d: denominator }) }));
    }
    for (const [top, bound] of bounds) if (sizes[top] === smallest) ranks[top] = bound;
  }
  return undefined;
}

function pairsAmong(bits: readonly number[]): [number, number][] {
  return bits.flatMap((a, index) => bits.slice(0, index).map((b): [number, number] => [a, b]));
}
