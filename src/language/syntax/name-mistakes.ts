import { clip } from '../../text/phrases.js';
import type { Explanation, Mistake } from './parse-failure.js';
import { isName, type Token } from './scan.js';
import { quote, valueOf } from './words.js';

const PLACES_WITH_OWN_ADVICE = ['Expression', 'PreferenceList', 'Goods'];

/** Several tokens where one name should be: a range, or a name that needs quotes. */
export function nameMistake(mistake: Mistake): Explanation | undefined {
  return isName(mistake.last) ? (rangeOfNames(mistake) ?? withHyphens(mistake) ?? withSpaces(mistake)) : undefined;
}

/** As in `1-50`, `g1 - g9` or `1 to 50`. */
function rangeOfNames({ context: { cursor }, last, found, next, rest }: Mistake): Explanation | undefined {
  if (!next || (found.kind !== '-' && found.text !== 'to') || rest.at(2)?.kind === '-') return undefined;
  const [from, to] = [last, next].map(({ text }) => /^(\p{L}*_?)(\d{1,9})$/u.exec(text));
  if (!cursor.after('..') || !from || !to || (to[1] !== from[1] && to[1] !== '')) return undefined;

  const width = Math.max(1, ...[from[2], to[2]].map((digits) => (digits.startsWith('0') ? digits.length : 0)));
  const text = [from[2], to[2]].map((digits) => from[1] + digits.padStart(width, '0')).join('..');
  const span = { start: last.start, end: next.end };
  const oneName = found.kind === '-' ? ' If one name is meant, put it in quotes.' : '';
  return {
    span,
    message: `A range of names has two dots. Write ${clip(text)}.${oneName}`,
    fixes: [{ title: `Write ${clip(text)}`, span, text }],
  };
}

function withHyphens({ last, rest }: Mistake): Explanation | undefined {
  const parts = [last];
  for (const token of rest) {
    if (token.start !== parts[parts.length - 1].end || (token.kind !== '-' && !/^[\p{L}\d_"]/u.test(token.text))) break;
    parts.push(token);
  }
  const hasHyphen = parts.length > 2 && parts[1].kind === '-';
  return hasHyphen ? quoted(parts, '', 'A name with a hyphen needs quotes.') : undefined;
}

/** Words side by side where the statement would go on after one. Formulas, lists and goods have other advice. */
function withSpaces({ context: { cursor }, last, rest }: Mistake): Explanation | undefined {
  if (last.kind !== 'ID' || PLACES_WITH_OWN_ADVICE.some((place) => cursor.places.has(place))) return undefined;
  const line = rest.filter(({ line }) => line === last.line);
  const end = line.findIndex(({ kind }) => cursor.after(kind));
  const words = end < 0 ? line : line.slice(0, end);
  const isWord = ({ kind, text }: Token): boolean => kind === '&' || /^[\p{L}\d]/u.test(text);
  if (words.length === 0 || !words.every(isWord) || (end < 0 && !cursor.canEnd)) return undefined;
  return quoted([last, ...words], ' ', 'A name with a space needs quotes, and several names need commas.');
}

function quoted(parts: readonly Token[], gap: string, reason: string): Explanation {
  const span = { start: parts[0].start, end: parts[parts.length - 1].end };
  const name = quote(parts.map(({ text }) => valueOf(text)).join(gap));
  return {
    span,
    message: `${reason} Write ${clip(name)}.`,
    fixes: [{ title: `Write ${clip(name)}`, span, text: name }],
  };
}
