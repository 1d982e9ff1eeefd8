import { range } from '../sets.js';

/** The targets of each node's arcs. Nothing here is recursive, since a path may hold every good. */
type Arcs = readonly (readonly number[])[];

/**
 * Labels the nodes so that two have the same label exactly when each can reach the other. This is Kosaraju's
 * algorithm: a search along the arcs, then one against them in reverse order of finishing, in linear time.
 */
export function strongComponents(arcs: Arcs): Int32Array {
  const reversed: number[][] = range(arcs.length).map(() => []);
  arcs.forEach((targets, node) => targets.forEach((target) => reversed[target].push(node)));
  const labels = new Int32Array(arcs.length).fill(-1);
  for (const root of finishingOrder(arcs).reverse()) {
    for (const stack = [root]; stack.length > 0;) {
      const node = stack.pop()!;
      if (labels[node] >= 0) continue;
      labels[node] = root;
      for (const source of reversed[node]) if (labels[source] < 0) stack.push(source);
    }
  }
  return labels;
}

export function reachableFrom(arcs: Arcs, start: number): Uint8Array {
  const reached = new Uint8Array(arcs.length);
  for (const node of predecessors(arcs, start).keys()) reached[node] = 1;
  return reached;
}

/** The nodes from `start` to `end`, which must be reachable. */
export function shortestPath(arcs: Arcs, start: number, end: number): number[] {
  const before = predecessors(arcs, start);
  const path = [end];
  for (let node = end; node !== start;) path.push((node = before.get(node)!));
  return path.reverse();
}

function predecessors(arcs: Arcs, start: number): Map<number, number> {
  const before = new Map([[start, start]]);
  for (const node of before.keys()) for (const next of arcs[node]) if (!before.has(next)) before.set(next, node);
  return before;
}

function finishingOrder(arcs: Arcs): number[] {
  const order: number[] = [];
  const nextArc = new Int32Array(arcs.length).fill(-1);
  for (let root = 0; root < arcs.length; root++) {
    if (nextArc[root] >= 0) continue;
    nextArc[root] = 0;
    for (const stack = [root]; stack.length > 0;) {
      const node = stack[stack.length - 1];
      const target = arcs[node].at(nextArc[node]++);
      if (target === undefined) {
        order.push(stack.pop()!);
      } else if (nextArc[target] < 0) {
        nextArc[target] = 0;
        stack.push(target);
      }
    }
  }
  return order;
}
