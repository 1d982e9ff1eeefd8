import { listOf, OTHERS } from '../core/agents.js';
import type { RulesVerdict, RuleViolation, Shortage } from '../core/allocations/check-rules.js';
import { hasCutLists } from '../core/choices.js';
import { statedAgentsOf, statedDemandOf, type Economy } from '../core/economy.js';
import { plusFixed } from '../core/fixed-units.js';
import type { Span } from '../core/formula/formula.js';
import type { HasGoods } from '../core/frozen/network/nesting.js';
import type { Ratio } from '../core/ratio.js';
import { hasRule } from '../core/rules.js';
import { difference, intersection, union } from '../core/sets.js';
import { clip, counted, eitherOf } from '../text/phrases.js';
import type { Analysis } from './analyse.js';
import type { StatedBound } from './compile/bounds.js';
import { agentsText, quotaPlaces, unkeptPlaces, unmetMinimums } from './floor-problems.js';
import type { MinimumBound, Quota, Statement } from './generated/ast.js';
import { lineBreakOf, statementBefore } from './insertions.js';
import { showName, showNames, showNumber, showSet, type Described, type Problem } from './problem.js';
import { placeOf } from './scope.js';
import { spanOf } from './spans.js';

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
    case 'cannot-place':
      return unkeptPlaces(violation, analysis);
    case 'crossing-groups':
      return crossingGroups(violation.bounds, analysis);
    case 'periods-need-network':
      return {
        span: spanOf(analysis.parsed.value.statements.find((node) => node.$type === 'Periods')!),
        message:
          'A draw can be split into periods only if the supply is in whole numbers, and is quotas that nest or a formula that is a flow network. ' +
          'Write it so, or make each period an economy of its own, and draw them in turn, each with "avoid places from" the draws before it.',
        related: [{ message: 'The supply is here.', span: analysis.supply!.span }],
      };
  }
}

function shortageProblem(greatestSize: Ratio, shortage: Shortage, { economy, parsed }: Analysis): Problem {
  const { agents, agentNames, goodNames } = economy!;
  const demand = statedDemandOf(economy!);
  const wanted = shortage.agents.reduce((sum, agent) => sum + agents.demands[agent], 0);
  const unit = demand === agentNames.length ? 'agent' : 'unit';
  const who = agentsText(shortage.agents, agentNames);
  const goods = showNames(shortage.goods.map((good) => goodNames[good]));
  const cause =
    shortage.goods.length === 0
      ? `Nothing ${hasCutLists(economy!) ? 'that is open ' : ''}is acceptable to ${who}.`
      : `The shortage is among ${who}, who ${shortage.agents.length === 1 ? 'wants' : 'want'} ${counted(wanted, 'place')} and can get only ${showNumber(shortage.possible)}, from ${goods}.`;
  return {
    severity: 'info',
    code: 'not-everyone-fits',
    span: spanOf(parsed.value.statements.find((node) => node.$type === 'PlaceEveryone' || node.$type === 'AimFor')!),
    message: `Not everyone fits: at most ${showNumber(plusFixed(greatestSize, economy!))} of the ${counted(demand, unit)} can be placed, and that many are. ${cause} Only ${shortageRemedies(shortage, economy!)} would help.`,
  };
}

/** All that could place more of the agents, of what this economy has. */
function shortageRemedies({ agents }: Shortage, economy: Economy): string {
  const { rules, goodNames } = economy;
  const lists = agents.map((agent) => listOf(statedAgentsOf(economy), agent));
  const remedies = [
    'more places',
    lists.some((list) => list.length < goodNames.length && !list.includes(OTHERS)) && 'longer lists for them',
    // Periods bring a limit on each good, which cannot be raised.
    rules.bounds.some(({ rule, goods }) => rule === 'limit' && (!rules.periods || goods.length > 1)) && 'higher limits',
    hasRule(rules, 'quota') && 'higher quotas for groups',
    rules.strikes !== undefined && 'opening more goods to them',
    (rules.fixed !== undefined || hasRule(rules, 'place')) && 'fewer fixed or kept places',
  ].filter((remedy) => remedy !== false);
  return eitherOf(remedies);
}

/** The fix splits the later statement by the groups of the earlier one, so that all of them nest. */
function crossingGroups(pair: readonly number[], analysis: Analysis): Described {
  const { bounds, rules } = analysis.rules!;
  const [first, second] = pair.toSorted((a, b) => bounds[a].span.start - bounds[b].span.start);
  const [a, b] = [first, second].map((bound) => rules.bounds[bound]);
  const [earlier, later] = [first, second].map(
    (bound) => statementHolding(bounds[bound].span, analysis) as Quota | MinimumBound,
  );
  const { terms } = earlier.whom!;
  const splitting = terms.length === 1 && terms[0].$cstNode!.text;
  const opposite = splitting && (terms[0].negated ? splitting.replace(/^not\s*/, '') : `not ${splitting}`);
  const parts = !splitting ? [] : terms[0].column ? [splitting] : [splitting, opposite];
  const others = new Set(
    rules.bounds.filter((_, bound) => bounds[bound].span.start === bounds[first].span.start).map(({ group }) => group!),
  );
  const count = terms[0].column ? [...others].filter((group) => intersection(group, b.group!).length > 0).length : 2;
  const { n, d } = bounds[second].value;
  const share = n / (d * BigInt(count)) || BigInt(b.rule === 'quota');
  const start = analysis.parsed.text.slice(spanOf(later).start, spanOf(later.whom!).end);
  const lines = parts.map((part) => `${start} and ${part} = ${share}`);
  const example =
    lines.length > 0
      ? `${lines.map((line) => clip(line, 120)).join(' and also ')} Then check the number, which now holds in each part.`
      : 'quota each for each Class and each Sex = 3';
  const text = lines.join(lineBreakOf(analysis.parsed.text));
  return {
    span: spanOf(later),
    message: `The ${a.rule} for ${clip(a.groupName!)} and the ${b.rule} for ${clip(b.groupName!)} both hold in ${showName(analysis.economy!.goodNames[a.goods[0]])}. These groups share ${counted(intersection(a.group!, b.group!).length, 'agent')}, and neither holds the other, so there need be no lottery that keeps both. Put this one on the intersections of the groups, as in: ${example}`,
    related: [{ message: `The ${a.rule} for ${clip(a.groupName!)} is here.`, span: spanOf(earlier) }],
    ...(lines.length > 0 && { fixes: [{ title: 'Put it on the intersections', span: spanOf(later), text }] }),
  };
}

function statementHolding({ start }: Span, { parsed }: Analysis): Statement {
  return parsed.value.statements.findLast((statement) => spanOf(statement).start <= start)!;
}
