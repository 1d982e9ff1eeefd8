import { counted } from '../text/counted.js';
import { toFraction, type Ratio } from '../core/ratio.js';
import { spell } from './syntax/words.js';

// How messages show what the user wrote. Nothing here may grow without bound.

export function clip(text: string, length = 60): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function showName(name: string): string {
  return spell(clip(name));
}

export function showNames(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).map(showName).join(', ');
  return names.length > most ? `${shown} and ${counted(names.length - most)} more` : shown;
}

export function showSet(goods: readonly number[], goodNames: readonly string[]): string {
  return `{${showNames(goods.map((good) => goodNames[good]))}}`;
}

export function showNumber(value: Ratio): string {
  return clip(toFraction(value).toFraction(), 120);
}
