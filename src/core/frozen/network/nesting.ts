import type { Constraint } from '../../polymatroid/polymatroid.js';
import { compare, toFraction, type Ratio } from '../../ratio.js';
import { ascending, groupBy, Partition, range } from '../../sets.js';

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

/**
 * The unions of the connected groups of crossing quotas, leaving out those inside another. Every quota lies inside
 * one, holds it whole or misses it, so the quotas make a polymatroid exactly when they make one on each of these sets.
 * They are found by merging overlapping quotas from small to large, in about one pass over them.
 */
export function crossingGroups(quotas: readonly Pick<Constraint, 'goods'>[], goodCount: number): number[][] {
  // Going from small quotas to large, a block is the union of overlapping quotas so far.
  const blocks = new Partition(goodCount);
  const members = range(goodCount).map((good) => [good]);
  const groupsInside: number[][][] = range(goodCount).map(() => []);
  for (const { goods } of quotas
    .filter(({ goods }) => goods.length > 1)
    .sort((a, b) => a.goods.length - b.goods.length)) {
    const met = [...groupBy(goods, (good) => blocks.leader(good)).keys()];
    const joined = met.length === 1 ? members[met[0]] : met.flatMap((block) => members[block]);
    const groups = joined.length > goods.length ? [joined] : met.flatMap((block) => groupsInside[block]);
    blocks.merge(met);
    members[blocks.leader(met[0])] = joined;
    groupsInside[blocks.leader(met[0])] = groups;
  }
  return range(goodCount).flatMap((good) => (blocks.leader(good) === good ? groupsInside[good].map(ascending) : []));
}

/** The indices of the quotas that are left when those that plainly never bind are dropped. They often cause the crossing. */
export function bindingQuotas(quotas: readonly Constraint[], goodCount: number): number[] {
  const own = new Array<Ratio | undefined>(goodCount);
  const quotasOfGood: number[][] = range(goodCount).map(() => []);
  quotas.forEach(({ goods, capacity }, quota) => {
    for (const good of goods) quotasOfGood[good].push(quota);
    if (goods.length === 1 && compare(capacity, own[goods[0]] ?? capacity) <= 0) own[goods[0]] = capacity;
  });
  const sets = quotas.map(({ goods }) => new Set(goods));
  const dropped = new Set<number>();

  quotas.forEach(({ goods, capacity }, quota) => {
    if (goods.length === 1) return;
    const isImpliedBy = (other: number): boolean =>
      other !== quota &&
      !dropped.has(other) &&
      sets[other].size >= goods.length &&
      compare(quotas[other].capacity, capacity) <= 0 &&
      goods.every((good) => sets[other].has(good));
    const ownSum =
      goods.every((good) => own[good]) && goods.map((good) => toFraction(own[good]!)).reduce((a, b) => a.add(b));
    if ((ownSum && ownSum.lte(toFraction(capacity))) || quotasOfGood[goods[0]].some(isImpliedBy)) dropped.add(quota);
  });
  return range(quotas.length).filter((quota) => !dropped.has(quota));
}
