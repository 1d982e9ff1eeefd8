import Fraction from 'fraction.js';
import { gcd } from '../ratio.js';

// fraction.js reduces every result by a gcd of its two terms, which takes milliseconds at thousands of digits. Operands
// in lowest terms need only gcds that are trivial when one of them is short (Knuth, volume 2, section 4.5.1).

/** The fraction n/d, for a positive d that has no factor in common with n. */
export function coprimeFraction(n: bigint, d: bigint): Fraction {
  const fraction = Object.create(Fraction.prototype) as Fraction;
  fraction.s = n < 0n ? -1n : 1n;
  fraction.n = n < 0n ? -n : n;
  fraction.d = d;
  return fraction;
}

export function sumOfFractions(a: Fraction, b: Fraction): Fraction {
  const shared = gcd(a.d, b.d);
  const n = a.s * a.n * (b.d / shared) + b.s * b.n * (a.d / shared);
  const common = gcd(n, shared);
  return coprimeFraction(n / common, (a.d / shared) * (b.d / common));
}

export function productOfFractions(a: Fraction, b: Fraction): Fraction {
  const first = gcd(a.n, b.d);
  const second = gcd(b.n, a.d);
  return coprimeFraction(a.s * b.s * (a.n / first) * (b.n / second), (a.d / second) * (b.d / first));
}
