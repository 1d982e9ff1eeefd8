import Fraction from 'fraction.js';
import { OUTCOMES } from '../../formula/arithmetic.js';
import { constantValue } from '../../formula/evaluate.js';
import { isConstant, leavesOf, linear, type Formula, type Linear } from '../../formula/formula.js';
import { compareWhole, gcd, ZERO } from '../../ratio.js';

/** A function of one weight, which is straight between each two of its points. The first is at 0, the last at w(all). */
export interface WeightCurve {
  readonly weight: Linear;
  readonly points: readonly { readonly total: bigint; readonly value: Fraction }[];
}

/** Each point costs an evaluation of the formula, at each of its levels. */
const MOST_POINTS = 2000;
/** The operands of a min or a max are compared in pairs, at each point. */
const MOST_GAPS = 1e6;

/**
 * The weight w, in positive whole numbers with no common factor, if the formula depends on X only through w(X). Equal
 * weights have equal keys.
 */
export function soleWeight(formula: Formula): { readonly weight: Linear; readonly key: string } | undefined {
  let found: { weight: Linear; key: string } | undefined;
  for (const leaf of leavesOf(formula).filter(({ feeds }) => feeds.length > 0)) {
    const unit = unitOf(leaf);
    if (leaf.feeds.some(({ weight }) => weight / unit < 0n)) return undefined;
    const amounts = leaf.feeds.flatMap(({ goods, weight }) =>
      goods.map((good) => [good, { n: weight / unit, d: 1n }] as const),
    );
    const weight = linear(ZERO, amounts, formula.at);
    const key = weight.feeds.map(({ goods, weight }) => `${weight}:${goods.join()}`).join(' ');
    if (found && found.key !== key) return undefined;
    found = { weight, key };
  }
  return found;
}

/** The formula as a curve, if it is a piecewise linear function of one weight. It holds at every whole total. */
export function weightCurve(formula: Formula): WeightCurve | undefined {
  const weight = soleWeight(formula)?.weight;
  if (!weight) return undefined;
  const greatest = weight.feeds.reduce((sum, { goods, weight }) => sum + weight * BigInt(goods.length), 0n);
  const totals = bendsOf(formula, greatest);
  return totals && { weight, points: totals.map((total) => ({ total, value: valueAt(formula, total) })) };
}

/** Ascending totals from 0 to the greatest, such that the formula is straight from each to the next. */
function bendsOf(formula: Formula, greatest: bigint): bigint[] | undefined {
  if (formula.kind === 'linear' || isConstant(formula)) return [0n, greatest];
  const { kind, operands } = formula;
  const inner = operands.map((operand) => bendsOf(operand, greatest));
  if (!inner.every((bends) => bends !== undefined)) return undefined;
  const totals = merged(inner.flat());
  if (totals.length > MOST_POINTS) return undefined;
  if (kind === 'sum' || kind === 'negate') return totals;
  if (kind === 'product') return operands.filter((operand) => !isConstant(operand)).length === 1 ? totals : undefined;

  // What is left can bend only where two operands meet, or where a condition is 0.
  const valuesOf = (operand: Formula): Fraction[] => totals.map((total) => valueAt(operand, total));
  if (kind === 'if' || kind === 'and' || kind === 'or' || kind === 'not') {
    const conditions = kind === 'if' ? operands.slice(0, 1) : operands;
    return merged([...totals, ...conditions.flatMap((condition) => aroundZeros(totals, valuesOf(condition)))]);
  }
  const compares = kind === 'min' || kind === 'max' || (kind in OUTCOMES && operands.length === 2);
  if (!compares || operands.length ** 2 * totals.length > MOST_GAPS) return undefined;
  const values = operands.map(valuesOf);
  const gaps = values.flatMap((first, index) =>
    values.slice(0, index).map((second) => first.map((value, point) => value.sub(second[point]))),
  );
  const bends = merged([...totals, ...gaps.flatMap((gap) => aroundZeros(totals, gap))]);
  return bends.length > MOST_POINTS ? undefined : bends;
}

/** The totals next to each zero of a curve. With them, it keeps its sign on every piece that is longer than 1. */
function aroundZeros(totals: readonly bigint[], values: readonly Fraction[]): bigint[] {
  return totals.slice(1).flatMap((end, index) => {
    const start = totals[index];
    const first = values[index];
    const last = values[index + 1];
    if (first.compare(0) === last.compare(0)) return [];
    const distance = first.div(first.sub(last)).mul(new Fraction(end - start));
    const zero = start + distance.n / distance.d;
    return [zero - 1n, zero, zero + 1n].filter((total) => start < total && total < end);
  });
}

function valueAt(formula: Formula, total: bigint): Fraction {
  const fixed = (part: Formula): Formula =>
    part.kind === 'linear'
      ? { ...part, constant: part.constant + unitOf(part) * total, feeds: [] }
      : { ...part, operands: part.operands.map(fixed) };
  return constantValue(fixed(formula));
}

/** The greatest common factor of the weights, with the sign of the first. It is 0 for a constant. */
function unitOf({ feeds }: Linear): bigint {
  const factor = feeds.reduce((common, { weight }) => gcd(common, weight), 0n);
  return feeds.length > 0 && feeds[0].weight < 0n ? -factor : factor;
}

function merged(totals: readonly bigint[]): bigint[] {
  return [...new Set(totals)].sort(compareWhole);
}
