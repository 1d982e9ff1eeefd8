import { compareWhole } from '../../ratio.js';
import { ascending, range } from '../../sets.js';
import { Digraph, reversed, Search } from '../graph.js';
import { JunctionFlow, stepsOf, type FlowNetwork } from './flow-network.js';

const UNREACHED = -1;

interface Phase {
  readonly stepCount: number;
  /** For each node whose shortest path starts with an exchange in its junction, the place at which that ends. */
  readonly targets: ReadonlyMap<number, number>;
  /** For each node, the first of its steps that may still lead to a shortage. */
  readonly cursors: Int32Array;
}

interface JunctionPlace {
  readonly junction: JunctionFlow;
  readonly place: number;
}

/**
 * A flow in exact integers that keeps every capacity, and may leave an excess or a shortage at any node.
 *
 * `balance` is Dinic's algorithm (1970). In each phase it measures every node's distance to a shortage, and sends the
 * excesses along shortest paths. A path ends where it enters a junction, so that all that arrives there passes in one
 * exchange, as in the push method of Fujishige and Zhang (1992). A phase costs a pass over the network and the paths.
 */
export class ExactFlow {
  /** Amounts are numerators over this. */
  readonly unit: bigint;
  /** What each arc carries above its lower bound. */
  readonly amounts: bigint[];
  readonly excesses: bigint[];
  readonly junctions: readonly JunctionFlow[];
  private readonly capacities: (bigint | undefined)[];
  private readonly steps: ReturnType<typeof stepsOf>;
  /** Where each of `steps.arcs` ends, so that a search reads them in order. */
  private readonly neighbours: Int32Array;
  private readonly isOpen: Uint8Array;
  /** Of the excesses, during a `balance`. They are far quicker to read. */
  private readonly signs: Int8Array;
  private readonly distances: Int32Array;
  private readonly places = new Map<number, JunctionPlace>();

  /** The unit is `scale` times the network's denominator. An earlier flow, on a part of the network, is carried on. */
  constructor(
    readonly network: FlowNetwork,
    private readonly scale = 1n,
    earlier?: ExactFlow,
  ) {
    const { nodeCount, capacities, surpluses, junctions } = network;
    const factor = earlier ? scale / earlier.scale : 1n;
    const carried = (amount: bigint | undefined): bigint => (amount ? amount * factor : 0n);
    this.unit = network.denominator * scale;
    this.amounts = capacities.map((_, arc) => carried(earlier?.amounts[arc]));
    this.excesses = range(nodeCount).map((node) => carried(earlier?.excesses[node]));
    if (!earlier) for (const [node, surplus] of surpluses) this.excesses[node] = surplus * scale;
    this.capacities = capacities.map((capacity) => capacity && capacity * scale);
    this.junctions = junctions.map((junction, index) => {
      const amounts = junction.inlets.map((_, inlet) => carried(earlier?.junctions[index].amounts[inlet]));
      return new JunctionFlow(junction, amounts, this.unit);
    });
    for (const junction of this.junctions)
      junction.nodes.forEach((node, place) => this.places.set(node, { junction, place }));
    this.steps = stepsOf(network);
    this.neighbours = new Int32Array(this.steps.arcs.length);
    for (let index = 0; index < this.neighbours.length; index++)
      this.neighbours[index] = this.steps.ends[this.steps.arcs[index] ^ 1];
    this.signs = new Int8Array(nodeCount);
    this.distances = new Int32Array(nodeCount);
    this.isOpen = new Uint8Array(2 * capacities.length);
    for (let arc = 0; arc < capacities.length; arc++) this.updateSteps(arc);
  }

  /** What the arc carries, with its lower bound. */
  carriedBy(arc: number): bigint {
    const bound = this.network.lowerBounds.get(arc);
    return bound ? this.amounts[arc] + bound * this.scale : this.amounts[arc];
  }

  /** This much more must flow from one node to the other. */
  requireFlow(from: number, to: number, amount: bigint): void {
    this.excesses[from] += amount;
    this.excesses[to] -= amount;
    this.signs[from] = compareWhole(this.excesses[from], 0n);
    this.signs[to] = compareWhole(this.excesses[to], 0n);
  }

  /** Sends the amount along the arc, or as much of it as fits, whether or not the arc's tail has it. */
  send(arc: number, amount: bigint): void {
    this.augment([2 * arc], amount);
  }

  /** Moves excesses to shortages over the first so many arcs and the junctions, and gives how much is left. */
  balance(arcCount = this.amounts.length): bigint {
    this.excesses.forEach((excess, node) => (this.signs[node] = compareWhole(excess, 0n)));
    for (;;) {
      const { order, targets, hasWork } = this.measureDistances(2 * arcCount);
      if (!hasWork) return this.excesses.reduce((sum, excess) => (excess > 0n ? sum + excess : sum), 0n);
      const phase = { stepCount: 2 * arcCount, targets, cursors: this.steps.starts.slice() };
      for (let index = order.length - 1; index >= 0; index--) {
        const node = order[index];
        if (this.signs[node] > 0) this.discharge(node, phase);
      }
    }
  }

  /** After a `balance` that left something: whether the node is on the side of the cut that has too much. */
  isCutOff(node: number): boolean {
    return this.distances[node] === UNREACHED;
  }

