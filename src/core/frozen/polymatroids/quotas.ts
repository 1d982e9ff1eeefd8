import {
  SINK,
  type Constraint,
  type Dependence,
  type Flow,
  type Inequalities,
  type NotWhole,
  type Polymatroid,
} from '../../polymatroid/polymatroid.js';
import { isWhole, lcm, lowestTerms, sumOver, toVector, type Ratio, type Vector } from '../../ratio.js';
import { intersection, range } from '../../sets.js';

/**
 * The nested representation: a polymatroid given by its own inequalities. Quotas that nest always make one. Quotas that
 * cross are served here too, once they are known to make one, since sat and dep follow from the full quotas alone.
 */
export class Quotas implements Polymatroid {
  readonly bottlenecks: Inequalities;
  readonly route?: (x: Vector) => Flow;
  /** For each good, the quotas that hold it, from the smallest set to the largest. */
  private readonly quotasOfGood: number[][];

  /** Every good must be in some quota, and no quota may be empty. */
  constructor(
    readonly size: number,
    private readonly quotas: readonly Constraint[],
  ) {
    this.quotasOfGood = range(size).map(() => []);
    for (const quota of range(quotas.length).sort((a, b) => quotas[a].goods.length - quotas[b].goods.length)) {
      for (const good of quotas[quota].goods) this.quotasOfGood[good].push(quota);
    }
    this.bottlenecks = { quotas, quotasOfGood: this.quotasOfGood };
    const parents = this.parentsIfNested();
    if (parents) this.route = (x) => this.routeUpwards(x, parents);
  }

  get denominator(): bigint {
    return this.quotas.reduce((common, { capacity }) => lcm(common, capacity.d), 1n);
  }

  /** The rank of a set is the most that it can hold, which in a polymatroid the greedy algorithm reaches (Edmonds 1970). */
  rank(goods: readonly number[]): Ratio {
    const touched = [...new Set(goods.flatMap((good) => this.quotasOfGood[good]))];
    const { numerators, denominator } = toVector(touched.map((quota) => this.quotas[quota].capacity));
    const room = new Map(touched.map((quota, index) => [quota, numerators[index]]));
    let rank = 0n;
    for (const good of goods) {
      const quotas = this.quotasOfGood[good];
      const amount = quotas.map((quota) => room.get(quota)!).reduce((a, b) => (a < b ? a : b));
      for (const quota of quotas) room.set(quota, room.get(quota)! - amount);
      rank += amount;
    }
    return lowestTerms({ n: rank, d: denominator });
  }

  overdrawn(x: Vector): Constraint | undefined {
    return this.quotas.find((quota) => excess(quota, x) > 0n);
  }

  /** dep(x, e) is e and the goods in use that share all of e's full quotas. */
  dependence(x: Vector): Dependence {
    const isFull = this.quotas.map((quota) => excess(quota, x) === 0n);
    const arcs: number[][] = range(this.size).map(() => []);
    const nodes = new Map<string, number>();
    const saturated = this.quotasOfGood.map((quotas, good) => {
      const full = quotas.filter((quota) => isFull[quota]).slice(0, this.route ? 1 : undefined);
      if (full.length === 0) return false;
      const key = full.join();
      if (!nodes.has(key)) {
        const shared = full.map((quota) => this.quotas[quota].goods).reduce(intersection);
        nodes.set(key, arcs.push(shared.filter((other) => x.numerators[other] > 0n)) - 1);
      }
      arcs[good].push(nodes.get(key)!);
      return true;
    });
    return { saturated, arcs };
  }

  /** A fractional quota does no harm if other quotas keep its set to a whole number. */
  inWholeNumbers(): Polymatroid | NotWhole {
    const tightened = this.quotas.map(({ goods, capacity }) => ({
      goods,
      capacity: isWhole(capacity) ? lowestTerms(capacity) : this.rank(goods),
    }));
    const fractional = tightened.find(({ capacity }) => !isWhole(capacity));
    return fractional ? { fractionalSet: fractional.goods } : new Quotas(this.size, tightened);
  }

  /** The next larger quota of each quota, or `SINK`. Quotas nest exactly when their goods agree on it. */
  private parentsIfNested(): number[] | undefined {
    const parents = new Array<number>(this.quotas.length);
    for (const quotas of this.quotasOfGood) {
      for (let level = 0; level < quotas.length; level++) {
        const parent = quotas[level + 1] ?? SINK;
        if ((parents[quotas[level]] ??= parent) !== parent) return undefined;
      }
    }
    return parents;
  }

  private routeUpwards({ numerators }: Vector, parents: readonly number[]): Flow {
    const node = (quota: number): number => (quota === SINK ? SINK : this.size + quota);
    return {
      nodeCount: this.size + this.quotas.length,
      edges: [
        ...numerators.map((amount, good) => ({ from: good, to: node(this.quotasOfGood[good][0]), amount })),
        ...this.quotas.map(({ goods }, quota) => ({
          from: node(quota),
          to: node(parents[quota]),
          amount: sumOver(numerators, goods),
        })),
      ],
    };
  }
}

/** Has the sign of x(goods) − capacity. */
function excess({ goods, capacity }: Constraint, x: Vector): bigint {
  return sumOver(x.numerators, goods) * capacity.d - capacity.n * x.denominator;
}
