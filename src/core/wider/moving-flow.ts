import FlatQueue from 'flatqueue';
import { RateForest } from './rate-forest.js';
import { NO_STEP, StepRings } from './step-rings.js';

/** The search for a way out of a tree takes about this many steps for each arc of the best way that it has found. */
const SEARCH_EFFORT = 20;
/** A way counts as longer by this much for each time that its arc has been tried, so that no few arcs take turns for ever. */
const COST_OF_REPEATING = 2;
/** For each node and each change of a rate. A few are usual. */
const MOST_JOINS = 100;

/** Thrown when floats cannot tell what is so, and exact flows must take over. */
export class ImprecisionError extends Error {}

/** Nodes that have more to give than can leave them, or need more than can enter. */
export interface Cut {
  readonly nodes: readonly number[];
  /** The arcs between them and the rest, each as the step that has no room. */
  readonly steps: readonly number[];
  /** Whether those steps lead out of the nodes, or else into them. */
  readonly isOutward: boolean;
}

/**
 * A flow in floats that changes steadily with time, from 0 up to at most 1, as each node gives or takes at its *rate*.
 * It only proposes: whatever is learnt from it is proved in exact numbers. So it may be tuned freely.
 *
 * Only the arcs of a forest move, each at the *slope* that the rates below it add up to. When one runs out of room it
 * leaves the forest, and its tree falls in two. A tree whose rates do not add up to zero is joined to another by any
 * arc with room. If there is none, the tree is a cut. These are the pivots of the dual network simplex method, with time
 * as a parameter and no costs. A pivot costs a few paths in the forest, and what does not change costs nothing.
 */
export class MovingFlow {
  now = 0;
  readonly graph = new StepRings();
  /** For each arc. */
  readonly slopes: number[] = [];
  readonly timesJoined: number[] = [];
  /** The time at which the rooms of the arc's two steps were last worked out. */
  private readonly since: number[] = [];
  private readonly rooms: number[] = [];
  /** The arc's alarm rings no later than its room ends. */
  private readonly alarmTimes: number[] = [];
  private readonly alarms = new FlatQueue<number>();
  private readonly forest = new RateForest();
  /** Roots, by the size of their trees. The largest is never searched, since it balances once the others do. */
  private readonly unbalanced = new FlatQueue<number>();
  private joinsLeft = 0;

  constructor(
    /** Less room than this is taken for a rounding error. */
    readonly tolerance: number,
    private readonly onNewSlope: (arc: number) => void,
  ) {}

  addNode(): void {
    this.graph.addNode();
    this.forest.addNode();
    this.joinsLeft += MOST_JOINS;
  }

  addArc(tail: number, head: number, room: number, roomBack: number): number {
    this.rooms.push(room, roomBack);
    this.since.push(0);
    this.slopes.push(0);
    this.timesJoined.push(0);
    this.alarmTimes.push(Infinity);
    return this.graph.addArc(tail, head);
  }

  /** Its rooms can still be read. */
  removeArc(arc: number): void {
    this.leaveForest(arc);
    this.graph.removeArc(arc);
  }

  roomOf(step: number): number {
    const arc = step >> 1;
    const grown = this.slopes[arc] * (this.now - this.since[arc]);
    return this.rooms[step] + (step & 1 ? grown : -grown);
  }

  changeRate(node: number, change: number): void {
    this.forest.add(node, change);
    this.joinsLeft += MOST_JOINS;
  }

  /** Joins trees until the rates of each add up to zero, or one is a cut. Time may go on only in the first case. */
  balance(): Cut | undefined {
    const { forest, unbalanced } = this;
    for (this.updateSlopes(); unbalanced.length > 0; this.updateSlopes()) {
      const size = unbalanced.peekValue();
      const root = unbalanced.pop()!;
      const isOutdated = forest.stepsUp[root] !== NO_STEP || forest.rates[root] === 0 || forest.sizes[root] !== size;
      const cut = isOutdated ? undefined : this.join(root);
      if (!cut) continue;
      unbalanced.push(root, forest.sizes[root]);
      return cut;
    }
    return undefined;
  }

