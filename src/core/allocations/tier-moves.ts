import { listOf } from '../agents.js';
import { costAt, measuresOf } from '../aims.js';
import { positionsOf } from '../choices.js';
import { adjacencyOf, Digraph, strongComponents, type Arcs } from '../frozen/graph.js';
import type { OwnBound } from '../rules.js';
import { range } from '../sets.js';
import { nodesOfBounds } from './allocation-network.js';
import { shortenDistances } from './distances.js';
import type { ExchangeGraph, HeldTier, Holder } from './exchange-graph.js';

/** An exchange graph with agents' moves between tiers, as their demands and bounds allow. */
export class TierMoves {
  readonly graph: Digraph;
  /** For each holder, the two arcs of each tier. */
  readonly tierArcs: readonly (readonly { readonly raising: number; readonly lowering?: number }[])[];
  private readonly source: number;
  /** The arcs of the changes that leave the allocation best by its aim, ascending. */
  private readonly withinAim: readonly number[];

  constructor(
    private readonly exchanges: ExchangeGraph,
    private readonly holders: readonly Holder[],
  ) {
    const { economy } = exchanges.valid;
    const graph = (this.graph = Digraph.extending(exchanges));
    // Under `place everyone` the total cannot change, so what one agent gives up must go to another.
    this.source = economy.rules.placesEveryone ? graph.addNode() : exchanges.sink;
    const addBelow = (parent: number, bound: Partial<OwnBound>, amount: bigint): number => {
      const node = graph.addNode();
      exchanges.link(graph, parent, node, bound, amount);
      return node;
    };
    this.tierArcs = holders.map(({ agent, tiers, used }) => {
      const total = tiers.reduce((sum, { amount }) => sum + amount, 0n);
      const root = addBelow(this.source, { most: { n: BigInt(economy.agents.demands[agent]), d: 1n } }, total);
      const nodeOf = nodesOfBounds(root, (parent, bound) => addBelow(parent, bound, used.get(bound)!));
      return tiers.map(({ node, amount, within }) => {
        const parent = nodeOf(within);
        return { raising: graph.addArc(parent, node), lowering: amount > 0n ? graph.addArc(node, parent) : undefined };
      });
    });
    this.withinAim = this.arcsWithinAim();
  }

  /** For each arc, the last step at which it is there. A tier can fall until its own step, and nothing may miss the aim. */
  lastSteps(finalStep: number, stepOf: (holder: number, tier: number) => number): Int32Array {
    const steps = new Int32Array(this.graph.tails.length).fill(-1);
    for (const arc of this.withinAim) steps[arc] = finalStep;
    this.tierArcs.forEach((arcs, holder) =>
      arcs.forEach(({ lowering }, tier) => {
        if (lowering !== undefined && steps[lowering] >= 0) steps[lowering] = stepOf(holder, tier) - 1;
      }),
    );
    return steps;
  }

  /** For each holder, 1 at each empty tier that some change would raise, but none that keeps to the aim. */
  tiersAgainstAim(): Uint8Array[] {
    const free = Digraph.extending(this.graph);
    free.addArc(this.source, this.exchanges.sink);
    free.addArc(this.exchanges.sink, this.source);
    const risesAtAll = this.riseFinder(free);
    const risesWithinAim = this.riseFinder(this.graphOf(this.withinAim));
    return this.holders.map(({ agent, tiers }) =>
      Uint8Array.from(tiers, (tier) =>
        Number(tier.amount === 0n && !risesWithinAim(agent, tier) && risesAtAll(agent, tier)),
      ),
    );
  }

  /** Tells whether some cycle of these arcs gives an agent a good of a tier that is now empty. */
  private riseFinder(arcs: Arcs): (agent: number, tier: HeldTier) => boolean {
    const { network, valid } = this.exchanges;
    const components = strongComponents(arcs);
    const { starts, arcs: leaving } = adjacencyOf(arcs.nodeCount, arcs.tails);
    const hasCycleVia = (node: number, isWanted: (next: number) => boolean = () => true): boolean =>
      leaving
        .subarray(starts[node], starts[node + 1])
        .some((arc) => components[arcs.heads[arc]] === components[node] && isWanted(arcs.heads[arc]));
    return (agent, { node, shared }) => {
      if (!hasCycleVia(node)) return false;
      if (shared === undefined) return true;
      const named = new Set(listOf(valid.economy.agents, agent));
      return hasCycleVia(shared, (entry) => !named.has(network.goodAt(entry)!));
    };
  }

  /** The allocation is best, so no cycle gains. One that loses nothing then has only arcs that lie on shortest paths. */
  private arcsWithinAim(): number[] {
    const { tails, heads, nodeCount } = this.graph;
    const { economy } = this.exchanges.valid;
    let arcs = range(tails.length);
    if (!economy.rules.aim) return arcs;
    const positions = new Int32Array(tails.length);
    const signs = new Int8Array(tails.length);
    let lastUsed = 0;
    this.holders.forEach(({ agent }, holder) =>
      positionsOf(economy, agent).forEach((position, tier) => {
        const { raising, lowering } = this.tierArcs[holder][tier];
        [positions[raising], signs[raising]] = [position, 1];
        if (lowering === undefined) return;
        [positions[lowering], signs[lowering]] = [position, -1];
        lastUsed = Math.max(lastUsed, position);
      }),
    );
    for (const measure of measuresOf(economy.rules.aim, () => lastUsed)) {
      const lengths = arcs.map((arc) => signs[arc] * costAt(measure, positions[arc]));
      const distances = new Float64Array(nodeCount);
      shortenDistances(this.graphOf(arcs), lengths, distances);
      arcs = arcs.filter((arc, index) => distances[tails[arc]] + lengths[index] === distances[heads[arc]]);
    }
    return arcs;
  }

  private graphOf(arcs: readonly number[]): Arcs {
    const { tails, heads, nodeCount } = this.graph;
    return { nodeCount, tails: arcs.map((arc) => tails[arc]), heads: arcs.map((arc) => heads[arc]) };
  }
}
