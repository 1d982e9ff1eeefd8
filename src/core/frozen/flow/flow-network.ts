import type { Polymatroid } from '../../polymatroid/polymatroid.js';
import { sumOver, type Ratio } from '../../ratio.js';
import { range } from '../../sets.js';
import { adjacencyOf, Digraph, type Adjacency, type Arcs } from '../graph.js';

/** All that a flow asks of a polymatroid. */
export type Passage = Pick<Polymatroid, 'rank' | 'overdrawn' | 'dependence'>;

/** What passes from the inlets to the outlet must lie in the polymatroid, whose good k is `inlets[k]`. */
export interface Junction<Through extends Passage = Passage> {
  readonly polymatroid: Through;
  readonly inlets: readonly number[];
  readonly outlet: number;
}

/**
 * A network with capacities, and with surpluses that must flow out of some nodes and into others. All are numerators
 * over one denominator. An arc carries only what is above its lower bound, which becomes a surplus at its head.
 */
export class FlowNetwork extends Digraph {
  /** Undefined where there is no bound. */
  readonly capacities: (bigint | undefined)[] = [];
  readonly lowerBounds = new Map<number, bigint>();
  readonly surpluses = new Map<number, bigint>();
  /** No node belongs to two of them. */
  readonly junctions: Junction[] = [];

  /** The denominator must be a multiple of those of all amounts, and of all ranks in junctions. */
  constructor(
    nodeCount: number,
    readonly denominator: bigint,
  ) {
    super(nodeCount);
  }

  numeratorOf({ n, d }: Ratio): bigint {
    return (n * this.denominator) / d;
  }

  override addArc(tail: number, head: number, capacity?: bigint): number {
    this.capacities.push(capacity);
    return super.addArc(tail, head);
  }

  addArcWithLowerBound(tail: number, head: number, bound: bigint, capacity?: bigint): number {
    const arc = this.addArc(tail, head, capacity && capacity - bound);
    this.lowerBounds.set(arc, bound);
    this.requireFlow(head, tail, bound);
    return arc;
  }

  /** This much more must flow from one node to the other. */
  requireFlow(from: number, to: number, amount: bigint): void {
    this.surpluses.set(from, (this.surpluses.get(from) ?? 0n) + amount);
    this.surpluses.set(to, (this.surpluses.get(to) ?? 0n) - amount);
  }
}

/**
 * Each arc k as two steps of a residual graph: 2k goes along it, and 2k + 1 against it. So `step ^ 1` is the way back,
 * and `ends[step]` is where a step starts.
 */
export function stepsOf({ nodeCount, tails, heads }: Arcs): Adjacency & { readonly ends: Int32Array } {
  const ends = new Int32Array(2 * tails.length);
  for (let arc = 0; arc < tails.length; arc++) {
    ends[2 * arc] = tails[arc];
    ends[2 * arc + 1] = heads[arc];
  }
  return { ...adjacencyOf(nodeCount, ends), ends };
}

/** What passes through a junction. Its places are the inlets in order, and then the outlet. */
export class JunctionFlow {
  /** The node of each place. */
  readonly nodes: readonly number[];

  constructor(
    private readonly junction: Junction,
    /** For each inlet, over the unit. */
    readonly amounts: bigint[],
    private readonly unit: bigint,
  ) {
    this.nodes = [...junction.inlets, junction.outlet];
  }

  /** A graph on the places and some further nodes, in which flow can move from a place to all that it reaches. */
  exchanges(): Digraph {
    const { amounts, unit } = this;
    const outlet = amounts.length;
    const { saturated, arcs } = this.junction.polymatroid.dependence({ numerators: amounts, denominator: unit });
    const graph = new Digraph(arcs.length + 1);
    const nodeOf = (node: number): number => (node < outlet ? node : node + 1);
    arcs.forEach((heads, tail) => heads.forEach((head) => graph.addArc(nodeOf(tail), nodeOf(head))));
    amounts.forEach((amount, inlet) => {
      if (!saturated[inlet]) graph.addArc(inlet, outlet);
      if (amount > 0n) graph.addArc(outlet, inlet);
    });
    return graph;
  }

  /** The same in a graph on the network's nodes. */
  addExchangesTo(graph: Digraph): void {
    const { nodeCount, tails, heads } = this.exchanges();
    const nodes = range(nodeCount).map((place) => this.nodes[place] ?? graph.addNode());
    tails.forEach((tail, arc) => graph.addArc(nodes[tail], nodes[heads[arc]]));
  }

  /** Takes in more at one place and less at another, by at most the amount, and tells by how much. */
  exchange(from: number, to: number, most: bigint): bigint {
    const { amounts, unit } = this;
    const outlet = amounts.length;
    const shift = (amount: bigint): void => {
      if (from !== outlet) amounts[from] += amount;
      if (to !== outlet) amounts[to] -= amount;
    };
    let moved = to !== outlet && amounts[to] < most ? amounts[to] : most;
    shift(moved);
    while (from !== outlet) {
      const overdrawn = this.junction.polymatroid.overdrawn({ numerators: amounts, denominator: unit });
      if (!overdrawn) break;
      const tooMuch = sumOver(amounts, overdrawn.goods) - (overdrawn.capacity.n * unit) / overdrawn.capacity.d;
      shift(-tooMuch);
      moved -= tooMuch;
    }
    return moved;
  }
}
