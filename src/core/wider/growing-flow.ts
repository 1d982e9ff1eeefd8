import type { FeasibleFlows } from '../allocations/feasible-flows.js';
import type { Moment } from '../eating/clock.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import { ExactFlow } from '../frozen/flow/exact-flow.js';
import { reversed, Search, strongComponents, type Digraph } from '../frozen/graph.js';

/** A flow that carries promises as they grow. Its network may gain nodes and arcs between stages. */
export interface GrowingFlow {
  /** From now on, the flow that is required from one node to the other grows faster by this much. */
  changeRate(from: number, to: number, change: number): void;
  /** Goes on to the last moment at which all that is required can flow, which may be now, or to the horizon. */
  grow(horizon: Moment): Growth;
  /** Nothing is required to grow, and the clock is about to be set back. */
  endTurn?(): void;
  /** False only if no more can flow one way or the other between the nodes. A new node counts as connected to the sink. */
  areConnected(a: number, b: number): boolean;
}

export interface Growth {
  readonly moment: Moment;
  /** Of any two nodes that have just ceased to be connected, one is among these. */
  readonly separated: Iterable<number>;
}

/** Without a floor, only open and fixed promises are in the network, and each flows from its tier to the sink. */
export interface GrowingNetwork {
  readonly network: FeasibleFlows['network'];
  readonly hasFloor: boolean;
  readonly schedule: ScheduleBuilder;
}

/** The strong components of a residual graph. Given the sink of a network with no floor, only what reaches it and the rest. */
export function residualComponents(graph: Digraph, sink: number | undefined): ArrayLike<number> {
  return sink === undefined ? strongComponents(graph) : new Search(reversed(graph)).reachable([sink]);
}

/**
 * Grows a flow in exact numbers, by Newton's iteration on the most violated cut (Dinkelbach 1967). Each try starts from
 * the flow of the last stage. It serves every supply, and costs long arithmetic on the whole network for each try.
 */
export class ExactGrowth implements GrowingFlow {
  private flow: ExactFlow;
  private components: ArrayLike<number> = [];
  private knownNodes = 0;
  private readonly rates = new Map<number, number>();

  constructor(private readonly growing: GrowingNetwork) {
    this.flow = new ExactFlow(growing.network);
    this.flow.balance();
    this.findComponents();
  }

  changeRate(from: number, to: number, change: number): void {
    this.rates.set(from, (this.rates.get(from) ?? 0) + change);
    this.rates.set(to, (this.rates.get(to) ?? 0) - change);
  }

  grow(horizon: Moment): Growth {
    const { network, schedule } = this.growing;
    const { clock } = schedule;
    const rates = [...this.rates].filter(([, rate]) => rate !== 0);
    for (let moment = clock.rebase(horizon); ;) {
      const { numerator, base, divisor } = moment;
      const flow = new ExactFlow(network, base * divisor, this.flow);
      const duration = (numerator - clock.numerator * divisor) * network.denominator;
      for (const [node, rate] of rates) flow.excesses[node] += BigInt(rate) * duration;
      const excess = flow.balance();
      if (excess === 0n) {
        this.flow = flow;
        this.findComponents();
        return { moment, separated: this.rates.keys() };
      }
      const slope =
        BigInt(rates.reduce((sum, [node, rate]) => (flow.isCutOff(node) ? sum + rate : sum), 0)) * network.denominator;
      moment = clock.rebase({ numerator: numerator * slope - excess, base, divisor: divisor * slope });
    }
  }

  areConnected(a: number, b: number): boolean {
    const componentOf = (node: number): number =>
      this.components[node < this.knownNodes ? node : this.growing.network.sink];
    return componentOf(a) === componentOf(b);
  }

  private findComponents(): void {
    const { network, hasFloor } = this.growing;
    this.knownNodes = network.nodeCount;
    this.components = residualComponents(this.flow.residualGraph(), hasFloor ? undefined : network.sink);
  }
}
