import { ExactFlow } from '../frozen/flow/exact-flow.js';
import { FlowNetwork, JunctionFlow, type Junction } from '../frozen/flow/flow-network.js';
import { Digraph } from '../frozen/graph.js';
import { sumOver } from '../ratio.js';
import { ascending, groupBy, range } from '../sets.js';
import { shortenDistances } from './distances.js';
import { minorOf } from './minor.js';

/** Some inlets of a junction, by their places. They get what a tight set of others leaves, and all of that if they are full. */
interface Block {
  readonly junction: number;
  readonly places: readonly number[];
  readonly tight: readonly number[];
  readonly isFull: boolean;
}

/** The flows that differ from the present one only on these arcs and within these blocks. */
interface Face {
  readonly arcs: readonly number[];
  readonly blocks: readonly Block[];
}

/**
 * Narrows the flows of a network to the cheapest, by one cost after another. What is left is again a network.
 *
 * Each node has a whole *potential*, and an arc's *reduced cost* is its cost plus the potential of its tail less that of its
 * head. With the right potentials, a flow is cheapest exactly when each arc of positive reduced cost is empty, each of
 * negative reduced cost is full, and the inlets of a junction fill it in the order of their potentials.
 *
 * They are found by the primal-dual method (Ford and Fulkerson 1962). Empty the arcs that cost anything. Then move the
 * excesses that this leaves along arcs of no reduced cost, and raise the potentials to the distances from those that are stuck.
 */
export class CheapestFlows {
  /** Of one flow among the cheapest, for each arc. */
  readonly amounts: bigint[];
  /** The same for each inlet of each junction. */
  private readonly passing: bigint[][];
  private face: Face;

  /** The network must have a flow. */
  constructor(private readonly network: FlowNetwork) {
    const flow = new ExactFlow(network);
    flow.balance();
    this.amounts = flow.amounts;
    this.passing = flow.junctions.map(({ amounts }) => amounts);
    this.face = {
      arcs: range(network.tails.length),
      blocks: this.passing.map(({ length }, junction) => ({
        junction,
        places: range(length),
        tight: [],
        isFull: false,
      })),
    };
  }

  /** The arcs that are not yet fixed at a bound, ascending. */
  get freeArcs(): readonly number[] {
    return this.face.arcs;
  }

  /** Costs are whole, and not negative. */
  minimise(costOf: (arc: number) => number): void {
    const { amounts } = this;
    const potentials = new Float64Array(this.network.nodeCount);
    const emptied = this.face.arcs.filter((arc) => amounts[arc] > 0n && costOf(arc) > 0);
    for (const arc of emptied) amounts[arc] = 0n;
    let stuck = emptied.length > 0 ? this.balance(this.faceAt(potentials, costOf)) : [];
    while (stuck.length > 0) {
      this.raise(potentials, stuck, costOf);
      stuck = this.balance(this.faceAt(potentials, costOf));
    }
    this.face = this.faceAt(potentials, costOf);
  }

  /** A network of the cheapest flows, on the same nodes and a few more. */
  narrowed({ arcs, blocks } = this.face): FlowNetwork {
    const { nodeCount, denominator, tails, heads, capacities, surpluses } = this.network;
    const narrowed = new FlowNetwork(nodeCount, denominator);
    for (const [node, surplus] of surpluses) narrowed.surpluses.set(node, surplus);
    const isFree = new Uint8Array(tails.length);
    for (const arc of arcs) {
      narrowed.addArc(tails[arc], heads[arc], capacities[arc]);
      isFree[arc] = 1;
    }
    this.amounts.forEach((amount, arc) => {
      if (!isFree[arc] && amount > 0n) narrowed.requireFlow(heads[arc], tails[arc], amount);
    });
    for (const block of blocks) {
      const junction = this.junctionOf(block, narrowed);
      narrowed.junctions.push(junction);
      if (!block.isFull) continue;
      const { outlet } = this.network.junctions[block.junction];
      narrowed.requireFlow(outlet, junction.outlet, sumOver(this.passing[block.junction], block.places));
    }
    return narrowed;
  }

