import { adjacencyOf, strongComponents, type Arcs } from '../frozen/graph.js';
import { Partition } from '../sets.js';

const UNSEEN = -1;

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
    // An arc that is gone by this step is made to end where it starts, so that it connects nothing.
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

/**
 * For each node, the last step at which it can reach a node whose value is that step or later, or −1. An arc is there up
 * to its last step. This is Dijkstra's algorithm for widest paths, with a bucket for each step, in linear time.
 */
export function lastStepsOfReach(graph: Arcs, lastSteps: ArrayLike<number>, values: Int32Array): Int32Array {
  const { starts, arcs } = adjacencyOf(graph.nodeCount, graph.heads);
  const answers = values.slice();
  const buckets: number[][] = [];
  values.forEach((value, node) => value >= 0 && (buckets[value] ??= []).push(node));
  for (let step = buckets.length - 1; step >= 0; step--) {
    for (const node of buckets[step] ?? []) {
      if (answers[node] !== step) continue;
      for (let index = starts[node]; index < starts[node + 1]; index++) {
        const tail = graph.tails[arcs[index]];
        const reach = Math.min(step, lastSteps[arcs[index]]);
        if (reach <= answers[tail]) continue;
        answers[tail] = reach;
        (buckets[reach] ??= []).push(tail);
      }
    }
  }
  return answers;
}
