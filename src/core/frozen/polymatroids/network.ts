import {
  SINK,
  type Constraint,
  type Dependence,
  type Flow,
  type Minimiser,
  type NetworkPlan,
  type NotWhole,
  type Polymatroid,
} from '../../polymatroid/polymatroid.js';
import { isWhole, lowestTerms, toVector, type Ratio, type Vector } from '../../ratio.js';
import { range } from '../../sets.js';
import { MaxFlow, UNREACHABLE } from './max-flow.js';
import { nestedCurvesIn } from './nested-curves.js';

/**
 * The network representation: x is feasible exactly when it can flow from the goods to the sink (Megiddo 1974). The
 * goods that are cut off from the sink by a maximum flow minimise ρ(X) − x(X), so each question costs one flow.
 */
export class Network implements Polymatroid {
  readonly size: number;
  private knownBottlenecks?: Minimiser | NetworkPlan;
  private knownCapacities?: Vector;
  private knownFlow?: MaxFlow;
  /** The last feasible amounts and their flow. A search for larger amounts starts there. */
  private warm?: { readonly amounts: Vector; readonly residuals: readonly bigint[] };

  /** `tabulate` gives the same polymatroid as a table, if that fits. */
  constructor(
    readonly plan: NetworkPlan,
    private readonly tabulate: () => Polymatroid | undefined,
  ) {
    this.size = plan.size;
  }

  get bottlenecks(): Minimiser | NetworkPlan {
    return (this.knownBottlenecks ??= nestedCurvesIn(this.plan) ?? this.plan);
  }

  get denominator(): bigint {
    return this.capacities.denominator;
  }

  rank(goods: readonly number[]): Ratio {
    const { numerators, denominator } = this.capacities;
    const isSource = new Uint8Array(this.size);
    for (const good of goods) isSource[good] = 1;
    const inflows = new Array<bigint>(this.plan.nodeCount).fill(0n);
    let rank = 0n;
    this.plan.edges.forEach(({ from, to }, edge) => {
      if (from < this.size && !isSource[from]) return;
      const amount = from < this.size || numerators[edge] < inflows[from] ? numerators[edge] : inflows[from];
      if (to === SINK) rank += amount;
      else inflows[to] += amount;
    });
    return lowestTerms({ n: rank, d: denominator });
  }

  overdrawn(x: Vector): Constraint | undefined {
    if (this.carry(x)) return undefined;
    const goods = range(this.size).filter((good) => this.flow.distances[good] === UNREACHABLE);
    return { goods, capacity: this.rank(goods) };
  }

  /** A good can take the place of those whose flow it can displace. */
  dependence(x: Vector): Dependence {
    this.carry(x);
    const isCutOff = (node: number): boolean => this.flow.distances[node] === UNREACHABLE;
    return {
      saturated: range(this.size).map(isCutOff),
      arcs: range(this.plan.nodeCount).map((node) => (isCutOff(node) ? this.flow.successors(node) : [])),
    };
  }

  /** Fractional capacities can still add up to whole ranks. A few sets usually show that they do not, and a table decides. */
  inWholeNumbers(): Polymatroid | NotWhole {
    if (this.capacities.denominator === 1n) return this;
    const all = range(this.size);
    for (const choose of [
      (good: number) => [good],
      (good: number) => all.slice(0, good + 1),
      (good: number) => all.slice(good),
    ]) {
      const good = all.find((good) => !isWhole(this.rank(choose(good))));
      if (good !== undefined) return { fractionalSet: choose(good) };
    }
    return this.tabulate()?.inWholeNumbers() ?? { fractionalSet: undefined };
  }

  readonly route = (x: Vector): Flow => {
    // A draw must not depend on which flow earlier calls left behind.
    this.warm = undefined;
    this.carry(x);
    const edges = this.plan.edges.map(({ from, to }, edge) => ({
      from,
      to,
      amount: this.flow.residuals[2 * edge + 1],
    }));
    return { nodeCount: this.plan.nodeCount, edges };
  };

  private get capacities(): Vector {
    return (this.knownCapacities ??= toVector(this.plan.edges.map(({ capacity }) => capacity)));
  }

  private get flow(): MaxFlow {
    const { nodeCount, edges } = this.plan;
    return (this.knownFlow ??= new MaxFlow(
      nodeCount + 1,
      edges.map(({ from, to }) => ({ from, to: to === SINK ? nodeCount : to })),
    ));
  }

  /** Routes as much of y as fits, over the product of the two denominators, and tells whether that is all. */
  private carry(y: Vector): boolean {
    const { residuals, excesses } = this.warmStart(y) ?? {
      residuals: this.capacities.numerators.flatMap((capacity) => [capacity * y.denominator, 0n]),
      excesses: y.numerators,
    };
    const scaled = excesses.map((excess) => excess * this.capacities.denominator);
    this.flow.push(residuals, scaled);
    const fits = scaled.every((excess) => excess === 0n);
    if (fits) this.warm = { amounts: y, residuals };
    return fits;
  }

  private warmStart(y: Vector): { residuals: bigint[]; excesses: bigint[] } | undefined {
    if (!this.warm || y.denominator % this.warm.amounts.denominator !== 0n) return undefined;
    const { amounts, residuals } = this.warm;
    const factor = y.denominator / amounts.denominator;
    const excesses = y.numerators.map((amount, good) => amount - amounts.numerators[good] * factor);
    if (excesses.some((excess) => excess < 0n)) return undefined;
    return { residuals: residuals.map((residual) => (residual === 0n ? 0n : residual * factor)), excesses };
  }
}
