import { range } from '../../sets.js';
import { isFractional, type ChainedPart, type Edge } from './circulation.js';
import { otherEnd } from './forest.js';
import { Rounding } from './rounding.js';

/** A whole circulation next to a fractional one. */
export class Vertex {
  /** For each edge, whether the vertex rounds it up. */
  readonly isUp: Uint8Array;
  private readonly edgesAt: number[][];
  /** What flows into each node beyond what flows out. */
  private readonly surplus: Int32Array;

  constructor(
    private readonly nodeCount: number,
    private readonly edges: readonly Edge[],
  ) {
    this.isUp = new Uint8Array(edges.length);
    this.surplus = new Int32Array(nodeCount);
    this.edgesAt = range(nodeCount).map(() => []);
    edges.forEach(({ from, to }, index) => [from, to].forEach((node) => this.edgesAt[node].push(index)));
  }

  /** Rounds a copy of the circulation. */
  roundAfresh(unit: bigint, chained: readonly ChainedPart[]): void {
    const copies = new Map(this.edges.map((edge) => [edge, { ...edge }]));
    const parts = chained.map((part) => ({
      ...part,
      totals: part.totals.map((edge) => copies.get(edge) ?? { ...edge }),
    }));
    const totals = new Set(parts.flatMap(({ totals }) => totals));
    const rounding = new Rounding(this.nodeCount, unit);
    for (const edge of copies.values()) if (!totals.has(edge)) rounding.add(edge);
    rounding.finish([...totals], parts);
    this.edges.forEach((edge, index) => (this.isUp[index] = copies.get(edge)!.whole - edge.whole));
  }

  /**
   * For a supply that is a flow network: these edges have become whole on the other side from the vertex, so it follows
   * them, and makes up for that along paths of edges that are still fractional.
   */
  repair(settled: readonly number[]): void {
    for (const index of settled) this.flip(index);
    for (const index of settled) {
      this.isUp[index] = 0;
      const { from, to } = this.edges[index];
      for (const node of [from, to]) while (this.surplus[node] > 0) this.sendToShortage(node);
    }
  }

  private sendToShortage(start: number): void {
    const cameBy = new Map([[start, -1]]);
    for (let node of cameBy.keys()) {
      if (this.surplus[node] < 0) {
        for (let index; (index = cameBy.get(node)!) >= 0; node = otherEnd(this.edges[index], node)) this.flip(index);
        return;
      }
      for (const index of this.edgesAt[node]) {
        const edge = this.edges[index];
        const next = this.isUp[index] ? edge.from : edge.to;
        if (!cameBy.has(next) && isFractional(edge)) cameBy.set(next, index);
      }
    }
    throw new Error('A fractional circulation has no whole neighbour.');
  }

  private flip(index: number): void {
    this.isUp[index] ^= 1;
    const change = this.isUp[index] ? 1 : -1;
    this.surplus[this.edges[index].to] += change;
    this.surplus[this.edges[index].from] -= change;
  }
}
