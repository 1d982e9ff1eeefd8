import { AgentTrees } from '../allocations/agent-trees.js';
import { AllocationNetwork, type TierEnds } from '../allocations/allocation-network.js';
import type { Cohorts } from '../allocations/cohorts.js';
import type { Moment } from '../eating/clock.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import type { ValidEconomy } from '../economy.js';
import { hasFloor } from '../rules.js';
import type { GrowingFlow, GrowingNetwork } from './growing-flow.js';
import type { PromiseKeeper } from './promise-keeper.js';

/**
 * Keeps promises as flows. A promise is a lower bound on its tier's arc, and is stuck when that arc is on no residual cycle.
 *
 * With a floor, all cohorts are in the network from the start, since their later tiers may be needed to reach it.
 * Without one, a tier is added when it is opened, and only with the goods that are left.
 */
export class NetworkKeeper implements PromiseKeeper {
  private readonly network: AllocationNetwork;
  private readonly trees: AgentTrees;
  private readonly flow: GrowingFlow;
  /** With a floor, the arcs of each cohort's tiers. */
  private readonly tierEnds?: readonly (readonly TierEnds[])[];
  /** Of each cohort's open promise. A rate of 0 means that it has none. */
  private readonly rates: Float64Array;
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;
  private eating: number[] = [];
  private readonly isListed: Uint8Array;

  constructor(
    valid: ValidEconomy,
    private readonly cohorts: Cohorts,
    schedule: ScheduleBuilder,
    startFlow: (growing: GrowingNetwork) => GrowingFlow,
  ) {
    const { economy, greatestSize } = valid;
    const { leaders, sizes } = cohorts;
    const network = (this.network = new AllocationNetwork(valid));
    this.trees = new AgentTrees(economy);
    if (hasFloor(economy.rules)) {
      this.tierEnds = leaders.map(
        (agent, cohort) =>
          network.addCohort(this.trees.trees(agent), economy.agents.demands[agent], sizes[cohort]).tiers,
      );
      if (greatestSize) network.requireFlow(network.source, network.sink, network.numeratorOf(greatestSize));
      else network.addArc(network.sink, network.source);
    }
    this.flow = startFlow({ network, hasFloor: hasFloor(economy.rules), schedule });
    this.rates = new Float64Array(leaders.length);
    this.tails = new Int32Array(leaders.length);
    this.heads = new Int32Array(leaders.length);
    this.isListed = new Uint8Array(leaders.length);
  }

  open(cohort: number, tier: number, rate: number): boolean {
    const { tail, head } = this.tierEnds?.[cohort][tier] ?? {
      tail: this.network.sink,
      head: this.addTier(cohort, tier),
    };
    if (head === undefined || !this.flow.areConnected(tail, head)) return false;
    this.rates[cohort] = rate;
    this.tails[cohort] = tail;
    this.heads[cohort] = head;
    if (!this.isListed[cohort]) this.eating.push(cohort);
    this.isListed[cohort] = 1;
    this.flow.changeRate(head, tail, rate);
    return true;
  }

  close(cohort: number): void {
    this.flow.changeRate(this.heads[cohort], this.tails[cohort], -this.rates[cohort]);
    this.rates[cohort] = 0;
  }

  grow(horizon: Moment): Moment {
    return this.flow.grow(horizon);
  }

  stuck(): readonly number[] {
    // A cohort that was not eating during the last stage has stopped for good.
    this.eating = this.eating.filter((cohort) => this.rates[cohort] > 0);
    return this.eating.filter((cohort) => !this.flow.areConnected(this.tails[cohort], this.heads[cohort]));
  }

  private addTier(cohort: number, tier: number): number | undefined {
    const { network, cohorts, flow } = this;
    const trees = this.trees.trees(cohorts.leaders[cohort]);
    return network.addTier(trees, tier, cohorts.sizes[cohort], (good) => flow.areConnected(good, network.sink));
  }
}
