import type Fraction from 'fraction.js';
import { toRatio, toVector, type Ratio } from '../ratio.js';
import { ascending, groupBy } from '../sets.js';
import type { SparseVector } from './dimension.js';

/** A function of the set X, as plain data. Conditions have the values 0 and 1. */
export type Formula = Linear | Operation;

/** Where a piece of a formula came from. The mathematics only hands it back. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The place of arithmetic that the user did not write. */
export const NOWHERE: Span = { start: 0, end: 0 };

/** (constant + Σ weight × |X ∩ goods|) / denominator. Every count, weight and membership test has this form. */
export interface Linear {
  readonly kind: 'linear';
  readonly constant: bigint;
  /** Disjoint ascending sets, with distinct weights that are not zero. */
  readonly feeds: readonly { readonly goods: readonly number[]; readonly weight: bigint }[];
  readonly denominator: bigint;
  readonly at: Span;
}

export type UnaryOperator = 'negate' | 'reciprocal' | 'floor' | 'ceil' | 'not';
/** These fold their operands from the left. */
export type BinaryOperator = 'sum' | 'product' | 'min' | 'max' | 'power' | '<' | '<=' | '==' | '!=' | '>=' | '>';
/** These look only at the operands that they need, so that `if` can guard a division. */
export type LazyOperator = 'if' | 'and' | 'or';

export type Operation = Arithmetic | Dimension;

export interface Arithmetic {
  readonly kind: UnaryOperator | BinaryOperator | LazyOperator;
  readonly operands: readonly Formula[];
  readonly at: Span;
}

/** The dimension of the span of some vectors. Each operand tells whether its vector counts, and tests one good at most. */
export interface Dimension {
  readonly kind: 'dimension';
  readonly operands: readonly Formula[];
  readonly vectors: readonly SparseVector[];
  readonly at: Span;
}

export function isUnary(kind: Operation['kind']): kind is UnaryOperator {
  return kind === 'negate' || kind === 'reciprocal' || kind === 'floor' || kind === 'ceil' || kind === 'not';
}

/** constant + Σ weights(e) over the goods e in X. */
export function linear(constant: Ratio, weights: Iterable<readonly [number, Ratio]>, at: Span): Linear {
  const entries = [...weights].filter(([, weight]) => weight.n !== 0n).sort(([a], [b]) => a - b);
  const { numerators, denominator } = toVector([...entries.map(([, weight]) => weight), constant]);
  const feeds = [...groupBy(entries.keys(), (index) => numerators[index])].map(([weight, indices]) => ({
    goods: indices.map((index) => entries[index][0]),
    weight,
  }));
  return { kind: 'linear', constant: numerators[entries.length], feeds, denominator, at };
}

export function constant(value: Fraction, at: Span): Linear {
  return linear(toRatio(value), [], at);
}

export function leavesOf(formula: Formula): Linear[] {
  return formula.kind === 'linear' ? [formula] : formula.operands.flatMap(leavesOf);
}

/** The sets of goods that the formula counts. It cannot tell apart goods that are in the same ones. */
export function countedSets(formula: Formula): (readonly number[])[] {
  return leavesOf(formula).flatMap(({ feeds }) => feeds.map(({ goods }) => goods));
}

export function supportOf(formula: Formula): number[] {
  return ascending(new Set(countedSets(formula).flat()));
}

export function isConstant(formula: Formula): boolean {
  return formula.kind === 'linear' ? formula.feeds.length === 0 : formula.operands.every(isConstant);
}

/** The same formula with its goods numbered anew. */
export function renumber(formula: Formula, numbers: ReadonlyMap<number, number>): Formula {
  if (formula.kind !== 'linear')
    return { ...formula, operands: formula.operands.map((operand) => renumber(operand, numbers)) };
  return {
    ...formula,
    feeds: formula.feeds.map(({ goods, weight }) => ({ goods: goods.map((good) => numbers.get(good)!), weight })),
  };
}
