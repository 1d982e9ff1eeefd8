import { listOf, priorityOf, speedOf } from '../../agents.js';
import { positionsOf } from '../../choices.js';
import type { Economy } from '../../economy.js';
import { AgentBounds } from '../../rules.js';

/** Agents with the same demand, list, priority, speed, groups and fixed units, and under an aim the same positions, are solved as one. */
export interface Cohorts {
  readonly cohortOf: Int32Array;
  /** The first agent of each cohort, in the order of the agents. */
  readonly leaders: readonly number[];
  readonly sizes: readonly number[];
}

export function cohortsOf(economy: Economy): Cohorts {
  const { agents, rules } = economy;
  const { demands, listStarts, tiers } = agents;
  const own = new AgentBounds(rules.bounds, 'each');
  const shared = new AgentBounds(rules.bounds, 'groups');
  const leaders: number[] = [];
  const sizes: number[] = [];
  const known = new Map<string, number>();
  const cohortOf = new Int32Array(demands.length).map((_, agent) => {
    const ties = tiers?.subarray(listStarts[agent], listStarts[agent + 1]).join();
    const positions = rules.aim && positionsOf(economy, agent).join();
    const fixed = rules.fixed && demands[agent] > 0 ? JSON.stringify(rules.fixed.get(agent)) : undefined;
    const standing = `${demands[agent]} ${priorityOf(agents, agent)} ${speedOf(agents, agent)}`;
    const key = [
      standing,
      own.keyOf(agent),
      shared.keyOf(agent),
      listOf(agents, agent).join(),
      ties,
      positions,
      fixed,
    ].join(' ');
    let cohort = known.get(key);
    if (cohort === undefined) known.set(key, (cohort = leaders.push(agent) - 1));
    sizes[cohort] = (sizes[cohort] ?? 0) + 1;
    return cohort;
  });
  return { cohortOf, leaders, sizes };
}
