import { AllocationNetwork } from '../allocations/allocation-network.js';
import type { Moment } from '../eating/clock.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import { traitsOf, type ValidEconomy } from '../economy.js';
import { AgentTrees } from '../frozen/network/agent-trees.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { TierNetwork } from '../frozen/network/tier-network.js';
import type { GrowingFlow, GrowingNetwork } from './growing-flow.js';
import type { PromiseKeeper } from './promise-keeper.js';

/**
 * Keeps promises as flows. A promise is a lower bound on its tier's arc, and is stuck when that arc is on no residual cycle.
 *
 * With a floor, all cohorts are in the network from the start, since their later tiers may be needed to reach it.
 * Without one, a tier is added when it is opened, and only with the goods that are left.
 */
export class NetworkKeeper implements PromiseKeeper {
  private readonly network: TierNetwork;
  private readonly trees: AgentTrees;
  private readonly flow: GrowingFlow;
  /** With a floor, the arcs of each cohort's tiers. */
  private readonly wholeCohorts?: AllocationNetwork['cohorts'];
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
    const { leaders } = cohorts;
    const { hasFloor } = traitsOf(valid.economy);
    const whole = hasFloor ? new AllocationNetwork(valid, cohorts) : undefined;
    this.network = whole ?? new TierNetwork(valid.supply, valid.economy.rules);
    this.wholeCohorts = whole?.cohorts;
    this.trees = new AgentTrees(valid.economy);
    this.flow = startFlow({ network: this.network, hasFloor, schedule });
    this.rates = new Float64Array(leaders.length);
    this.tails = new Int32Array(leaders.length);
    this.heads = new Int32Array(leaders.length);
    this.isListed = new Uint8Array(leaders.length);
  }

  open(cohort: number, tier: number, rate: number): boolean {
    const { tail, head } = this.wholeCohorts?.[cohort].tiers[tier] ?? {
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
    const agent = cohorts.leaders[cohort];
    const isOpen = (entry: number): boolean => flow.areConnected(entry, network.sink);
    return network.addTier(agent, this.trees.trees(agent), tier, cohorts.sizes[cohort], isOpen);
  }
}