  /** The part of the present face in which a change has no reduced cost. */
  private faceAt(potentials: Float64Array, costOf: (arc: number) => number): Face {
    const { tails, heads, junctions } = this.network;
    const arcs = this.face.arcs.filter((arc) => costOf(arc) + potentials[tails[arc]] === potentials[heads[arc]]);
    const blocks = this.face.blocks.flatMap(({ junction, places, tight, isFull }) => {
      const { inlets, outlet } = junctions[junction];
      const last = isFull ? Infinity : potentials[outlet];
      const byPotential = groupBy(places, (place) => potentials[inlets[place]]);
      return ascending(byPotential.keys())
        .filter((potential) => potential <= last)
        .map((potential) => ({
          junction,
          places: byPotential.get(potential)!,
          tight: [...tight, ...places.filter((place) => potentials[inlets[place]] < potential)],
          isFull: potential < last,
        }));
    });
    return { arcs, blocks };
  }

  /** Moves all excess that can move within the face, and gives the nodes that still have some. */
  private balance(face: Face): number[] {
    const flow = new ExactFlow(this.narrowed(face));
    face.arcs.forEach((arc, index) => this.amounts[arc] > 0n && flow.send(index, this.amounts[arc]));
    face.blocks.forEach(({ junction, places }, index) => {
      const { amounts, nodes } = flow.junctions[index];
      places.forEach((place, inlet) => {
        amounts[inlet] = this.passing[junction][place];
        flow.requireFlow(nodes[places.length], nodes[inlet], amounts[inlet]);
      });
    });
    flow.balance();
    face.arcs.forEach((arc, index) => (this.amounts[arc] = flow.amounts[index]));
    face.blocks.forEach(({ junction, places }, index) =>
      places.forEach((place, inlet) => (this.passing[junction][place] = flow.junctions[index].amounts[inlet])),
    );
    return range(this.network.nodeCount).filter((node) => flow.excesses[node] > 0n);
  }

  /** Afterwards every shortage that the stuck excesses can reach at all has a way from them with no reduced cost. */
  private raise(potentials: Float64Array, stuck: readonly number[], costOf: (arc: number) => number): void {
    const { tails, heads, capacities, nodeCount, denominator } = this.network;
    const residual = new Digraph(nodeCount);
    const lengths: number[] = [];
    for (const arc of this.face.arcs) {
      if (this.amounts[arc] !== capacities[arc]) lengths[residual.addArc(tails[arc], heads[arc])] = costOf(arc);
      if (this.amounts[arc] > 0n) lengths[residual.addArc(heads[arc], tails[arc])] = -costOf(arc);
    }
    for (const block of this.face.blocks) {
      const amounts = block.places.map((place) => this.passing[block.junction][place]);
      new JunctionFlow(this.junctionOf(block, residual), amounts, denominator).addExchangesTo(residual);
    }
    while (lengths.length < residual.tails.length) lengths.push(0);

    const distances = new Float64Array(residual.nodeCount).fill(Infinity);
    for (const node of stuck) distances[node] = potentials[node];
    shortenDistances(residual, lengths, distances);
    const rises = potentials.map((potential, node) => distances[node] - potential);
    const greatest = rises.reduce((most, rise) => (rise < Infinity && rise > most ? rise : most), 0);
    if (greatest === 0) throw new Error('A network that was taken to have a flow has none.');
    rises.forEach((rise, node) => (potentials[node] += Math.min(rise, greatest)));
  }

  /** A full block gets an outlet of its own in the graph, since its total is fixed. */
  private junctionOf({ junction, places, tight, isFull }: Block, graph: Digraph): Junction {
    const { polymatroid, inlets, outlet } = this.network.junctions[junction];
    const filling = { numerators: [...this.passing[junction]], denominator: this.network.denominator };
    return {
      polymatroid: places.length === inlets.length ? polymatroid : minorOf(polymatroid, places, tight, filling),
      inlets: places.map((place) => inlets[place]),
      outlet: isFull ? graph.addNode() : outlet,
    };
  }
}
