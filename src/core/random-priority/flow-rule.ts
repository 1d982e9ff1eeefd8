import { AllocationNetwork } from '../allocations/allocation-network.js';
import type { ValidEconomy } from '../economy.js';
import { ExactFlow } from '../frozen/flow/exact-flow.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { range } from '../sets.js';
import type { SerialRule, Taken } from './serial-rule.js';

interface Promised {
  /** A feasible allocation that keeps the promises. */
  readonly flow: ExactFlow;
  readonly network: AllocationNetwork;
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

  constructor(
    private readonly valid: ValidEconomy,
    private readonly cohorts: Cohorts,
    /** The wider rule, with a priority of its own for each agent. */
    readonly follow: (order: readonly number[]) => readonly Taken[],
  ) {
    const { demands, lists } = valid.economy.agents;
    const size = demands.length + lists.length + valid.supply.goodCount;
    this.costs = { serve: 100 + 5 * size, follow: 1_000 + size * (10 + demands.length / 5) };
  }

  start(): Promised {
    const leaders = range(this.valid.economy.agentNames.length);
    const network = new AllocationNetwork(this.valid, { leaders, sizes: leaders.map(() => 1) });
    const flow = new ExactFlow(network);
    flow.balance();
    return { network, flow, order: [], promises: [] };
  }

  /** A promise is a lower bound on its tier's arc. All that is still wanted is tried, and what does not fit is taken back. */
  serve({ network, flow: before, order, promises }: Promised, agent: number): { state: Promised; taken: Taken[] } {
    const flow = new ExactFlow(network, 1n, before);
    const amounts: bigint[] = [];
    let wanted = BigInt(this.valid.economy.agents.demands[agent]) * flow.unit;
    for (const { head, tail } of network.cohorts[agent].tiers) {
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
    return { state: { network, flow, order: [...order, agent], promises: [...promises, promise].sort() }, taken: [] };
  }

  keyOf({ promises }: Promised): string {
    return promises.join(' ');
  }

  settle({ order }: Promised): readonly Taken[] {
    return this.follow(order);
  }
}
