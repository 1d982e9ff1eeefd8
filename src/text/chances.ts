// Numbers as a letter gives them.
import type { Ratio } from '../core/ratio.js';
import { decimalText } from './numbers.js';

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
