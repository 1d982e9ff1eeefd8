import { adjacencyOf, type Adjacency } from '../frozen/graph.js';
import { SINK, type NetworkPlan } from '../polymatroid/polymatroid.js';
import { approximator, toVector } from '../ratio.js';
import { range } from '../sets.js';
import { START, type Clock, type Moment } from './clock.js';
import { Estimates, type Earliest, type Eating } from './eating.js';

const NO_STEP = -1;

/** Where a node stands. A loose one has lost its way to the sink, and is saturated if it finds no other. */
const ATTACHED = 0;
const LOOSE = 1;
const SATURATED = 2;

/** At time t it is rate × t − offset / (base × the denominator of the capacities). */
interface Load {
  rate: number;
  offset: bigint;
  base: bigint;
}

/**
 * Eating in a network, by a flow that grows with the totals. It is the parametric network simplex method, on a strongly
 * feasible tree (Cunningham 1976).
 *
 * Every unsaturated node has one way to the sink on which there is room, and these ways form a tree. All other edges are
 * empty or full. So the load on a step of the tree is the totals below it plus a constant, whatever happened before.
 * When a step fills, the nodes below it look for another way, and those that find none are saturated.
 *
 * A change of rate costs the depth of the tree in exact additions. A step that fills costs as many, a visit to the
 * nodes below it, and at worst a look at their edges. Nothing else of the network is touched.
 */
export class NetworkEating implements Eating {
  /** Step 2k goes along edge k and step 2k + 1 against it, so `step ^ 1` is the way back. It starts at `ends[step]`. */
  private readonly ends: Int32Array;
  private readonly stepsAt: Adjacency;
  /** One of an edge's two steps is open: it can take the whole capacity. A load counts from there. */
  private readonly isOpen: Uint8Array;
  private readonly capacities: readonly bigint[];
  private readonly scale: bigint;
  private readonly sink: number;

  private readonly states: Uint8Array;
  /** Each node's step towards the sink, the load on that step, and when it fills. */
  private readonly upward: Int32Array;
  private readonly loads: Load[];
  private readonly estimates: Estimates;
  /** The nodes whose steps lead to each node, and each node's place in such a list. */
  private readonly children: number[][];
  private readonly places: Int32Array;
  /** The nodes whose estimates must be made again. */
  private readonly outdated = new Set<number>();
  private inFloats = { base: 0n, approximate: approximator(1n) };
  private rankZeroGoods: number[];
  private filling?: Earliest;

  constructor(
    private readonly plan: NetworkPlan,
    private readonly clock: Clock,
  ) {
    const { nodeCount, edges } = plan;
    this.sink = nodeCount;
    ({ numerators: this.capacities, denominator: this.scale } = toVector(edges.map(({ capacity }) => capacity)));
    this.ends = new Int32Array(2 * edges.length);
    this.isOpen = new Uint8Array(2 * edges.length);
    edges.forEach(({ from, to, capacity }, edge) => {
      this.ends[2 * edge] = from;
      this.ends[2 * edge + 1] = to === SINK ? this.sink : to;
      this.isOpen[2 * edge] = Number(capacity.n > 0n);
    });
    this.stepsAt = adjacencyOf(nodeCount + 1, this.ends);
    this.states = new Uint8Array(nodeCount + 1).fill(LOOSE, 0, nodeCount);
    this.upward = new Int32Array(nodeCount + 1).fill(NO_STEP);
    this.children = range(nodeCount + 1).map(() => []);
    this.places = new Int32Array(nodeCount);
    this.loads = range(nodeCount).map(() => ({ rate: 0, offset: 0n, base: 1n }));
    this.estimates = new Estimates(nodeCount + 1);
    this.rankZeroGoods = this.reattach(range(nodeCount), START);
  }

  changeRate(good: number, change: number): void {
    if (this.states[good] === SATURATED) return;
    this.addFrom(good, change, BigInt(change) * this.scale * this.clock.numerator);
  }

  next(): Moment | undefined {
    if (this.rankZeroGoods.length > 0) return START;
    for (const node of this.outdated) this.estimates.set(node, this.estimateOf(node));
    this.outdated.clear();
    this.filling = this.estimates.earliest((node) => this.fillingMoment(node));
    return this.filling?.moment;
  }

  reach(): readonly number[] {
    if (this.rankZeroGoods.length > 0) return this.rankZeroGoods.splice(0);
    const { moment, indices: roots } = this.filling!;
    for (const root of roots) {
      const step = this.upward[root];
      this.presentLoad(root).offset += this.capacities[step >> 1] * this.clock.denominator;
      this.turn(step);
      this.cut(root);
    }
    return this.reattach(
      roots.flatMap((root) => this.markBelow(root, LOOSE)),
      moment,
    );
  }

  /** Hangs loose nodes on the tree for as long as one has an open step to it. Gives the goods that are left. */
  private reattach(loose: readonly number[], moment: Moment): number[] {
    const { states } = this;
    const isLoose = (node: number): boolean => states[node] === LOOSE;
    let waiting = loose;
    let left = loose;
    let looseCount = loose.length;
    while (waiting.length > 0) {
      const attached: number[] = [];
      for (const node of waiting) {
        const step = isLoose(node) ? this.bestStepToTree(node) : NO_STEP;
        if (step === NO_STEP) continue;
        this.hang(node, step, moment);
        for (const below of this.markBelow(node, ATTACHED)) attached.push(below);
      }
      // The steps from the nodes that are left to those just attached are looked for from the smaller side.
      looseCount -= attached.length;
      waiting = looseCount <= attached.length ? (left = left.filter(isLoose)) : this.looseNodesBefore(attached);
    }
    left = left.filter(isLoose);
    for (const node of left) {
      states[node] = SATURATED;
      this.outdated.add(node);
    }
    return left.filter((node) => node < this.plan.size);
  }

