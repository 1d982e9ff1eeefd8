import type { Ratio } from '../../../core/ratio.js';
import { isFailure } from '../../cells/failures.js';
import { withoutAccents, withPlainWidth } from '../../names.js';
import { parseNumber } from '../../numbers.js';
import { anywhere, plainWords, wholly, WORD_EDGE, wordsFor } from './headings.js';
import { ordinalIn } from './ordinals.js';

const STEPS = (['keen', 'willing', 'neutral', 'reluctant', 'sayingNo'] as const).map((step) => wholly(wordsFor(step)));
const BEST = anywhere(wordsFor('best'));
const WORST = anywhere(wordsFor('worst'));
const LABEL_AFTER_NUMBER = new RegExp(
  `(?<![a-z\\d])(\\d+) ?(?:[=(]|${wordsFor('means')}${WORD_EDGE})([^\\d,;)]{1,30})`,
  'g',
);
const LABEL_BEFORE_NUMBER = /([^\d,;(]{1,30})= ?(\d+)(?! ?=)/g;
const HIGHER_IS_BETTER = new RegExp(`${anywhere(wordsFor('higher')).source}.{0,25}(?:${BEST.source}|良|好|希望)`);

/** Where a word stands on a scale, from 0 for the keenest, if it is a known one. */
export function stepOnScale(cell: string): number | undefined {
  const words = plainWords(cell) || cell;
  const step = STEPS.findLastIndex((pattern) => pattern.test(words));
  return step < 0 ? undefined : step;
}

/** Whether a cell such as `0`, `Cannot` or `#N/A` may well mean that a good is unacceptable. */
export function maySayNo(cell: string): boolean {
  if (isFailure(cell)) return !/[!?]|UNCALCULATED/.test(cell);
  return /^(0+([.,]0+)?|-1|-?99+)$/.test(cell) || stepOnScale(cell) === STEPS.length - 1;
}

/** The number in a cell such as `0.5`, `4 stars`, `5 - very keen`, `2nd` or `★★★`. */
export function ratingIn(cell: string): Ratio | undefined {
  if (cell.length > 100 || isFailure(cell)) return undefined;
  if (/^[★⭐*]+☆*$/u.test(cell)) return { n: BigInt(cell.replaceAll('☆', '').length), d: 1n };
  const whole = parseNumber(cell, true);
  if (typeof whole !== 'string') return whole;
  const numbers = withPlainWidth(cell).match(/(?:^[-−])?\d+(?:[.,]\d+)?/g) ?? [];
  const value = numbers.length === 1 ? parseNumber(numbers[0], true) : undefined;
  if (value) return typeof value === 'string' ? undefined : value;
  const ordinal = numbers.length === 0 ? ordinalIn(cell) : undefined;
  return ordinal && { n: BigInt(ordinal.number), d: 1n };
}

/** Which end of a scale is the best, according to a text such as `3 (most preferred)` or `Rank these, 1 = worst`. */
export function directionIn(text: string): 'highest' | 'lowest' | undefined {
  const lower = withoutAccents(withPlainWidth(text.slice(0, 500)))
    .toLowerCase()
    .replace(/^(\d+) ?[-–:] /, '$1=');
  if (HIGHER_IS_BETTER.test(lower)) return 'highest';
  // In "your top 3 (most preferred first)", the brackets do not explain the number.
  const explains = ({ 0: text, 1: number, index }: RegExpExecArray): boolean =>
    index === 0 || number === '1' || !/^\d+ ?\(/.test(text);
  const after = [...lower.matchAll(LABEL_AFTER_NUMBER)]
    .filter(explains)
    .map(([, number, label]) => ({ number, label }));
  const before = [...lower.matchAll(LABEL_BEFORE_NUMBER)].map(([, label, number]) => ({ number, label }));
  for (const { number, label } of [...after, ...before]) {
    // "Least preferred" has a word for each end.
    const isWorst = WORST.test(label);
    if (Number(number) === 0 || (!isWorst && !BEST.test(label))) continue;
    return isWorst === (Number(number) === 1) ? 'highest' : 'lowest';
  }
  return undefined;
}
