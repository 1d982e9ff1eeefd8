import { agentRow, agentsOf, joinAgents, listOf, OTHERS, priorityOf, rateOf, type Agents } from '../../core/agents.js';
import type { Economy } from '../../core/economy.js';
import { withCanonicalLists, withTiesBroken } from '../../core/frozen/draw-2/lists.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { toRatio } from '../../core/ratio.js';
import { difference, range } from '../../core/sets.js';
import type { AgentRows } from '../../data/rows.js';
import { counted } from '../../text/phrases.js';
import type { AgentGroup, Expression } from '../generated/ast.js';
import { FILE_START, Problems, showName, showNumber } from '../problem.js';
import { placeOf, Scope } from '../scope.js';
import { keywordSpan, spanOf } from '../spans.js';
import type { Compiler } from './compiler.js';
import { compileList, listedCount } from './lists.js';
import type { Policy } from './rules.js';

/** The agents of all statements and data files who take part, in the order of the text. */
export function compileAgents(rules: Policy, compiler: Compiler): Pick<Economy, 'agents' | 'statedAgents'> | undefined {
  const { scope, problems, goodNames } = compiler;
  // An agent who ruled some goods out does not accept all others, so the rest of its list is written out.
  const entriesOf = ({ agents, ruledOut }: AgentRows): number =>
    [...(rules.hasUnlistedLast ? ruledOut : [])].reduce(
      (sum, [agent, goods]) => sum + goodNames.length - goods.length - listOf(agents, agent).length,
      agents.lists.length,
    );
  const entries = scope.agentSources.reduce(
    (sum, source) =>
      sum +
      ('rows' in source ? entriesOf(source.rows) : source.names.length * listedCount(source.group, goodNames.length)),
    0,
  );
  // Breaking a tie of `others` or of the unlisted goods gives each of them a place.
  const hasOthers = (): boolean => rules.hasUnlistedLast || groups.some(({ lists }) => lists.includes(OTHERS));
  if (entries > MAX_SIZES.listEntries || scope.agentCount > MAX_SIZES.agents) return reportTooManyAgents(problems);
  const groups = scope.agentSources.map((source) =>
    'rows' in source
      ? agentsOfRows(source.rows, rules, goodNames.length)
      : inlineAgents(source.group, source.names.length, rules, compiler),
  );
  if (rules.tieSeed !== undefined && scope.agentCount * goodNames.length > MAX_SIZES.listEntries && hasOthers())
    return reportTooManyAgents(problems);

  const agents = withPeriodsAndPriorities(participantsIn(joinAgents(groups), scope), rules, compiler);
  if (problems.hasErrors) return { agents };
  if (agents.demands.reduce((sum, _, agent) => sum + rateOf(agents, agent), 0) > MAX_SIZES.totalDemand) {
    const what = agents.speeds ? 'The demands, each times its speed,' : 'The demands';
    problems.error(
      'bad-demand',
      FILE_START,
      `${what} add up to more than 10^15, which is the limit. Count in larger units.`,
    );
  }
  if (!agents.tiers) return { agents };
  const stated = withCanonicalLists(agents, goodNames.length);
  if (rules.tieSeed === undefined) return { agents: stated };
  const names = { agentNames: scope.ofParticipants(scope.agentNames()), goodNames };
  return { agents: withTiesBroken(stated, rules.tieSeed, names), statedAgents: stated };
}

export function reportTooManyAgents(problems: Problems): undefined {
  const [agents, listed] = [MAX_SIZES.agents, MAX_SIZES.listEntries].map((limit) => counted(limit));
  const message = `An economy can have at most ${agents} agents, with ${listed} places in all their lists together.`;
  problems.error('too-many-agents', FILE_START, message);
  return undefined;
}

function participantsIn(agents: Agents, scope: Scope): Agents {
  if (!scope.hasWithdrawn) return agents;
  const kept = scope.ofParticipants(range(scope.agentCount));
  return agentsOf(kept.length, (agent) => agentRow(agents, kept[agent]));
}

/** With periods, an agent asks for one good in each. Of several priorities, it has the earliest. */
function withPeriodsAndPriorities(agents: Agents, { periods }: Policy, compiler: Compiler): Agents {
  const { statements, groups, scope, problems } = compiler;
  let { priorities, demands } = agents;
  for (const node of statements.filter((node) => node.$type === 'PriorityFor')) {
    const priority = clauseValue('priority', [node.value], compiler) ?? Infinity;
    for (const agent of groups.of(node.whom)?.flatMap(({ members }) => members) ?? []) {
      if (priorities === agents.priorities) priorities = demands.map((_, other) => priorityOf(agents, other));
      priorities![agent] = Math.min(priorities![agent], priority);
    }
  }
  if (periods) {
    const agent = demands.findIndex((demand) => demand !== 1);
    if (agent >= 0) {
      const name = scope.ofParticipants(scope.agentNames())[agent];
      const message = `With periods, each agent takes one good in each period, but ${showName(name)} has a demand of ${demands[agent]}. Remove the demands.`;
      const related = [{ message: 'That agent is here.', ...placeOf(scope.lookUp('agent', name)!) }];
      problems.error('bad-periods', keywordSpan(statements.find((node) => node.$type === 'Periods')!), message, {
        related,
      });
    }
    demands = demands.map(() => periods.length);
  }
  return { ...agents, demands, ...(priorities && { priorities }) };
}

function agentsOfRows({ agents, ruledOut }: AgentRows, { hasUnlistedLast }: Policy, goodCount: number): Agents {
  if (!hasUnlistedLast) return agents;
  return agentsOf(agents.demands.length, (agent) => {
    const row = agentRow(agents, agent);
    const unwanted = ruledOut.get(agent);
    const unlisted = unwanted ? difference(range(goodCount), [...unwanted, ...listOf(agents, agent)]) : [OTHERS];
    return unlisted.length > 0 ? { ...row, tiers: [...row.tiers, unlisted] } : row;
  });
}

function inlineAgents(group: AgentGroup, count: number, { hasUnlistedLast }: Policy, compiler: Compiler): Agents {
  const row = {
    demand: clauseValue('demand', group.demands, compiler) ?? 1,
    priority: clauseValue('priority', group.priorities, compiler),
    speed: clauseValue('speed', group.speeds, compiler),
    tiers: compileList(group, hasUnlistedLast, compiler),
  };
  return agentsOf(count, () => row);
}

const CLAUSES = {
  demand: { code: 'bad-demand', rule: 'a whole number of units, 1 or more' },
  priority: { code: 'bad-priority', rule: 'a whole number, 1 or more, where 1 goes first' },
  speed: { code: 'bad-speed', rule: 'a whole multiple of the usual speed of 1' },
};

function clauseValue(
  clause: keyof typeof CLAUSES,
  [first, second]: readonly Expression[],
  { expressions, problems }: Compiler,
): number | undefined {
  const { code, rule } = CLAUSES[clause];
  if (second) problems.error(code, spanOf(second), `This statement already gives a ${clause}. Keep one of the two.`);
  const value = first && expressions.value(first);
  if (!value) return undefined;
  if (value.d === 1n && value.gt(0) && value.n <= MAX_SIZES.totalDemand) return Number(value.n);
  const wanted = value.gt(MAX_SIZES.totalDemand) ? 'at most 10^15' : rule;
  problems.error(code, spanOf(first), `A ${clause} must be ${wanted}, but this is ${showNumber(toRatio(value))}.`);
  return undefined;
}
