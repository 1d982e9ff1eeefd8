import { priorityOf } from '../core/agents.js';
import { traitsOf, type ValidEconomy } from '../core/economy.js';
import { withFixedUnits } from '../core/fixed-units.js';
import { cohortsOf } from '../core/frozen/network/cohorts.js';
import { averageOverAllOrders } from '../core/random-priority/all-orders.js';
import { FlowRule } from '../core/random-priority/flow-rule.js';
import { GreedyRule } from '../core/random-priority/greedy-rule.js';
import { averageOverSampledOrders, type Sampling } from '../core/random-priority/sampled-orders.js';
import type { SerialRule, Taken } from '../core/random-priority/serial-rule.js';
import { eatenPartOf, type Result } from '../core/result.js';
import { ascending, groupBy, range } from '../core/sets.js';
import { solutionOf } from './solution.js';

/** Up to so many agents, the result is exact however long that takes. */
const MOST_AGENTS_ALWAYS_EXACT = 8;
/** Past this, the number of orders alone has thousands of digits. */
const MOST_AGENTS_EVER_EXACT = 2_000;
/** In the guessed microseconds of a `SerialRule`. */
const BUDGETS = { exact: 2e6, sampled: 4e6 };
const USUAL_SAMPLE_COUNTS = [100_000, 30_000, 10_000, 3_000, 1_000, 300, 100, 30];
const USUAL_SEED = '1';

export interface SamplingOptions {
  readonly seed?: string;
  /** Used only if the result cannot be exact. */
  readonly samples?: number;
}

export interface RandomPriority {
  readonly result: Result;
  /** Present if the result is only an estimate. */
  readonly sampling?: Sampling;
}

/** Agents are served one priority after another, and in a uniformly random order within each. Speeds play no part. */
export function randomPriorityOf(
  valid: ValidEconomy,
  options: SamplingOptions = {},
  onProgress?: (part: number) => void,
): RandomPriority {
  const { economy } = valid;
  const agentCount = economy.agentNames.length;
  const cohorts = cohortsOf({ ...economy, agents: { ...economy.agents, speeds: undefined } });
  const byPriority = groupBy(range(agentCount), (agent) => priorityOf(economy.agents, agent));
  const queues = ascending(byPriority.keys()).map((priority) => byPriority.get(priority)!);
  const rule: SerialRule<unknown> = traitsOf(economy).needsFlows
    ? new FlowRule(valid, cohorts, (order) => takenByWiderRule(valid, order))
    : new GreedyRule(valid);

  if (agentCount <= MOST_AGENTS_EVER_EXACT) {
    const mostSteps = agentCount <= MOST_AGENTS_ALWAYS_EXACT ? Infinity : BUDGETS.exact / rule.costs.serve;
    // A try that may be given up tells of no progress, which would then go backwards.
    const listener = mostSteps === Infinity ? onProgress : undefined;
    const result = averageOverAllOrders(economy, cohorts, queues, rule, mostSteps, listener);
    if (result) return { result: withFixedUnits(result) };
  }
  const affordable = USUAL_SAMPLE_COUNTS.find((count) => count * rule.costs.follow <= BUDGETS.sampled);
  const { seed = USUAL_SEED, samples = affordable ?? USUAL_SAMPLE_COUNTS.at(-1)! } = options;
  const follow = (order: readonly number[]): readonly Taken[] => rule.follow(order);
  const { result, sampling } = averageOverSampledOrders(
    economy,
    cohorts,
    queues,
    follow,
    { seed, samples },
    onProgress,
  );
  return { result: withFixedUnits(result), sampling };
}

function takenByWiderRule(valid: ValidEconomy, order: readonly number[]): Taken[] {
  const priorities = new Float64Array(order.length);
  order.forEach((agent, place) => (priorities[agent] = place + 1));
  const agents = { ...valid.economy.agents, priorities, speeds: undefined };
  const result = eatenPartOf(solutionOf({ ...valid, economy: { ...valid.economy, agents } }).result);
  return order.flatMap((agent) =>
    result.row(agent).shares.map(({ good, choice, amount }) => ({ agent, good, choice, amount: amount.lowestTerms() })),
  );
}
