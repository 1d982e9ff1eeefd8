import type { Clock, Moment } from '../eating/clock.js';
import type { Ratio, Vector } from '../ratio.js';
import type { Dependence } from './dependence.js';

/** P(ρ) of (4) for a valid rank function on the goods 0…size − 1. */
export interface Polymatroid {
  readonly size: number;
  rank(goods: readonly number[]): Ratio;
  /** An inequality of P(ρ) that x ≥ 0 breaks, or nothing when x is feasible. */
  overdrawn(x: Vector): Constraint | undefined;
  /** sat and dep of a feasible x. */
  dependence(x: Vector): Dependence;
  startEating(clock: Clock): Eating;
  /** The same polymatroid described by whole numbers alone, which is what rounding needs. */
  inWholeNumbers(): Polymatroid | NotWhole;
  /** For a polymatroid in whole numbers that is a flow network: a flow that carries the feasible x, over its denominator. */
  readonly route?: (x: Vector) => Flow;
}

/** x(goods) ≤ capacity. */
export interface Constraint {
  readonly goods: readonly number[];
  readonly capacity: Ratio;
}

export interface NotWhole {
  /** A set whose rank is not whole. Undefined when none was found, but none could be ruled out either. */
  readonly fractionalSet: readonly number[] | undefined;
}

/** Follows x through Algorithm 1. */
export interface Eating {
  /** From the clock's present time on, the good is eaten faster by this much, or slower if it is negative. */
  changeRate(good: number, change: number): void;
  /** λ of (13): when sat(x) next grows at the present rates, if that is by time 1. */
  next(): Moment | undefined;
  /** Accepts the moment that `next` gave, and lists goods that are in sat(x) then, among them all the new ones. */
  reach(): readonly number[];
}

export const SINK = -1;

/** Its nodes are the goods, then inner nodes up to `nodeCount`, and `SINK`. */
export interface Flow {
  readonly nodeCount: number;
  readonly edges: readonly { readonly from: number; readonly to: number; readonly amount: bigint }[];
}
