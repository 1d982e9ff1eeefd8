import { compareMoments, momentAsRatio, type Moment } from '../eating/clock.js';
import { ExactFlow } from '../frozen/flow/exact-flow.js';
import { approximate } from '../ratio.js';
import { residualComponents, type GrowingFlow, type GrowingNetwork, type Growth } from './growing-flow.js';
import { JunctionChains } from './junction-chains.js';
import { Ledger } from './ledger.js';
import { ImprecisionError, MovingFlow, type Cut } from './moving-flow.js';

/** Very many arcs run out of room just at a deadline. This many times the precision before one, floats stop looking. */
const DEADLINE_MARGIN = 2 ** 7;

/**
 * Grows a flow in floats, and proves what that proposes.
 *
 * Floats propose a cut, and the ledger gives the exact time at which the promises use it up. From then on the arcs across
 * it can never change, so they are taken out, and its nodes are a component of their own. That proves the promises across
 * it stuck. That they can be kept is proved once, for all stages together, when they are split in exact numbers. Whenever
 * the floats prove wrong, this throws an `ImprecisionError`.
 *
 * A cut is found only when a promise presses on it, and one at a time. So `grow` often ends at the moment when it began.
 */
export class ProposedGrowth implements GrowingFlow {
  private readonly flow: MovingFlow;
  private readonly ledger: Ledger;
  private readonly chains: JunctionChains;
  /** For each node. */
  private readonly components: number[] = [];
  private nextComponent: number;
  /** For each arc of the flow, over the network's denominator. */
  private readonly capacities: (bigint | undefined)[] = [];
  private knownArcs: number;

  constructor(
    private readonly growing: GrowingNetwork,
    /** The part of a turn, and of the total demand, that is taken for a rounding error. */
    private readonly precision: number,
    totalDemand: number,
  ) {
    const { network, hasFloor, schedule } = growing;
    const { tails, heads, junctions } = network;
    this.flow = new MovingFlow(precision * totalDemand, (arc) => this.chains.noteSlope(arc));
    this.ledger = new Ledger(network, schedule);
    this.chains = new JunctionChains(this.flow, network.denominator, (tail, head, room, roomBack, capacity) => {
      this.capacities.push(capacity && network.numeratorOf(capacity));
      return this.flow.addArc(tail, head, room, roomBack);
    });

    const start = new ExactFlow(network);
    start.balance();
    const residual = start.residualGraph();
    // A junction starts in one piece. The cuts through it are found later, as any others are.
    for (const { inlets, outlet } of junctions) {
      for (const inlet of inlets) {
        residual.addArc(inlet, outlet);
        residual.addArc(outlet, inlet);
      }
    }
    const labels = residualComponents(residual, hasFloor ? undefined : network.sink);
    for (let node = 0; node < network.nodeCount; node++) this.addNode(labels[node]);
    this.nextComponent = residual.nodeCount + 1;
    start.amounts.forEach((amount, arc) => {
      if (labels[tails[arc]] === labels[heads[arc]]) this.addArc(arc, amount);
      else this.ledger.fixArc(tails[arc], heads[arc], amount);
    });
    this.knownArcs = tails.length;
    junctions.forEach((junction, index) => {
      const path = junction.inlets.map(() => network.addNode());
      path.forEach(() => this.addNode(labels[junction.outlet]));
      const amounts = start.junctions[index].amounts.map((amount) => this.inFloats(amount));
      this.chains.add(junction, path, amounts);
    });
  }

  changeRate(from: number, to: number, change: number): void {
    this.adoptAdditions();
    this.flow.changeRate(from, change);
    this.flow.changeRate(to, -change);
    this.ledger.changeRate(from, change);
    this.ledger.changeRate(to, -change);
  }

  grow(horizon: Moment): Growth {
    this.adoptAdditions();
    const end = approximate(momentAsRatio(horizon));
    const cut = this.nextCut(end - DEADLINE_MARGIN * this.precision);
    const moment = cut && this.momentOf(cut);
    if (!cut || !moment || compareMoments(moment, horizon) > 0) {
      this.flow.now = end;
      return { moment: horizon, separated: [] };
    }
    this.flow.now = approximate(momentAsRatio(moment));
    this.separate(cut);
    return { moment, separated: cut.nodes };
  }

  endTurn(): void {
    this.flow.restart();
  }

  areConnected(a: number, b: number): boolean {
    this.adoptAdditions();
    return this.components[a] === this.components[b];
  }

  private nextCut(until: number): Cut | undefined {
    const { flow, chains } = this;
    for (;;) {
      const cut = flow.balance();
      if (cut) return cut;
      const breakTime = chains.nextBreak();
      // An arc goes first if it runs out of room at the same time, since it may be the very link that would be made.
      if (flow.advance(Math.min(until, breakTime + this.precision))) continue;
      if (breakTime >= until) return undefined;
      flow.now = breakTime;
      chains.tighten();
    }
  }

  /** When the surplus of the cut's nodes is just what its arcs can carry. A step along an arc is full, and one against it empty. */
  private momentOf({ nodes, steps, isOutward }: Cut): Moment {
    const most = steps.reduce((sum, step) => (step & 1 ? sum : sum + this.capacities[step >> 1]!), 0n);
    const moment = this.ledger.whenSurplusIs(isOutward ? most : -most, nodes);
    if (compareMoments(moment, this.growing.schedule.clock.now) < 0) throw new ImprecisionError();
    return moment;
  }

  private separate({ nodes, steps }: Cut): void {
    const { starts } = this.flow.graph;
    for (const step of steps) {
      if ((step & 1) === 0) this.ledger.fixArc(starts[step], starts[step ^ 1], this.capacities[step >> 1]!);
      this.flow.removeArc(step >> 1);
    }
    for (const node of nodes) this.components[node] = this.nextComponent;
    this.nextComponent++;
  }

  private adoptAdditions(): void {
    const { nodeCount, tails, sink } = this.growing.network;
    while (this.components.length < nodeCount) this.addNode(this.components[sink]);
    while (this.knownArcs < tails.length) this.addArc(this.knownArcs++, 0n);
  }

  private addNode(component: number): void {
    this.components.push(component);
    this.flow.addNode();
  }

  private addArc(arc: number, amount: bigint): void {
    const { tails, heads, capacities } = this.growing.network;
    const capacity = capacities[arc];
    const room = capacity === undefined ? Infinity : this.inFloats(capacity - amount);
    this.capacities.push(capacity);
    this.flow.addArc(tails[arc], heads[arc], room, this.inFloats(amount));
  }

  private inFloats(numerator: bigint): number {
    const { denominator } = this.growing.network;
    return denominator === 1n ? Number(numerator) : approximate({ n: numerator, d: denominator });
  }
}
