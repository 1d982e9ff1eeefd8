import { MAX_SIZES } from '../core/max-sizes.js';
import { lowestTerms, type Ratio } from '../core/ratio.js';
import { withPlainWidth } from './names.js';

export type NumberErrorText =
  'is not a number' | 'has too many digits' | 'could have a decimal or a thousands separator';

/** The exact value of `3`, `2.5`, `2,5`, `4/7`, `1E3` or `1 200`. */
export function parseNumber(cell: string, pointIsDecimal: boolean): Ratio | NumberErrorText {
  if (cell.length > 2 * MAX_SIZES.declaredDigits)
    return /^[\d.,+-]+$/.test(cell) ? 'has too many digits' : 'is not a number';
  const text = withoutGrouping(withPlainWidth(cell).replace('−', '-'));
  const separator = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1];
  if (separator === ',' || (separator === '.' && !pointIsDecimal))
    return 'could have a decimal or a thousands separator';
  if (text.replace(/\D/g, '').length > MAX_SIZES.declaredDigits) return 'has too many digits';

  const fraction = /^([+-]?\d+) ?\/ ?(0*[1-9]\d*)$/.exec(text);
  if (fraction) return lowestTerms({ n: BigInt(fraction[1]), d: BigInt(fraction[2]) });
  const decimal = /^([+-]?)(?=[.,]?\d)(\d*)(?:[.,](\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!decimal) return 'is not a number';
  const [, sign, whole, decimals = '', exponent = '0'] = decimal;
  const shift = Number(exponent) - decimals.length;
  if (Math.max(-shift, whole.length + Number(exponent)) > MAX_SIZES.declaredDigits) return 'has too many digits';
  const digits = BigInt(sign + whole + decimals);
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift >= 0 ? { n: digits * scale, d: 1n } : lowestTerms({ n: digits, d: scale });
}

/** Removes thousands separators only where they cannot be decimal ones. */
function withoutGrouping(text: string): string {
  const [, whole, separator, decimals = ''] =
    /^([+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)([.,]\d+)?$/.exec(text) ?? [];
  if (whole === undefined || decimals[0] === separator) return text;
  const groups = whole.split(separator);
  return groups.length === 2 && !decimals && '.,'.includes(separator) ? text : groups.join('') + decimals;
}

/** The two ends of a range such as `2-3` or `2 to 3`. */
export function endsOfRange(cell: string): [low: string, high: string] | undefined {
  const [, low, high] = /^(\d{1,9}) ?(?:[-–—~〜]|to|\.\.) ?(\d{1,9})$/.exec(withPlainWidth(cell)) ?? [];
  return Number(low) <= Number(high) ? [low, high] : undefined;
}

export function looksLikeTime(text: string): boolean {
  return /^\d{1,4}([-/.年]) ?\d{1,2}[-/.月] ?\d{1,4}(?!\d)|\b\d{1,2}:\d\d\b/.test(text);
}

export function looksNumeric(text: string): boolean {
  return /^[+-]?\d+([.,]\d+)?(e[+-]\d+)?$/i.test(text);
}

/** Whether a cell says that there is nothing in it. A good of such a name is matched before this is asked. */
export function meansNothing(text: string): boolean {
  return /^(n\/?a|n\.a\.|nan|null|none|[-–—]*)$/i.test(text);
}
