import Fraction from 'fraction.js';
import { binary, columnOf, gather, toTabulated } from '../formula/columns.js';
import { linear, NOWHERE } from '../formula/formula.js';
import { linearColumn } from '../formula/tabulate.js';
import { Grid, type Tabulated } from '../polymatroid/grid.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { compare, toFraction, ZERO } from '../ratio.js';
import { classesOf, difference, groupBy, intersection, Partition, positions } from '../sets.js';

/** Bounds the depth of the search for a cheapest cover, which is recursive. */
const MAX_DEPTH = 500;

export interface Cover {
  readonly cost: Fraction;
  /** Indices into the quotas. */
  readonly quotas: readonly number[];
}

interface Shared {
  readonly quota: number;
  readonly goods: readonly number[];
}

/** The rank function of quotas on a group of goods: ρ(X) is the cost of the cheapest cover of X by quota sets. */
export class Covers {
  /** For each good, the cheapest quota that holds it. */
  private readonly cheapest = new Map<number, number>();
  /** The quotas that hold several goods of the group, cut down to it. */
  readonly shared: readonly Shared[];
  private members?: readonly ReadonlySet<number>[];
  /** How many goods the search has looked at so far. */
  work = 0;

  constructor(
    private readonly quotas: readonly Constraint[],
    candidates: readonly number[],
    private readonly group: readonly number[],
  ) {
    const inGroup = new Set(group);
    const cut = candidates.map((quota) => ({ quota, goods: quotas[quota].goods.filter((good) => inGroup.has(good)) }));
    for (const { quota, goods } of cut) {
      for (const good of goods) {
        const best = this.cheapest.get(good);
        if (best === undefined || compare(quotas[quota].capacity, quotas[best].capacity) < 0)
          this.cheapest.set(good, quota);
      }
    }
    this.shared = cut.filter(({ goods }) => goods.length > 1);
  }

  grid(): Grid {
    const alike = groupBy(this.group, (good) => this.capacity(this.cheapest.get(good)!).toFraction());
    return new Grid(classesOf(this.group, [...alike.values(), ...this.shared.map(({ goods }) => goods)]));
  }

  /** Starts from covering each good alone, then lets one quota after another take over the goods that it holds. */
  tabulate(grid: Grid): Tabulated {
    const alone = this.group.map((good) => [good, this.quotas[this.cheapest.get(good)!].capacity] as const);
    let costs = linearColumn(linear(ZERO, alone, NOWHERE), grid);
    for (const { quota, goods } of this.shared) {
      const withoutQuota = grid.linear(
        grid.classes.map(([good], kind) => (goods.includes(good) ? 0 : grid.strides[kind])),
      );
      const using = binary('sum', gather(costs, withoutQuota), columnOf([this.capacity(quota)]), NOWHERE);
      costs = binary('min', costs, using, NOWHERE);
    }
    return toTabulated(costs, grid, NOWHERE) as Tabulated;
  }

  /**
   * Branches on whether the largest quota is used, in each connected piece of the set. That is exponential at worst,
   * so it gives up, with undefined, when `work` passes the limit.
   */
  cheapestCover(
    set: readonly number[],
    workLimit: number,
    shared: readonly Shared[] = this.shared,
    depth = 0,
  ): Cover | undefined {
    this.work += shared.reduce((sum, { goods }) => sum + goods.length, set.length + 1);
    if (this.work > workLimit || depth > MAX_DEPTH) return undefined;
    const places = positions(set);
    const useful = shared
      .map(({ quota, goods }) => ({ quota, goods: goods.filter((good) => places.has(good)) }))
      .filter(({ goods }) => goods.length > 1)
      .sort((a, b) => b.goods.length - a.goods.length);
    const pieces = new Partition(set.length);
    for (const { goods } of useful) pieces.merge(goods.map((good) => places.get(good)!));
    const pieceOf = (good: number): number => pieces.leader(places.get(good)!);
    const quotasOfPiece = groupBy(useful, ({ goods }) => pieceOf(goods[0]));

    const cover = { cost: new Fraction(0), quotas: [] as number[] };
    for (const [piece, goods] of groupBy(set, pieceOf)) {
      const part = this.coverConnected(goods, workLimit, quotasOfPiece.get(piece) ?? [], depth + 1);
      if (!part) return undefined;
      cover.cost = cover.cost.add(part.cost);
      for (const quota of part.quotas) cover.quotas.push(quota);
    }
    return cover;
  }

  /** The least quota that holds all of the set, if any does. */
  leastQuotaAround(set: readonly number[]): Fraction | undefined {
    if (set.length === 1) return this.capacity(this.cheapest.get(set[0])!);
    this.members ??= this.shared.map(({ goods }) => new Set(goods));
    let least: Fraction | undefined;
    this.members.forEach((members, index) => {
      const outside = set.findIndex((good) => !members.has(good));
      this.work += outside < 0 ? set.length : outside + 1;
      const capacity = outside < 0 ? this.capacity(this.shared[index].quota) : undefined;
      if (capacity && !least?.lte(capacity)) least = capacity;
    });
    return least;
  }

  /** The pairs of quota sets that cross, until too much `work` has been done. */
  *crossingPairs(workLimit: number): Generator<readonly [Shared, Shared]> {
    for (const [index, first] of this.shared.entries()) {
      for (const second of this.shared.slice(index + 1)) {
        const A = first.goods;
        const B = second.goods;
        if ((this.work += A.length + B.length) > workLimit) return;
        const common = intersection(A, B).length;
        if (common > 0 && common < A.length && common < B.length) yield [first, second];
      }
    }
  }

  private coverConnected(
    goods: readonly number[],
    workLimit: number,
    [largest, ...others]: readonly Shared[],
    depth: number,
  ): Cover | undefined {
    if (!largest) {
      const quota = this.cheapest.get(goods[0])!;
      return { cost: this.capacity(quota), quotas: [quota] };
    }
    const rest = this.cheapestCover(difference(goods, largest.goods), workLimit, others, depth);
    const without = rest && this.cheapestCover(goods, workLimit, others, depth);
    if (!rest || !without) return undefined;
    const cost = rest.cost.add(this.capacity(largest.quota));
    return cost.lte(without.cost) ? { cost, quotas: [largest.quota, ...rest.quotas] } : without;
  }

  capacity(quota: number): Fraction {
    return toFraction(this.quotas[quota].capacity);
  }
}
