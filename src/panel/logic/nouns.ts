// The view is written about people and options. The user may call them something else.
import type { Nouns } from '../hosts/host.js';

export const PLAIN_NOUNS: Nouns = { person: 'person', option: 'option' };

const IRREGULAR = new Map([
  ['person', 'people'],
  ['child', 'children'],
  ['thesis', 'theses'],
]);

export function pluralOf(noun: string): string {
  return IRREGULAR.get(noun) ?? (/(s|x|ch|sh)$/.test(noun) ? `${noun}es` : `${noun.replace(/(?<=[^aeiou])y$/, 'ie')}s`);
}

/** Texts in quotation marks are the user's own, and stay as they are. */
export function withNouns(text: string, { person, option }: Nouns): string {
  const words: Record<string, string> = { person, people: pluralOf(person), option, options: pluralOf(option) };
  return text.replace(/"[^"]*"|\b(an? )?(people|person|options?)\b('s)?/gi, (whole, article, noun, owning = '') => {
    if (!noun) return whole;
    const word = words[noun.toLowerCase()];
    const start = article ? (/^[aeio]/i.test(word) ? 'an ' : 'a ') : '';
    const changed = start + word + (owning && word.endsWith('s') ? "'" : owning);
    return whole[0] === whole[0].toUpperCase() ? changed[0].toUpperCase() + changed.slice(1) : changed;
  });
}
