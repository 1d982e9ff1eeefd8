import type { Edge } from './circulation.js';
import { otherEnd } from './forest.js';

/** A tree in the order of a search from its first node, with the edge by which each node was reached. */
interface Walk {
  readonly nodes: number[];
  readonly cameBy: (Edge | undefined)[];
  done: number;
}

/**
 * What flows into each node beyond what flows out, modulo the unit, over the edges entered so far. No move around a
 * cycle changes it. So it tells the exact part of any edge of a forest: that is the sum over one side of the edge.
 */
export class Imbalances {
  /** How many nodes all questions so far have visited. */
  work = 0;
  private readonly amounts: bigint[];
  /** The edges that are still fractional. */
  private readonly edgesAt: (Edge[] | undefined)[];

  constructor(
    nodeCount: number,
    private readonly unit: bigint,
  ) {
    this.amounts = new Array<bigint>(nodeCount).fill(0n);
    this.edgesAt = new Array<Edge[] | undefined>(nodeCount).fill(undefined);
  }

  /** The amount is below the unit. */
  carry(from: number, to: number, amount: bigint): void {
    const { amounts, unit } = this;
    const left = amounts[from] - amount;
    const arrived = amounts[to] + amount;
    amounts[from] = left < 0n ? left + unit : left;
    amounts[to] = arrived < unit ? arrived : arrived - unit;
  }

  link(edge: Edge): void {
    (this.edgesAt[edge.from] ??= []).push(edge);
    (this.edgesAt[edge.to] ??= []).push(edge);
  }

  unlink(edge: Edge): void {
    this.unlinkAt(edge.from, edge);
    this.unlinkAt(edge.to, edge);
  }

  /**
   * Whether the trees of these nodes, which are different trees, all have whole sums, or all but one. They are searched
   * in turns, so that the largest is the one that is left out.
   */
  areWholeButOne(nodes: readonly number[]): boolean {
    const walks = nodes.map(startWalk);
    for (let turn = 0; walks.length > 1; turn = (turn + 1) % walks.length) {
      if (this.goOn(walks[turn])) continue;
      let sum = 0n;
      for (const node of walks[turn].nodes) if (this.amounts[node] !== 0n) sum += this.amounts[node];
      if (sum !== 0n && sum % this.unit !== 0n) return false;
      walks[turn] = walks[walks.length - 1];
      walks.pop();
    }
    return true;
  }

  /** Gives each edge of the node's tree its exact part, and lists them. */
  restoreTree(start: number): Edge[] {
    const { unit } = this;
    const walk = startWalk(start);
    while (this.goOn(walk));
    const sums = new Map<number, bigint>();
    for (let place = walk.nodes.length - 1; place > 0; place--) {
      const node = walk.nodes[place];
      const edge = walk.cameBy[place]!;
      const sum = (this.amounts[node] + (sums.get(node) ?? 0n)) % unit;
      edge.part = edge.to === node ? sum : unit - sum;
      const parent = otherEnd(edge, node);
      sums.delete(node);
      sums.set(parent, (sums.get(parent) ?? 0n) + sum);
    }
    return walk.cameBy.filter((edge) => edge !== undefined);
  }

  restoreAll(): void {
    const isRestored = new Uint8Array(this.edgesAt.length);
    this.edgesAt.forEach((edges, node) => {
      if (!edges || isRestored[node]) return;
      for (const { from, to } of this.restoreTree(node)) isRestored[from] = isRestored[to] = 1;
    });
  }

  /** Visits one more node, and tells whether any is left. */
  private goOn(walk: Walk): boolean {
    const node = walk.nodes[walk.done];
    const cameBy = walk.cameBy[walk.done++];
    this.work++;
    for (const edge of this.edgesAt[node] ?? []) {
      if (edge === cameBy) continue;
      walk.nodes.push(otherEnd(edge, node));
      walk.cameBy.push(edge);
    }
    return walk.done < walk.nodes.length;
  }

  private unlinkAt(node: number, edge: Edge): void {
    const edges = this.edgesAt[node]!;
    edges[edges.lastIndexOf(edge)] = edges[edges.length - 1];
    edges.pop();
    if (edges.length === 0) this.edgesAt[node] = undefined;
  }
}

function startWalk(node: number): Walk {
  return { nodes: [node], cameBy: [undefined], done: 0 };
}
