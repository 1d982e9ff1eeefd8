import {
  ABSOLUTE_ERROR,
  approximator,
  compareWhole,
  gcd,
  lowestTerms,
  RELATIVE_ERROR,
  type Ratio,
  type Vector,
} from '../ratio.js';
import type { Dependence } from './dependence.js';
import type { Grid, Tabulated } from './grid.js';
import type { Constraint, LeastSlack, Minimiser, NotWhole, Polymatroid } from './polymatroid.js';
import { dependenceInTable } from './table-dependence.js';
import { nearLeastSlack, runningSums } from './table-scan.js';

/**
 * The table representation. A minimum of ρ(X) − y(X) costs one pass over the entries in floats, and exact arithmetic
 * on those that come close. Of the sets at one entry, the one with the largest amounts of each class is the fullest.
 */
export class Table implements Polymatroid, Minimiser {
  readonly size: number;
  readonly bottlenecks: Minimiser = this;
  private readonly grid: Grid;
  private readonly estimates: Float64Array;
  /** Each class from the largest amount to the smallest, kept between calls because the order changes little. */
  private readonly orders: number[][];
  private leastDenominator?: bigint;
  private readonly strideOfGood: number[] = [];

  /** The classes must be made of the goods 0…size − 1, and the function must be a rank function. */
  constructor(private readonly table: Tabulated) {
    const { grid, numerators, denominator } = table;
    this.grid = grid;
    this.size = grid.classes.reduce((size, members) => size + members.length, 0);
    const scale = Number(denominator);
    this.estimates =
      numerators instanceof Float64Array
        ? numerators.map((n) => n / scale)
        : new Float64Array(numerators.map(approximator(denominator)));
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
    const sums = this.orders.map((order) =>
      runningSums(
        order.sort((a, b) => amounts[b] - amounts[a]),
        amounts,
      ),
    );
    return this.constraintAt(nearLeastSlack(this.grid, this.estimates, sums, 0)[0]);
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
    const total = floatSums.reduce((sum, prefixes) => sum + prefixes[prefixes.length - 1], 0);
    const tolerance = 4 * (sums.length + 2) * (total * RELATIVE_ERROR + ABSOLUTE_ERROR);

    let least = 0n;
    let entries: number[] = [];
    for (const entry of nearLeastSlack(this.grid, this.estimates, floatSums, tolerance)) {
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
