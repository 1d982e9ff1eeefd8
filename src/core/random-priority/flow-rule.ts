import { AgentTrees } from '../allocations/agent-trees.js';
import { AllocationNetwork, type TierEnds } from '../allocations/allocation-network.js';
import type { Cohorts } from '../allocations/cohorts.js';
import type { ValidEconomy } from '../economy.js';
import { ExactFlow } from '../flow/exact-flow.js';
import { range } from '../sets.js';
import type { SerialRule, Taken } from './serial-rule.js';

interface Promised {
  /** A feasible allocation that keeps the promises. */
  readonly flow: ExactFlow;
  readonly order: readonly number[];
  /** For each agent served, its cohort and its amount from each tier. */
  readonly promises: readonly string[];
}

/**
 * With ties or a floor, an agent is promised as much of each tier as is feasible, best tier first. Which goods keep
 * the promises is decided at the end, by the wider rule itself, once for all orders that made the same promises.
 */
export class FlowRule implements SerialRule<Promised> {
  readonly costs: SerialRule<Promised>['costs'];
  private readonly network: AllocationNetwork;
  private readonly tierEnds: (readonly TierEnds[])[] = [];

  constructor(
    private readonly valid: ValidEconomy,
    private readonly cohorts: Cohorts,
    /** The wider rule, with a priority of its own for each agent. */
    readonly follow: (order: readonly number[]) => readonly Taken[],
  ) {
    const { demands, lists } = valid.economy.agents;
    const size = demands.length + lists.length + valid.supply.goodCount;
    this.costs = { serve: 100 + 5 * size, follow: 1_000 + size * (10 + demands.length / 5) };
    this.network = new AllocationNetwork(valid);
  }

  start(): Promised {
    const { network, tierEnds } = this;
    const { economy, greatestSize } = this.valid;
    // The agents are added only now, since an economy that is sampled has no use for them.
    if (tierEnds.length === 0) {
      const trees = new AgentTrees(economy);
      for (const agent of range(economy.agentNames.length))
        tierEnds.push(network.addCohort(trees.trees(agent), economy.agents.demands[agent], 1).tiers);
      if (greatestSize) network.requireFlow(network.source, network.sink, network.numeratorOf(greatestSize));
      else network.addArc(network.sink, network.source);
    }
    const flow = new ExactFlow(network);
    flow.balance();
    return { flow, order: [], promises: [] };
  }

  /** A promise is a lower bound on its tier's arc. All that is still wanted is tried, and what does not fit is taken back. */
  serve({ flow: before, order, promises }: Promised, agent: number): { state: Promised; taken: Taken[] } {
    const flow = new ExactFlow(this.network, 1n, before);
    const amounts: bigint[] = [];
    let wanted = BigInt(this.valid.economy.agents.demands[agent]) * flow.unit;
    for (const { head, tail } of this.tierEnds[agent]) {
      if (wanted === 0n) break;
      flow.requireFlow(head, tail, wanted);
      const unmet = flow.balance();
      if (unmet > 0n) {
        flow.requireFlow(tail, head, unmet);
        flow.balance();
      }
      amounts.push(wanted - unmet);
      wanted = unmet;
    }
    const promise = `${this.cohorts.cohortOf[agent]}:${amounts.join()}`;
    return { state: { flow, order: [...order, agent], promises: [...promises, promise].sort() }, taken: [] };
  }

  keyOf({ promises }: Promised): string {
    return promises.join(' ');
  }

  settle({ order }: Promised): readonly Taken[] {
    return this.follow(order);
  }
}
