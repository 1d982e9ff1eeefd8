import { counted } from './counted.js';

/** A name inside a list, in quotes if it could be taken for several. */
export function listed(name: string): string {
  return /[,{}]/.test(name) ? `"${name}"` : name;
}

export function goodsText(goods: readonly number[], goodNames: readonly string[], most = 12): string {
  const shown = goods.slice(0, most).map((good) => listed(goodNames[good]));
  return `${shown.join(', ')}${goods.length > most ? ` and ${counted(goods.length - most)} more` : ''}`;
}

export function setText(goods: readonly number[], goodNames: readonly string[], most?: number): string {
  return `{${goodsText(goods, goodNames, most)}}`;
}

export function ordinal(position: number): string {
  const ending = position % 100 >= 11 && position % 100 <= 13 ? undefined : ['th', 'st', 'nd', 'rd'][position % 10];
  return `${position}${ending ?? 'th'}`;
}

/** Tied goods, as in a ~ b. */
export function tierText(goods: readonly number[], goodNames: readonly string[], most = 6): string {
  const shown = goods.slice(0, most).map((good) => listed(goodNames[good]));
  return `${shown.join(' ~ ')}${goods.length > most ? ` ~ ${counted(goods.length - most)} more` : ''}`;
}
