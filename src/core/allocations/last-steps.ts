import { adjacencyOf, strongComponents, type Arcs } from '../frozen/graph.js';
import { Partition, range } from '../sets.js';

const UNSEEN = -1;

/**
 * In a graph that loses arcs step by step, the last step at which each of its first arcs lies on a cycle, or −1 if it never does.
 * An arc is there from step 0 up to `lastSteps[arc]`, and there is no step after `finalStep`.
 *
 * It halves the range of steps: the components at the middle step tell which half each arc belongs to, and those of
 * later steps are contracted. So it costs a search of the graph for each halving, not for each step.
 */
export function lastStepsOnCycles(
  graph: Arcs,
  askedCount: number,
  lastSteps: ArrayLike<number>,
  finalStep: number,
): Int32Array {
  const { nodeCount, tails, heads } = graph;
  const answers = new Int32Array(askedCount).fill(-1);
  const contracted = new Partition(nodeCount);
  const numbers = new Int32Array(nodeCount).fill(UNSEEN);

  /** The arcs that are on a cycle at the step, and the others. */
  const sortedAt = (step: number, arcs: readonly number[]): { onCycles: number[]; others: number[] } => {
    const nodes: number[] = [];
    const numberOf = (node: number): number => {
      const leader = contracted.leader(node);
      if (numbers[leader] === UNSEEN) numbers[leader] = nodes.push(leader) - 1;
      return numbers[leader];
    };
    const present: number[] = [];
    const onCycles: number[] = [];
    const others: number[] = [];
    for (const arc of arcs) (lastSteps[arc] >= step ? present : others).push(arc);
    const from = new Int32Array(present.length);
    const to = new Int32Array(present.length);
    for (let index = 0; index < present.length; index++) {
      from[index] = numberOf(tails[present[index]]);
      to[index] = numberOf(heads[present[index]]);
    }
    const labels = strongComponents({ nodeCount: nodes.length, tails: from, heads: to });
    for (const node of nodes) numbers[node] = UNSEEN;
    for (let index = 0; index < present.length; index++)
      (labels[from[index]] === labels[to[index]] ? onCycles : others).push(present[index]);
    return { onCycles, others };
  };

  /** The arcs are on cycles at the first step, and after the last they are not. */
  const settle = (first: number, last: number, arcs: readonly number[]): void => {
    if (first === last || !arcs.some((arc) => arc < askedCount)) {
      for (const arc of arcs) {
        if (arc < askedCount) answers[arc] = first;
        contracted.merge([tails[arc], heads[arc]]);
      }
      return;
    }
    const middle = Math.ceil((first + last) / 2);
    const { onCycles, others } = sortedAt(middle, arcs);
    settle(middle, last, onCycles);
    settle(first, middle - 1, others);
  };
  settle(0, finalStep, sortedAt(0, range(tails.length)).onCycles);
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
