import { compareMoments, type Moment } from '../eating/clock.js';
import type { Arcs } from '../frozen/graph.js';
import { approximate } from '../ratio.js';
import { groupBy } from '../sets.js';
import { FloatFlow, ImprecisionError } from './float-flow.js';
import { residualComponents, type GrowingFlow, type GrowingNetwork } from './growing-flow.js';
import { Ledger } from './ledger.js';

/** The part of the network that is growing, with its nodes numbered from 0. */
interface Piece extends Arcs {
  readonly nodes: readonly number[];
  readonly arcs: readonly number[];
}

/**
 * Grows a flow in floats, and proves what that proposes. The network must have no junction.
 *
 * Floats propose how the network falls into components, with every arc between two of them empty or full. The exact
 * time is then the one at which all these components balance. If everything is feasible at that time, the arcs between
 * them can never change again, so they are taken out. That it is feasible is proved once, for all stages together, when
 * the final promises are split in exact numbers. Whenever the floats prove wrong, this throws an `ImprecisionError`.
 *
 * A stage costs a few passes in floats over what is left of the network, and little long arithmetic.
 */
export class ProposedGrowth implements GrowingFlow {
  private readonly ledger: Ledger;
  /** For each node. One that has been absorbed has passed its promises on to its heir. */
  private readonly components: number[] = [];
  private readonly heirs: number[] = [];
  private readonly rates: number[] = [];
  private readonly excesses: number[] = [];
  /** For each arc, what more it can carry, and then what it carries. */
  private readonly rooms: number[] = [];
  private liveNodes: number[] = [];
  private liveArcs: number[] = [];
  private componentCount = 1;
  private readonly firstTierNode: number;
  private usualDuration = 1;

  constructor(
    private readonly growing: GrowingNetwork,
    /** Amounts below this are taken for rounding errors. */
    private readonly tolerance: number,
  ) {
    const { network, schedule } = growing;
    this.ledger = new Ledger(network, schedule);
    this.firstTierNode = network.nodeCount;
    this.adoptAdditions();
    for (const [node, surplus] of network.surpluses) this.excesses[node] = this.inFloats(surplus);
    this.advance(
      this.pieceOf(() => true),
      { numerator: 0n, base: 1n, divisor: 1n },
    );
  }

  changeRate(from: number, to: number, change: number): void {
    this.adoptAdditions();
    for (const [node, own] of [
      [this.heirs[from], change],
      [this.heirs[to], -change],
    ]) {
      this.rates[node] += own;
      this.ledger.changeRate(node, own);
    }
  }

  grow(horizon: Moment): Moment {
    this.adoptAdditions();
    const growing = new Set(
      this.liveNodes.filter((node) => this.rates[node] !== 0).map((node) => this.components[node]),
    );
    if (growing.size === 0) return horizon;
    const moment = this.advance(
      this.pieceOf((component) => growing.has(component)),
      horizon,
    );
    const { numerator, denominator } = this.growing.schedule.clock;
    if (compareMoments(moment, { numerator, base: denominator, divisor: 1n }) <= 0) throw new ImprecisionError();
    return moment;
  }

  areConnected(a: number, b: number): boolean {
    this.adoptAdditions();
    return this.components[this.heirs[a]] === this.components[this.heirs[b]];
  }

  private adoptAdditions(): void {
    const { nodeCount, capacities, sink } = this.growing.network;
    for (let node = this.components.length; node < nodeCount; node++) {
      this.components.push(this.components[sink] ?? 0);
      this.heirs.push(node);
      this.rates.push(0);
      this.excesses.push(0);
      this.liveNodes.push(node);
    }
    for (let arc = this.rooms.length / 2; arc < capacities.length; arc++) {
      const capacity = capacities[arc];
      this.rooms.push(capacity === undefined ? Infinity : this.inFloats(capacity), 0);
      this.liveArcs.push(arc);
    }
  }

  private pieceOf(isWanted: (component: number) => boolean): Piece {
    const { tails, heads } = this.growing.network;
    const numbers = new Int32Array(this.components.length).fill(-1);
    const nodes = this.liveNodes.filter((node) => isWanted(this.components[node]));
    nodes.forEach((node, number) => (numbers[node] = number));
    const arcs = this.liveArcs.filter((arc) => numbers[tails[arc]] >= 0);
    const [from, to] = [tails, heads].map((ends) => new Int32Array(arcs).map((arc) => numbers[ends[arc]]));
    return { nodes, arcs, nodeCount: nodes.length, tails: from, heads: to };
  }

