/** A name inside a list, in quotes if it could be taken for several. */
export function listed(name: string): string {
  return /[,{}]/.test(name) ? `"${name}"` : name;
}

/** The texts of the first so many items, and then such as `3 more`. */
export function firstOf<Item>(
  items: readonly Item[],
  most: number,
  textOf: (item: Item) => string,
  noun?: string,
): string[] {
  const rest = items.length - most;
  const more = noun ? counted(rest, `more ${noun}`) : `${counted(rest)} more`;
  return [...items.slice(0, most).map((item) => textOf(item)), ...(rest > 0 ? [more] : [])];
}

/** Such as `a, b and 3 more`. */
export function shortList<Item>(items: readonly Item[], most: number, textOf: (item: Item) => string): string {
  const texts = firstOf(items, most, textOf);
  return items.length > most ? `${texts.slice(0, -1).join(', ')} and ${texts.at(-1)}` : texts.join(', ');
}

/** Such as `a, b or c`. */
export function eitherOf(texts: readonly string[]): string {
  return texts.length > 1 ? `${texts.slice(0, -1).join(', ')} or ${texts.at(-1)}` : texts.join();
}

export function goodsText(goods: readonly number[], goodNames: readonly string[], most = 12): string {
  return shortList(goods, most, (good) => listed(goodNames[good]));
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
  return firstOf(goods, most, (good) => listed(goodNames[good])).join(' ~ ');
}

/** Such as `18,723 agents`. It is written out here because locale data takes longer to load than most solves take. */
export function counted(count: number, noun?: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return noun ? `${digits} ${noun}${count === 1 ? '' : 's'}` : digits;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function clip(text: string, length = 60): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
