import { agentRow, agentsOf, joinAgents, spelledOut } from '../core/agents.js';
import { checkRules } from '../core/allocations/check-rules.js';
import { cohortsOf } from '../core/allocations/cohorts.js';
import { searchReports, type ReportingGame, type SearchedReports } from '../core/incentives/report-search.js';
import { hasFloor } from '../core/rules.js';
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
  const { agentNames, agents } = solution.economy;
  const chosen = agentName === undefined ? range(agentNames.length) : [agentNamed(agentName, solution.economy)];
  const { cohortOf } = cohortsOf(agents);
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
function costOfSolving({ economy: { agents, rules }, supply }: Solution): number {
  const size = agents.demands.length + agents.lists.length + supply.goodCount;
  const supplyCost = supply.parts.reduce(
    (sum, { polymatroid: { bottlenecks, size } }) =>
      sum + ('quotas' in bottlenecks ? 5 * size : 20 * size ** 2 + (size <= 20 ? 2 ** size / 10 : 0)),
    0,
  );
  return supplyCost + (agents.tiers || hasFloor(rules) ? 500 + 20 * size : 50 + size / 2);
}

/** The agent is moved to the end, which is quick and changes nothing: the row of a strict list is unique. */
function gameOf({ economy, supply, proofs, result }: Solution, agent: number): ReportingGame {
  const last = economy.agentNames.length - 1;
  const others = agentsOf(last, (other) => agentRow(economy.agents, other < agent ? other : other + 1));
  const agentNames = [...economy.agentNames.toSpliced(agent, 1), economy.agentNames[agent]];
  const truth = agentRow(economy.agents, agent);
  return {
    tiers: spelledOut(truth.tiers, supply.goodCount),
    truthfulRow: result.row(agent),
    readsListInOrder: !hasFloor(economy.rules),
    rowFor(report) {
      const reporter = agentsOf(1, () => ({ ...truth, tiers: report.map((good) => [good]) }));
      const changed = { ...economy, agentNames, agents: joinAgents([others, reporter]), allocations: [] };
      // A shorter list can put a minimum out of reach, and changes how many can be placed.
      const verdict = hasFloor(economy.rules) ? checkRules(changed, supply) : {};
      if ('violation' in verdict) return undefined;
      return solutionOf({ economy: changed, supply, proofs, greatestSize: verdict.greatestSize }).result.row(last);
    },
  };
}
