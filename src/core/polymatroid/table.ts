import type { Clock } from '../eating/clock.js';
import { NewtonEating, type Minimiser, type Minimum } from '../eating/newton-eating.js';
import {
  ABSOLUTE_ERROR,
  approximator,
  compareWhole,
  lowestTerms,
  RELATIVE_ERROR,
  type Ratio,
  type Vector,
} from '../ratio.js';
import { range } from '../sets.js';
import type { Dependence } from './dependence.js';
import type { Grid, Tabulated } from './grid.js';
import type { Constraint, Eating, NotWhole, Polymatroid } from './polymatroid.js';
import { nearLeastSlack } from './table-scan.js';

/** The table representation. Of the sets at one entry, the one with the largest amounts of each class is the fullest. */
export class Table implements Polymatroid, Minimiser {
  readonly size: number;
  private readonly grid: Grid;
  private readonly estimates: Float64Array;
  /** Each class from the largest amount to the smallest, kept between calls because the order changes little. */
  private readonly orders: number[][];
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

  rank(goods: readonly number[]): Ratio {
    return this.rankAt(goods.reduce((entry, good) => entry + this.strideOfGood[good], 0));
  }

  minimise(y: Vector): Minimum {
    const { entries, overdrawn } = this.minimisers(y);
    return { ...this.constraintAt(entries[entries.length - 1]), overdrawn };
  }

  guessBottleneck(rates: Float64Array, offsets: Float64Array): Constraint | undefined {
    let guess: Constraint | undefined;
    for (let time = 1; ;) {
      const amounts = rates.map((rate, good) => rate * time - offsets[good]);
      const sums = this.orders.map((order) => {
        let sum = 0;
        return [0, ...order.sort((a, b) => amounts[b] - amounts[a]).map((good) => (sum += amounts[good]))];
      });
      const [entry] = nearLeastSlack(this.grid, this.estimates, sums, 0);
      const constraint = this.constraintAt(entry);
      const total = (values: Float64Array): number => constraint.goods.reduce((sum, good) => sum + values[good], 0);
      const filled = (this.estimates[entry] + total(offsets)) / total(rates);
      if (!(filled >= 0 && filled < time)) return guess;
      [guess, time] = [constraint, filled];
    }
  }

  overdrawn(x: Vector): Constraint | undefined {
    const minimum = this.minimise(x);
    return minimum.overdrawn ? minimum : undefined;
  }

  dependence(x: Vector): Dependence {
    const tight = this.minimisers(x).entries;
    const { grid, orders } = this;
    const arcs: number[][] = range(this.size).map(() => []);
    const saturated = new Array<boolean>(this.size).fill(false);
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

  startEating(clock: Clock): Eating {
    return new NewtonEating(this, clock);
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
    return {
      goods: this.orders.flatMap((order, kind) => order.slice(0, this.grid.count(entry, kind))),
      capacity: this.rankAt(entry),
    };
  }

  private rankAt(entry: number): Ratio {
    return lowestTerms({ n: BigInt(this.table.numerators[entry]), d: this.table.denominator });
  }
}
