import { clip } from '../text/phrases.js';
import { FUNCTION_WORDS } from './syntax/grammar.js';

const INEXACT = /^(log\d*|ln|lg|exp|sqrt|cbrt|root|sin|cos|tanh?)$/;

const REPLACEMENTS = new Map([
  ['abs', 'max(x, -x)'],
  ['round', 'floor(x + 1/2)'],
  ['ceiling', 'ceil(x)'],
  ['pow', 'x^n'],
  ['power', 'x^n'],
  ...[...FUNCTION_WORDS].map((word): [string, string] => [word, `${word}, in small letters`]),
]);

/** What to write instead of a function that people know from elsewhere, if this is the name of one. */
export function functionAdvice(name: string): string | undefined {
  const known = name.toLowerCase();
  const start = `${clip(name)} is not a function here`;
  if (INEXACT.test(known))
    return `${start}, because arithmetic is exact and its values are not fractions. For diminishing returns, add up caps, as in min(|X|, 1) + min(|X|, 3) / 2, or write the ranks as a table.`;
  return REPLACEMENTS.has(known) ? `${start}. Write ${REPLACEMENTS.get(known)}.` : undefined;
}
