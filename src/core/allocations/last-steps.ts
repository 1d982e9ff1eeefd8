import { adjacencyOf, strongComponents, type Arcs } from '../frozen/graph.js';
import { range } from '../sets.js';

const UNSEEN = -1;

/** Some arcs of a graph, with their nodes numbered afresh. */
interface Subgraph extends Arcs {
  /** Each arc's number in the whole graph. They ascend. */
  readonly arcs: Int32Array;
}

/**
 * In a graph that loses arcs step by step, the last step at which each of its first arcs lies on a cycle, or −1 if it
 * never does. An arc is there from step 0 up to `lastSteps[arc]`, and there is no step after `finalStep`.
 *
 * It halves the range of steps. The arcs on cycles at the middle step go on to the later half. For the earlier half, each
 * of those cycles is one node. So it costs a search of the graph for each halving, not for each step.
 */
export function lastStepsOnCycles(
  graph: Arcs,
  askedCount: number,
  lastSteps: ArrayLike<number>,
  finalStep: number,
): Int32Array {
  const answers = new Int32Array(askedCount);
  /** The answers for these arcs are from `first` to `last`. */
  const settle = (first: number, last: number, part: Subgraph): void => {
    const { arcs, tails, heads } = part;
    if (arcs.length === 0 || arcs[0] >= askedCount) return;
    if (first === last) {
      for (const arc of arcs) if (arc < askedCount) answers[arc] = first;
      return;
    }
    const middle = first < 0 ? 0 : Math.ceil((first + last) / 2);
    const isThere = (index: number): boolean => lastSteps[arcs[index]] >= middle;
    // An arc that is gone by then is made to end where it starts, so that it connects nothing.
    const ends = new Int32Array(arcs.length);
    for (let index = 0; index < arcs.length; index++) ends[index] = isThere(index) ? heads[index] : tails[index];
    const labels = strongComponents({ ...part, heads: ends });
    const later: number[] = [];
    const earlier: number[] = [];
    for (let index = 0; index < arcs.length; index++) {
      if (labels[tails[index]] !== labels[heads[index]]) earlier.push(index);
      else if (isThere(index)) later.push(index);
      else if (arcs[index] < askedCount) answers[arcs[index]] = lastSteps[arcs[index]];
    }
    settle(middle, last, subgraphOf(part, later));
    settle(first, middle - 1, subgraphOf(part, earlier, labels));
  };
  const { nodeCount, tails, heads } = graph;
  const arcs = new Int32Array(range(tails.length));
  settle(-1, finalStep, { nodeCount, arcs, tails: new Int32Array(tails), heads: new Int32Array(heads) });
  return answers;
}

/** The arcs at these indices. Nodes with the same label become one. */
function subgraphOf(whole: Subgraph, indices: readonly number[], labels?: Int32Array): Subgraph {
  const numbers = new Int32Array(whole.nodeCount).fill(UNSEEN);
  const [arcs, tails, heads] = range(3).map(() => new Int32Array(indices.length));
  let nodeCount = 0;
  const numberOf = (node: number): number => {
    const label = labels ? labels[node] : node;
    if (numbers[label] === UNSEEN) numbers[label] = nodeCount++;
    return numbers[label];
  };
  for (let place = 0; place < indices.length; place++) {
    arcs[place] = whole.arcs[indices[place]];
    tails[place] = numberOf(whole.tails[indices[place]]);
    heads[place] = numberOf(whole.heads[indices[place]]);
  }
  return { nodeCount, arcs, tails, heads };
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
