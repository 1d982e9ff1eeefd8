import { isFractional, splitBlocks, totalsIn, type ChainedPart, type Edge } from './circulation.js';
import { Forest, type Cycle } from './forest.js';
import { shorten, type Step } from './line-search.js';

/** Tells whether to move forwards, which must have the probability part / whole if the mean is to be kept. */
export type Coin = (part: bigint, whole: bigint) => boolean;

/**
 * Rounds a circulation. Each cycle of fractional edges is moved forwards or backwards until an edge becomes whole or a
 * new set becomes tight. What flows into a node flows out, so when no cycle is left, no fractional edge is either.
 *
 * There is at most one move for each edge and each good. A move costs the length of its cycle, and a line search in
 * each chained part that it touches. With tight sets this is pipage rounding (Chekuri, Vondrák and Zenklusen 2010).
 */
export class Rounding {
  private readonly forest: Forest;

  /** Without a coin, every move is forwards. `onRoundedUp` hears of each edge that reaches its ceiling. */
  constructor(
    nodeCount: number,
    private readonly unit: bigint,
    private readonly coin?: Coin,
    private readonly onRoundedUp?: (edge: Edge) => void,
  ) {
    this.forest = new Forest(nodeCount);
  }

  /** Cancels the cycles that the edge closes. It must not be a total of a chained part, as those go to `finish`. */
  add(edge: Edge): void {
    this.settle(edge, []);
  }

  /** Adds the last edges, and rounds everything that is left. */
  finish(last: readonly Edge[], chained: readonly ChainedPart[]): void {
    // Splitting a block moves edges to another hub, so the forest is planted again.
    const edges = [...this.forest.takeAll(), ...last].filter(isFractional);
    while (!edges.every((edge) => this.settle(edge, chained))) this.forest.takeAll();
  }

  /** Gives false if it split a block. */
  private settle(edge: Edge, chained: readonly ChainedPart[]): boolean {
    while (isFractional(edge)) {
      const cycle = this.forest.cycleWith(edge);
      if (!cycle) {
        this.forest.add(edge);
        break;
      }
      const { tight } = this.moveEitherWay(cycle, chained);
      if (!tight) continue;
      splitBlocks(tight.chained, tight.goods);
      return false;
    }
    return true;
  }

  private moveEitherWay(cycle: Cycle, chained: readonly ChainedPart[]): Step {
    const reversed = { along: cycle.against, against: cycle.along };
    const forwards = this.longestStep(cycle, chained);
    const backwards = this.coin && forwards.length.n !== 0n ? this.longestStep(reversed, chained) : forwards;

    // A cycle passes each hub once, so it changes the set that stops it by one unit, and the lengths are whole.
    const [ahead, behind] = [forwards.length.n, backwards.length.n];
    const goesForwards = backwards === forwards || (behind !== 0n && this.coin!(behind, ahead + behind));
    this.move(goesForwards ? cycle : reversed, goesForwards ? ahead : behind);
    return goesForwards ? forwards : backwards;
  }

  private longestStep({ along, against }: Cycle, chained: readonly ChainedPart[]): Step {
    let largest = 0n;
    for (const { part } of along) if (part > largest) largest = part;
    let length = this.unit - largest;
    for (const { part } of against) if (part < length) length = part;

    let step: Step = { length: { n: length, d: 1n } };
    if (chained.length === 0) return step;
    const signs = new Map([
      ...along.map((edge) => [edge, 1n] as const),
      ...against.map((edge) => [edge, -1n] as const),
    ]);
    for (const part of chained) {
      const direction = part.totals.map((edge) => signs.get(edge) ?? 0n);
      if (direction.includes(1n))
        step = shorten(step, part, { start: totalsIn(part, this.unit), direction, unit: this.unit, shrinkage: 0n });
    }
    return step;
  }

  private move({ along, against }: Cycle, length: bigint): void {
    for (const edge of along) {
      if ((edge.part += length) !== this.unit) continue;
      edge.part = 0n;
      edge.whole++;
      this.forest.remove(edge);
      this.onRoundedUp?.(edge);
    }
    for (const edge of against) if ((edge.part -= length) === 0n) this.forest.remove(edge);
  }
}
