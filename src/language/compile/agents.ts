import { agentsOf, joinAgents, totalDemand, type Agents } from '../../core/agents.js';
import { counted } from '../../text/counted.js';
import { LIMITS } from '../../core/limits.js';
import { toRatio } from '../../core/ratio.js';
import { difference, range } from '../../core/sets.js';
import type { AgentGroup } from '../generated/ast.js';
import { listMention } from '../mentions.js';
import { FILE_START, type Problem } from '../problem.js';
import { pointAt, spanOf } from '../spans.js';
import { listedGood, listLength } from '../syntax/lists.js';
import { spell, valueOf } from '../syntax/words.js';
import { showName, showNames, showNumber } from '../wording.js';
import type { Compiler } from './compiler.js';

/** The agents of all statements and data files, in the order of the text. */
export function compileAgents(compiler: Compiler): Agents | undefined {
  const { scope, problems } = compiler;
  const entries = scope.agentSources.reduce(
    (sum, source) =>
      sum + ('rows' in source ? source.rows.agents.lists.length : source.group.names.length * listLength(source.group)),
    0,
  );
  if (entries > LIMITS.listEntries || scope.agentCount > LIMITS.agents) {
    const [agents, listed] = [LIMITS.agents, LIMITS.listEntries].map((limit) => counted(limit));
    problems.error(
      'too-many-agents',
      FILE_START,
      `An economy can have at most ${agents} agents, with ${listed} places in all their lists together.`,
    );
    return undefined;
  }
  const agents = joinAgents(
    scope.agentSources.map((source) => ('rows' in source ? source.rows.agents : inlineAgents(source.group, compiler))),
  );
  if (totalDemand(agents) > LIMITS.totalDemand && !problems.hasErrors) {
    problems.error(
      'bad-demand',
      FILE_START,
      'The demands add up to more than 10^15, which is the limit. Count in larger units.',
    );
  }
  return agents;
}

function inlineAgents(group: AgentGroup, compiler: Compiler): Agents {
  const [demand, list] = [demandOf(group, compiler), listOf(group, compiler)];
  return agentsOf(group.names.length, () => ({ demand, tiers: list.map((good) => [good]) }));
}

function demandOf({ demand }: AgentGroup, { expressions, problems }: Compiler): number {
  const value = demand && expressions.value(demand);
  if (!demand || !value) return 1;
  if (value.d === 1n && value.gt(0) && value.n <= LIMITS.totalDemand) return Number(value.n);
  const rule = value.gt(LIMITS.totalDemand) ? 'at most 10^15' : 'a whole number of units, 1 or more';
  problems.error('bad-demand', spanOf(demand), `A demand must be ${rule}, but this is ${showNumber(toRatio(value))}.`);
  return 1;
}

function listOf(group: AgentGroup, compiler: Compiler): number[] {
  const { scope, names, problems, goodNames } = compiler;
  const listed = new Set<number>();
  const length = listLength(group);
  for (let place = 0; place < length; place++) {
    const name = valueOf(listedGood(group, place).text);
    const found = scope.lookUp('value', name);
    const good = found?.kind === 'good' ? found : names.expect(listMention(group, place), ['good']);
    if (good && listed.has(good.index)) {
      const { span } = listMention(group, place);
      const fixes = [
        {
          title: `Remove the second ${showName(name)}`,
          span: { start: listMention(group, place - 1).span.end, end: span.end },
          text: '',
        },
      ];
      problems.error('repeated-good', span, `${showName(name)} is already in this list. Keep it in one place only.`, {
        fixes,
      });
    } else if (good) {
      listed.add(good.index);
    }
  }
  const list = [...listed];
  if (!group.only && list.length > 0 && list.length === length && list.length < goodNames.length)
    problems.add('warning', () => incomplete(group, list, goodNames));
  return list;
}

function incomplete(
  group: AgentGroup,
  list: readonly number[],
  goodNames: readonly string[],
): Omit<Problem, 'severity'> {
  const left = difference(range(goodNames.length), list).map((good) => goodNames[good]);
  const span = { start: listMention(group, 0).span.start, end: spanOf(group).end };
  const [counts, them] = left.length === 1 ? ['counts', 'it'] : ['count', 'them'];
  return {
    code: 'incomplete-preferences',
    span,
    message: `This list leaves out ${showNames(left)}, which ${counts} as unacceptable. Add ${them} to the list, or write "only" before it if that is meant.`,
    fixes: [
      {
        title: `Append ${showNames(left, 3)}`,
        span: pointAt(span.end),
        text: left.map((name) => ` > ${spell(name)}`).join(''),
      },
      { title: 'Write "only"', span: pointAt(span.start), text: 'only ' },
    ],
  };
}
