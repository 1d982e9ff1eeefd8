import Fraction from 'fraction.js';
import { MAX_SIZES } from '../max-sizes.js';
import { bitBound } from '../ratio.js';
import type { BinaryOperator, UnaryOperator } from './formula.js';
import { coprimeFraction, productOfFractions, sumOfFractions } from './fractions.js';

export type ArithmeticErrorCode = 'division-by-zero' | 'bad-exponent' | 'number-too-large';

export const FALSE = new Fraction(0);
export const TRUE = new Fraction(1);

const TOO_LARGE = 10n ** BigInt(MAX_SIZES.computedDigits);
const ONE_WORD = 2n ** 64n;

export function applyUnary(kind: UnaryOperator, a: Fraction): Fraction | ArithmeticErrorCode {
  switch (kind) {
    case 'negate':
      return coprimeFraction(-a.s * a.n, a.d);
    case 'reciprocal':
      return a.n === 0n ? 'division-by-zero' : coprimeFraction(a.s * a.d, a.n);
    case 'floor':
      return a.floor();
    case 'ceil':
      return a.ceil();
    case 'not':
      return truth(a.n === 0n);
  }
}

export function applyBinary(kind: BinaryOperator, a: Fraction, b: Fraction): Fraction | ArithmeticErrorCode {
  switch (kind) {
    case 'sum':
      return withinLimit(sumOfFractions(a, b));
    case 'product':
      return withinLimit(productOfFractions(a, b));
    case 'min':
      return a.lte(b) ? a : b;
    case 'max':
      return a.gte(b) ? a : b;
    case 'power':
      return power(a, b);
    default:
      return truth(OUTCOMES[kind][a.compare(b) + 1] === 1);
  }
}

/** Whether a comparison holds when its left side is less than, equal to, or greater than its right side. */
export const OUTCOMES = {
  '<': [1, 0, 0],
  '<=': [1, 1, 0],
  '==': [0, 1, 0],
  '!=': [1, 0, 1],
  '>=': [0, 1, 1],
  '>': [0, 0, 1],
} as const;

export function isTooLarge(value: bigint): boolean {
  return value >= TOO_LARGE;
}

/** About how many microseconds an operation with this result takes. Work is limited by this count, never by a timer. */
export function costOf(value: Fraction): number {
  if (value.d < ONE_WORD && value.n < ONE_WORD) return 0.5;
  const words = bitBound(value.d) / 64;
  return words * (2 + words / 9) + bitBound(value.n) / 200;
}

function truth(holds: boolean): Fraction {
  return holds ? TRUE : FALSE;
}

export function withinLimit(value: Fraction): Fraction | ArithmeticErrorCode {
  return isTooLarge(value.n) || isTooLarge(value.d) ? 'number-too-large' : value;
}

function power(base: Fraction, exponent: Fraction): Fraction | ArithmeticErrorCode {
  if (exponent.d !== 1n) return 'bad-exponent';
  if (exponent.n === 0n) return TRUE;
  if (base.n === 0n) return exponent.s < 0n ? 'division-by-zero' : base;
  const larger = base.n > base.d ? base.n : base.d;
  if (larger === 1n) return exponent.n % 2n === 0n ? TRUE : base;
  // The size is checked first, since computing a tower of powers would never end.
  if (BigInt(larger.toString(2).length - 1) * exponent.n > 4 * MAX_SIZES.computedDigits) return 'number-too-large';
  const [n, d] = exponent.s < 0n ? [base.d, base.n] : [base.n, base.d];
  return withinLimit(coprimeFraction((base.s * n) ** exponent.n, d ** exponent.n));
}
