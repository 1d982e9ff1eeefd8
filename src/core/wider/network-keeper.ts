import type { FeasibleFlows } from '../allocations/feasible-flows.js';
import type { Moment } from '../eating/clock.js';
import type { ScheduleBuilder } from '../eating/schedule.js';
import type { ValidEconomy } from '../economy.js';
import { AgentTrees } from '../frozen/network/agent-trees.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { TierNetwork } from '../frozen/network/tier-network.js';
import { append } from '../sets.js';
import type { GrowingFlow, GrowingNetwork } from './growing-flow.js';
import type { PromiseKeeper } from './promise-keeper.js';

/**
 * Keeps promises as flows. A promise is a lower bound on its tier's arc, and is stuck when that arc is on no residual cycle.
 *
 * With a floor, the `whole` network of all cohorts is there from the start, since their later tiers may be needed to reach it.
 * Without one, a tier is added when it is opened, and only with the goods that are left.
 */
export class NetworkKeeper implements PromiseKeeper {
  private readonly flow: GrowingFlow;
  /** Undefined for a tier that is sure to give nothing. */
  private readonly endsOf: (cohort: number, tier: number) => FeasibleFlows['tiers'][number][number];
  /** Of each cohort's open promise. A rate of 0 means that it has none. */
  private readonly rates: Float64Array;
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;
  /** For each node, the cohorts that have had a promise with an end there. */
  private readonly cohortsAt = new Map<number, number[]>();
  private separated: Iterable<number> = [];

  constructor(
    { economy, supply }: ValidEconomy,
    { leaders, sizes }: Cohorts,
    whole: FeasibleFlows | undefined,
    schedule: ScheduleBuilder,
    startFlow: (growing: GrowingNetwork) => GrowingFlow,
  ) {
    if (whole) {
      this.flow = startFlow({ network: whole.network, hasFloor: true, schedule });
      this.endsOf = (cohort, tier) => whole.tiers[cohort][tier];
    } else {
      const network = new TierNetwork(supply, economy.rules);
      const trees = new AgentTrees(economy);
      const isOpen = (entry: number): boolean => this.flow.areConnected(entry, network.sink);
      this.flow = startFlow({ network, hasFloor: false, schedule });
      this.endsOf = (cohort, tier) => {
        const head = network.addTier(leaders[cohort], trees.trees(leaders[cohort]), tier, sizes[cohort], isOpen);
        return head === undefined ? undefined : { tail: network.sink, head };
      };
    }
    this.rates = new Float64Array(leaders.length);
    this.tails = new Int32Array(leaders.length);
    this.heads = new Int32Array(leaders.length);
  }

  open(cohort: number, tier: number, rate: number): boolean {
    const ends = this.endsOf(cohort, tier);
    if (!ends || !this.flow.areConnected(ends.tail, ends.head)) return false;
    const { tail, head } = ends;
    this.rates[cohort] = rate;
    this.tails[cohort] = tail;
    this.heads[cohort] = head;
    for (const node of [tail, head]) append(this.cohortsAt, node, cohort);
    this.flow.changeRate(head, tail, rate);
    return true;
  }

  close(cohort: number): void {
    this.flow.changeRate(this.heads[cohort], this.tails[cohort], -this.rates[cohort]);
    this.rates[cohort] = 0;
  }

  grow(horizon: Moment): Moment {
    const { moment, separated } = this.flow.grow(horizon);
    this.separated = separated;
    return moment;
  }

  endTurn(): void {
    this.flow.endTurn?.();
    this.cohortsAt.clear();
  }

  stuck(): readonly number[] {
    const isStuck = (cohort: number): boolean =>
      this.rates[cohort] > 0 && !this.flow.areConnected(this.tails[cohort], this.heads[cohort]);
    return [...this.separated].flatMap((node) => this.cohortsAt.get(node)?.filter(isStuck) ?? []);
  }
}
