import { range } from '../../sets.js';

export const UNREACHABLE = -1;

/**
 * A maximum flow in exact integers, by Dinic's algorithm (1970): measure distances to the sink, fill the shortest
 * paths, and repeat. That takes O(nodes² × edges) steps at worst, and far fewer on networks as shallow as ours.
 * Sources are the first nodes, and the sink is the last.
 */
export class MaxFlow {
  /** Edge k has the arc 2k forwards and the arc 2k + 1 backwards, whose residual is the edge's flow. */
  private readonly heads: Int32Array;
  private readonly arcsAt: Int32Array[];
  private readonly open: Uint8Array;
  residuals: bigint[] = [];
  /** After `push`, each node's distance to the sink in the residual graph. */
  readonly distances: Int32Array;

  constructor(nodeCount: number, edges: readonly { readonly from: number; readonly to: number }[]) {
    const arcsAt: number[][] = range(nodeCount).map(() => []);
    this.heads = new Int32Array(2 * edges.length);
    edges.forEach(({ from, to }, edge) => {
      this.heads[2 * edge] = to;
      this.heads[2 * edge + 1] = from;
      arcsAt[from].push(2 * edge);
      arcsAt[to].push(2 * edge + 1);
    });
    this.arcsAt = arcsAt.map((arcs) => Int32Array.from(arcs));
    this.open = new Uint8Array(this.heads.length);
    this.distances = new Int32Array(nodeCount);
  }

  /** Starts from these residuals and moves as much as it can of each source's excess to the sink. Changes both arrays. */
  push(residuals: bigint[], excesses: bigint[]): void {
    this.residuals = residuals;
    for (let arc = 0; arc < residuals.length; arc++) this.open[arc] = residuals[arc] === 0n ? 0 : 1;
    for (;;) {
      this.measureDistances();
      const sources = range(excesses.length).filter((source) => this.distances[source] > 0 && excesses[source] > 0n);
      if (sources.length === 0) return;
      const cursors = new Int32Array(this.distances.length);
      for (const source of sources) excesses[source] = this.drain(source, excesses[source], cursors);
    }
  }

  /** The nodes one step from this one in the residual graph. */
  successors(node: number): number[] {
    return [...this.arcsAt[node]].filter((arc) => this.open[arc]).map((arc) => this.heads[arc]);
  }

  private measureDistances(): void {
    const { distances, heads, open } = this;
    const queue = [distances.length - 1];
    distances.fill(UNREACHABLE)[queue[0]] = 0;
    for (const node of queue) {
      const arcs = this.arcsAt[node];
      for (let index = 0; index < arcs.length; index++) {
        const other = heads[arcs[index]];
        if (distances[other] !== UNREACHABLE || !open[arcs[index] ^ 1]) continue;
        distances[other] = distances[node] + 1;
        queue.push(other);
      }
    }
  }

  /** Sends the excess along shortest paths while there are any, and gives what is left of it. */
  private drain(source: number, excess: bigint, cursors: Int32Array): bigint {
    const { distances, heads, open } = this;
    let path: number[] = [];
    for (let node = source; excess > 0n;) {
      if (distances[node] === 0) {
        excess -= this.augment(path, excess);
        [node, path] = [source, []];
        continue;
      }
      const arcs = this.arcsAt[node];
      let index = cursors[node];
      while (index < arcs.length && !(open[arcs[index]] && distances[heads[arcs[index]]] === distances[node] - 1))
        index++;
      cursors[node] = index;
      if (index < arcs.length) {
        path.push(arcs[index]);
        node = heads[arcs[index]];
      } else if (node === source) {
        break;
      } else {
        node = heads[path.pop()! ^ 1];
        cursors[node]++;
      }
    }
    return excess;
  }

  private augment(path: readonly number[], most: bigint): bigint {
    const { residuals, open } = this;
    let amount = most;
    for (const arc of path) if (residuals[arc] < amount) amount = residuals[arc];
    for (const arc of path) {
      residuals[arc] -= amount;
      residuals[arc ^ 1] += amount;
      open[arc] = residuals[arc] === 0n ? 0 : 1;
      open[arc ^ 1] = 1;
    }
    return amount;
  }
}
