import Fraction from 'fraction.js';
import type { NumberStyle, Quantity } from '../../report/view.js';

const fewestPlaces = 4;
const mostPlaces = 12;
const longestReadableFraction = 11;

export const zero: Quantity = exactly(new Fraction(0));

export function textOf(quantity: Quantity, style: NumberStyle): string {
  return (style === 'fractions' && quantity.fraction) || quantity.decimal;
}

/** Goes by the text, because a share can be too small for floating point and still be there. */
export function isZero(quantity: Quantity): boolean {
  return quantity.fraction === '0';
}

export function sum(quantities: readonly Quantity[]): Quantity {
  const terms = quantities.filter((quantity) => !isZero(quantity));
  if (terms.length === 1) return terms[0];
  if (terms.some((term) => term.fraction === undefined)) {
    return approximately(terms.reduce((total, term) => total + term.value, 0));
  }
  return exactly(terms.reduce((total, term) => total.add(term.fraction ?? 0), new Fraction(0)));
}

export function divided({ fraction, value }: Quantity, divisor: number): Quantity {
  return fraction === undefined ? approximately(value / divisor) : exactly(new Fraction(fraction).div(divisor));
}

/** What an agent with this demand eats between two times. */
export function eatenBetween(demand: number, start: Quantity, end: Quantity): Quantity {
  if (start.fraction === undefined || end.fraction === undefined) {
    return approximately(demand * (end.value - start.value));
  }
  return exactly(new Fraction(end.fraction).sub(start.fraction).mul(demand));
}

export function exactly(value: Fraction): Quantity {
  const fraction = value.toFraction();
  const places = placesFor(value.valueOf());
  const rounded = value.round(places);
  return {
    fraction: value.d === 1n || fraction.length <= longestReadableFraction ? fraction : undefined,
    decimal: rounded.equals(value) ? rounded.toString() : `≈${rounded.valueOf().toFixed(places)}`,
    value: value.valueOf(),
  };
}

function approximately(value: number): Quantity {
  return { decimal: `≈${value.toFixed(placesFor(value))}`, value };
}

/** A small share gets two significant digits, so that it does not read as zero. */
function placesFor(value: number): number {
  return Math.min(mostPlaces, Math.max(fewestPlaces, 1 - Math.floor(Math.log10(Math.abs(value)))));
}

/** A part of a whole as a percentage, marked ≈ unless it is exact. */
export function percentageOf({ fraction, value }: Quantity): string {
  const isExact = fraction !== undefined && new Fraction(fraction).mul(1000).d === 1n;
  const digits = (100 * value).toFixed(1);
  return isExact ? `${Number(digits)}%` : `≈${digits}%`;
}
