import type Fraction from 'fraction.js';
import { TRUE } from '../../formula/arithmetic.js';
import { checkPace, constantValue, Evaluator } from '../../formula/evaluate.js';
import { countedSets, isConstant, type Formula, type Span } from '../../formula/formula.js';
import { lcm, toFraction, toRatio, type Ratio } from '../../ratio.js';
import { ascending, groupBy, range } from '../../sets.js';
import { addWeight, sumOfTerms, termsOf, type Term } from './terms.js';

/**
 * Σ weight × |X ∩ goods| + Σ pools, with positive weights. Each step of building one keeps a function normalised,
 * monotone and submodular, so having this shape proves that a formula is a rank function, at any size.
 */
export interface Shape {
  readonly feeds: readonly { readonly goods: readonly number[]; readonly weight: Ratio }[];
  readonly pools: readonly Pool[];
}

/** min(shape, capacity), with a positive capacity. */
export interface Pool extends Shape {
  readonly capacity: Ratio;
}

export type ShapeProof = { readonly shape: Shape; readonly constant: Fraction } | { readonly stoppedAt: Span };

/**
 * Writes scale × formula as a constant plus a shape, or tells which piece of it stands in the way. It goes through the
 * formula once, and evaluates a function of one count at every count to see whether it is concave.
 */
export function proveByShape(formula: Formula, scale: Fraction = TRUE): ShapeProof {
  const { weights, terms, constant: start } = termsOf(formula, scale);
  let constant = start;
  const pools: (readonly Pool[])[] = [];
  /** The term that last took from each good's weight, which is to blame if that ends below zero. */
  const takers = new Map<number, Span>();

  for (const group of groupBy(terms, (term) => soleCount(term.formula)?.join() ?? term).values()) {
    const proofs = group.map(proveCapped);
    const stopped = proofs.find((proof) => 'stoppedAt' in proof);
    if (!stopped) {
      for (const proof of proofs.filter((proof) => 'shape' in proof)) {
        constant = constant.add(proof.constant);
        pools.push(proof.shape.pools);
      }
      continue;
    }
    const goods = soleCount(group[0].formula);
    const concave = goods && concaveInCount(sumOfTerms(group, stopped.stoppedAt), goods);
    if (!concave) return stopped;
    constant = constant.add(concave.constant);
    pools.push(concave.pools);
    addWeight(weights, goods, concave.lastSlope, formula.at);
    if (concave.lastSlope.s < 0n) for (const good of goods) takers.set(good, group[0].formula.at);
  }

  for (const [good, weight] of weights) if (weight.lt(0)) return { stoppedAt: takers.get(good) ?? formula.at };
  const fed = ascending([...weights.keys()].filter((good) => weights.get(good)!.n !== 0n));
  const feeds = [...groupBy(fed, (good) => weights.get(good)!.toFraction()).values()].map((goods) => ({
    goods,
    weight: toRatio(weights.get(goods[0])!),
  }));
  return { shape: { feeds, pools: pools.flat() }, constant };
}

/** A positive multiple of min(shape, constants). The least of two shapes is not submodular in general. */
function proveCapped({ scale, formula }: Term): ShapeProof {
  const varying = formula.operands.filter((operand) => !isConstant(operand));
  if (formula.kind !== 'min' || varying.length !== 1 || scale.lt(0)) return { stoppedAt: formula.at };
  const inner = proveByShape(varying[0], scale);
  const caps = formula.operands.filter(isConstant);
  if ('stoppedAt' in inner) return inner;
  if (caps.length === 0) return { stoppedAt: formula.at };
  const cap = scale.mul(constantValue({ ...formula, operands: caps }));
  if (cap.lte(inner.constant)) return { shape: { feeds: [], pools: [] }, constant: cap };
  return {
    shape: { feeds: [], pools: [{ ...inner.shape, capacity: toRatio(cap.sub(inner.constant)) }] },
    constant: inner.constant,
  };
}

/** The set A, if the formula depends on X only through |X ∩ A|. */
function soleCount(formula: Formula): readonly number[] | undefined {
  const [first, ...others] = countedSets(formula);
  const isFirst = (goods: readonly number[]): boolean =>
    goods.length === first.length && goods.every((good, index) => good === first[index]);
  return others.every(isFirst) ? first : undefined;
}

/** A concave f of n = |X ∩ goods| is f(0) + lastSlope × n + Σ drop(k) × min(n, k), where its slope drops after k. */
function concaveInCount(
  formula: Formula,
  goods: readonly number[],
): { constant: Fraction; lastSlope: Fraction; pools: Pool[] } | undefined {
  let count = 0;
  const evaluator = new Evaluator(
    () => count,
    () => goods.slice(0, count),
  );
  const values = range(goods.length + 1).map((size) => {
    count = size;
    checkPace(evaluator.work, size, goods.length, formula.at);
    return evaluator.value(formula);
  });
  const slopes = values.slice(1).map((value, size) => unreducedDifference(toRatio(value), toRatio(values[size])));
  const pools: Pool[] = [];
  for (let size = 1; size < goods.length; size++) {
    const drop = unreducedDifference(slopes[size - 1], slopes[size]);
    if (drop.n < 0n) return undefined;
    if (drop.n !== 0n)
      pools.push({ feeds: [{ goods, weight: drop }], pools: [], capacity: { n: drop.n * BigInt(size), d: drop.d } });
  }
  return { constant: values[0], lastSlope: toFraction(slopes[goods.length - 1]), pools };
}

/** Reducing long fractions would take most of the proof's time, and a curve that becomes a table never needs it. */
function unreducedDifference(a: Ratio, b: Ratio): Ratio {
  const d = lcm(a.d, b.d);
  return { n: a.n * (d / a.d) - b.n * (d / b.d), d };
}
