import { feasibleFlowsOf, type FeasibleFlows } from '../allocations/feasible-flows.js';
import type { ValidEconomy } from '../economy.js';
import { ExactFlow } from '../frozen/flow/exact-flow.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import { range } from '../sets.js';
import type { SerialRule, Taken } from './serial-rule.js';

interface Promised {
  /** A feasible allocation that keeps the promises. */
  readonly flow: ExactFlow;
  readonly flows: FeasibleFlows;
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
    const flows = feasibleFlowsOf(this.valid, { leaders, sizes: leaders.map(() => 1) });
    const flow = new ExactFlow(flows.network);
    flow.balance();
    return { flows, flow, order: [], promises: [] };
  }

  /** A promise is a lower bound on its tier's arc. */
  serve({ flows, flow: before, order, promises }: Promised, agent: number): { state: Promised; taken: Taken[] } {
    const flow = new ExactFlow(flows.network, 1n, before);
    const amounts: bigint[] = [];
    let wanted = BigInt(this.valid.economy.agents.demands[agent]) * flow.unit;
    for (const ends of flows.tiers[agent]) {
      if (wanted === 0n) break;
      const unmet = ends ? promise(flow, ends.head, ends.tail, wanted) : wanted;
      amounts.push(wanted - unmet);
      wanted = unmet;
    }
    const made = `${this.cohorts.cohortOf[agent]}:${amounts.join()}`;
    return { state: { flows, flow, order: [...order, agent], promises: [...promises, made].sort() }, taken: [] };
  }

  keyOf({ promises }: Promised): string {
    return promises.join(' ');
  }

  settle({ order }: Promised): readonly Taken[] {
    return this.follow(order);
  }
}

/** Tries all that is wanted, takes back what does not fit, and tells how much that is. */
function promise(flow: ExactFlow, from: number, to: number, wanted: bigint): bigint {
  flow.requireFlow(from, to, wanted);
  const unmet = flow.balance();
  if (unmet > 0n) {
    flow.requireFlow(to, from, unmet);
    flow.balance();
  }
  return unmet;
}
