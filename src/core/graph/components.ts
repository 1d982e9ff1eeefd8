import { Partition } from '../sets.js';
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
  const [path, unlabelled] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  let [depth, waiting, seen] = [0, 0, 0];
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

/**
 * In a graph that loses arcs step by step, the last step at which each arc lies on a cycle, or −1 if it never does.
 * An arc is there from step 0 up to `lastSteps[arc]`, and there is no step after `finalStep`.
 *
 * It halves the range of steps: the components at the middle step tell which half each arc belongs to, and those of
 * later steps are contracted. So it costs a search of the graph for each halving, not for each step.
 */
export function lastStepsOnCycles(graph: Arcs, lastSteps: ArrayLike<number>, finalStep: number): Int32Array {
  const { nodeCount, tails, heads } = graph;
  const answers = new Int32Array(tails.length).fill(-1);
  const contracted = new Partition(nodeCount);
  const numbers = new Int32Array(nodeCount).fill(UNSEEN);

  const onCyclesAt = (step: number, arcs: Int32Array): Uint8Array => {
    const nodes: number[] = [];
    const numberOf = (node: number): number => {
      const leader = contracted.leader(node);
      if (numbers[leader] === UNSEEN) numbers[leader] = nodes.push(leader) - 1;
      return numbers[leader];
    };
    // An arc that is gone becomes a loop, which connects nothing.
    const from = arcs.map((arc) => numberOf(tails[arc]));
    const to = arcs.map((arc, index) => (lastSteps[arc] >= step ? numberOf(heads[arc]) : from[index]));
    const labels = strongComponents({ nodeCount: nodes.length, tails: from, heads: to });
    for (const node of nodes) numbers[node] = UNSEEN;
    const isOnCycle = new Uint8Array(arcs.length);
    for (let index = 0; index < arcs.length; index++)
      isOnCycle[index] = Number(lastSteps[arcs[index]] >= step && labels[from[index]] === labels[to[index]]);
    return isOnCycle;
  };

  const settle = (first: number, last: number, arcs: Int32Array): void => {
    if (arcs.length === 0 || last < 0) return;
    if (first === last) {
      for (const arc of arcs) {
        answers[arc] = first;
        contracted.merge([tails[arc], heads[arc]]);
      }
      return;
    }
    const middle = first < 0 ? 0 : Math.ceil((first + last) / 2);
    const isOnCycle = onCyclesAt(middle, arcs);
    settle(
      middle,
      last,
      arcs.filter((_, index) => isOnCycle[index]),
    );
    settle(
      first,
      middle - 1,
      arcs.filter((_, index) => !isOnCycle[index]),
    );
  };
  settle(
    -1,
    finalStep,
    answers.map((_, arc) => arc),
  );
  return answers;
}
