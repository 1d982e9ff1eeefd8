import type { ValidEconomy } from '../../economy.js';
import { SINK, type Constraint, type NetworkPlan, type Polymatroid } from '../../polymatroid/polymatroid.js';
import { rankOf, type Part, type Supply } from '../../polymatroid/supply.js';
import { lcm, ZERO, type Vector } from '../../ratio.js';
import type { Matrix } from '../../result.js';
import { AgentBounds, type Bound, type Rules } from '../../rules.js';
import { ascending, groupBy, Partition, range } from '../../sets.js';
import { ExactFlow } from '../flow/exact-flow.js';
import { FlowNetwork, type Junction } from '../flow/flow-network.js';
import { Network } from '../polymatroids/network.js';
import { Quotas } from '../polymatroids/quotas.js';
import { crossingPairs, goodsUnder, nest, type Branch } from './nesting.js';

/** A quota, or a bound on the total of all agents. */
type TotalBound = Pick<Bound, 'goods' | 'group' | 'least' | 'most'> & { readonly index?: number };

/** One of the sets that nest in the supply: a bound, or the union of quotas that cross one another. */
type SupplySet = TotalBound | { readonly goods: readonly number[]; readonly crossing: readonly Constraint[] };

/**
 * The supply and the bounds on totals as a network. What an agent holds of a good enters at the good's *entry* for that
 * agent, and holdings are feasible exactly when they can flow from there to the sink. The first nodes are the goods,
 * which are their own entries except under the bounds of a group. A table, or quotas that cross, become a junction.
 * The fixed units must flow in any case, and holdings are counted without them.
 */
export class SupplyNetwork extends FlowNetwork {
  declare readonly junctions: Junction<Polymatroid>[];
  readonly sink = this.addNode();
  /** The supply's own arcs come before all that are added later. */
  readonly supplyArcCount: number;
  /** What each arc of the supply's bounds, and each other with a floor, stands for. A quota of all agents has no index. */
  readonly boundOfArc = new Map<number, TotalBound>();
  readonly groups: AgentBounds;
  /** The entry in front of each bound of a group, by the bound's index. */
  private readonly entries = new Map<number, number>();
  private readonly goodOfEntry = new Map<number, number>();

  /** Bounds on the total of all agents must nest, and lie in parts that are given by quotas. Groups on one good must nest. */
  constructor(
    protected readonly supply: Supply,
    { bounds, fixed }: Rules,
  ) {
    const denominators = [
      ...supply.parts.map(({ polymatroid }) => polymatroid.denominator),
      ...bounds.flatMap(({ least = ZERO, most = ZERO }) => [least.d, most.d]),
    ];
    super(supply.goodCount, denominators.reduce(lcm, 1n));
    const onTotals = bounds.flatMap((bound, index) => (bound.isForEach ? [] : { ...bound, index }));
    const underQuotas = supply.parts.flatMap((part) => (quotasIn(part) ? part.goods : []));
    const quotas = supply.parts.flatMap((part) => quotasIn(part) ?? []);
    const sets = [...withCrossingJoined(quotas, supply.goodCount), ...onTotals.filter(({ group }) => !group)];
    for (const branch of nest(underQuotas, sets)) this.connect(branch, this.sink);
    for (const { goods, polymatroid } of supply.parts) {
      if (polymatroid instanceof Network) this.addPlan(goods, polymatroid.plan);
      else if (!(polymatroid instanceof Quotas)) this.addArc(this.addJunction(goods, polymatroid), this.sink);
    }

    this.groups = new AgentBounds(bounds, 'groups');
    for (const bound of onTotals.filter(({ group }) => group).sort((a, b) => b.group!.length - a.group!.length)) {
      const entry = this.addNode();
      this.addBound(entry, this.entryOf(bound.group![0], bound.goods[0]), bound);
      this.entries.set(bound.index, entry);
      this.goodOfEntry.set(entry, bound.goods[0]);
    }
    this.supplyArcCount = this.tails.length;
    for (const [agent, holdings] of fixed ?? [])
      for (const { good, units } of holdings)
        this.requireFlow(this.entryOf(agent, good), this.sink, BigInt(units) * this.denominator);
  }

  /** The entry of the agent's smallest group. Smaller groups were added later, so that is the highest node. */
  entryOf(agent: number, good: number): number {
    if (this.entries.size === 0) return good;
    return Math.max(good, ...this.groups.on(agent, good).map((index) => this.entries.get(index) ?? good));
  }

  /** The good of which the node is an entry, if it is one. */
  goodAt(node: number): number | undefined {
    return node < this.supply.goodCount ? node : this.goodOfEntry.get(node);
  }

  /** The one place where a bound becomes an arc. A bound for each agent counts once for each of a cohort. */
  protected addBound(tail: number, head: number, bound: TotalBound, cohortSize = 1): void {
    const least = bound.least && this.numeratorOf(bound.least) * BigInt(cohortSize);
    const most = bound.most && this.numeratorOf(bound.most) * BigInt(cohortSize);
    const arc = least ? this.addArcWithLowerBound(tail, head, least, most) : this.addArc(tail, head, most);
    if (least || bound.index === undefined || bound.group) this.boundOfArc.set(arc, bound);
  }

  private connect(branch: Branch<SupplySet>, head: number): void {
    if (typeof branch === 'number') this.addArc(branch, head);
    else if (!('crossing' in branch.set)) this.addBound(this.gather(branch.branches), head, branch.set);
    else
      this.addArc(this.addJunction(branch.branches, this.quotasOnBranches(branch.set.crossing, branch.branches)), head);
  }

  /** The node at which the branches meet. */
  private gather(branches: readonly Branch<SupplySet>[]): number {
    if (branches.length === 1 && typeof branches[0] === 'number') return branches[0];
    const node = this.addNode();
    for (const branch of branches) this.connect(branch, node);
    return node;
  }

  /** Gives the junction's outlet. */
  private addJunction(branches: readonly Branch<SupplySet>[], polymatroid: Polymatroid): number {
    const inlets = branches.map(() => this.addNode());
    const outlet = this.addNode();
    branches.forEach((branch, index) => this.connect(branch, inlets[index]));
    this.junctions.push({ polymatroid, inlets, outlet });
    return outlet;
  }

  /** Each crossing quota holds a branch whole or misses it. The totals of branches form a polymatroid, as goods do. */
  private quotasOnBranches(crossing: readonly Constraint[], branches: readonly Branch<SupplySet>[]): Quotas {
    const members = branches.map(goodsUnder);
    const all = range(branches.length);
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
  const single = groups.filter((group) => group.length === 1).map(([quota]) => quotas[quota]);
  return [...joined, ...single.map(({ goods, capacity }) => ({ goods, most: capacity }))];
}

/** A flow that carries a feasible allocation, which has these totals, through the supply. */
export function flowOfHoldings(
  { supply, economy }: Pick<ValidEconomy, 'supply' | 'economy'>,
  totals: Vector,
  rowOf: Matrix['row'],
): ExactFlow & { readonly network: SupplyNetwork } {
  const network = new SupplyNetwork(supply, economy.rules);
  const flow = new ExactFlow(network, totals.denominator);
  totals.numerators.forEach((total, good) => flow.requireFlow(good, network.sink, total * network.denominator));
  for (const agent of range(economy.agentNames.length).filter((agent) => network.groups.keyOf(agent) !== ''))
    for (const { good, amount } of rowOf(agent))
      flow.requireFlow(network.entryOf(agent, good), good, amount * network.denominator);
  if (flow.balance() > 0n) throw new Error('Holdings that were taken for feasible do not flow through the supply.');
  return Object.assign(flow, { network });
}
