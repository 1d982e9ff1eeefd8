import { nearestName } from './nearest.js';

/** A user's cell, fit for one line of a message. */
export function quoteCell(text: string, longest = 40): string {
  return `"${shortened(text, longest)}"`;
}

export function shortened(text: string, longest = 40): string {
  const characters = [...text.slice(0, 2 * longest + 2).replace(/[\s\p{Cc}]+/gu, ' ')];
  const isCut = characters.length > longest || text.length > 2 * longest + 2;
  return isCut ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
}

export function commaList(items: readonly string[], most = 8): string {
  return items.length <= most ? items.join(', ') : `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
}

export function quotedList(texts: readonly string[], most?: number): string {
  return commaList(
    texts.map((text) => quoteCell(text)),
    most,
  );
}

/** A sentence, with a space before it, or nothing when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean ${quoteCell(nearest)}?`;
}
