import Fraction from 'fraction.js';

/** An exact number as plain data, which can cross to a worker. `d` is positive; the terms need not be lowest. */
export interface Ratio {
  readonly n: bigint;
  readonly d: bigint;
  /** A `Fraction` keeps its sign in `s`, so it would lose that sign if it passed for a `Ratio`. Use `toRatio`. */
  readonly s?: never;
}

/** Exact amounts over one denominator. */
export interface Vector {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

export const ZERO: Ratio = { n: 0n, d: 1n };
export const ONE: Ratio = { n: 1n, d: 1n };

export function toFraction({ n, d }: Ratio): Fraction {
  return new Fraction(n, d);
}

export function toRatio({ s, n, d }: Fraction): Ratio {
  return { n: s * n, d };
}

export function compare(a: Ratio, b: Ratio): number {
  return a.d === b.d ? compareWhole(a.n, b.n) : compareWhole(a.n * b.d, b.n * a.d);
}

export function add(a: Ratio, b: Ratio): Ratio {
  return a.d === b.d ? { n: a.n + b.n, d: a.d } : lowestTerms({ n: a.n * b.d + b.n * a.d, d: a.d * b.d });
}

export function compareWhole(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function isWhole({ n, d }: Ratio): boolean {
  return n % d === 0n;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

export function lowestTerms({ n, d }: Ratio): Ratio {
  const common = gcd(n, d);
  return { n: n / common, d: d / common };
}

export function toVector(values: readonly Ratio[]): Vector {
  const denominator = values.reduce((common, { d }) => lcm(common, d), 1n);
  return { numerators: values.map(({ n, d }) => n * (denominator / d)), denominator };
}

export function sumOver(values: readonly bigint[], indices: readonly number[]): bigint {
  let sum = 0n;
  for (const index of indices) sum += values[index];
  return sum;
}

/** The number of binary digits, rounded up to a multiple of four. */
export function bitBound(value: bigint): number {
  return value.toString(16).length * 4;
}

/** The error of `approximator` is below RELATIVE_ERROR × |value| + ABSOLUTE_ERROR. */
export const RELATIVE_ERROR = 2 ** -50;
export const ABSOLUTE_ERROR = 2 ** -190;

/** Converts numerators over one denominator to floats, however long both are. Values past 2^800 may give Infinity. */
export function approximator(denominator: bigint): (numerator: bigint) => number {
  const shift = BigInt(Math.max(0, bitBound(denominator) - 200));
  const divisor = Number(denominator >> shift);
  return shift === 0n
    ? (numerator) => Number(numerator) / divisor
    : (numerator) => Number(numerator >> shift) / divisor;
}

export function approximate({ n, d }: Ratio): number {
  return approximator(d)(n);
}
