import type { Ratio, Vector } from '../ratio.js';
import { ascending } from '../sets.js';

/** P(ρ), the amounts x ≥ 0 with x(X) ≤ ρ(X) for every set X, for a valid rank function on the goods 0…size − 1. */
export interface Polymatroid {
  readonly size: number;
  /** Every rank is a whole multiple of one over this. */
  readonly denominator: bigint;
  rank(goods: readonly number[]): Ratio;
  /** An inequality of P(ρ) that x ≥ 0 breaks, or nothing when x is feasible. */
  overdrawn(x: Vector): Constraint | undefined;
  /** sat and dep of a feasible x. */
  dependence(x: Vector): Dependence;
  /** How to find the sets that fill up as amounts grow. */
  readonly bottlenecks: Inequalities | Minimiser | NetworkPlan;
  /** The same polymatroid described by whole numbers alone, which is what rounding needs. */
  inWholeNumbers(): Polymatroid | NotWhole;
  /** One that answers as this does, but sooner, about amounts up to these. It must not be asked about larger ones. */
  upTo?(ceilings: readonly number[]): Polymatroid;
  /** For a polymatroid in whole numbers that is a flow network: a flow that carries the feasible x, over its denominator. */
  readonly route?: (x: Vector) => Flow;
}

/** x(goods) ≤ capacity. */
export interface Constraint {
  readonly goods: readonly number[];
  readonly capacity: Ratio;
  /** What the user calls the set, for reports. */
  readonly name?: string;
}

export interface NotWhole {
  /** A set whose rank is not whole. Undefined when none was found, but none could be ruled out either. */
  readonly fractionalSet: readonly number[] | undefined;
}

/** A polymatroid's own inequalities. A good is saturated exactly when one that holds it is tight. */
export interface Inequalities {
  readonly quotas: readonly Constraint[];
  /** For each good, the quotas that hold it, from the smallest set to the largest. */
  readonly quotasOfGood: readonly (readonly number[])[];
}

/** For a polymatroid with too many inequalities to list. */
export interface Minimiser {
  readonly size: number;
  /** For y ≥ 0, the greatest X that minimises ρ(X) − y(X), with its rank. It is sat(y) unless y is overdrawn. */
  minimise(y: Vector): LeastSlack;
  /** Guesses in floats a set that minimises ρ(X) − y(X), and gives its exact rank. Any guess is safe, and a good one is fast. */
  nearlyLeastSlack(y: Float64Array): Constraint;
}

export interface LeastSlack extends Constraint {
  readonly overdrawn: boolean;
}

export const SINK = -1;

export interface NetworkEdge {
  readonly from: number;
  readonly to: number;
  readonly capacity: Ratio;
}

/** Goods come first among the nodes. Each other node has one edge out, listed after all the edges into it, but see capped.ts. */
export interface NetworkPlan {
  readonly size: number;
  readonly nodeCount: number;
  readonly edges: readonly NetworkEdge[];
}

/** Its nodes are the goods, then inner nodes up to `nodeCount`, and `SINK`. */
export interface Flow {
  readonly nodeCount: number;
  readonly edges: readonly { readonly from: number; readonly to: number; readonly amount: bigint }[];
}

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
