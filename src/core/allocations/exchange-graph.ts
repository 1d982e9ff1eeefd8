import { listOf, OTHERS } from '../agents.js';
import type { ValidEconomy } from '../economy.js';
import { Digraph } from '../frozen/graph.js';
import { AgentTrees, type OuterBound } from '../frozen/network/agent-trees.js';
import type { Branch } from '../frozen/network/nesting.js';
import { flowOfHoldings, SupplyNetwork } from '../frozen/network/supply-network.js';
import { OthersNodes } from '../frozen/network/tier-network.js';
import { sumOver, type Vector } from '../ratio.js';
import type { Matrix } from '../result.js';
import type { OwnBound } from '../rules.js';

/** One of an agent's tiers in an allocation. */
export interface HeldTier {
  /** Where flow enters the tier. From here it can reach the goods of which the agent could hold more. */
  readonly node: number;
  readonly amount: bigint;
  readonly within?: OuterBound;
  /** For a tier of `OTHERS`, the node that it shares with other agents. That leads to the agent's better goods too. */
  readonly shared?: number;
}

export interface Holder {
  readonly agent: number;
  readonly tiers: readonly HeldTier[];
  /** What the agent holds under each bound that is around tiers. */
  readonly used: ReadonlyMap<OuterBound, bigint>;
}

/**
 * The small changes that a feasible allocation allows within the supply and within each tier: a cycle is such a change.
 * An arc into a good means that more of it is held, and an arc out of a good into a tier that less is.
 * How agents may move between their tiers is left to whoever extends the graph.
 */
export class ExchangeGraph extends Digraph {
  readonly sink: number;
  /** The supply's arcs come first. */
  readonly supplyArcCount: number;
  /** The arcs that the supply would have too, were it not for the minimums. */
  readonly arcsBelowMinimums: readonly (readonly [tail: number, head: number])[];
  readonly network: SupplyNetwork;
  private readonly trees: AgentTrees;
  private readonly others: OthersNodes;
  private readonly firstTierNode: number;
  private readonly agentOfNode: number[] = [];
  private readonly held: bigint[];

  constructor(
    readonly valid: ValidEconomy,
    readonly totals: Vector,
    private readonly matrix: Matrix,
  ) {
    const flow = flowOfHoldings(valid, totals, matrix.row);
    const { network } = flow;
    const residual = flow.residualGraph();
    super(residual.nodeCount);
    residual.tails.forEach((tail, arc) => this.addArc(tail, residual.heads[arc]));
    this.network = network;
    this.sink = network.sink;
    this.supplyArcCount = this.tails.length;
    this.arcsBelowMinimums = [...network.lowerBounds]
      .filter(([arc, bound]) => bound > 0n && flow.amounts[arc] === 0n)
      .map(([arc]) => [network.heads[arc], network.tails[arc]]);
    this.trees = new AgentTrees(valid.economy);
    this.others = new OthersNodes(this, network, valid.supply.goodCount);
    this.firstTierNode = this.nodeCount;
    this.held = totals.numerators.map(() => 0n);
  }

  /** Adds an agent's tiers, or only those of which it holds something. Amounts are over the denominator of the totals. */
  addHolder(agent: number, onlyHeld = false): Holder {
    const row = this.matrix.row(agent);
    const trees = this.trees.trees(agent);
    for (const { good, amount } of row) this.held[good] = amount;
    const amounts = trees.map(({ branches }) => (branches[0] === OTHERS ? 0n : this.heldIn(branches)));
    const named = new Set(listOf(this.valid.economy.agents, agent));
    const used = new Map<OuterBound, bigint>();
    const tiers = trees.map(({ branches, within }, tier): HeldTier => {
      const unnamed =
        branches[0] === OTHERS ? row.map(({ good }) => good).filter((good) => !named.has(good)) : undefined;
      const amount = unnamed ? this.heldIn(unnamed) : amounts[tier];
      if (onlyHeld && amount === 0n) return { node: -1, amount };
      const node = this.addBranches(agent, unnamed ?? branches);
      const shared = unnamed && this.others.nodeFor(agent, trees, tier);
      if (shared !== undefined) this.addArc(node, shared);
      for (let bound = within; bound; bound = bound.within) used.set(bound, (used.get(bound) ?? 0n) + amount);
      return { node, amount, within, shared };
    });
    for (const { good } of row) this.held[good] = 0n;
    return { agent, tiers, used };
  }

  /** The agent whose tier a node belongs to, if any. */
  agentAt(node: number): number | undefined {
    return this.agentOfNode[node - this.firstTierNode];
  }

  /** Whether the node belongs to a tier, or serves tiers of `OTHERS`. */
  leadsToGoods(node: number): boolean {
    return node >= this.firstTierNode && node < this.nodeCount;
  }

  canRise({ most }: Partial<OwnBound>, amount: bigint): boolean {
    return !most || amount * most.d < most.n * this.totals.denominator;
  }

  canFall({ least }: Partial<OwnBound>, amount: bigint): boolean {
    return least ? amount * least.d > least.n * this.totals.denominator : amount > 0n;
  }

  /** Adds to a graph the ways in which an amount that flows from one node to the other can change within its bound. */
  link(graph: Digraph, from: number, to: number, bound: Partial<OwnBound>, amount: bigint): void {
    if (this.canRise(bound, amount)) graph.addArc(from, to);
    if (this.canFall(bound, amount)) graph.addArc(to, from);
  }

  private addBranches(agent: number, branches: readonly Branch<OwnBound>[]): number {
    const node = this.addNode();
    this.agentOfNode[node - this.firstTierNode] = agent;
    for (const branch of branches) {
      const amount = this.heldIn([branch]);
      if (typeof branch === 'number') this.link(this, node, this.network.entryOf(agent, branch), {}, amount);
      else this.link(this, node, this.addBranches(agent, branch.branches), branch.set, amount);
    }
    return node;
  }

  private heldIn(branches: readonly Branch<OwnBound>[]): bigint {
    let sum = 0n;
    for (const branch of branches) {
      const amount = typeof branch === 'number' ? this.held[branch] : sumOver(this.held, branch.set.goods);
      if (amount !== 0n) sum = sum === 0n ? amount : sum + amount;
    }
    return sum;
  }
}
