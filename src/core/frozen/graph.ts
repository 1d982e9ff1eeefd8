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

const UNREACHED = -2;
const START = -1;

/** Breadth-first searches in one graph. */
export class Search {
  private readonly adjacency: Adjacency;

  constructor(private readonly graph: Arcs) {
    this.adjacency = adjacencyOf(graph.nodeCount, graph.tails);
  }

  /** For each node, 1 if it can be reached from one of the starts. */
  reachable(starts: readonly number[]): Uint8Array {
    const reached = new Uint8Array(this.graph.nodeCount);
    this.spread(starts, reached);
    return reached;
  }

  /** Marks what can be reached without passing a node that is marked already, and gives the nodes that it marked. */
  spread(from: readonly number[], marks: Uint8Array): number[] {
    const { starts, arcs } = this.adjacency;
    const queue = from.filter((node) => !marks[node]);
    for (const node of queue) marks[node] = 1;
    for (const node of queue) {
      for (let index = starts[node]; index < starts[node + 1]; index++) {
        const head = this.graph.heads[arcs[index]];
        if (marks[head]) continue;
        marks[head] = 1;
        queue.push(head);
      }
    }
    return queue;
  }

  /** The nodes from `start` to `end`, which must be reachable by usable arcs. */
  shortestPath(start: number, end: number, isUsable: (arc: number) => boolean = () => true): number[] {
    const { starts, arcs } = this.adjacency;
    const before = new Int32Array(this.graph.nodeCount).fill(UNREACHED);
    before[start] = START;
    for (let queue = [start], next = 0; next < queue.length && before[end] === UNREACHED; next++) {
      const node = queue[next];
      for (let index = starts[node]; index < starts[node + 1]; index++) {
        const head = this.graph.heads[arcs[index]];
        if (before[head] !== UNREACHED || !isUsable(arcs[index])) continue;
        before[head] = node;
        queue.push(head);
      }
    }
    const path = [end];
    for (let node = end; before[node] >= 0; node = before[node]) path.push(before[node]);
    return path.reverse();
  }
}

const UNSEEN = -1;

/**
 * Labels the nodes so that two have the same label exactly when each can reach the other. A label is one of the nodes
 * that have it. This is Tarjan's depth-first search (1972), in linear time.
 */
export function strongComponents({ nodeCount, tails, heads }: Arcs): Int32Array {
  const { starts, arcs } = adjacencyOf(nodeCount, tails);
  const labels = new Int32Array(nodeCount).fill(UNSEEN);
  const numbers = new Int32Array(nodeCount).fill(UNSEEN);
  const lowest = new Int32Array(nodeCount);
  const cursors = starts.slice();
  const path = new Int32Array(nodeCount);
  const unlabelled = new Int32Array(nodeCount);
  let depth = 0;
  let waiting = 0;
  let seen = 0;
  const enter = (node: number): void => {
    numbers[node] = lowest[node] = seen++;
    path[depth++] = unlabelled[waiting++] = node;
  };

  for (let root = 0; root < nodeCount; root++) {
    if (numbers[root] === UNSEEN) enter(root);
    while (depth > 0) {
      const node = path[depth - 1];
      if (cursors[node] < starts[node + 1]) {
        const head = heads[arcs[cursors[node]++]];
        if (numbers[head] === UNSEEN) enter(head);
        else if (labels[head] === UNSEEN && numbers[head] < lowest[node]) lowest[node] = numbers[head];
        continue;
      }
      depth--;
      if (lowest[node] === numbers[node]) while (labels[node] === UNSEEN) labels[unlabelled[--waiting]] = node;
      else if (lowest[node] < lowest[path[depth - 1]]) lowest[path[depth - 1]] = lowest[node];
    }
  }
  return labels;
}
