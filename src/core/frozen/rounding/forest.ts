import type { Edge } from './circulation.js';

/** A cycle, as the edges that point along it and those that point against it. */
export interface Cycle {
  readonly along: Edge[];
  readonly against: Edge[];
}

/** Edges without a cycle among them, whatever their directions. Each node knows the edge to its parent. */
export class Forest {
  private readonly upward: (Edge | undefined)[];
  private readonly marks: Int32Array;
  private mark = 0;

  constructor(nodeCount: number) {
    this.upward = new Array<Edge | undefined>(nodeCount).fill(undefined);
    this.marks = new Int32Array(nodeCount);
  }

  /** The cycle that the edge would close, running in the edge's direction. */
  cycleWith(edge: Edge): Cycle | undefined {
    const meeting = this.commonAncestor(edge.from, edge.to);
    if (meeting === undefined) return undefined;
    const cycle: Cycle = { along: [edge], against: [] };
    this.climb(edge.to, meeting, cycle.along, cycle.against);
    this.climb(edge.from, meeting, cycle.against, cycle.along);
    return cycle;
  }

  /** The edge must close no cycle. The tree at its start is turned upside down and hung from its end. */
  add(edge: Edge): void {
    let node: number = edge.from;
    let upward: Edge | undefined = edge;
    while (upward) {
      const old: Edge | undefined = this.upward[node];
      this.upward[node] = upward;
      upward = old;
      if (old) node = otherEnd(old, node);
    }
  }

  /** Tells whether the edge was there. */
  remove(edge: Edge): boolean {
    const child = this.upward[edge.from] === edge ? edge.from : edge.to;
    if (this.upward[child] !== edge) return false;
    this.upward[child] = undefined;
    return true;
  }

  private commonAncestor(a: number, b: number): number | undefined {
    const { upward, marks } = this;
    const mark = ++this.mark;
    marks[a] = mark;
    for (let edge; (edge = upward[a]);) marks[(a = otherEnd(edge, a))] = mark;
    for (let edge; marks[b] !== mark; b = otherEnd(edge, b)) if (!(edge = upward[b])) return undefined;
    return b;
  }

  private climb(node: number, top: number, pointingUp: Edge[], pointingDown: Edge[]): void {
    while (node !== top) {
      const edge = this.upward[node]!;
      (edge.from === node ? pointingUp : pointingDown).push(edge);
      node = otherEnd(edge, node);
    }
  }
}

export function otherEnd({ from, to }: Edge, node: number): number {
  return from + to - node;
}