  /** Goes on until an arc runs out of room, which then leaves the forest. Gives false if none does before that time. */
  advance(until: number): boolean {
    const { alarms, alarmTimes, rooms } = this;
    while (alarms.length > 0 && alarms.peekValue()! < until) {
      const time = alarms.peekValue()!;
      const arc = alarms.pop()!;
      if (alarmTimes[arc] !== time) continue;
      alarmTimes[arc] = Infinity;
      if (this.endOfRoom(arc) > time) {
        this.setAlarm(arc);
        continue;
      }
      const step = this.slopes[arc] > 0 ? 2 * arc : 2 * arc + 1;
      this.now = Math.max(this.now, time);
      this.leaveForest(arc);
      rooms[step ^ 1] += rooms[step];
      rooms[step] = 0;
      return true;
    }
    return false;
  }

  /** Sets the time back to 0. All rates must be 0. */
  restart(): void {
    this.updateSlopes();
    this.now = 0;
    while (this.alarms.length > 0) this.alarmTimes[this.alarms.pop()!] = Infinity;
  }

  private leaveForest(arc: number): void {
    const { forest, graph } = this;
    for (let step = 2 * arc; step <= 2 * arc + 1; step++)
      if (forest.stepsUp[graph.starts[step]] === step) forest.cut(graph.starts[step]);
    this.setSlope(arc, 0);
  }

  private updateSlopes(): void {
    const { stepsUp, rates, sizes } = this.forest;
    for (const node of this.forest.takeChanged()) {
      const step = stepsUp[node];
      if (step !== NO_STEP) this.setSlope(step >> 1, step & 1 ? -rates[node] : rates[node]);
      else if (rates[node] !== 0) this.unbalanced.push(node, sizes[node]);
    }
  }

  private setSlope(arc: number, slope: number): void {
    const { rooms, slopes, since, now } = this;
    if (slopes[arc] === slope) return;
    const grown = slopes[arc] * (now - since[arc]);
    rooms[2 * arc] -= grown;
    rooms[2 * arc + 1] += grown;
    since[arc] = now;
    slopes[arc] = slope;
    this.setAlarm(arc);
    this.onNewSlope(arc);
  }

  private endOfRoom(arc: number): number {
    const slope = this.slopes[arc];
    if (slope === 0) return Infinity;
    return this.since[arc] + (slope > 0 ? this.rooms[2 * arc] / slope : this.rooms[2 * arc + 1] / -slope);
  }

  private setAlarm(arc: number): void {
    const time = this.endOfRoom(arc);
    if (time >= 1 || time >= this.alarmTimes[arc]) return;
    this.alarmTimes[arc] = time;
    this.alarms.push(arc, time);
  }

  /**
   * Joins the tree to another, or gives it as a cut. Shallow trees make for few and cheap pivots, so it looks for an arc
   * near both roots. The nodes that it has reached take turns, since a good may have thousands of steps.
   */
  private join(root: number): Cut | undefined {
    const { graph, forest, rooms, tolerance, timesJoined } = this;
    const { starts, firsts } = graph;
    const { stepsUp, parents } = forest;
    const isOutward = forest.rates[root] > 0;
    const turned = isOutward ? 0 : 1;
    const nodes = [root];
    const queue = firsts[root] === NO_STEP ? [] : [firsts[root]];
    let best = NO_STEP;
    let shortest = Infinity;
    let next = 0;
    for (let effort = 0; next < queue.length && effort < SEARCH_EFFORT * shortest; next++, effort++) {
      const step = queue[next];
      const other = starts[step ^ 1];
      const following = graph.after(step);
      if (following !== NO_STEP) queue.push(following);
      if (stepsUp[other] === (step ^ 1)) {
        nodes.push(other);
        queue.push(firsts[other]);
      } else if (rooms[step ^ turned] > tolerance && stepsUp[starts[step]] !== step) {
        let length = 1 + COST_OF_REPEATING * timesJoined[step >> 1];
        let top = other;
        for (; stepsUp[top] !== NO_STEP && length < shortest; top = parents[top], length++) effort++;
        if (top === root) continue;
        for (let node = starts[step]; node !== root && length < shortest; node = parents[node], length++) effort++;
        if (length >= shortest) continue;
        best = step;
        shortest = length;
      }
    }
    if (best === NO_STEP) {
      const inside = new Set(nodes);
      const leaving = queue.filter((step) => !inside.has(starts[step ^ 1]));
      return { nodes, steps: leaving.map((step) => step ^ turned), isOutward };
    }
    if (this.joinsLeft-- === 0) throw new ImprecisionError();
    // The next search goes on at each node where this one stopped.
    for (; next < queue.length; next++) firsts[starts[queue[next]]] = queue[next];
    timesJoined[best >> 1]++;
    forest.join(root, starts[best], best, starts[best ^ 1]);
    return undefined;
  }
}
