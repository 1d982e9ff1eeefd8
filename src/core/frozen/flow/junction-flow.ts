import { sumOver } from '../../ratio.js';
import { Digraph } from '../graph/digraph.js';
import type { Junction } from './flow-network.js';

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
