import { Grid } from '../../polymatroid/grid.js';
import type {
  Constraint,
  Dependence,
  LeastSlack,
  Minimiser,
  NetworkPlan,
  NotWhole,
  Polymatroid,
} from '../../polymatroid/polymatroid.js';
import {
  add,
  approximate,
  compare,
  isWhole,
  lcm,
  lowestTerms,
  toVector,
  ZERO,
  type Ratio,
  type Vector,
} from '../../ratio.js';
import { difference, goodsOfMask, range, union } from '../../sets.js';
import { Network } from './network.js';
import { Quotas } from './quotas.js';
import { Table } from './table.js';

/** Up to so many goods, every rank is worked out to see whether all are whole. */
const MOST_TABULATED_GOODS = 10;

/**
 * The polymatroid in which some goods also have a quota q of their own. Its rank function is
 * min over Y ⊆ X of ρ(Y) + q(X ∖ Y), which is always that of a polymatroid (Edmonds 1970).
 */
export function withOwnQuotas(polymatroid: Polymatroid, quotas: ReadonlyMap<number, Ratio>): Polymatroid {
  const { size, bottlenecks } = polymatroid;
  if (quotas.size === 0) return polymatroid;
  if ('quotas' in bottlenecks) {
    const own = [...quotas].map(([good, capacity]) => ({ goods: [good], capacity }));
    return new Quotas(size, [...own, ...bottlenecks.quotas]);
  }
  // A good with no quota gets a cap that never binds, so that all goods are alike.
  const caps = boundsOnGoods(polymatroid).map((rank, good) => {
    const quota = quotas.get(good);
    return quota && compare(quota, rank) < 0 ? lowestTerms(quota) : rank;
  });
  return polymatroid instanceof Network
    ? new CappedNetwork(polymatroid, caps)
    : new CappedTable(polymatroid as Table, caps);
}

/** At least the rank of each good. In a network it is the total of the good's edges, which takes one pass for all. */
function boundsOnGoods(polymatroid: Polymatroid): Ratio[] {
  const { size } = polymatroid;
  if (!(polymatroid instanceof Network)) return range(size).map((good) => polymatroid.rank([good]));
  const totals = range(size).map(() => ZERO);
  for (const { from, capacity } of polymatroid.plan.edges) if (from < size) totals[from] = add(totals[from], capacity);
  return totals.map(lowestTerms);
}

/** Each good passes through an edge with its cap, to a node that has the good's edges. */
class CappedNetwork extends Network {
  constructor(
    private readonly uncapped: Network,
    private readonly caps: readonly Ratio[],
  ) {
    const { size, nodeCount, edges } = uncapped.plan;
    const inlets = caps.map((capacity, from) => ({ from, to: nodeCount + from, capacity }));
    const moved = edges.map((edge) => (edge.from < size ? { ...edge, from: nodeCount + edge.from } : edge));
    super({ size, nodeCount: nodeCount + size, edges: [...inlets, ...moved] }, () => undefined);
  }

  override get bottlenecks(): Minimiser | NetworkPlan {
    const { bottlenecks } = this.uncapped;
    return 'minimise' in bottlenecks ? new CappedMinimiser(bottlenecks, this.caps) : this.plan;
  }

  /** The new nodes have several edges out, so a rank takes a flow. Its minimum cut is the best Y. */
  override rank(goods: readonly number[]): Ratio {
    return withCapsAdded(this.uncapped.overdrawn(capsOn(goods, this.caps)), goods, this.caps);
  }

  override inWholeNumbers(): Polymatroid | NotWhole {
    return this.denominator === 1n ? this : cappedInWholeNumbers(this, this.uncapped, this.caps);
  }
}

/** Capping a table's goods can tell them all apart, so the table is kept as it is, and asked about capped amounts. */
class CappedTable implements Polymatroid {
  readonly size: number;
  readonly bottlenecks: Minimiser;

  constructor(
    private readonly uncapped: Table,
    private readonly caps: readonly Ratio[],
  ) {
    this.size = uncapped.size;
    this.bottlenecks = new CappedMinimiser(uncapped, caps);
  }

  get denominator(): bigint {
    return this.caps.reduce((common, { d }) => lcm(common, d), this.uncapped.denominator);
  }

  rank(goods: readonly number[]): Ratio {
    return withCapsAdded(this.uncapped.minimise(capsOn(goods, this.caps)), goods, this.caps);
  }

  overdrawn(x: Vector): Constraint | undefined {
    const least = this.bottlenecks.minimise(x);
    return least.overdrawn ? least : undefined;
  }

