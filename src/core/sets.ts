// Sets of goods are ascending arrays of indices.

export function range(length: number): number[] {
  const indices = [];
  for (let index = 0; index < length; index++) indices.push(index);
  return indices;
}

export function ascending(goods: Iterable<number>): number[] {
  return [...goods].sort((a, b) => a - b);
}

export function union(a: readonly number[], b: readonly number[]): number[] {
  return ascending(new Set([...a, ...b]));
}

export function intersection(a: readonly number[], b: readonly number[]): number[] {
  const inB = new Set(b);
  return a.filter((good) => inB.has(good));
}

export function difference(a: readonly number[], b: readonly number[]): number[] {
  const inB = new Set(b);
  return a.filter((good) => !inB.has(good));
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

export function append<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The position of each item in the list. */
export function positions<Item>(items: readonly Item[]): Map<Item, number> {
  return new Map(items.map((item, index) => [item, index]));
}

export function maskOf(goods: readonly number[]): number {
  return goods.reduce((mask, good) => mask | (1 << good), 0);
}

export function goodsOfMask(mask: number, goodCount: number): number[] {
  return range(goodCount).filter((good) => mask & (1 << good));
}

/** Disjoint groups of 0…size − 1 that can be merged. */
export class Partition {
  private readonly parents: number[];

  constructor(size: number) {
    this.parents = range(size);
  }

  leader(item: number): number {
    const { parents } = this;
    while (parents[item] !== item) {
      parents[item] = parents[parents[item]];
      item = parents[item];
    }
    return item;
  }

  merge(items: readonly number[]): void {
    for (const item of items) this.parents[this.leader(item)] = this.leader(items[0]);
  }
}

/** Splits the goods into classes that none of the sets tells apart. */
export function classesOf(goods: readonly number[], sets: Iterable<readonly number[]>): number[][] {
  const labels = new Map(goods.map((good) => [good, 0]));
  let labelCount = 1;
  for (const set of sets) {
    const split = new Map<number, number>();
    for (const good of set) {
      const label = labels.get(good);
      if (label === undefined) continue;
      if (!split.has(label)) split.set(label, labelCount++);
      labels.set(good, split.get(label)!);
    }
  }
  return [...groupBy(goods, (good) => labels.get(good)).values()];
}
