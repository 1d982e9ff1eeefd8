import { adjacencyOf, type Arcs } from './digraph.js';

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