  /** A good at its cap depends on itself alone. Paths from other goods still pass it, in a copy of the uncapped graph. */
  dependence(x: Vector): Dependence {
    const { saturated, arcs } = this.uncapped.dependence(x);
    const isFull = excessesOver(this.caps, x).map((excess) => excess === 0n);
    const copyOf = (node: number): number => this.size + node;
    return {
      saturated: saturated.map((isSaturated, good) => isSaturated || isFull[good]),
      arcs: [
        ...saturated.map((isSaturated, good) => (isSaturated && !isFull[good] ? [copyOf(good)] : [])),
        ...arcs.map((targets, node) => [...(node < this.size ? [node] : []), ...targets.map(copyOf)]),
      ],
    };
  }

  inWholeNumbers(): Polymatroid | NotWhole {
    return cappedInWholeNumbers(this, this.uncapped, this.caps);
  }
}

/** A good at or over its cap lowers the slack by itself. The rest is the uncapped question, for amounts cut to the caps. */
class CappedMinimiser implements Minimiser {
  readonly size: number;
  private readonly exact: Vector;
  private readonly estimates: readonly number[];

  constructor(
    private readonly uncapped: Minimiser,
    private readonly caps: readonly Ratio[],
  ) {
    this.size = uncapped.size;
    this.exact = toVector(caps);
    this.estimates = caps.map(approximate);
  }

  minimise(y: Vector): LeastSlack {
    const excesses = excessesOver(this.caps, y);
    const { numerators: caps, denominator: scale } = this.exact;
    const least = this.uncapped.minimise({
      numerators: y.numerators.map((amount, good) =>
        excesses[good] > 0n ? caps[good] * y.denominator : amount * scale,
      ),
      denominator: y.denominator * scale,
    });
    return {
      ...this.withFullGoods(least, (good) => excesses[good] >= 0n),
      overdrawn: least.overdrawn || excesses.some((excess) => excess > 0n),
    };
  }

  /** After a poor guess the capacity may exceed the rank, but the inequality still holds. */
  nearlyLeastSlack(y: Float64Array): Constraint {
    const least = this.uncapped.nearlyLeastSlack(y.map((amount, good) => Math.min(amount, this.estimates[good])));
    return this.withFullGoods(least, (good) => y[good] >= this.estimates[good]);
  }

  private withFullGoods(least: Constraint, isFull: (good: number) => boolean): Constraint {
    const full = range(this.size).filter(isFull);
    return { goods: union(least.goods, full), capacity: withCapsAdded(least, full, this.caps) };
  }
}

/** A fractional cap does no harm if it never binds, and whole caps can hide the fractions of the rank function. */
function cappedInWholeNumbers(
  capped: Polymatroid,
  uncapped: Polymatroid,
  caps: readonly Ratio[],
): Polymatroid | NotWhole {
  const { size } = capped;
  const tightened = caps.map((cap, good) => (isWhole(cap) ? cap : capped.rank([good])));
  const fractional = tightened.findIndex((cap) => !isWhole(cap));
  if (fractional >= 0) return { fractionalSet: [fractional] };
  const whole = uncapped.inWholeNumbers();
  if (!('fractionalSet' in whole)) return withOwnQuotas(whole, new Map(tightened.entries()));
  const suspect = [whole.fractionalSet ?? [], range(size)].find((goods) => !isWhole(capped.rank(goods)));
  if (suspect || size > MOST_TABULATED_GOODS) return { fractionalSet: suspect };
  const ranks = range(2 ** size).map((mask) => capped.rank(goodsOfMask(mask, size)));
  return new Table({ grid: Grid.ofDistinct(size), ...toVector(ranks) }).inWholeNumbers();
}

/** The caps of these goods, and 0 for the others. */
function capsOn(goods: readonly number[], caps: readonly Ratio[]): Vector {
  const members = new Set(goods);
  return toVector(caps.map((cap, good) => (members.has(good) ? cap : ZERO)));
}

/** ρ(Y) + q(X ∖ Y), where Y may be left out if it is empty. */
function withCapsAdded(Y: Constraint | undefined, X: readonly number[], caps: readonly Ratio[]): Ratio {
  return lowestTerms(difference(X, Y?.goods ?? []).reduce((sum, good) => add(sum, caps[good]), Y?.capacity ?? ZERO));
}

/** Each has the sign of the good's amount less its cap. */
function excessesOver(caps: readonly Ratio[], { numerators, denominator }: Vector): bigint[] {
  return caps.map(({ n, d }, good) => numerators[good] * d - n * denominator);
}
