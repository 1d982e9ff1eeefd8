import { gcd } from '../ratio.js';
import { OUTCOMES } from './arithmetic.js';
import type { BinaryOperator, UnaryOperator } from './formula.js';

/** Whole numbers up to here are exact in floats, and so is the difference of two differences of them. */
export const FLOAT_BOUND = 2 ** 51;

/**
 * A value for every entry of a grid, or a single one for all, as whole numerators in floats. NaN stands for no value.
 * The operations here give undefined when their result might not be exact.
 */
export interface FloatColumn {
  readonly values: Float64Array;
  readonly denominator: number;
  /** No numerator is larger in size. */
  readonly bound: number;
}

export function floatUnary(kind: UnaryOperator, column: FloatColumn): FloatColumn | undefined {
  const { values, denominator, bound } = column;
  const whole = { denominator: 1, bound: Math.ceil(bound / denominator) };
  switch (kind) {
    case 'negate':
      return { ...column, values: values.map((value) => -value) };
    case 'not':
      return { values: values.map((value) => 1 - value), denominator: 1, bound: 1 };
    case 'floor':
      return { ...whole, values: values.map((value) => Math.floor(value / denominator)) };
    case 'ceil':
      return { ...whole, values: values.map((value) => Math.ceil(value / denominator)) };
    case 'reciprocal':
      return undefined;
  }
}

export function floatBinary(kind: BinaryOperator, left: FloatColumn, right: FloatColumn): FloatColumn | undefined {
  if (kind === 'power') return isSquaring(right) ? floatBinary('product', left, left) : undefined;
  const a = left.values;
  const b = right.values;
  const maskA = indexMask(a);
  const maskB = indexMask(b);
  const values = new Float64Array(Math.max(a.length, b.length));
  if (kind === 'product') {
    for (let i = 0; i < values.length; i++) values[i] = a[i & maskA] * b[i & maskB];
    return ifExact({ values, denominator: left.denominator * right.denominator, bound: left.bound * right.bound });
  }
  const { p, q, denominator, bound } = commonScale(left, right);
  if (!ifExact({ values, denominator, bound })) return undefined;
  if (kind === 'sum') {
    for (let i = 0; i < values.length; i++) values[i] = p * a[i & maskA] + q * b[i & maskB];
    return ifExact({ values, denominator, bound: p * left.bound + q * right.bound });
  }
  if (kind === 'min') for (let i = 0; i < values.length; i++) values[i] = Math.min(p * a[i & maskA], q * b[i & maskB]);
  else if (kind === 'max')
    for (let i = 0; i < values.length; i++) values[i] = Math.max(p * a[i & maskA], q * b[i & maskB]);
  else {
    const [less, equal, greater] = OUTCOMES[kind];
    for (let i = 0; i < values.length; i++) {
      const gap = p * a[i & maskA] - q * b[i & maskB];
      values[i] = gap < 0 ? less : gap > 0 ? greater : gap === 0 ? equal : NaN;
    }
    return { values, denominator: 1, bound: 1 };
  }
  return { values, denominator, bound };
}

export function floatChoice(condition: FloatColumn, yes: FloatColumn, no: FloatColumn): FloatColumn | undefined {
  const c = condition.values;
  const a = yes.values;
  const b = no.values;
  const maskC = indexMask(c);
  const maskA = indexMask(a);
  const maskB = indexMask(b);
  const { p, q, denominator, bound } = commonScale(yes, no);
  const values = new Float64Array(Math.max(c.length, a.length, b.length));
  for (let i = 0; i < values.length; i++) {
    const holds = c[i & maskC];
    values[i] = holds === 1 ? p * a[i & maskA] : holds === 0 ? q * b[i & maskB] : NaN;
  }
  return ifExact({ values, denominator, bound });
}

/** An index masked with this stays at 0 in a column with a single value. */
export function indexMask(values: ArrayLike<number>): number {
  return values.length === 1 ? 0 : -1;
}

function isSquaring({ values, denominator }: FloatColumn): boolean {
  return values.length === 1 && values[0] === 2 * denominator;
}

function commonScale(a: FloatColumn, b: FloatColumn): { p: number; q: number; denominator: number; bound: number } {
  const common = Number(gcd(BigInt(a.denominator), BigInt(b.denominator)));
  const p = b.denominator / common;
  const q = a.denominator / common;
  return { p, q, denominator: p * a.denominator, bound: Math.max(p * a.bound, q * b.bound) };
}

function ifExact(column: FloatColumn): FloatColumn | undefined {
  return column.bound <= FLOAT_BOUND && column.denominator <= FLOAT_BOUND ? column : undefined;
}
