import type { Grid, Tabulated } from '../../polymatroid/grid.js';
import type {
  Constraint,
  Dependence,
  LeastSlack,
  Minimiser,
  NotWhole,
  Polymatroid,
} from '../../polymatroid/polymatroid.js';
import {
  ABSOLUTE_ERROR,
  approximator,
  compareWhole,
  gcd,
  lowestTerms,
  RELATIVE_ERROR,
  type Ratio,
  type Vector,
} from '../../ratio.js';
import { range } from '../../sets.js';
import { filledEntries, nearLeastSlack, runningSums } from './table-scan.js';

/** Beyond this, the amounts are so large that floats may give Infinity for a rank that is smaller, and rule nothing out. */
const GREATEST_TOLERANCE = 2 ** 700;

/**
 * The table representation. A minimum of ρ(X) − y(X) costs one pass over the entries in floats, and exact arithmetic
 * on those that come close. Of the sets at one entry, the one with the largest amounts of each class is the fullest.
 */
export class Table implements Polymatroid, Minimiser {
  readonly size: number;
  readonly bottlenecks: Minimiser = this;
  private readonly grid: Grid;
  /** Each class from the largest amount to the smallest, kept between calls because the order changes little. */
  private readonly orders: number[][];
  private leastDenominator?: bigint;
  private readonly strideOfGood: number[] = [];

  /**
   * The classes must be made of the goods 0…size − 1, and the function must be a rank function. If `fillable` is given,
   * no other entries are searched.
   */
  constructor(
    private readonly table: Tabulated,
    private readonly estimates = ranksInFloats(table),
    private readonly fillable?: readonly number[],
  ) {
    const { grid } = table;
    this.grid = grid;
    this.size = grid.classes.reduce((size, members) => size + members.length, 0);
    this.orders = grid.classes.map((members) => [...members]);
    grid.classes.forEach((members, kind) => members.forEach((good) => (this.strideOfGood[good] = grid.strides[kind])));
  }

  /** The least one. A table's own denominator comes from its formula, and may be larger than its values need. */
  get denominator(): bigint {
    if (this.leastDenominator === undefined) {
      const { numerators, denominator } = this.table;
      let common = denominator;
      for (let entry = 0; entry < numerators.length && common > 1n; entry++)
        common = gcd(BigInt(numerators[entry]), common);
      this.leastDenominator = denominator / common;
    }
    return this.leastDenominator;
  }

  rank(goods: readonly number[]): Ratio {
    return this.rankAt(goods.reduce((entry, good) => entry + this.strideOfGood[good], 0));
  }

  minimise(y: Vector): LeastSlack {
    const { entries, overdrawn } = this.minimisers(y);
    return { ...this.constraintAt(entries[entries.length - 1]), overdrawn };
  }

  nearlyLeastSlack(amounts: Float64Array): Constraint {
    return this.constraintAt(nearLeastSlack(this.grid, this.estimates, this.fullestSums(amounts), 0)[0]);
  }

  /** The least slack is never above zero, so only the entries that the ceilings could fill can have it. */
  upTo(ceilings: readonly number[]): Polymatroid {
    const sums = this.fullestSums(Float64Array.from(ceilings));
    return new Table(this.table, this.estimates, filledEntries(this.grid, this.estimates, sums, toleranceFor(sums)));
  }

  overdrawn(x: Vector): Constraint | undefined {
    const least = this.minimise(x);
    return least.overdrawn ? least : undefined;
  }

  dependence(x: Vector): Dependence {
    const tight = this.minimisers(x).entries;
    return dependenceInTable(this.grid, this.orders, tight, x);
  }

  inWholeNumbers(): Polymatroid | NotWhole {
    const { numerators, denominator } = this.table;
    const entry =
      denominator === 1n ? undefined : this.grid.smallest((entry) => BigInt(numerators[entry]) % denominator !== 0n);
    return entry === undefined ? this : { fractionalSet: this.grid.setAt(entry) };
  }

  /** For each class, what its largest 0, 1, 2, … amounts add up to. */
  private fullestSums(amounts: Float64Array): Float64Array[] {
    return this.orders.map((order) =>
      runningSums(
        order.sort((a, b) => amounts[b] - amounts[a]),
        amounts,
      ),
    );
  }

