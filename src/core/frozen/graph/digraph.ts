/** Arc k leads from `tails[k]` to `heads[k]`. Nothing that searches a graph is recursive, since a path may be long. */
export interface Arcs {
  readonly nodeCount: number;
  readonly tails: ArrayLike<number>;
  readonly heads: ArrayLike<number>;
}

/** A directed graph that is built one node and one arc at a time. */
export class Digraph implements Arcs {
  readonly tails: number[] = [];
  readonly heads: number[] = [];

  constructor(public nodeCount = 0) {}

  /** From the heads of each node's arcs. */
  static of(successors: readonly (readonly number[])[]): Digraph {
    const graph = new Digraph(successors.length);
    successors.forEach((heads, tail) => heads.forEach((head) => graph.addArc(tail, head)));
    return graph;
  }

  /** A copy of a graph, or of its first arcs, to which more can be added. */
  static extending({ nodeCount, tails, heads }: Arcs, arcCount = tails.length): Digraph {
    const graph = new Digraph(nodeCount);
    for (let arc = 0; arc < arcCount; arc++) graph.addArc(tails[arc], heads[arc]);
    return graph;
  }

  addNode(): number {
    return this.nodeCount++;
  }

  addArc(tail: number, head: number): number {
    this.tails.push(tail);
    return this.heads.push(head) - 1;
  }
}

export function reversed({ nodeCount, tails, heads }: Arcs): Arcs {
  return { nodeCount, tails: heads, heads: tails };
}

/** The arcs at node v are `arcs[starts[v]]` up to `arcs[starts[v + 1]]`, exclusive, in ascending order. */
export interface Adjacency {
  readonly starts: Int32Array;
  readonly arcs: Int32Array;
}

/** Groups arcs by one of their ends. */
export function adjacencyOf(nodeCount: number, ends: ArrayLike<number>): Adjacency {
  const starts = new Int32Array(nodeCount + 1);
  for (let arc = 0; arc < ends.length; arc++) starts[ends[arc] + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const arcs = new Int32Array(ends.length);
  const free = starts.slice();
  for (let arc = 0; arc < ends.length; arc++) arcs[free[ends[arc]]++] = arc;
  return { starts, arcs };
}
