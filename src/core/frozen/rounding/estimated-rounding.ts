import { bitBound } from '../../ratio.js';
import { Random } from '../random.js';
import {
  isFractional,
  NO_CELL,
  type Assignment,
  type Cells,
  type ChainedPart,
  type Circulation,
  type Edge,
} from './circulation.js';
import type { Cycle } from './forest.js';
import { Imbalances } from './imbalances.js';
import { Rounding } from './rounding.js';

/** How many leading bits of the unit an estimate keeps. Sums of a few estimates must be exact in floats. */
const PRECISION = 50;
/** `tossCoinIfClear` needs this many bits below an estimate. Numbers so short are quick in any case. */
const LEAST_DROPPED_BITS = 32;

/**
 * Makes the very moves and coin tosses of `Rounding`, but moves only the leading bits of each part around a cycle.
 *
 * These estimates are whole floats with a proved bound on their error. They settle the toss, and the edge that stops a
 * move, only where the bound leaves no doubt. Edges that stop a move about together are proved to tie by the exact
 * imbalances between them. In any other case the imbalances give back the exact parts, and `Rounding` makes the move.
 *
 * So an edge costs a few additions of long numbers, and not one for each edge of its cycle. Where doubts cost more than
 * that saves, `Rounding` takes over for good.
 */
export class EstimatedRounding {
  private readonly exact: Rounding;
  /** Undefined when `Rounding` has taken over. Until then the parts of the forest's edges are out of date. */
  private imbalances?: Imbalances;
  private readonly droppedBits: bigint;
  private readonly unit: number;
  /**
   * Add up the errors into each node less those out of it. This is at least half the sum of their sizes, so it bounds the
   * error of any edge of a forest. A move changes none of those sums, and an edge that comes or goes adds its own error.
   */
  private error = 0;
  /** How many visits to nodes the doubts may cost. */
  private allowance: number;
  /** A toss that was made before its move turned out to need exact numbers. */
  private tossed?: boolean;

  constructor(
    { nodeCount, unit }: Circulation,
    private readonly random: Random,
    private readonly onRoundedUp: (edge: Edge) => void,
    precision = PRECISION,
  ) {
    this.exact = new Rounding(
      nodeCount,
      unit,
      (part, whole) => this.tossed ?? random.tossCoin(part, whole),
      onRoundedUp,
    );
    this.droppedBits = BigInt(Math.max(0, bitBound(unit) - precision));
    this.unit = this.estimateOf(unit);
    this.allowance = 4 * nodeCount;
    if (this.droppedBits >= LEAST_DROPPED_BITS) this.imbalances = new Imbalances(nodeCount, unit);
  }

  add(edge: Edge): void {
    const { imbalances } = this;
    if (!imbalances) return this.exact.add(edge);
    if (!isFractional(edge)) return;
    edge.estimate = this.estimateOf(edge.part);
    this.error++;
    imbalances.carry(edge.from, edge.to, edge.part);
    imbalances.link(edge);
    const cycle = this.exact.forest.cycleWith(edge);
    if (cycle && !this.moveByEstimates(cycle, imbalances)) this.moveExactly(edge, cycle, imbalances);
    else if (isFractional(edge)) this.exact.forest.add(edge);
    if (imbalances.work > this.allowance) this.stopEstimating();
  }

  finish(last: readonly Edge[], chained: readonly ChainedPart[]): void {
    if (chained.length === 0) return last.forEach((edge) => this.add(edge));
    this.stopEstimating();
    this.exact.finish(last, chained);
  }

  /** Gives false, with nothing moved, if there is a doubt. */
  private moveByEstimates(cycle: Cycle, imbalances: Imbalances): boolean {
    const reversed = { along: cycle.against, against: cycle.along };
    const ahead = this.longestStep(cycle);
    const behind = this.longestStep(reversed);
    // A step has the error of one edge and that of the unit, and a sum or a difference of two steps has twice as much.
    const doubt = 2 * (this.error + 1);
    this.tossed = this.random.tossCoinIfClear(behind, ahead + behind, doubt);
    if (this.tossed === undefined) return false;
    const [{ along, against }, length] = this.tossed ? [cycle, ahead] : [reversed, behind];

    const filling = along.filter(({ estimate }) => this.unit - estimate <= length + doubt);
    const emptying = against.filter(({ estimate }) => estimate <= length + doubt);
    const stopping = [...filling, ...emptying];
    for (const edge of stopping) imbalances.unlink(edge);
    // The tree between two of them has the difference of their rooms as its sum.
    if (
      stopping.length > 1 &&
      !imbalances.areWholeButOne([...filling.map(({ to }) => to), ...emptying.map(({ from }) => from)])
    ) {
      for (const edge of stopping) imbalances.link(edge);
      return false;
    }

    for (const edge of along) edge.estimate += length;
    for (const edge of against) edge.estimate -= length;
    for (const edge of emptying) this.error += edge.estimate;
    for (const edge of filling) {
      this.error += this.unit - edge.estimate + 1;
      edge.whole++;
      this.onRoundedUp(edge);
    }
    for (const edge of stopping) {
      edge.part = 0n;
      this.exact.forest.remove(edge);
    }
    this.allowance += along.length + against.length;
    this.tossed = undefined;
    return true;
  }

  private moveExactly(edge: Edge, { along, against }: Cycle, imbalances: Imbalances): void {
    const { from, to, part } = edge;
    imbalances.unlink(edge);
    imbalances.carry(to, from, part);
    const tree = [edge, ...imbalances.restoreTree(from)];
    imbalances.carry(from, to, part);
    imbalances.link(edge);

    this.exact.add(edge);
    this.tossed = undefined;
    for (const moved of [...along, ...against]) if (!isFractional(moved)) imbalances.unlink(moved);
    for (const restored of tree) restored.estimate = this.estimateOf(restored.part);
    this.error += tree.length;
  }

  private stopEstimating(): void {
    this.imbalances?.restoreAll();
    this.imbalances = undefined;
  }

  private longestStep({ along, against }: Cycle): number {
    let length = Infinity;
    for (const { estimate } of along) length = Math.min(length, this.unit - estimate);
    for (const { estimate } of against) length = Math.min(length, estimate);
    return length;
  }

  private estimateOf(amount: bigint): number {
    return Number(amount >> this.droppedBits);
  }
}

/**
 * Draw number `index` (from 0) of a seed: one whole assignment, whose mean over seeds is the allocation.
 *
 * It is dependent rounding (Gandhi, Khuller, Parthasarathy and Srinivasan 2006) of the allocation as a circulation.
 * Each fractional share closes about one cycle, which costs its length. The circulation is used up.
 * The precision of the estimates changes only how long that takes.
 */
export function drawAssignment(circulation: Circulation, seed: string, index: number, precision?: number): Assignment {
  const { supplySide } = circulation;
  const cells: Cells = { starts: [0], goods: [] };
  const units: number[] = [];
  const rounding = new EstimatedRounding(
    circulation,
    new Random(seed, index),
    ({ cell }) => cell !== NO_CELL && units[cell]++,
    precision,
  );
  // Taking one agent at a time keeps only a forest of long fractions in memory.
  for (let agent = 0; agent < circulation.agentCount; agent++) {
    const edges = circulation.agentEdges(agent, cells);
    for (const { cell, whole } of edges) if (cell !== NO_CELL) units.push(whole);
    for (const edge of edges) rounding.add(edge);
  }
  rounding.finish([...supplySide.inner, ...supplySide.totals], supplySide.chained);
  return { cells, units };
}