  /** Where more could flow over the first so many arcs. The network's nodes come first, and others only join arcs. */
  residualGraph(arcCount = this.amounts.length): Digraph {
    const graph = new Digraph(this.excesses.length);
    const { ends } = this.steps;
    for (let step = 0; step < 2 * arcCount; step++) if (this.isOpen[step]) graph.addArc(ends[step], ends[step ^ 1]);
    for (const junction of this.junctions) junction.addExchangesTo(graph);
    return graph;
  }

  /** Stops early once every excess has its distance. */
  private measureDistances(stepCount: number): { order: number[]; targets: Map<number, number>; hasWork: boolean } {
    const { distances, signs, isOpen, neighbours } = this;
    const { starts, arcs: steps } = this.steps;
    const order: number[] = [];
    const targets = new Map<number, number>();
    let excessCount = 0;
    let reachedCount = 0;
    const reach = (node: number, distance: number): void => {
      distances[node] = distance;
      order.push(node);
      if (signs[node] > 0) reachedCount++;
    };
    distances.fill(UNREACHED);
    for (let node = 0; node < signs.length; node++) {
      if (signs[node] === 0) continue;
      if (signs[node] > 0) excessCount++;
      else reach(node, 0);
    }
    if (excessCount === 0) return { order, targets, hasWork: false };

    const placesThatReach = this.searchJunctions();
    for (let next = 0; next < order.length && reachedCount < excessCount; next++) {
      const node = order[next];
      for (let index = starts[node]; index < starts[node + 1] && steps[index] < stepCount; index++) {
        const other = neighbours[index];
        if (distances[other] === UNREACHED && isOpen[steps[index] ^ 1]) reach(other, distances[node] + 1);
      }
      const at = this.junctions.length > 0 ? this.places.get(node) : undefined;
      if (!at) continue;
      for (const other of placesThatReach(at).map((place) => at.junction.nodes[place])) {
        if (distances[other] !== UNREACHED) continue;
        reach(other, distances[node] + 1);
        targets.set(other, at.place);
      }
    }
    return { order, targets, hasWork: reachedCount > 0 };
  }

  /** Gives a function that lists the places that reach a given one, ascending, leaving out those that it listed before. */
  private searchJunctions(): (at: JunctionPlace) => number[] {
    const searches = new Map<JunctionFlow, { search: Search; marks: Uint8Array }>();
    return ({ junction, place }) => {
      if (!searches.has(junction)) {
        const graph = reversed(junction.exchanges());
        searches.set(junction, { search: new Search(graph), marks: new Uint8Array(graph.nodeCount) });
      }
      const { search, marks } = searches.get(junction)!;
      return ascending(search.spread([place], marks).filter((other) => other < junction.nodes.length));
    };
  }

  private discharge(source: number, phase: Phase): void {
    const { excesses } = this;
    const target = phase.targets.get(source);
    if (target !== undefined) {
      const { junction, place } = this.places.get(source)!;
      return this.requireFlow(junction.nodes[target], source, junction.exchange(place, target, excesses[source]));
    }
    for (let path; excesses[source] > 0n && (path = this.shortestPath(source, phase));) {
      const end = this.steps.ends[path[path.length - 1] ^ 1];
      const isLimited = this.distances[end] === 0 && -excesses[end] < excesses[source];
      this.augment(path, isLimited ? -excesses[end] : excesses[source]);
    }
  }

  /** The steps to a shortage or into a junction, each one nearer than the last. */
  private shortestPath(source: number, { stepCount, targets, cursors }: Phase): number[] | undefined {
    const { distances, isOpen, neighbours } = this;
    const { starts, arcs: steps, ends } = this.steps;
    const path: number[] = [];
    for (let node = source; ;) {
      if (distances[node] === 0 ? this.signs[node] < 0 : targets.size > 0 && targets.has(node)) return path;
      const end = distances[node] === 0 ? cursors[node] : starts[node + 1];
      let index = cursors[node];
      while (
        index < end &&
        !(distances[neighbours[index]] === distances[node] - 1 && steps[index] < stepCount && isOpen[steps[index]])
      )
        index++;
      cursors[node] = index;
      if (index < end) {
        path.push(steps[index]);
        node = neighbours[index];
      } else if (path.length === 0) {
        return undefined;
      } else {
        node = ends[path.pop()!];
        cursors[node]++;
      }
    }
  }

  private augment(path: readonly number[], most: bigint): void {
    const { amounts, capacities } = this;
    let moved = most;
    for (const step of path) {
      const capacity = capacities[step >> 1];
      const room = step & 1 ? amounts[step >> 1] : capacity === undefined ? moved : capacity - amounts[step >> 1];
      if (room < moved) moved = room;
    }
    for (const step of path) {
      const carried = amounts[step >> 1];
      // Many arcs carry the very same long number, which is then kept once.
      amounts[step >> 1] = step & 1 ? carried - moved : carried === 0n ? moved : carried + moved;
      this.updateSteps(step >> 1);
    }
    this.requireFlow(this.steps.ends[path[path.length - 1] ^ 1], this.steps.ends[path[0]], moved);
  }

  private updateSteps(arc: number): void {
    this.isOpen[2 * arc] = Number(this.amounts[arc] !== this.capacities[arc]);
    this.isOpen[2 * arc + 1] = Number(this.amounts[arc] !== 0n);
  }
}
