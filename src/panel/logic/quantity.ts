// Arithmetic on the numbers that the panel is sent. It is exact while they are fractions.
import Fraction from 'fraction.js';
import { toRatio } from '../../core/ratio.js';
import { quantity, roundedQuantity, type Quantity } from '../../text/numbers.js';

export const zero: Quantity = exactly(new Fraction(0));

/** Goes by the text, because a share can be too small for floating point and still be there. */
export function isZero({ fraction }: Quantity): boolean {
  return fraction === '0';
}

export function sum(quantities: readonly Quantity[]): Quantity {
  const terms = quantities.filter((term) => !isZero(term));
  if (terms.length === 1) return terms[0];
  if (terms.some((term) => term.fraction === undefined)) {
    return roundedQuantity(terms.reduce((total, term) => total + term.value, 0));
  }
  return exactly(terms.reduce((total, term) => total.add(term.fraction ?? 0), new Fraction(0)));
}

export function divided({ fraction, value }: Quantity, divisor: number): Quantity {
  return fraction === undefined ? roundedQuantity(value / divisor) : exactly(new Fraction(fraction).div(divisor));
}

/** What an agent with this rate eats between two times. */
export function eatenBetween(rate: number, start: Quantity, end: Quantity): Quantity {
  if (start.fraction === undefined || end.fraction === undefined) {
    return roundedQuantity(rate * (end.value - start.value));
  }
  return exactly(new Fraction(end.fraction).sub(start.fraction).mul(rate));
}

/** The amount times part / whole. */
export function inProportion(amount: Quantity, part: Quantity, whole: Quantity): Quantity {
  if (part.value === whole.value) return amount;
  if (!amount.fraction || !part.fraction || !whole.fraction)
    return roundedQuantity((amount.value * part.value) / whole.value);
  return exactly(new Fraction(amount.fraction).mul(part.fraction).div(whole.fraction));
}

export function exactly(value: Fraction): Quantity {
  return quantity(toRatio(value));
}

export function haveFractions(quantities: readonly Quantity[]): boolean {
  return quantities.every(({ fraction }) => fraction !== undefined);
}

/** For a number that stands beside others that have no fraction. */
export function asDecimal({ decimal, value }: Quantity): Quantity {
  return { decimal, value };
}