  private advance(piece: Piece, horizon: Moment): Moment {
    const { nodes, arcs } = piece;
    const { network, hasFloor, schedule } = this.growing;
    const [rates, excesses] = [this.rates, this.excesses].map((values) =>
      new Float64Array(nodes).map((node) => values[node]),
    );
    const rooms = new Float64Array(2 * arcs.length).map((_, step) => this.rooms[2 * arcs[step >> 1] + (step & 1)]);
    const flow = new FloatFlow(piece, rooms, excesses, this.tolerance);
    const durationUntil = (moment: Moment): number => {
      const { numerator, base, divisor } = schedule.clock.rebase(moment);
      return approximate({ n: numerator - schedule.clock.numerator * divisor, d: base * divisor });
    };
    const longest = durationUntil(horizon);
    const proposed = flow.grow(rates, longest, 2 * this.usualDuration);
    const fresh = this.splitComponents(
      nodes,
      residualComponents(flow.residualGraph(), hasFloor ? undefined : nodes.indexOf(network.sink)),
    );

    nodes.forEach((node, number) => (this.excesses[node] = excesses[number]));
    rooms.forEach((room, step) => (this.rooms[2 * arcs[step >> 1] + (step & 1)] = room));
    if (fresh.length > 0) this.fixArcsBetweenComponents();
    const moment = this.balancingMoment(fresh) ?? (proposed === longest ? horizon : undefined);
    if (!moment || compareMoments(moment, horizon) > 0) throw new ImprecisionError();
    const duration = durationUntil(moment);
    for (const node of nodes) this.excesses[node] += this.rates[node] * (duration - proposed);
    if (duration > 0) this.usualDuration = Math.sqrt(this.usualDuration * duration);
    if (fresh.length > 0) this.dropWhatIsSettled();
    return moment;
  }

  /** Gives the nodes of each new component. The largest part of an old one keeps its number, and balances if the rest do. */
  private splitComponents(nodes: readonly number[], labels: ArrayLike<number>): number[][] {
    const parts = [...groupBy(nodes.keys(), (number) => labels[number]).values()].map((part) =>
      part.map((number) => nodes[number]),
    );
    const fresh = [...groupBy(parts, ([node]) => this.components[node]).values()].flatMap((siblings) =>
      siblings.sort((a, b) => b.length - a.length).slice(1),
    );
    for (const part of fresh) {
      for (const node of part) this.components[node] = this.componentCount;
      this.componentCount++;
    }
    return fresh;
  }

  private fixArcsBetweenComponents(): void {
    const { tails, heads, capacities } = this.growing.network;
    this.liveArcs = this.liveArcs.filter((arc) => {
      const tail = tails[arc];
      const head = heads[arc];
      if (this.components[tail] === this.components[head]) return true;
      const room = this.rooms[2 * arc];
      const carried = this.rooms[2 * arc + 1];
      // An arc too small to tell full from empty would leave it open which side of the cut it is on.
      if (Math.max(room, carried) <= 2 * this.tolerance && capacities[arc] !== 0n) throw new ImprecisionError();
      const isFull = room < carried;
      this.excesses[tail] -= isFull ? room : -carried;
      this.excesses[head] += isFull ? room : -carried;
      if (isFull) {
        this.ledger.addConstant(tail, -capacities[arc]!);
        this.ledger.addConstant(head, capacities[arc]!);
      }
      return false;
    });
  }

  /** The one moment at which all the components balance, or undefined if they always do. */
  private balancingMoment(components: readonly (readonly number[])[]): Moment | undefined {
    let common: Moment | undefined;
    for (const nodes of components) {
      const moment = this.ledger.balancedAt(nodes);
      if (moment === 'always') continue;
      if (moment === 'never' || (common && compareMoments(moment, common) !== 0)) throw new ImprecisionError();
      common = moment;
    }
    return common;
  }

  /**
   * Nodes with no arc left play no further part, nor does what is cut off from the sink where there is no floor. There,
   * a tier with one good left is absorbed by that good, which keeps the network small when most goods have run out.
   */
  private dropWhatIsSettled(): void {
    const { network, hasFloor } = this.growing;
    const { tails, heads, capacities, sink } = network;
    const isLeft = (node: number): boolean => hasFloor || this.components[node] === this.components[sink];
    const degrees = new Int32Array(this.components.length);
    for (const arc of this.liveArcs) {
      degrees[tails[arc]]++;
      degrees[heads[arc]]++;
    }
    this.liveArcs = this.liveArcs.filter((arc) => {
      const tail = tails[arc];
      const head = heads[arc];
      const isAbsorbed =
        tail >= this.firstTierNode && head < this.firstTierNode && degrees[tail] === 1 && capacities[arc] === undefined;
      if (isAbsorbed && isLeft(tail)) this.absorb(tail, head);
      return isLeft(tail) && !isAbsorbed;
    });
    this.liveNodes = this.liveNodes.filter(
      (node) => this.heirs[node] === node && isLeft(node) && (degrees[node] > 0 || node === sink),
    );
  }

  private absorb(node: number, heir: number): void {
    this.heirs[node] = heir;
    this.rates[heir] += this.rates[node];
    this.excesses[heir] += this.excesses[node];
    this.ledger.transfer(node, heir);
  }

  private inFloats(numerator: bigint): number {
    const { denominator } = this.growing.network;
    return denominator === 1n ? Number(numerator) : approximate({ n: numerator, d: denominator });
  }
}
