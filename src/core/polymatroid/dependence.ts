import { ascending } from '../sets.js';

/**
 * sat(x), the greatest tight set, and dep(x, e), the least tight set that holds e, as a graph of modest size. Its
 * first nodes are the goods, and the others only join arcs. For a saturated e, dep(x, e) is the goods that can be
 * reached from e.
 */
export interface Dependence {
  readonly saturated: readonly boolean[];
  readonly arcs: readonly (readonly number[])[];
}

/** dep(x, good) in ascending order, for a saturated good. */
export function dep({ saturated, arcs }: Dependence, good: number): number[] {
  const reached = new Set([good]);
  for (const node of reached) for (const next of arcs[node]) reached.add(next);
  return ascending([...reached].filter((node) => node < saturated.length));
}
