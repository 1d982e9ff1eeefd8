import { totalDemand } from '../core/agents.js';
import type { RulesVerdict, RuleViolation, Shortage } from '../core/allocations/check-rules.js';
import type { Span } from '../core/formula/formula.js';
import type { HasGoods } from '../core/frozen/network/nesting.js';
import type { Constraint } from '../core/polymatroid/polymatroid.js';
import { compare, type Ratio } from '../core/ratio.js';
import { hasRule } from '../core/rules.js';
import { ascending, difference, intersection, union } from '../core/sets.js';
import { counted } from '../text/phrases.js';
import type { Analysis } from './analyse.js';
import type { StatedBound } from './compile/bounds.js';
import type { Statement } from './generated/ast.js';
import { statementBefore } from './insertions.js';
import { showName, showNames, showNumber, showSet, type Problem, type Related } from './problem.js';
import { placeOf } from './scope.js';
import { spanOf } from './spans.js';
const MOST_RELATED = 12;

type Described = Omit<Problem, 'severity' | 'code'>;

/** Tells why the rules cannot be kept, or who cannot be placed, in the user's names. */
export function ruleProblems(verdict: RulesVerdict, analysis: Analysis): Problem[] {
  if ('violation' in verdict)
    return [{ severity: 'error', code: verdict.violation.code, ...describe(verdict.violation, analysis) }];
  const { greatestSize, shortage } = verdict;
  return greatestSize && shortage ? [shortageProblem(greatestSize, shortage, analysis)] : [];
}

function describe(violation: RuleViolation, analysis: Analysis): Described {
  const { bounds } = analysis.rules!;
  const { goodNames, agentNames } = analysis.economy!;
  const set = ({ goods }: HasGoods): string => showSet(goods, goodNames);
  const shared = (a: HasGoods, b: HasGoods): string =>
    showNames(intersection(a.goods, b.goods).map((good) => goodNames[good]));
  const crossing = (word: string, [a, b]: readonly StatedBound[], consequence: string): Described => ({
    span: b.span,
    message: `The ${word}s on ${set(a)} and ${set(b)} share ${shared(a, b)}, and neither set holds the other. ${consequence} Take ${shared(a, b)} out of one of the sets, or put one ${word} on ${set({ goods: union(a.goods, b.goods) })} in place of the two.`,
    related: [{ message: `The other ${word} is here.`, ...placeOf(a) }],
  });

  switch (violation.code) {
    case 'crossing-limits':
      return crossing(
        'limit',
        violation.bounds.map((bound) => bounds[bound]),
        'Shares that keep such limits cannot always be drawn as whole units.',
      );
    case 'crossing-minimums':
      return crossing(
        'minimum',
        violation.bounds.map((bound) => bounds[bound]),
        'Shares that meet such minimums cannot always be drawn as whole units.',
      );
    case 'limit-crosses-tie': {
      const limit = bounds[violation.bound];
      const tie = { goods: violation.tier };
      const more =
        violation.agentCount > 1 ? ` The like holds for ${counted(violation.agentCount - 1, 'other agent')}.` : '';
      const statement = 'break ties with seed "ties"';
      return {
        span: limit.span,
        message: `Agent ${showName(agentNames[violation.agent])} is indifferent among ${set(tie)}, and the limit on ${set(limit)} holds only a part of that tie, along with other goods that the agent accepts.${more} A limit must lie inside a tie or hold it whole. Rank those goods apart, or let a seed put all ties in order, with: ${statement}`,
        fixes: [
          {
            title: 'Break all ties with a seed',
            ...statementBefore(statementHolding(limit.span, analysis), statement),
          },
        ],
      };
    }
    case 'minimum-crosses-quota': {
      const minimum = bounds[violation.bound];
      const { quota } = violation;
      return {
        span: minimum.span,
        message: `The minimum on ${set(minimum)} and the quota on ${set(quota)} share ${shared(minimum, quota)}, and neither set holds the other. Shares that keep both cannot always be drawn as whole units. Split the minimum into one on ${set({ goods: intersection(minimum.goods, quota.goods) })} and one on ${set({ goods: difference(minimum.goods, quota.goods) })}.`,
        related: quotaPlaces([quota], analysis),
      };
    }
    case 'minimum-needs-quotas':
      return {
        span: bounds[violation.bound].span,
        message: `The minimum on ${set(bounds[violation.bound])} stands beside a rank function that is not a set of nested quotas. Write the supply as quotas, or remove the minimums.`,
        related: [{ message: 'The rank function is here.', span: analysis.supply!.span }],
      };
    case 'minimum-not-met':
      return unmetMinimums(violation, analysis);
  }
}

