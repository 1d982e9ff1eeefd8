import { isFractional, splitBlocks, type ChainedPart, type Edge } from './circulation.js';
import { Forest, type Cycle } from './forest.js';
import { StepRoom, type Step } from './step-room.js';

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
  readonly forest: Forest;

  /** Without a coin, every move is forwards. `onRoundedUp` hears of each edge that is rounded up. */
  constructor(
    nodeCount: number,
    private readonly unit: bigint,
    private readonly coin?: Coin,
    private readonly onRoundedUp?: (edge: Edge) => void,
  ) {
    this.forest = new Forest(nodeCount);
  }

  /** Cancels the cycle that the edge closes. It must not be a total of a chained part, as those go to `finish`. */
  add(edge: Edge): void {
    this.settle(edge);
  }

  /** Adds the last edges, and rounds everything that is left. */
  finish(last: readonly Edge[], chained: readonly ChainedPart[]): void {
    const room = chained.length > 0 ? new StepRoom(chained, this.unit) : undefined;
    for (const edge of last) this.settle(edge, room);
  }

  private settle(edge: Edge, room?: StepRoom): void {
    while (isFractional(edge)) {
      const cycle = this.forest.cycleWith(edge);
      if (!cycle) return this.forest.add(edge);
      const { tight } = this.moveEitherWay(cycle, room);
      if (!tight) continue;
      // Moving some of a hub's edges to a new hub closes no cycle.
      const moving = tight.goods.map((good) => tight.chained.totals[good]).filter((total) => this.forest.remove(total));
      splitBlocks(tight.chained, tight.goods);
      for (const total of moving) this.forest.add(total);
    }
  }

  private moveEitherWay(cycle: Cycle, room?: StepRoom): Step {
    const reversed = { along: cycle.against, against: cycle.along };
    const forwards = this.longestStep(cycle, room);
    const backwards = this.coin && forwards.length.n !== 0n ? this.longestStep(reversed, room) : forwards;

    // A cycle passes each hub once, so it changes the set that stops it by one unit, and the lengths are whole.
    const ahead = forwards.length.n;
    const behind = backwards.length.n;
    const goesForwards = backwards === forwards || (behind !== 0n && this.coin!(behind, ahead + behind));
    const [taken, step] = goesForwards ? [cycle, forwards] : [reversed, backwards];
    this.move(taken, step.length.n);
    room?.follow(taken, step.length.n);
    return step;
  }

  private longestStep(cycle: Cycle, room?: StepRoom): Step {
    let largest = 0n;
    for (const { part } of cycle.along) if (part > largest) largest = part;
    let length = this.unit - largest;
    for (const { part } of cycle.against) if (part < length) length = part;
    const step = { length: { n: length, d: 1n } };
    return room ? room.shorten(step, cycle) : step;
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
