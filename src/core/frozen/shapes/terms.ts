import Fraction from 'fraction.js';
import { TRUE, withinLimit } from '../../formula/arithmetic.js';
import { constantValue, FormulaError } from '../../formula/evaluate.js';
import {
  constant,
  isConstant,
  linear,
  renumber,
  supportOf,
  type Formula,
  type Operation,
  type Span,
} from '../../formula/formula.js';
import { toRatio, ZERO } from '../../ratio.js';
import { groupBy, Partition, positions, range } from '../../sets.js';

/** A formula as constant + Σ weights(e) over X + Σ scale × term, with sums and constant factors multiplied out. */
export interface Terms {
  constant: Fraction;
  readonly weights: Map<number, Fraction>;
  readonly terms: Term[];
}

export interface Term {
  readonly scale: Fraction;
  readonly formula: Operation;
}

export function termsOf(formula: Formula, scale: Fraction = TRUE): Terms {
  const result: Terms = { constant: new Fraction(0), weights: new Map(), terms: [] };
  collect(formula, scale, result);
  return result;
}

export function addWeight(weights: Map<number, Fraction>, goods: readonly number[], weight: Fraction, at: Span): void {
  for (const good of goods) weights.set(good, weights.has(good) ? bounded(weights.get(good)!.add(weight), at) : weight);
}

export function sumOfTerms(terms: readonly Term[], at: Span, ...more: Formula[]): Formula {
  const scaled = terms.map(({ scale, formula }): Formula => {
    return scale.equals(1)
      ? formula
      : { kind: 'product', operands: [constant(scale, formula.at), formula], at: formula.at };
  });
  return { kind: 'sum', operands: [...scaled, ...more], at };
}

export interface FormulaPart {
  readonly goods: readonly number[];
  /** On the goods 0…goods.length − 1. */
  readonly formula: Formula;
}

/** Splits a formula into functions of disjoint sets of goods, whose sum differs from it by a constant. */
export function independentParts(formula: Formula, goodCount: number): FormulaPart[] {
  const { weights, terms } = termsOf(formula);
  const partition = new Partition(goodCount);
  const supports = terms.map((term) => supportOf(term.formula));
  for (const support of supports) partition.merge(support);
  const termsOfPart = groupBy(terms.keys(), (index) => partition.leader(supports[index][0]));

  return [...groupBy(range(goodCount), (good) => partition.leader(good))].map(([leader, goods]) => {
    const own = (termsOfPart.get(leader) ?? []).map((index) => terms[index]);
    const weighed = goods
      .filter((good) => weights.has(good))
      .map((good) => [good, toRatio(weights.get(good)!)] as const);
    return {
      goods,
      formula: renumber(sumOfTerms(own, formula.at, linear(ZERO, weighed, formula.at)), positions(goods)),
    };
  });
}

function collect(formula: Formula, scale: Fraction, into: Terms): void {
  const { at } = formula;
  if (formula.kind === 'linear') {
    const scaled = (numerator: bigint): Fraction =>
      bounded(scale.mul(new Fraction(numerator, formula.denominator)), at);
    into.constant = bounded(into.constant.add(scaled(formula.constant)), at);
    for (const { goods, weight } of formula.feeds) addWeight(into.weights, goods, scaled(weight), at);
    return;
  }
  const { kind, operands } = formula;
  const varying = operands.filter((operand) => !isConstant(operand));
  if (varying.length === 0) {
    collect(constant(constantValue(formula), at), scale, into);
  } else if (kind === 'sum' || kind === 'negate') {
    for (const operand of operands) collect(operand, kind === 'sum' ? scale : scale.neg(), into);
  } else if (kind === 'product' && varying.length === 1) {
    collect(
      varying[0],
      constantValue({ kind, operands: [constant(scale, at), ...operands.filter(isConstant)], at }),
      into,
    );
  } else if (kind === 'if' && isConstant(operands[0])) {
    collect(operands[constantValue(operands[0]).n === 0n ? 2 : 1], scale, into);
  } else {
    into.terms.push({ scale, formula });
  }
}

function bounded(value: Fraction, at: Span): Fraction {
  const result = withinLimit(value);
  if (typeof result === 'string') throw new FormulaError(result, at);
  return result;
}