function unmetMinimums(violation: Extract<RuleViolation, { code: 'minimum-not-met' }>, analysis: Analysis): Described {
  const { goodNames, agentNames, agents, rules } = analysis.economy!;
  const unmet = violation.bounds.map((bound) => analysis.rules!.bounds[bound]);
  const goods = showSet(ascending(new Set(unmet.flatMap(({ goods }) => goods))), goodNames);
  const [needed, possible] = [violation.needed, violation.possible].map(showNumber);
  const [need, them] =
    unmet.length === 1
      ? [`The minimum on ${goods} is ${needed}`, 'it']
      : [`The minimums on ${goods} add up to ${needed}`, 'them'];
  const causes = violation.quotas
    .slice(0, 3)
    .map(({ goods, capacity }) => `The quota on ${showSet(goods, goodNames)} is ${showNumber(capacity)}.`);
  const accepting = violation.agents;
  if (accepting?.length === 0) causes.push('No agent accepts any of these goods.');
  else if (accepting) {
    const demand = accepting.reduce((sum, agent) => sum + agents.demands[agent], 0);
    const limited = hasRule(rules, 'limit') ? ' and under the limits' : '';
    causes.push(
      `Only ${agentsText(accepting, agentNames)} ${accepting.length === 1 ? 'accepts' : 'accept'} any of these goods, with a demand of ${counted(demand)}${limited}.`,
    );
  }
  const advice = accepting
    ? `Lower ${them}, remove a good that too few want, or let more agents accept it, for instance with "unlisted last".`
    : `Lower ${them}, or raise the supply.`;
  return {
    span: unmet[0].span,
    message: `${need}, but at most ${possible} can be handed out towards ${them}. ${[...causes, advice].join(' ')}`,
    related: [
      ...unmet
        .filter((minimum) => minimum.origin || minimum.span.start !== unmet[0].span.start)
        .slice(0, MOST_RELATED)
        .map((minimum) => ({
          message: `This minimum of ${showNumber(minimum.value)} is involved.`,
          ...placeOf(minimum),
        })),
      ...quotaPlaces(violation.quotas, analysis),
    ],
  };
}

function shortageProblem(greatestSize: Ratio, shortage: Shortage, { economy, parsed }: Analysis): Problem {
  const { agents, agentNames, goodNames } = economy!;
  const demand = totalDemand(agents);
  const wanted = shortage.agents.reduce((sum, agent) => sum + agents.demands[agent], 0);
  const unit = demand === agentNames.length ? 'agent' : 'unit';
  const who = agentsText(shortage.agents, agentNames);
  const goods = showNames(shortage.goods.map((good) => goodNames[good]));
  const cause =
    shortage.goods.length === 0
      ? `Nothing is acceptable to ${who}.`
      : `The shortage is among ${who}, who ${shortage.agents.length === 1 ? 'wants' : 'want'} ${counted(wanted, 'place')} and can get only ${showNumber(shortage.possible)}, from ${goods}.`;
  return {
    severity: 'info',
    code: 'not-everyone-fits',
    span: spanOf(parsed.value.statements.find((node) => node.$type === 'PlaceEveryone' || node.$type === 'AimFor')!),
    message: `Not everyone fits: at most ${showNumber(greatestSize)} of the ${counted(demand, unit)} can be placed, and that many are. ${cause} Only more places or longer lists for them would help.`,
  };
}

function agentsText(agents: readonly number[], agentNames: readonly string[]): string {
  return `${agents.length === 1 ? 'agent' : 'agents'} ${showNames(agents.map((agent) => agentNames[agent]))}`;
}

/** The statements or rows of quotas. A formula's quotas have none. */
function quotaPlaces(quotas: readonly Constraint[], { supply }: Analysis): Related[] {
  return quotas.slice(0, MOST_RELATED).flatMap(({ goods, capacity }) => {
    const stated = supply?.quotas?.find(
      (quota) => compare(quota.value, capacity) === 0 && quota.goods.join() === goods.join(),
    );
    return stated ? [{ message: `This quota of ${showNumber(capacity)} is involved.`, ...placeOf(stated) }] : [];
  });
}

function statementHolding({ start }: Span, { parsed }: Analysis): Statement {
  return parsed.value.statements.findLast((statement) => spanOf(statement).start <= start)!;
}
