import FlatQueue from 'flatqueue';
import type { Junction } from '../frozen/flow/flow-network.js';
import { approximate, type Ratio } from '../ratio.js';
import { ascending, range } from '../sets.js';
import { ImprecisionError, type MovingFlow } from './moving-flow.js';

/** Floats become whole numbers over this, when the polymatroid is asked about them. */
const FIXED_POINT = 2 ** 60;

/** Adds an arc to the flow, with its room each way, and with its exact capacity if it has one. */
type ArcMaker = (tail: number, head: number, room: number, roomBack: number, capacity?: Ratio) => number;

/** The junctions of a moving flow, each as a `Chain`. A chain is looked at again only when the slope of an inlet changes. */
export class JunctionChains {
  private readonly chainOfArc = new Map<number, Chain>();
  private readonly outdated = new Set<Chain>();
  private readonly breaks = new FlatQueue<Chain>();

  constructor(
    private readonly flow: MovingFlow,
    private readonly denominator: bigint,
    private readonly addArc: ArcMaker,
  ) {}

  /** The path has a new node for each inlet, and the amounts are what passes the inlets now. */
  add(junction: Junction, path: readonly number[], amounts: readonly number[]): void {
    this.watch(new Chain(this.flow, junction, [...path, junction.outlet], amounts, this.addArc));
  }

  noteSlope(arc: number): void {
    const chain = this.chainOfArc.get(arc);
    if (chain) this.outdated.add(chain);
  }

  /** When an inequality of some junction will break at the present slopes, or else Infinity. */
  nextBreak(): number {
    const { breaks, outdated } = this;
    for (const chain of outdated) {
      chain.findBreak(this.denominator);
      if (chain.breakTime < 1) breaks.push(chain, chain.breakTime);
      outdated.delete(chain);
    }
    while (breaks.length > 0 && breaks.peek()!.breakTime !== breaks.peekValue()) breaks.pop();
    return Math.max(this.flow.now, breaks.peekValue() ?? Infinity);
  }

  /** At that time, keeps it from breaking. */
  tighten(): void {
    const chain = this.breaks.pop()!;
    chain.tighten();
    this.watch(chain);
  }

  private watch(chain: Chain): void {
    for (const arc of chain.inletArcs) this.chainOfArc.set(arc, chain);
    this.outdated.add(chain);
  }
}

/**
 * A junction as ordinary arcs. Its inlets lead, in some order, to the nodes of a path that ends at the outlet. So each
 * *link* of the path carries the total of the inlets before it, and can be given their rank as its capacity.
 *
 * A path can hold only a chain of the polymatroid's inequalities. The others are watched. When one is about to break, the
 * inlets are put in an order in which a link stands for it.
 */
class Chain {
  breakTime = Infinity;
  /** For each inlet. */
  readonly inletArcs: number[];
  /** The inlets in the order of the path, and the link that follows each. */
  private readonly order: number[];
  private readonly links: number[];
  private breaking: readonly number[] = [];

  constructor(
    private readonly flow: MovingFlow,
    private readonly junction: Junction,
    private readonly path: readonly number[],
    amounts: readonly number[],
    private readonly addArc: ArcMaker,
  ) {
    this.order = range(amounts.length);
    this.inletArcs = amounts.map((amount, inlet) => this.addInletArc(inlet, inlet, amount));
    this.links = this.order.map((position) => this.addLink(position));
  }

  /** Finds the inequality that will break first, by Newton's iteration. Every rank is a multiple of one over the denominator. */
  findBreak(denominator: bigint): void {
    const { flow, inletArcs } = this;
    const amounts = inletArcs.map((arc) => flow.roomOf(2 * arc + 1));
    const slopes = inletArcs.map((arc) => flow.slopes[arc]);
    // The slopes change before an amount can fall below zero.
    let wait = Math.min(1 - flow.now, ...slopes.map((slope, inlet) => (slope < 0 ? amounts[inlet] / -slope : 1)));
    for (this.breakTime = Infinity; ; this.breakTime = flow.now + wait) {
      const numerators = amounts.map((amount, inlet) => {
        const later = Math.max(0, amount + slopes[inlet] * wait - flow.tolerance);
        return BigInt(Math.floor(later * FIXED_POINT)) * denominator;
      });
      const broken = this.junction.polymatroid.overdrawn({
        numerators,
        denominator: BigInt(FIXED_POINT) * denominator,
      });
      if (!broken) return;
      const slope = totalOver(slopes, broken.goods);
      const sooner = (approximate(broken.capacity) - totalOver(amounts, broken.goods)) / slope;
      if (!(slope > 0 && sooner < wait)) throw new ImprecisionError();
      this.breaking = broken.goods;
      wait = sooner;
    }
  }

  /**
   * Gives that inequality a link. Links that stay full cut the path into stretches. In one of them the
   * breaking set grows, and its inlets there go first. Together with all before the stretch they are a tight set.
   */
  tighten(): void {
    const { flow, order, links, inletArcs } = this;
    const isBreaking = (inlet: number): boolean => this.breaking.includes(inlet);
    const staysFull = (link: number): boolean => flow.slopes[link] === 0 && flow.roomOf(2 * link) <= flow.tolerance;
    const slopes = inletArcs.map((arc) => flow.slopes[arc]);
    let start = 0;
    let end = 1;
    for (; end < order.length; end++) {
      if (!staysFull(links[end - 1])) continue;
      if (totalOver(slopes, order.slice(start, end).filter(isBreaking)) > 0) break;
      start = end;
    }
    const stretch = order.slice(start, end);
    const first = stretch.filter(isBreaking);
    order.splice(start, stretch.length, ...first, ...stretch.filter((inlet) => !isBreaking(inlet)));
    const tightLength = start + first.length;
    for (let position = start; position < end; position++) {
      const inlet = order[position];
      if (flow.graph.hasArc(inletArcs[inlet])) {
        flow.removeArc(inletArcs[inlet]);
        inletArcs[inlet] = this.addInletArc(inlet, position, flow.roomOf(2 * inletArcs[inlet] + 1));
      }
      if (position === end - 1 && staysFull(links[position])) continue;
      flow.removeArc(links[position]);
      const timesJoined = flow.timesJoined[links[position]];
      const tight = position === tightLength - 1 ? order.slice(0, tightLength) : undefined;
      links[position] = this.addLink(position, tight);
      flow.timesJoined[links[position]] = timesJoined;
    }
  }

  private addInletArc(inlet: number, position: number, amount: number): number {
    return this.addArc(this.junction.inlets[inlet], this.path[position], Infinity, amount);
  }

  /** It has no least, since the inlets see to that. With a tight set it is full, and otherwise it has no bound at all. */
  private addLink(position: number, tight?: readonly number[]): number {
    const capacity = tight && this.junction.polymatroid.rank(ascending(tight));
    return this.addArc(this.path[position], this.path[position + 1], tight ? 0 : Infinity, Infinity, capacity);
  }
}

function totalOver(values: readonly number[], indices: readonly number[]): number {
  return indices.reduce((total, index) => total + values[index], 0);
}
