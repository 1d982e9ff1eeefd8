import { ascending, range } from '../sets.js';

/**
 * The entries of a table. Goods that the rank function cannot tell apart form a class, and an entry stands for all sets
 * with the same count from each class. Its index is those counts read as digits, the first class lowest.
 */
export class Grid {
  readonly strides: number[] = [];
  readonly entries: number;

  constructor(readonly classes: readonly (readonly number[])[]) {
    this.entries = classes.reduce((stride, members) => {
      this.strides.push(stride);
      return stride * (members.length + 1);
    }, 1);
  }

  static ofDistinct(goodCount: number): Grid {
    return new Grid(range(goodCount).map((good) => [good]));
  }

  count(entry: number, kind: number): number {
    return Math.floor(entry / this.strides[kind]) % (this.classes[kind].length + 1);
  }

  /** The set of an entry that takes the first goods of each class. */
  setAt(entry: number): number[] {
    return ascending(this.classes.flatMap((members, kind) => members.slice(0, this.count(entry, kind))));
  }

  /** For every entry, `start` plus the sum over the classes of step × count. */
  linear(steps: readonly number[], start = 0): Float64Array {
    const values = new Float64Array(this.entries);
    values[0] = start;
    this.classes.forEach((members, kind) => {
      const stride = this.strides[kind];
      const step = steps[kind];
      for (let entry = stride, end = stride * (members.length + 1); entry < end; entry++)
        values[entry] = values[entry - stride] + step;
    });
    return values;
  }

  /** The number of goods in the sets of every entry. */
  sizes(): Float64Array {
    return this.linear(this.classes.map(() => 1));
  }

  /** The first of the entries with the fewest goods that pass the test. */
  smallest(test: (entry: number) => boolean): number | undefined {
    let best: number | undefined;
    let sizes: Float64Array | undefined;
    for (let entry = 0; entry < this.entries; entry++) {
      if (!test(entry)) continue;
      sizes ??= this.sizes();
      if (best === undefined || sizes[entry] < sizes[best]) best = entry;
    }
    return best;
  }
}

/** A set function with a value for each entry of a grid: whole numerators, in floats while differences stay exact. */
export interface Tabulated {
  readonly grid: Grid;
  readonly numerators: Float64Array | readonly bigint[];
  readonly denominator: bigint;
}
