import { FlowNetwork } from '../flow/flow-network.js';
import { Network } from '../polymatroid/network.js';
import { SINK, type Constraint, type NetworkPlan, type Polymatroid } from '../polymatroid/polymatroid.js';
import { Quotas } from '../polymatroid/quotas.js';
import { rankOf, type Part, type Supply } from '../polymatroid/supply.js';
import { lcm } from '../ratio.js';
import type { Minimum, Rules } from '../rules.js';
import { ascending, groupBy, Partition, range } from '../sets.js';
import { crossingPairs, goodsUnder, nest, type Branch } from './nesting.js';

/** One of the sets that nest in the supply: a quota, a minimum, or the union of quotas that cross one another. */
type SupplySet = Constraint | Minimum | { readonly goods: readonly number[]; readonly crossing: readonly Constraint[] };

/**
 * The supply and the minimums as a network: totals are feasible exactly when they can flow from the goods to the sink.
 * Its first nodes are the goods. What is no flow network, a table or quotas that cross, becomes a junction.
 *
 * Its order of nodes and arcs decides how ties are split and drawn, so it must not change.
 */
export class SupplyNetwork extends FlowNetwork {
  readonly sink = this.addNode();
  /** The supply's own arcs come before all that are added later. */
  readonly supplyArcCount: number;
  /** The quota or minimum that an arc stands for. */
  readonly setOfArc = new Map<number, Constraint | Minimum>();

  /** Minimums must cross no quota and no other minimum, and lie in parts that are given by quotas. */
  constructor(
    private readonly supply: Supply,
    { limits, minimums }: Rules,
  ) {
    const denominators = [
      ...supply.parts.map(({ polymatroid }) => polymatroid.denominator),
      ...limits.map(({ capacity }) => capacity.d),
      ...minimums.map(({ amount }) => amount.d),
    ];
    super(supply.goodCount, denominators.reduce(lcm, 1n));
    const underQuotas = supply.parts.flatMap((part) => (quotasIn(part) ? part.goods : []));
    const sets = [
      ...withCrossingJoined(
        supply.parts.flatMap((part) => quotasIn(part) ?? []),
        supply.goodCount,
      ),
      ...minimums,
    ];
    for (const branch of nest(underQuotas, sets)) this.connect(branch, this.sink);
    for (const { goods, polymatroid } of supply.parts) {
      if (polymatroid instanceof Network) this.addPlan(goods, polymatroid.plan);
      else if (!(polymatroid instanceof Quotas)) this.addArc(this.addJunction(goods, polymatroid), this.sink);
    }
    this.supplyArcCount = this.tails.length;
  }

  private connect(branch: Branch<SupplySet>, head: number): void {
    if (typeof branch === 'number') {
      this.addArc(branch, head);
    } else if ('crossing' in branch.set) {
      this.addArc(this.addJunction(branch.branches, this.quotasOnBranches(branch.set.crossing, branch.branches)), head);
    } else {
      const [set, tail] = [branch.set, this.gather(branch.branches)];
      const arc =
        'capacity' in set
          ? this.addArc(tail, head, this.numeratorOf(set.capacity))
          : this.addArcWithLowerBound(tail, head, this.numeratorOf(set.amount));
      this.setOfArc.set(arc, set);
    }
  }

  /** The node at which the branches meet. */
  private gather(branches: readonly Branch<SupplySet>[]): number {
    if (branches.length === 1 && typeof branches[0] === 'number') return branches[0];
    const node = this.addNode();
    for (const branch of branches) this.connect(branch, node);
    return node;
  }

  /** Gives its outlet. */
  private addJunction(branches: readonly Branch<SupplySet>[], polymatroid: Polymatroid): number {
    const [inlets, outlet] = [branches.map(() => this.addNode()), this.addNode()];
    branches.forEach((branch, index) => this.connect(branch, inlets[index]));
    this.junctions.push({ polymatroid, inlets, outlet });
    return outlet;
  }

  /** Each crossing quota holds a branch whole or misses it. The totals of branches form a polymatroid, as goods do. */
  private quotasOnBranches(crossing: readonly Constraint[], branches: readonly Branch<SupplySet>[]): Quotas {
    const [members, all] = [branches.map(goodsUnder), range(branches.length)];
    const branchOf = new Map(members.flatMap((goods, branch) => goods.map((good) => [good, branch] as const)));
    return new Quotas(branches.length, [
      ...members.map((goods, branch) => ({ goods: [branch], capacity: rankOf(this.supply, goods) })),
      ...crossing.map(({ goods, capacity }) => ({
        goods: ascending(new Set(goods.map((good) => branchOf.get(good)!))),
        capacity,
      })),
      { goods: all, capacity: rankOf(this.supply, members.flat()) },
    ]);
  }

  private addPlan(goods: readonly number[], { nodeCount, edges }: NetworkPlan): void {
    const nodes = range(nodeCount).map((node) => goods[node] ?? this.addNode());
    for (const { from, to, capacity } of edges)
      this.addArc(nodes[from], to === SINK ? this.sink : nodes[to], this.numeratorOf(capacity));
  }
}

/** The quotas of a part that is given by quotas, on the economy's goods. */
export function quotasIn({ goods, polymatroid: { bottlenecks } }: Part): Constraint[] | undefined {
  if (!('quotas' in bottlenecks)) return undefined;
  return bottlenecks.quotas.map((quota) => ({ ...quota, goods: ascending(quota.goods.map((good) => goods[good])) }));
}

/** Each connected group of crossing quotas becomes one set, which crosses nothing. */
function withCrossingJoined(quotas: readonly Constraint[], goodCount: number): SupplySet[] {
  const partition = new Partition(quotas.length);
  for (const pair of crossingPairs(quotas, goodCount)) partition.merge(pair);
  const groups = [...groupBy(quotas.keys(), (quota) => partition.leader(quota)).values()];
  const joined = groups
    .filter((group) => group.length > 1)
    .map((group) => group.map((quota) => quotas[quota]))
    .map((crossing) => ({ goods: ascending(new Set(crossing.flatMap(({ goods }) => goods))), crossing }));
  return [...joined, ...groups.filter((group) => group.length === 1).map(([quota]) => quotas[quota])];
}
