import { withoutAccents, withPlainWidth } from '../../names.js';
import { looksNumeric } from '../../numbers.js';
import { anywhere, WORD_EDGE, wordsFor } from './headings.js';
import { ORDINAL_WORDS } from './vocabulary.js';

const BY_LANGUAGE = Object.values(ORDINAL_WORDS).map((words) => withoutAccents(words).split(' '));
/** The words for each number from 1, in all languages. */
const WORDS = BY_LANGUAGE[0].map((_, at) => BY_LANGUAGE.flatMap((words) => words[at] ?? []).join('|'));
const ENDING = '(?: ?(?:st|nd|rd|th|er|re|e|eme)|ere|de|ste|te|ra|da|ro|do)';
const SPELLED = new RegExp(
  `${WORD_EDGE}(?:(\\d{1,6})${ENDING}|第 ?(\\d{1,6})|top(?= (?:choice|pick|pref))|${WORDS.map((words) => `(${words})`).join('|')})` +
    `(?:${WORD_EDGE}|(?=wunsch|wahl))`,
);
const CHOICE_WORD = anywhere(wordsFor('choice'));
const FILLERS = new RegExp(anywhere(wordsFor('filler')), 'g');

export interface Ordinal {
  readonly number: number;
  /** The words around the number, in lower case. */
  readonly stem: string;
  /** Whether it is written as `2nd` or `second`, not as `2`. */
  readonly isSpelled: boolean;
}

/** The number in `2nd choice`, `Second`, `Choice 2`, `pref_2`, `第2希望` or `2`. */
export function ordinalIn(text: string): Ordinal | undefined {
  const lower = withoutAccents(withPlainWidth(text.slice(0, 500)))
    .replace(/(?<=[a-z])(?=[A-Z][a-z])|_/g, ' ')
    .toLowerCase()
    .replace(/(?<=\d)(\.?[ªº°]|[ao](?= ))/, 'th')
    .replace(/\bn[º°]/, 'no ')
    .replace(/(?<=\d) ((out )?of|von|sur|de|di|van) \d+\b/, '')
    .replace(/(?<=\d)[.,]00?$/, '');
  const spelled = SPELLED.exec(lower);
  // A question's own number comes first, as in "4. Choice 2", so the last number is the one that counts.
  const match = spelled ?? /(?<!\d)(\d{1,6})(?=\D*$)/.exec(lower);
  if (!match) return undefined;
  const around = `${lower.slice(0, match.index)} ${lower.slice(match.index + match[0].length)}`;
  const digits = match[1] ?? match[2];
  return {
    number: digits ? Number(digits) : Math.max(1, match.slice(3).findIndex(Boolean) + 1),
    stem: around.replace(/[^\p{L}\d]+/gu, ' ').trim(),
    isSpelled: spelled !== null,
  };
}

/** Whether the words around the number speak of a choice, as opposed to `Mark 2` or `First name`. */
export function speaksOfChoice({ stem, isSpelled }: Ordinal): boolean {
  return stem === '' ? isSpelled : CHOICE_WORD.test(stem);
}

/** Whether nothing but a word for choice stands beside the number. */
export function isPlainOrdinal({ stem }: Ordinal): boolean {
  return stem.replace(CHOICE_WORD, '').replace(FILLERS, '').trim() === '';
}

export function isChoiceHeading(cell: string): boolean {
  const ordinal = ordinalIn(cell);
  return ordinal !== undefined && speaksOfChoice(ordinal) && (ordinal.isSpelled || isPlainOrdinal(ordinal));
}

/** The position that a cell such as `1`, `2nd`, `3rd choice` or `1 (best)` gives, from 1. */
export function positionIn(cell: string): number | undefined {
  if (cell.length > 60 || /^[-−+.,]/.test(cell)) return undefined;
  if (looksNumeric(cell)) {
    const number = Number(cell.replace(',', '.'));
    return Number.isInteger(number) && number > 0 ? number : undefined;
  }
  const ordinal = ordinalIn(withPlainWidth(cell).replace(/(?<=\S) ?\([^\d()]*\)$/, ''));
  return ordinal && ordinal.number > 0 && isPlainOrdinal(ordinal) ? ordinal.number : undefined;
}
