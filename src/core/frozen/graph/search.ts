import { adjacencyOf, type Adjacency, type Arcs } from './digraph.js';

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
