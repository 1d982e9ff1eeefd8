import { agentRow, agentsOf, joinAgents, type Agents } from '../core/agents.js';
import { checkRules } from '../core/allocations/check-rules.js';
import { assuredGoodsOf, spelledTiersOf, traitsOf } from '../core/economy.js';
import { cohortsOf } from '../core/frozen/network/cohorts.js';
import { searchReports, type ReportingGame, type SearchedReports } from '../core/incentives/report-search.js';
import { eatenPartOf } from '../core/result.js';
import { groupBy, range } from '../core/sets.js';
import { agentNamed } from './agent-names.js';
import { solutionOf, type Solution } from './solution.js';

/** For lists that are too long to be always searched in full: guessed microseconds for all agents together. */
const BUDGET = 5e6;
const FEWEST_REPORTS = 30;

export interface AgentsReports extends SearchedReports, Pick<ReportingGame, 'tiers' | 'truthfulRow'> {
  readonly agent: number;
}

/** What each agent, or the one with this name, can gain by another list while the others keep theirs. */
export function misreportsOf(
  solution: Solution,
  agentName: string | undefined,
  onProgress?: (part: number) => void,
): AgentsReports[] {
  const { agentNames } = solution.economy;
  const chosen = agentName === undefined ? range(agentNames.length) : [agentNamed(agentName, solution.economy)];
  const { cohortOf } = cohortsOf(solution.economy);
  const groups = [...groupBy(chosen, (agent) => cohortOf[agent]).values()];
  const mostReports = Math.max(FEWEST_REPORTS, Math.floor(BUDGET / groups.length / costOfSolving(solution)));
  return groups
    .flatMap((alike, index) => {
      const game = gameOf(solution, alike[0]);
      const searched = searchReports(game, mostReports, (part) => onProgress?.((index + part) / groups.length));
      return alike.map((agent) => ({ ...searched, agent, tiers: game.tiers, truthfulRow: game.truthfulRow }));
    })
    .sort((a, b) => a.agent - b.agent);
}

/** In microseconds. It depends on the economy alone, so that a partial search is the same on every computer. */
function costOfSolving({ economy, supply }: Solution): number {
  const { agents } = economy;
  const size = agents.demands.length + agents.lists.length + supply.goodCount;
  const supplyCost = supply.parts.reduce(
    (sum, { polymatroid: { bottlenecks, size } }) =>
      sum + ('quotas' in bottlenecks ? 5 * size : 20 * size ** 2 + (size <= 20 ? 2 ** size / 10 : 0)),
    0,
  );
  return supplyCost + (traitsOf(economy).needsFlows ? 500 + 20 * size : 50 + size / 2);
}

function gameOf({ economy, supply, proofs, result }: Solution, agent: number): ReportingGame {
  const { hasFloor } = traitsOf(economy);
  const lists = reporterIn(economy.agents, agent);
  const statedLists = economy.statedAgents && reporterIn(economy.statedAgents, agent);
  const held = assuredGoodsOf(economy).get(agent);
  return {
    tiers: spelledTiersOf(economy, agent),
    truthfulRow: eatenPartOf(result).row(agent),
    readsListInOrder: !hasFloor,
    rowFor(report) {
      const eaten =
        held === undefined
          ? report
          : [...(report.includes(held) ? report.slice(0, report.indexOf(held)) : report), held];
      const changed = {
        ...economy,
        agents: lists(eaten),
        statedAgents: statedLists?.(report),
        listedCounts: economy.listedCounts?.with(agent, report.length),
        writtenPositions:
          economy.writtenPositions && new Map([...economy.writtenPositions].filter(([other]) => other !== agent)),
        allocations: [],
      };
      // A shorter list can put a minimum out of reach, and changes how many can be placed.
      const verdict = hasFloor ? checkRules(changed, supply) : {};
      if ('violation' in verdict) return undefined;
      const { result } = solutionOf({ economy: changed, supply, proofs, greatestSize: verdict.greatestSize });
      return eatenPartOf(result).row(agent);
    },
  };
}

/** Gives the same agents, but for one that has this strict list. */
function reporterIn(agents: Agents, agent: number): (report: readonly number[]) => Agents {
  const before = agentsOf(agent, (other) => agentRow(agents, other));
  const after = agentsOf(agents.demands.length - agent - 1, (other) => agentRow(agents, agent + 1 + other));
  const truth = agentRow(agents, agent);
  return (report) =>
    joinAgents([before, agentsOf(1, () => ({ ...truth, tiers: report.map((good) => [good]) })), after]);
}
