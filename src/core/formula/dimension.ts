import { bitBound, gcd } from '../ratio.js';

/** Whole coordinates by their places, without those that are 0. */
export type SparseVector = ReadonlyMap<number, bigint>;

/** Is told of the work of each step, in the microseconds of `costOf`. */
type Meter = (work: number) => void;

/** Each subset of independent vectors has its size as its dimension. From so many on, it pays to test for that. */
const LEAST_WORTH_TESTING = 6;

/** The dimension of the space that the vectors span, by exact elimination. */
export function dimensionOf(vectors: readonly SparseVector[], meter: Meter): number {
  return pivotPlaces(vectors, meter).length;
}

/**
 * The dimension that `always` spans with each subset of `optional`, by the subset's bit mask. Taking a vector
 * eliminates it from those that are still to be decided, so the subsets share their work: a step or two for each.
 */
export function dimensionsOfSubsets(
  always: readonly SparseVector[],
  optional: readonly SparseVector[],
  meter: (work: number, done: number) => void,
): Uint32Array {
  const dimensions = new Uint32Array(2 ** optional.length);
  let done = 1;
  const count: Meter = (work) => meter(work, done);
  // The pivots' coordinates tell all vectors of the span apart, so the others need no arithmetic.
  const places = new Set(pivotPlaces([...always, ...optional], count));
  let vectors: SparseVector[] = [...optional, ...always].map(
    (vector) => new Map([...vector].filter(([place]) => places.has(place))),
  );
  let start = 0;
  while (vectors.length > optional.length) {
    const pivot = vectors.pop()!;
    if (pivot.size > 0) [vectors, start] = [vectors.map((vector) => eliminated(vector, pivot, count)), start + 1];
  }

  const fill = (undecided: readonly SparseVector[], offset: number, dimension: number): void => {
    if (undecided.every(({ size }) => size === 0)) {
      dimensions.fill(dimension, offset, (done = offset + 2 ** undecided.length));
      return;
    }
    if (undecided.length >= LEAST_WORTH_TESTING && dimensionOf(undecided, count) === undecided.length) {
      dimensions[offset] = dimension;
      for (let mask = 1; mask < 2 ** undecided.length; mask++)
        dimensions[offset + mask] = dimensions[offset + (mask & (mask - 1))] + 1;
      done = offset + 2 ** undecided.length;
      return;
    }
    const rest = undecided.slice(0, -1);
    const last = undecided[undecided.length - 1];
    const half = 2 ** rest.length;
    fill(rest, offset, dimension);
    if (last.size === 0) dimensions.copyWithin(offset + half, offset, offset + half);
    else
      fill(
        rest.map((vector) => eliminated(vector, last, count)),
        offset + half,
        dimension + 1,
      );
  };
  fill(vectors, 0, start);
  return dimensions;
}

/** The leading places of an echelon basis of the span. */
function pivotPlaces(vectors: readonly SparseVector[], meter: Meter): number[] {
  const basis = new Map<number, SparseVector>();
  for (let vector of vectors) {
    for (let pivot; vector.size > 0 && (pivot = basis.get(leadingPlace(vector)));)
      vector = eliminated(vector, pivot, meter);
    if (vector.size > 0) basis.set(leadingPlace(vector), vector);
  }
  return [...basis.keys()];
}

function leadingPlace(vector: SparseVector): number {
  let least = Infinity;
  for (const place of vector.keys()) least = Math.min(least, place);
  return least;
}

/** A multiple of the vector, less one of the pivot, that is 0 at the pivot's leading place. */
function eliminated(vector: SparseVector, pivot: SparseVector, meter: Meter): SparseVector {
  const leading = leadingPlace(pivot);
  const own = vector.get(leading);
  const lead = pivot.get(leading)!;
  if (own === undefined) return vector;
  const result = new Map<number, bigint>();
  for (const [place, value] of vector) result.set(place, value * lead);
  for (const [place, value] of pivot) {
    const left = (result.get(place) ?? 0n) - value * own;
    if (left === 0n) result.delete(place);
    else result.set(place, left);
  }
  let common = 0n;
  for (const value of result.values()) if (common !== 1n) common = gcd(value, common);
  if (common > 1n) for (const [place, value] of result) result.set(place, value / common);
  meter((vector.size + pivot.size) * 0.1 * (1 + (bitBound(lead * own) / 256) ** 2));
  return result;
}
