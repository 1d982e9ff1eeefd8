import Fraction from 'fraction.js';
import { TRUE } from '../../formula/arithmetic.js';
import { constantValue, FormulaError } from '../../formula/evaluate.js';
import {
  constant,
  isConstant,
  linear,
  supportOf,
  type Formula,
  type Operation,
  type Span,
} from '../../formula/formula.js';
import { ONE, toRatio, ZERO } from '../../ratio.js';
import { groupBy } from '../../sets.js';
import { sumOfTerms, termsOf, type Term } from './terms.js';
import { soleWeight, weightCurve, type WeightCurve } from './weight-curve.js';

/**
 * A formula with the same value at every set, written with sums and caps where that is possible, so that its shape
 * shows. It proves nothing by itself: a curve that is not concave just gets a cap with a negative factor.
 */
export function rewriteWithCaps(formula: Formula): Formula {
  try {
    return rewritten(formula);
  } catch (error) {
    // The part that has no value may be one that an `if` guards.
    if (error instanceof FormulaError) return formula;
    throw error;
  }
}

function rewritten(formula: Formula): Formula {
  const { at } = formula;
  const { constant: start, weights, terms } = termsOf(formula);
  const straight = linear(
    toRatio(start),
    [...weights].map(([good, weight]) => [good, toRatio(weight)] as const),
    at,
  );
  if (terms.length === 0) return straight;

  const inner = terms.map(({ scale, formula }) => ({
    scale,
    formula: { ...formula, operands: formula.operands.map((operand) => rewrittenOperand(operand, formula)) },
  }));
  // Terms of one weight are taken together, since their sum may be concave although one of them is not.
  const parts = [...groupBy(inner, (term) => soleWeight(term.formula)?.key ?? term).values()].flatMap((group) => {
    const curve = weightCurve(sumOfTerms(group, group[0].formula.at));
    if (curve) return [curveAsCaps(curve, group[0].formula.at)];
    return group.map(({ scale, formula }) => scaled(scale, asExtreme(formula) ?? asCoverage(formula) ?? formula));
  });
  return { kind: 'sum', operands: [...parts, straight], at };
}

/** Conditions keep their form, and so does a further `if` in a chain, since `asCoverage` reads them. */
function rewrittenOperand(operand: Formula, parent: Operation): Formula {
  if (operand.kind === 'linear') return operand;
  const isChained = parent.kind === 'if' && operand === parent.operands[2] && asCoverage(parent) !== undefined;
  const isCondition =
    ['and', 'or', 'not'].includes(parent.kind) || (parent.kind === 'if' && operand === parent.operands[0]);
  return isChained || isCondition
    ? { ...operand, operands: operand.operands.map((inner) => rewrittenOperand(inner, operand)) }
    : rewritten(operand);
}

/** f(w) = f(0) + lastSlope × w + Σ drop(k) × min(w, k), where the slope drops at k. */
function curveAsCaps({ weight, points }: WeightCurve, at: Span): Formula {
  const slopes = points
    .slice(1)
    .map(({ total, value }, index) => value.sub(points[index].value).div(new Fraction(total - points[index].total)));
  const caps = slopes.slice(1).flatMap((slope, index): Term[] => {
    const scale = slopes[index].sub(slope);
    return scale.n === 0n ? [] : [{ scale, formula: capped(weight, new Fraction(points[index + 1].total), at) }];
  });
  return sumOfTerms(caps, at, constant(points[0].value, at), scaled(slopes[slopes.length - 1], weight));
}

/** `if a <= b then a else b` is min(a, b), and likewise with the sign or the branches turned round. */
function asExtreme({ kind, operands: [condition, yes, no], at }: Operation): Formula | undefined {
  if (kind !== 'if' || condition.kind === 'linear' || !['<', '<=', '>', '>='].includes(condition.kind))
    return undefined;
  const [less, greater] = condition.kind.startsWith('<') ? condition.operands : condition.operands.toReversed();
  if (areAlike(less, yes) && areAlike(greater, no)) return { kind: 'min', operands: [yes, no], at };
  return areAlike(greater, yes) && areAlike(less, no) ? { kind: 'max', operands: [yes, no], at } : undefined;
}

/** A chain of `if`s that ask whether X meets a set, with constant values. Each step is a multiple of min(|X ∩ A|, 1). */
function asCoverage(formula: Operation): Formula | undefined {
  const { at } = formula;
  const steps: { goods: readonly number[]; value: Fraction }[] = [];
  let rest: Formula = formula;
  while (!isConstant(rest)) {
    if (rest.kind !== 'if') return undefined;
    const [condition, yes, no]: readonly Formula[] = rest.operands;
    const test = meetingTest(condition);
    if (!test) return undefined;
    const [ifMet, otherwise]: readonly Formula[] = test.holdsIfMet ? [yes, no] : [no, yes];
    if (!isConstant(ifMet)) return undefined;
    steps.push({ goods: [...new Set([...(steps.at(-1)?.goods ?? []), ...test.goods])], value: constantValue(ifMet) });
    rest = otherwise;
  }
  const last = constantValue(rest);
  const terms = steps.map(({ goods, value }, index) => {
    const count = linear(
      ZERO,
      goods.map((good) => [good, ONE] as const),
      at,
    );
    return { scale: value.sub(steps[index + 1]?.value ?? last), formula: capped(count, TRUE, at) };
  });
  return sumOfTerms(terms, at, constant(last, at));
}

/** The goods, if the condition tells only whether X has any of them. */
function meetingTest(condition: Formula): { goods: readonly number[]; holdsIfMet: boolean } | undefined {
  if (condition.kind === 'not') {
    const test = meetingTest(condition.operands[0]);
    return test && { ...test, holdsIfMet: !test.holdsIfMet };
  }
  if (condition.kind === 'or' || condition.kind === 'and') {
    const holdsIfMet = condition.kind === 'or';
    const areAllAlike = condition.operands.every((operand) => meetingTest(operand)?.holdsIfMet === holdsIfMet);
    return areAllAlike ? { goods: supportOf(condition), holdsIfMet } : undefined;
  }
  const points = weightCurve({ kind: 'not', operands: [condition], at: condition.at })?.points;
  if (!points || points[1].total !== 1n || points.slice(1).some(({ value }) => value.equals(points[0].value)))
    return undefined;
  return { goods: supportOf(condition), holdsIfMet: points[0].value.n !== 0n };
}

function areAlike(a: Formula, b: Formula): boolean {
  const written = (formula: Formula): string =>
    JSON.stringify(formula, (key, value: unknown) =>
      key === 'at' ? undefined : typeof value === 'bigint' ? String(value) : value instanceof Map ? [...value] : value,
    );
  return written(a) === written(b);
}

function capped(formula: Formula, cap: Fraction, at: Span): Operation {
  return { kind: 'min', operands: [formula, constant(cap, at)], at };
}

function scaled(scale: Fraction, formula: Formula): Formula {
  return { kind: 'product', operands: [constant(scale, formula.at), formula], at: formula.at };
}
