import { approximate, lowestTerms, type Ratio } from '../core/ratio.js';

/** Exact fractions, a fixed number of decimals, or for people: a fraction when it is short, else a decimal marked ≈. */
export type Notation = 'exact' | 'readable' | { readonly digits: number };

/** A number ready to be shown in either style, as plain JSON. */
export interface Quantity {
  /** Lowest terms, such as `16/7` or `4`. Absent when that is too long to read. */
  readonly fraction?: string;
  /** Such as `0.5`, or `≈2.2857` when it is rounded. */
  readonly decimal: string;
  /** For geometry and shading only. */
  readonly value: number;
}

/** Percentages are for shares. In that style, times and totals are decimals. */
export type NumberStyle = 'fractions' | 'decimals' | 'percentages';

const SHORT_DENOMINATOR = 9999n;
const READABLE_DIGITS = 4;
const MOST_READABLE_DIGITS = 12;

export function written(value: Ratio, notation: Notation): string {
  if (notation === 'exact') return fractionText(lowestTerms(value));
  return notation === 'readable' ? readable(value) : decimalText(value, notation.digits);
}

export function readable(value: Ratio, style: NumberStyle = 'fractions'): string {
  const short = style === 'fractions' && shortFraction(value);
  return short ? fractionText(short) : markedDecimal(value);
}

export function quantity(value: Ratio): Quantity {
  const short = shortFraction(value);
  return { ...(short && { fraction: fractionText(short) }), decimal: markedDecimal(value), value: approximate(value) };
}

/** For a value that is known only as a float. It is marked as rounded even where it looks round. */
export function roundedQuantity(value: number): Quantity {
  const scale = 2 ** 64;
  const ratio = { n: BigInt(Math.round(value * scale)), d: BigInt(scale) };
  return { decimal: `≈${decimalText(ratio, readableDigits(ratio))}`, value };
}

export function textOf({ fraction, decimal }: Quantity, style: NumberStyle): string {
  return (style === 'fractions' && fraction) || decimal;
}

/** Reads `= 4/7` or `≈ 0.5714`, so that an equals sign never stands before a rounded number. */
export function equalsText(quantity: Quantity, style: NumberStyle): string {
  const text = textOf(quantity, style);
  return text.startsWith('≈') ? `≈ ${text.slice(1)}` : `= ${text}`;
}

/** For what one agent gets or lacks. A percentage has the digits of the decimal, so it is exact whenever that is. */
export function shareText(share: Quantity, style: NumberStyle): string {
  if (style !== 'percentages') return textOf(share, style);
  const [, sign, whole, digits = ''] = /^(\D*)(\d+)(?:\.(\d+))?$/.exec(share.decimal)!;
  const hundredths = BigInt(whole + digits.padEnd(2, '0').slice(0, 2));
  return `${sign}${hundredths}${digits.length > 2 ? `.${digits.slice(2)}` : ''}%`;
}

/** For a value in lowest terms. */
export function fractionText({ n, d }: Ratio): string {
  return d === 1n ? `${n}` : `${n}/${d}`;
}

/** Rounded from the exact value, with halves away from zero. */
export function decimalText({ n, d }: Ratio, digits: number): string {
  const doubled = ((n < 0n ? -n : n) * (2n * 10n ** BigInt(digits))) / d;
  const rounded = (doubled + 1n) >> 1n;
  const text = rounded.toString().padStart(digits + 1, '0');
  return (
    (n < 0n && rounded > 0n ? '-' : '') + (digits === 0 ? text : `${text.slice(0, -digits)}.${text.slice(-digits)}`)
  );
}

export function percentage({ n, d }: Ratio): string {
  return `${decimalText({ n: 100n * n, d }, 1)}%`;
}

/** A part of a whole as a percentage, marked ≈ unless it is exact. */
export function markedPercentage({ fraction, value }: Quantity): string {
  if (fraction === undefined) return `≈${(100 * value).toFixed(1)}%`;
  const [n, d = 1n] = fraction.split('/').map(BigInt);
  const text = percentage({ n, d });
  return (1000n * n) % d === 0n ? text.replace('.0%', '%') : `≈${text}`;
}

/** A small share gets more digits, so that it does not read as zero. */
function readableDigits(value: Ratio): number {
  const looksLikeZero = (digits: number): boolean => /^-?0\.0*\d$/.test(decimalText(value, digits));
  let digits = READABLE_DIGITS;
  while (digits < MOST_READABLE_DIGITS && value.n !== 0n && looksLikeZero(digits)) digits++;
  return digits;
}

function markedDecimal(value: Ratio): string {
  const digits = readableDigits(value);
  const text = decimalText(value, digits);
  return (value.n * 10n ** BigInt(digits)) % value.d === 0n ? text.replace(/\.?0+$/, '') : `≈${text}`;
}

/** Euclid's algorithm, cut off as soon as the denominator in lowest terms is known to be long. */
function shortFraction({ n, d }: Ratio): Ratio | undefined {
  let a = d;
  let b = (n < 0n ? -n : n) % d;
  let earlier = 0n;
  let denominator = 1n;
  while (b !== 0n) {
    [earlier, denominator] = [denominator, (a / b) * denominator + earlier];
    if (denominator > SHORT_DENOMINATOR) return undefined;
    [a, b] = [b, a % b];
  }
  return { n: n / a, d: denominator };
}

// Numbers as a letter gives them.

/** Such as `32%` or `about 33.3%`. What is possible never reads as 0%, and what is unsure never as 100%. */
export function chanceText({ n, d }: Ratio): string {
  if (n > 0n && 1000n * n < d) return 'less than 0.1%';
  if (n < d && 1000n * n > 999n * d) return 'more than 99.9%';
  return `${roughly({ n: 100n * n, d }, 1)}%`;
}

/** Such as `8 places` or `about 1.33 places`. */
export function placesText({ n, d }: Ratio): string {
  if (n > 0n && 100n * n < d) return 'less than 0.01 places';
  return `${roughly({ n, d }, 2)} ${n === d ? 'place' : 'places'}`;
}

/** Such as `7` or `about 7.3`. */
export function roughly(value: Ratio, digits: number): string {
  const text = decimalText(value, digits);
  return (value.n * 10n ** BigInt(digits)) % value.d === 0n ? text.replace(/\.?0+$/, '') : `about ${text}`;
}

/** Two different numbers must not be rounded to the same text. */
export function toldApart(a: Ratio, b: Ratio, write: (value: Ratio) => string = readable): string[] {
  const areClose = Math.abs(approximate(a) - approximate(b)) < 0.001 || write(a) === write(b);
  return [a, b].map((value) => (areClose ? written(value, 'exact') : write(value)));
}