  /** All entries with the least ρ − y, ascending. Floats only rule out the entries that are clearly larger. */
  private minimisers({ numerators, denominator }: Vector): { entries: number[]; overdrawn: boolean } {
    const sums = this.orders.map((order) => {
      let sum = 0n;
      return [
        0n,
        ...order.sort((a, b) => compareWhole(numerators[b], numerators[a])).map((good) => (sum += numerators[good])),
      ];
    });
    const approximate = approximator(denominator);
    const floatSums = sums.map((prefixes) => prefixes.map(approximate));

    let least = 0n;
    let entries: number[] = [];
    const tolerance = toleranceFor(floatSums);
    const candidates =
      tolerance < GREATEST_TOLERANCE
        ? nearLeastSlack(this.grid, this.estimates, floatSums, tolerance, this.fillable)
        : range(this.grid.entries);
    for (const entry of candidates) {
      const used = sums.reduce((sum, prefixes, kind) => sum + prefixes[this.grid.count(entry, kind)], 0n);
      const slack = BigInt(this.table.numerators[entry]) * denominator - used * this.table.denominator;
      if (slack < least) [least, entries] = [slack, []];
      if (slack === least) entries.push(entry);
    }
    return { entries, overdrawn: least < 0n };
  }

  private constraintAt(entry: number): Constraint {
    const fullest = this.orders.map((order, kind) => order.slice(0, this.grid.count(entry, kind)));
    return { goods: ([] as number[]).concat(...fullest), capacity: this.rankAt(entry) };
  }

  private rankAt(entry: number): Ratio {
    return lowestTerms({ n: BigInt(this.table.numerators[entry]), d: this.table.denominator });
  }
}

function ranksInFloats({ numerators, denominator }: Tabulated): Float64Array {
  const scale = Number(denominator);
  return numerators instanceof Float64Array
    ? numerators.map((n) => n / scale)
    : new Float64Array(numerators.map(approximator(denominator)));
}

/** More than the error of a slack near zero that is worked out from these sums. */
function toleranceFor(sums: readonly ArrayLike<number>[]): number {
  const total = sums.reduce((sum, prefixes) => sum + prefixes[prefixes.length - 1], 0);
  return 4 * (sums.length + 2) * (total * RELATIVE_ERROR + ABSOLUTE_ERROR);
}

/**
 * sat and dep from the tight entries of a table, ascending. `orders` has each class from the largest amount down.
 * Tight sets are closed under union and intersection, so one pass over the entries for each class finds the least that
 * holds each good.
 */
function dependenceInTable(
  grid: Grid,
  orders: readonly (readonly number[])[],
  tight: readonly number[],
  x: Vector,
): Dependence {
  const arcs: number[][] = x.numerators.map(() => []);
  const saturated = new Array<boolean>(arcs.length).fill(false);
  // The node at `firstNodes[kind] + k` leads to the first k + 1 goods of the class.
  const firstNodes = orders.map((order) => {
    const first = arcs.length;
    order.forEach((good, place) => arcs.push(place === 0 ? [good] : [good, first + place - 1]));
    return first;
  });
  // How many goods of the class have a larger amount than the one at each place, and after the last.
  const above = orders.map((order) => {
    let count = 0;
    return [
      ...order.map(
        (good, place) => (count = place > 0 && x.numerators[good] === x.numerators[order[place - 1]] ? count : place),
      ),
      order.length,
    ];
  });
  orders.forEach((order, kind) => {
    let least = 0;
    order.forEach((good, place) => {
      // Tight entries form a lattice, so the first one that can hold the good is the least.
      while (least < tight.length && grid.count(tight[least], kind) <= above[kind][place]) least++;
      if (least === tight.length) return;
      saturated[good] = true;
      // Where the entry cuts through equal amounts, any of those goods can be left out.
      const kept = above.map((counts, other) => counts[grid.count(tight[least], other)]);
      arcs[good] = kept.flatMap((count, other) => (count > 0 ? [firstNodes[other] + count - 1] : []));
    });
  });
  return { saturated, arcs };
}
