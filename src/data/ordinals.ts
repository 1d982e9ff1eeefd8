import { looksNumeric, withPlainDigits } from './numbers.js';

const WORDS = (
  'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth ' +
  'fifteenth sixteenth seventeenth eighteenth nineteenth twentieth'
).split(' ');

const SPELLED = new RegExp(
  `\\b(?:(\\d{1,6}) ?(?:st|nd|rd|th|er|re|e|ème)|(${WORDS.join('|')}|top(?= (choice|pick|pref))))\\b`,
);
const CHOICE_WORD =
  /\b(choice|pref|preference|option|pick|wish|rank|ranking|priority|position|place|choix|v(oe|œ)u|wahl|wunsch|keuze|opción|scelta)s?\b/;

export interface Ordinal {
  readonly number: number;
  /** The words around the number, in lower case. */
  readonly stem: string;
  /** Whether it is written as `2nd` or `second`, not as `2`. */
  readonly isSpelled: boolean;
}

/** The number in `2nd choice`, `Second`, `Choice 2`, `pref_2` or `2`. */
export function ordinalIn(text: string): Ordinal | undefined {
  const lower = text
    .slice(0, 500)
    .replace(/(?<=[a-z])(?=[A-Z][a-z])|_/g, ' ')
    .toLowerCase()
    .replace(/(?<=\d) (out )?of \d+\b/, '')
    .replace(/(?<=\d)[.,]00?$/, '');
  const spelled = SPELLED.exec(lower);
  // A question's own number comes first, as in "4. Choice 2", so the last number is the one that counts.
  const match = spelled ?? /(?<!\d)(\d{1,6})(?=\D*$)/.exec(lower);
  if (!match) return undefined;
  const around = `${lower.slice(0, match.index)} ${lower.slice(match.index + match[0].length)}`;
  return {
    number: match[1] ? Number(match[1]) : Math.max(1, WORDS.indexOf(match[2]) + 1),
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
  return (
    stem
      .replace(CHOICE_WORD, '')
      .replace(/\b(your|my|no)\b/g, '')
      .trim() === ''
  );
}

/** The position that a cell such as `1`, `2nd`, `3rd choice` or `1 (best)` gives, from 1. */
export function positionIn(cell: string): number | undefined {
  if (cell.length > 60 || /^[-−+.,]/.test(cell)) return undefined;
  if (looksNumeric(cell)) {
    const number = Number(cell.replace(',', '.'));
    return Number.isInteger(number) && number > 0 ? number : undefined;
  }
  const ordinal = ordinalIn(withPlainDigits(cell).replace(/(?<=\S) ?\([^\d()]*\)$/, ''));
  return ordinal && ordinal.number > 0 && isPlainOrdinal(ordinal) ? ordinal.number : undefined;
}
