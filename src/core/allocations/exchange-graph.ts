import { listOf, OTHERS } from '../agents.js';
import type { ValidEconomy } from '../economy.js';
import { ExactFlow } from '../flow/exact-flow.js';
import { Digraph } from '../graph/digraph.js';
import type { Cell } from '../matrix.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { sumOver, type Vector } from '../ratio.js';
import { AgentTrees, OthersNodes, type OuterLimit, type OwnLimit } from './agent-trees.js';
import type { Branch } from './nesting.js';
import { SupplyNetwork } from './supply-network.js';

/** One of an agent's tiers in an allocation. */
export interface HeldTier {
  /** Where flow enters the tier. From here it can reach the goods of which the agent could hold more. */
  readonly node: number;
  readonly amount: bigint;
  readonly within?: OuterLimit;
}

export interface Holder {
  readonly agent: number;
  readonly tiers: readonly HeldTier[];
  /** What the agent holds under each limit that is around tiers. */
  readonly used: ReadonlyMap<OuterLimit, bigint>;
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
  private readonly trees: AgentTrees;
  private readonly others: OthersNodes;
  private readonly firstTierNode: number;
  private readonly agentOfNode: number[] = [];
  private readonly held: bigint[];

  constructor(
    readonly valid: ValidEconomy,
    readonly totals: Vector,
  ) {
    const flow = flowOfTotals(valid, totals);
    const { network } = flow;
    const residual = flow.residualGraph();
    super(residual.nodeCount);
    residual.tails.forEach((tail, arc) => this.addArc(tail, residual.heads[arc]));
    this.sink = network.sink;
    this.supplyArcCount = this.tails.length;
    this.arcsBelowMinimums = [...network.lowerBounds]
      .filter(([arc, bound]) => bound > 0n && flow.amounts[arc] === 0n)
      .map(([arc]) => [network.heads[arc], network.tails[arc]]);
    this.trees = new AgentTrees(valid.economy);
    this.others = new OthersNodes(this, valid.supply.goodCount);
    this.firstTierNode = this.nodeCount;
    this.held = totals.numerators.map(() => 0n);
  }

  /** Adds an agent's tiers, or only those of which it holds something. Amounts are over the denominator of the totals. */
  addHolder(agent: number, row: readonly Cell[], onlyHeld = false): Holder {
    const trees = this.trees.trees(agent);
    for (const { good, amount } of row) this.held[good] = amount;
    const amounts = trees.map(({ branches }) => (branches[0] === OTHERS ? 0n : this.heldIn(branches)));
    const named = new Set(listOf(this.valid.economy.agents, agent));
    const used = new Map<OuterLimit, bigint>();
    const tiers = trees.map(({ branches, within }, tier): HeldTier => {
      const unnamed =
        branches[0] === OTHERS ? row.map(({ good }) => good).filter((good) => !named.has(good)) : undefined;
      const amount = unnamed ? this.heldIn(unnamed) : amounts[tier];
      if (onlyHeld && amount === 0n) return { node: -1, amount };
      const node = this.addBranches(agent, unnamed ?? branches);
      if (unnamed) this.addArc(node, this.others.nodeFor(trees, tier)!);
      for (let limit = within; limit; limit = limit.within) used.set(limit, (used.get(limit) ?? 0n) + amount);
      return { node, amount, within };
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

  isFull({ capacity }: Constraint, amount: bigint): boolean {
    return amount * capacity.d >= capacity.n * this.totals.denominator;
  }

  private addBranches(agent: number, branches: readonly Branch<OwnLimit>[]): number {
    const node = this.addNode();
    this.agentOfNode[node - this.firstTierNode] = agent;
    for (const branch of branches) {
      const amount = this.heldIn([branch]);
      const below = typeof branch === 'number' ? branch : this.addBranches(agent, branch.branches);
      if (typeof branch === 'number' || !this.isFull(branch.set, amount)) this.addArc(node, below);
      if (amount > 0n) this.addArc(below, node);
    }
    return node;
  }

  private heldIn(branches: readonly Branch<OwnLimit>[]): bigint {
    let sum = 0n;
    for (const branch of branches) {
      const amount = typeof branch === 'number' ? this.held[branch] : sumOver(this.held, branch.set.goods);
      if (amount !== 0n) sum = sum === 0n ? amount : sum + amount;
    }
    return sum;
  }
}

/** A flow that carries feasible totals through the supply. */
export function flowOfTotals(
  { supply, economy }: Pick<ValidEconomy, 'supply' | 'economy'>,
  totals: Vector,
): ExactFlow & { readonly network: SupplyNetwork } {
  const network = new SupplyNetwork(supply, economy.rules);
  const flow = new ExactFlow(network, totals.denominator);
  totals.numerators.forEach((total, good) => flow.requireFlow(good, network.sink, total * network.denominator));
  if (flow.balance() > 0n) throw new Error('Totals that were taken for feasible do not flow through the supply.');
  return Object.assign(flow, { network });
}

/** The graph with agents' moves between tiers, as their demands and limits allow. A tier's two arcs are noted. */
export function withMovesBetweenTiers(
  exchanges: ExchangeGraph,
  holders: readonly Holder[],
): { graph: Digraph; tierArcs: { readonly raising: number; readonly lowering?: number }[][] } {
  const { valid, totals, sink } = exchanges;
  const graph = Digraph.extending(exchanges);
  // Under `place everyone` the total cannot change, so what one agent gives up must go to another.
  const source = valid.economy.rules.placesEveryone ? graph.addNode() : sink;
  const addBelow = (parent: number, canRise: boolean, canFall: boolean): number => {
    const node = graph.addNode();
    if (canRise) graph.addArc(parent, node);
    if (canFall) graph.addArc(node, parent);
    return node;
  };
  const tierArcs = holders.map(({ agent, tiers, used }) => {
    const total = tiers.reduce((sum, { amount }) => sum + amount, 0n);
    const root = addBelow(source, total < BigInt(valid.economy.agents.demands[agent]) * totals.denominator, total > 0n);
    const nodes = new Map<OuterLimit, number>();
    const nodeOf = (limit: OuterLimit | undefined): number => {
      if (!limit) return root;
      const amount = used.get(limit)!;
      if (!nodes.has(limit))
        nodes.set(limit, addBelow(nodeOf(limit.within), !exchanges.isFull(limit, amount), amount > 0n));
      return nodes.get(limit)!;
    };
    return tiers.map(({ node, amount, within }) => {
      const parent = nodeOf(within);
      return { raising: graph.addArc(parent, node), lowering: amount > 0n ? graph.addArc(node, parent) : undefined };
    });
  });
  return { graph, tierArcs };
}
