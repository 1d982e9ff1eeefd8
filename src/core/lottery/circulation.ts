import type { Matrix } from '../matrix.js';
import { SINK, type Polymatroid } from '../polymatroid/polymatroid.js';
import { restrict, type Supply } from '../polymatroid/supply.js';
import type { Vector } from '../ratio.js';
import { groupBy } from '../sets.js';

/**
 * An allocation is a circulation: from the root to each agent, on to the goods, and through the supply back to the root.
 * An edge carries whole + part / unit with 0 ≤ part < unit, and rounding takes it to one of the two nearest whole numbers.
 */
export interface Edge {
  readonly from: number;
  to: number;
  whole: number;
  part: bigint;
  /** Which cell of the matrix the edge is, or `NO_CELL`. */
  readonly cell: number;
}

export const ROOT = 0;
export const NO_CELL = -1;

/**
 * A part of the supply that is not a flow network. It keeps a chain of tight sets S₁ ⊂ S₂ ⊂ …, whose differences are
 * blocks. The totals of each block meet in a hub node, so that no cycle changes their sum, and totals outside the
 * chain go to the root. Blocks are split as needed.
 */
export interface ChainedPart {
  readonly polymatroid: Polymatroid;
  readonly totals: readonly Edge[];
  nextHub: number;
}

/** Where each agent's cells start, and the good of each cell. */
export interface Cells {
  readonly starts: number[];
  readonly goods: number[];
}

export interface SupplySide {
  /** The agents' nodes come after these. */
  readonly nodeCount: number;
  /** The edge of each good's total. */
  readonly totals: readonly Edge[];
  /** The edges inside the parts that are flow networks. */
  readonly inner: readonly Edge[];
  readonly chained: readonly ChainedPart[];
}

/** The supply must be in whole numbers. */
export function supplySide(supply: Supply, x: Vector): SupplySide {
  const totals: Edge[] = [];
  const inner: Edge[] = [];
  const chained: ChainedPart[] = [];
  let nodeCount = 1 + supply.goodCount;
  for (const part of supply.parts) {
    const { polymatroid, goods } = part;
    const first = nodeCount;
    const flow = polymatroid.route?.(restrict(x, part));
    const own = goods.map((good, index) =>
      edgeOf(1 + good, flow ? first + index : ROOT, x.numerators[good], x.denominator),
    );
    for (const edge of own) totals.push(edge);
    for (const { from, to, amount } of flow?.edges ?? [])
      inner.push(edgeOf(first + from, to === SINK ? ROOT : first + to, amount, x.denominator));
    if (!flow) chained.push({ polymatroid, totals: own, nextHub: first });
    nodeCount += flow?.nodeCount ?? goods.length;
  }
  return { nodeCount, totals, inner, chained };
}

/** The edges of one agent: its cells, which are entered in `cells`, then its total. */
export function agentEdges(matrix: Matrix, agent: number, node: number, cells: Cells): Edge[] {
  let total = 0n;
  const edges = matrix.row(agent).map(({ good, amount }) => {
    total += amount;
    return edgeOf(node, 1 + good, amount, matrix.denominator, cells.goods.push(good) - 1);
  });
  cells.starts.push(cells.goods.length);
  return [...edges, edgeOf(ROOT, node, total, matrix.denominator)];
}

/** The part's totals, as numerators over the unit. */
export function totalsIn({ totals }: ChainedPart, unit: bigint): bigint[] {
  return totals.map(({ whole, part }) => BigInt(whole) * unit + part);
}

/**
 * Refines the chain by a tight set. Unions and intersections of tight sets are tight, so the set's part of each block
 * has a whole total too.
 */
export function splitBlocks(chained: ChainedPart, tight: readonly number[]): void {
  const blocks = groupBy(chained.totals, ({ to }) => to);
  for (const [hub, inside] of groupBy(
    tight.map((good) => chained.totals[good]),
    ({ to }) => to,
  )) {
    if (hub !== ROOT && inside.length === blocks.get(hub)!.length) continue;
    for (const edge of inside) edge.to = chained.nextHub;
    chained.nextHub++;
  }
}

export function isFractional(edge: Edge): boolean {
  return edge.part !== 0n;
}

function edgeOf(from: number, to: number, amount: bigint, unit: bigint, cell = NO_CELL): Edge {
  if (amount < unit) return { from, to, whole: 0, part: amount, cell };
  return { from, to, whole: Number(amount / unit), part: amount % unit, cell };
}
