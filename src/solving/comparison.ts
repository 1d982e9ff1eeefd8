import { spelledTiersOf } from '../core/economy.js';
import { leadsOver, standingOf, type Standing } from '../core/incentives/dominance.js';
import { randomPriorityOf, type RandomPriority, type SamplingOptions } from './random-priority.js';
import type { Solution } from './solution.js';

/** EPS beside random priority. */
export interface MechanismComparison {
  readonly solution: Solution;
  readonly randomPriority: RandomPriority;
  /** For each agent, how its EPS row stands to the other. In an estimate, differences within the error count for nothing. */
  readonly standings: readonly Standing[];
}

export function comparisonOf(
  solution: Solution,
  options: SamplingOptions,
  onProgress?: (part: number) => void,
): MechanismComparison {
  const { agents, agentNames } = solution.economy;
  const randomPriority = randomPriorityOf(solution, options, onProgress);
  const { result, sampling } = randomPriority;
  const standings = agentNames.map((_, agent) => {
    const tiers = spelledTiersOf(solution.economy, agent);
    const leads = leadsOver(solution.result.row(agent).shares, result.row(agent).shares, tiers);
    return standingOf(leads, sampling && sampling.error * Math.max(1, agents.demands[agent]));
  });
  return { solution, randomPriority, standings };
}
