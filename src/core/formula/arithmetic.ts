import Fraction from 'fraction.js';
import { MAX_SIZES } from '../max-sizes.js';
import { bitBound, gcd } from '../ratio.js';
import type { BinaryOperator, UnaryOperator } from './formula.js';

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

// fraction.js reduces every result by a gcd of its two terms, which takes milliseconds at thousands of digits. Operands
// in lowest terms need only gcds that are trivial when one of them is short (Knuth, volume 2, section 4.5.1).

/** The fraction n/d, for a positive d that has no factor in common with n. */
function coprimeFraction(n: bigint, d: bigint): Fraction {
  const fraction = Object.create(Fraction.prototype) as Fraction;
  fraction.s = n < 0n ? -1n : 1n;
  fraction.n = n < 0n ? -n : n;
  fraction.d = d;
  return fraction;
}

function sumOfFractions(a: Fraction, b: Fraction): Fraction {
  const shared = gcd(a.d, b.d);
  const n = a.s * a.n * (b.d / shared) + b.s * b.n * (a.d / shared);
  const common = gcd(n, shared);
  return coprimeFraction(n / common, (a.d / shared) * (b.d / common));
}

function productOfFractions(a: Fraction, b: Fraction): Fraction {
  const first = gcd(a.n, b.d);
  const second = gcd(b.n, a.d);
  return coprimeFraction(a.s * b.s * (a.n / first) * (b.n / second), (a.d / second) * (b.d / first));
}
