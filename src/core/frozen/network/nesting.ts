import { crossingGroups } from '../polymatroids/crossing.js';

export interface HasGoods {
  readonly goods: readonly number[];
}

/** A good, or a set with the largest sets and the loose goods that lie inside it. */
export type Branch<Item> = number | { readonly set: Item; readonly branches: readonly Branch<Item>[] };

/** Arranges sets of these goods as trees. No two may cross, and of two equal ones the earlier goes inside the later. */
export function nest<Item extends HasGoods>(goods: readonly number[], sets: readonly Item[]): readonly Branch<Item>[] {
  if (sets.length === 0) return goods;
  const outermost = new Map<number, Branch<Item>>();
  const topsOf = (members: readonly number[]): Branch<Item>[] => [
    ...new Set(members.map((good) => outermost.get(good) ?? good)),
  ];
  for (const set of sets.toSorted((a, b) => a.goods.length - b.goods.length)) {
    const branch = { set, branches: topsOf(set.goods) };
    for (const good of set.goods) outermost.set(good, branch);
  }
  return topsOf(goods);
}

export function goodsUnder(branch: Branch<HasGoods>): readonly number[] {
  return typeof branch === 'number' ? [branch] : branch.set.goods;
}

/** The indices of each two sets that cross: they share goods, and neither holds the other. */
export function* crossingPairs(sets: readonly HasGoods[], goodCount: number): Generator<[number, number]> {
  const inGroups = new Set(crossingGroups(sets, goodCount).flat());
  const earlierSetsOf = new Map<number, number[]>();
  for (const [index, { goods }] of sets.entries()) {
    if (goods.length < 2 || !goods.every((good) => inGroups.has(good))) continue;
    const overlaps = new Map<number, number>();
    for (const good of goods) {
      if (!earlierSetsOf.has(good)) earlierSetsOf.set(good, []);
      const earlier = earlierSetsOf.get(good)!;
      for (const other of earlier) overlaps.set(other, (overlaps.get(other) ?? 0) + 1);
      earlier.push(index);
    }
    for (const [other, overlap] of overlaps)
      if (overlap < goods.length && overlap < sets[other].goods.length) yield [other, index];
  }
}