  /** Those that have an open step to one of the targets. */
  private looseNodesBefore(targets: readonly number[]): number[] {
    const { starts, arcs: steps } = this.stepsAt;
    const nodes = new Set<number>();
    for (const target of targets) {
      for (let index = starts[target]; index < starts[target + 1]; index++) {
        const back = steps[index] ^ 1;
        if (this.isOpen[back] && this.states[this.ends[back]] === LOOSE) nodes.add(this.ends[back]);
      }
    }
    return [...nodes];
  }

  /** Any open step to the tree will do. One to a node that fills late is likely to last. */
  private bestStepToTree(node: number): number {
    const { starts, arcs: steps } = this.stepsAt;
    let best = NO_STEP;
    let latest = -Infinity;
    for (let index = starts[node + 1] - 1; index >= starts[node] && latest < Infinity; index--) {
      const target = this.ends[steps[index] ^ 1];
      if (!this.isOpen[steps[index]] || this.states[target] !== ATTACHED) continue;
      if (best === NO_STEP || this.estimates.get(target) > latest)
        [best, latest] = [steps[index], this.estimates.get(target)];
    }
    return best;
  }

  /**
   * Gives a loose node a new step upwards, and turns its old way round, so that the nodes on it now lead here. A step
   * that carries nothing has no room backwards, so the way is cut there, and the nodes above stay loose.
   */
  private hang(node: number, step: number, moment: Moment): void {
    const { upward, clock } = this;
    const way = [node];
    for (let top = node; upward[top] !== NO_STEP;) {
      if (this.isEmptyAt(top, moment)) this.cut(top);
      else way.push((top = this.ends[upward[top] ^ 1]));
    }
    const { rate, offset } = this.presentLoad(way[way.length - 1]);
    for (let place = way.length - 1; place > 0; place--) {
      const old = upward[way[place - 1]];
      const below = this.presentLoad(way[place - 1]);
      this.turn(old);
      this.setUpward(way[place], old ^ 1);
      this.loads[way[place]] = {
        rate: rate - below.rate,
        offset: offset - below.offset - this.capacities[old >> 1] * clock.denominator,
        base: clock.denominator,
      };
      this.outdated.add(way[place]);
    }
    this.setUpward(node, step);
    this.loads[node] = { rate: 0, offset: 0n, base: clock.denominator };
    this.addFrom(node, rate, offset);
  }

  /** Takes a node's step out of the tree. Its load is zero at that moment, so the flow stays as it is. */
  private cut(node: number): void {
    const { rate, offset } = this.presentLoad(node);
    this.addFrom(this.ends[this.upward[node] ^ 1], -rate, -offset);
    this.setUpward(node, NO_STEP);
    this.outdated.add(node);
  }

  /** Adds to the loads from the node upwards. The offset is over the clock's present denominator. */
  private addFrom(node: number, rate: number, offset: bigint): void {
    if (rate === 0 && offset === 0n) return;
    while (node !== this.sink) {
      const load = this.presentLoad(node);
      load.rate += rate;
      load.offset += offset;
      this.outdated.add(node);
      if (this.upward[node] === NO_STEP) return;
      node = this.ends[this.upward[node] ^ 1];
    }
  }

  /** Gives the state to the node and all below it, and lists them. */
  private markBelow(top: number, state: number): number[] {
    const nodes = [top];
    for (const node of nodes) {
      this.states[node] = state;
      for (const child of this.children[node]) nodes.push(child);
    }
    return nodes;
  }

  private setUpward(node: number, step: number): void {
    const { upward, children, places, ends } = this;
    if (upward[node] !== NO_STEP) {
      const siblings = children[ends[upward[node] ^ 1]];
      const last = siblings.pop()!;
      if (last !== node) siblings[(places[last] = places[node])] = last;
    }
    upward[node] = step;
    if (step !== NO_STEP) places[node] = children[ends[step ^ 1]].push(node) - 1;
  }

  private turn(step: number): void {
    this.isOpen[step] = 0;
    this.isOpen[step ^ 1] = 1;
  }

  private presentLoad(node: number): Load {
    const load = this.loads[node];
    load.offset = this.clock.rescale(load.offset, load.base);
    load.base = this.clock.denominator;
    return load;
  }

  private isEmptyAt(node: number, { numerator, base, divisor }: Moment): boolean {
    const { rate, offset } = this.presentLoad(node);
    return BigInt(rate) * this.scale * this.clock.rescale(numerator, base) === offset * divisor;
  }

  private fillingMoment(node: number): Moment {
    const { rate, offset, base } = this.presentLoad(node);
    const numerator = this.capacities[this.upward[node] >> 1] * base + offset;
    return { numerator, base, divisor: this.scale * BigInt(rate) };
  }

  private estimateOf(node: number): number {
    const { rate } = this.loads[node];
    if (rate === 0 || this.states[node] !== ATTACHED) return Infinity;
    const { numerator, base } = this.fillingMoment(node);
    if (this.inFloats.base !== base) this.inFloats = { base, approximate: approximator(base * this.scale) };
    return this.inFloats.approximate(numerator) / rate;
  }
}
