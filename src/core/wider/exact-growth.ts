import type { Moment } from '../eating/clock.js';
import { ExactFlow } from '../frozen/flow/exact-flow.js';
import { residualComponents, type GrowingFlow, type GrowingNetwork } from './growing-flow.js';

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

  grow(horizon: Moment): Moment {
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
        return moment;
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
