import type { Economy } from '../economy.js';
import type { Cohorts } from '../frozen/network/cohorts.js';
import type { Result } from '../result.js';
import { groupBy } from '../sets.js';
import type { SerialRule } from './serial-rule.js';
import { ShareSums } from './share-sums.js';

/** The beginnings of orders that have served the same numbers of each cohort, and have led to the same state. */
interface Beginning<State> {
  readonly state: State;
  /** How many have been served, for each cohort of the present priority. */
  readonly served: readonly number[];
  count: bigint;
}

/** The part of the progress that is left for settling. */
const SETTLING = 0.3;

/**
 * Random priority (Abdulkadiroğlu and Sönmez 1998), exactly: the average over all orders that serve one priority after
 * another. `queues` has the agents of each priority.
 *
 * All orders advance together, one place at a time. Those that reach the same state are merged and counted, and only one
 * agent of a cohort is tried in each place. The number of states can still grow exponentially, so this gives undefined
 * rather than serve more than `mostSteps` times.
 */
export function averageOverAllOrders<State>(
  economy: Economy,
  cohorts: Cohorts,
  queues: readonly (readonly number[])[],
  rule: SerialRule<State>,
  mostSteps: number,
  onProgress?: (part: number) => void,
): Result | undefined {
  const cohortsOfQueues = queues.map((queue) => [...groupBy(queue, (agent) => cohorts.cohortOf[agent]).values()]);
  if (cohortsOfQueues.reduce((sum, members) => sum + fewestSteps(members), 0) > mostSteps) return undefined;

  const sums = new ShareSums(cohorts);
  const orderCount = queues.reduce((product, queue) => product * factorial(queue.length), 1n);
  let beginnings: Beginning<State>[] = [{ state: rule.start(), served: [], count: 1n }];
  let endingCount = orderCount;
  let steps = 0;
  let place = 0;
  for (const [priority, members] of cohortsOfQueues.entries()) {
    beginnings = beginnings.map((beginning) => ({ ...beginning, served: members.map(() => 0) }));
    for (let waiting = queues[priority].length; waiting > 0; waiting--, place++) {
      endingCount /= BigInt(waiting);
      const longer = new Map<string, Beginning<State>>();
      for (const [index, beginning] of beginnings.entries()) {
        for (const [cohort, agents] of members.entries()) {
          const next = beginning.served[cohort];
          if (next === agents.length) continue;
          if (++steps > mostSteps) return undefined;
          const { state, taken } = rule.serve(beginning.state, agents[next]);
          const served = beginning.served.with(cohort, next + 1);
          const count = beginning.count * BigInt(agents.length - next);
          sums.add(taken, count * endingCount);
          const key = `${served.join()} ${rule.keyOf(state)}`;
          if (longer.has(key)) longer.get(key)!.count += count;
          else longer.set(key, { state, served, count });
        }
        onProgress?.(((1 - SETTLING) * (place + index / beginnings.length)) / economy.agentNames.length);
      }
      beginnings = [...longer.values()];
    }
  }
  for (const [index, { state, count }] of beginnings.entries()) {
    sums.add(rule.settle(state), count);
    onProgress?.(1 - SETTLING * (1 - index / beginnings.length));
  }
  return sums.average(economy, orderCount);
}

/** Each way to have served some agents of each cohort is at least one state, and all but the first took a step. */
function fewestSteps(members: readonly (readonly number[])[]): number {
  return members.reduce((product, agents) => product * (agents.length + 1), 1) - 1;
}

function factorial(count: number): bigint {
  let product = 1n;
  for (let factor = 2n; factor <= count; factor++) product *= factor;
  return product;
}
