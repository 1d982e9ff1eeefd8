import { listOf, priorityOf, speedOf, type Agents } from '../agents.js';

/** Agents with the same demand, list, priority and speed form a cohort, and are solved as one. */
export interface Cohorts {
  readonly cohortOf: Int32Array;
  /** The first agent of each cohort, in the order of the agents. */
  readonly leaders: readonly number[];
  readonly sizes: readonly number[];
}

export function cohortsOf(agents: Agents): Cohorts {
  const { demands, listStarts, tiers } = agents;
  const [leaders, sizes]: number[][] = [[], []];
  const known = new Map<string, number>();
  const cohortOf = new Int32Array(demands.length).map((_, agent) => {
    const ties = tiers?.subarray(listStarts[agent], listStarts[agent + 1]).join();
    const key = [
      demands[agent],
      priorityOf(agents, agent),
      speedOf(agents, agent),
      listOf(agents, agent).join(),
      ties,
    ].join(' ');
    let cohort = known.get(key);
    if (cohort === undefined) known.set(key, (cohort = leaders.push(agent) - 1));
    sizes[cohort] = (sizes[cohort] ?? 0) + 1;
    return cohort;
  });
  return { cohortOf, leaders, sizes };
}
