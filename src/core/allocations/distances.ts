import { adjacencyOf, type Arcs } from '../frozen/graph.js';

/**
 * Lowers each node's distance to the least that any path gives, from a node's own distance and the lengths of the arcs.
 * Lengths are whole and may be negative, but no cycle may be. It is the method of Bellman and Ford, with a queue.
 */
export function shortenDistances(graph: Arcs, lengths: ArrayLike<number>, distances: Float64Array): void {
  const { nodeCount, heads } = graph;
  const { starts, arcs } = adjacencyOf(nodeCount, graph.tails);
  const isQueued = new Uint8Array(nodeCount);
  let queue = [...distances.keys()].filter((node) => distances[node] < Infinity);
  for (const node of queue) isQueued[node] = 1;
  for (let round = 0; queue.length > 0; round++) {
    if (round > nodeCount) throw new Error('An allocation that was taken for best by its aim is not.');
    const next: number[] = [];
    for (const node of queue) {
      isQueued[node] = 0;
      for (let index = starts[node]; index < starts[node + 1]; index++) {
        const head = heads[arcs[index]];
        const distance = distances[node] + lengths[arcs[index]];
        if (distance >= distances[head]) continue;
        distances[head] = distance;
        if (!isQueued[head]) next.push(head);
        isQueued[head] = 1;
      }
    }
    queue = next;
  }
}
