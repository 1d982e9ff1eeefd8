import type { NotWhole, Polymatroid } from '../../polymatroid/polymatroid.js';
import type { Part, Supply } from '../../polymatroid/supply.js';
import type { Holding } from '../../rules.js';
import { ascending, groupBy } from '../../sets.js';

/**
 * An allocation is a circulation: from the root to each agent, on to the goods, and through the supply back to the root.
 * An edge carries whole + part / unit with 0 ≤ part < unit, and rounding takes it to one of the two nearest whole numbers.
 */
export interface Edge {
  readonly from: number;
  to: number;
  whole: number;
  part: bigint;
  /** Stands for the part while an `EstimatedRounding` holds the edge. */
  estimate: number;
  /** Which cell of the matrix the edge is, or `NO_CELL`. */
  readonly cell: number;
}

export const ROOT = 0;
export const NO_CELL = -1;

/**
 * A part of the supply that is not a flow network. It keeps a chain of tight sets S₁ ⊂ S₂ ⊂ …, whose differences are
 * blocks. The totals of each block meet in a hub node, so that no cycle changes their sum, and totals outside the
 * chain go to the outlet. Blocks are split as needed.
 */
export interface ChainedPart {
  readonly polymatroid: Polymatroid;
  readonly totals: readonly Edge[];
  /** Where the totals outside the chain go. */
  readonly outlet: number;
  nextHub: number;
}

/** Where each agent's cells start, and the good of each cell. */
export interface Cells {
  readonly starts: number[];
  readonly goods: number[];
}

export interface SupplySide {
  /** The edge of each good's total, and those into chained parts. */
  readonly totals: readonly Edge[];
  /** The edges inside the parts that are flow networks. */
  readonly inner: readonly Edge[];
  readonly chained: readonly ChainedPart[];
}

/** An allocation as edges. A draw depends on their order, so each method of drawing has a circulation of its own. */
export interface Circulation {
  readonly unit: bigint;
  readonly nodeCount: number;
  readonly agentCount: number;
  readonly supplySide: SupplySide;
  /** The edges of the next agent, from the first on. Its cells are entered in `cells`, and are in that order. */
  agentEdges(agent: number, cells: Cells): Edge[];
}

/** No total is ever rounded past the next whole number. A polymatroid may use that to search fewer sets. */
export function chainedPart(
  polymatroid: Polymatroid,
  totals: readonly Edge[],
  outlet: number,
  nextHub: number,
): ChainedPart {
  const ceilings = totals.map((total) => total.whole + Number(isFractional(total)));
  return { polymatroid: polymatroid.upTo?.(ceilings) ?? polymatroid, totals, outlet, nextHub };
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
  const sizes = new Map<number, number>();
  for (const { to } of chained.totals) sizes.set(to, (sizes.get(to) ?? 0) + 1);
  for (const [hub, inside] of groupBy(
    tight.map((good) => chained.totals[good]),
    ({ to }) => to,
  )) {
    if (hub !== chained.outlet && inside.length === sizes.get(hub)) continue;
    for (const edge of inside) edge.to = chained.nextHub;
    chained.nextHub++;
  }
}

export function isFractional(edge: Edge): boolean {
  return edge.part !== 0n;
}

export function edgeOf(from: number, to: number, amount: bigint, unit: bigint, cell = NO_CELL): Edge {
  if (amount < unit) return { from, to, whole: 0, part: amount, estimate: NaN, cell };
  return { from, to, whole: Number(amount / unit), part: amount % unit, estimate: NaN, cell };
}

/** A supply described by whole numbers alone. Only then is every allocation an average of whole assignments. */
export interface WholeSupply extends Supply {
  readonly isWhole: true;
}

export function inWholeNumbers({ goodCount, parts }: Supply): WholeSupply | NotWhole {
  const wholeParts: Part[] = [];
  for (const { goods, polymatroid } of parts) {
    const whole = polymatroid.inWholeNumbers();
    if ('fractionalSet' in whole)
      return { fractionalSet: whole.fractionalSet && ascending(whole.fractionalSet.map((good) => goods[good])) };
    wholeParts.push({ goods, polymatroid: whole });
  }
  return { goodCount, parts: wholeParts, isWhole: true };
}

/** A whole assignment: how many units each cell of the allocation became. */
export interface Assignment {
  readonly cells: Cells;
  readonly units: readonly number[];
  /** In a draw with periods, the period of each cell that became a unit. */
  readonly periods?: readonly number[];
}

export interface DrawnHolding extends Holding {
  readonly period?: number;
}

/** What the agent gets, in the order of the periods, or else of the goods. */
export function holdingsOf({ cells, units, periods }: Assignment, agent: number): DrawnHolding[] {
  const holdings: DrawnHolding[] = [];
  for (let cell = cells.starts[agent]; cell < cells.starts[agent + 1]; cell++) {
    if (units[cell] > 0)
      holdings.push({ good: cells.goods[cell], units: units[cell], ...(periods && { period: periods[cell] }) });
  }
  return holdings.sort((a, b) => (a.period ?? a.good) - (b.period ?? b.good));
}
