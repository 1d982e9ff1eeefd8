// Why minimums cannot be met, or places not kept.
import type { UnkeptPlaces, UnmetMinimums } from '../core/allocations/unmet-floors.js';
import { hasCutLists } from '../core/choices.js';
import type { Economy } from '../core/economy.js';
import type { Constraint } from '../core/polymatroid/polymatroid.js';
import { compare } from '../core/ratio.js';
import { hasRule, isOwnMinimum, overPeriods, perPeriod } from '../core/rules.js';
import { ascending, groupBy } from '../core/sets.js';
import { clip, counted, shortList } from '../text/phrases.js';
import type { Analysis } from './analyse.js';
import type { StatedBound } from './compile/bounds.js';
import { showNames, showNumber, showSet, type Described, type Problem, type Related } from './problem.js';
import { placeOf } from './scope.js';
import { spell } from './syntax/words.js';

const MOST_RELATED = 12;
const MOST_QUOTAS = 3;

export function unmetMinimums(violation: UnmetMinimums, analysis: Analysis): Described {
  const economy = analysis.economy!;
  const { goodNames, agentNames, agents, rules } = economy;
  const unmet = violation.bounds.map((bound) => analysis.rules!.bounds[bound]);
  const unmetGoods = new Set(unmet.flatMap(({ goods }) => goods));
  const goods = showSet(ascending(unmetGoods), goodNames);
  const groupNames = [...new Set(violation.bounds.flatMap((bound) => rules.bounds[bound].groupName ?? []))];
  const whom = groupNames.length > 0 ? ` for ${shortList(groupNames, 4, clip)}` : '';
  const [needed, possible] = [violation.needed, violation.possible].map(showNumber);
  const [need, them] =
    unmet.length === 1
      ? [`The minimum on ${goods}${whom} is ${needed}`, 'it']
      : [`The minimums on ${goods}${whom} add up to ${needed}`, 'them'];
  const demand = violation.agents?.reduce((sum, agent) => sum + agents.demands[agent], 0) ?? 0;
  const hasGroupQuotas = violation.groupQuotas.length > 0;
  const isDemandEnough = hasGroupQuotas && compare({ n: BigInt(demand), d: 1n }, violation.needed) >= 0;
  const accepting = isDemandEnough ? undefined : violation.agents;
  const causes = [
    ...(analysis.rules!.places.length > 0 ? ['That is with the places that are fixed or kept.'] : []),
    ...quotaSentences(violation, economy),
    ...(accepting ? [acceptingSentence(accepting, demand, economy)] : []),
  ];
  const couldBeMore = accepting !== undefined && accepting.length < agentNames.length;
  const isBarred = rules.strikes?.some(
    ({ reason, goods }) => reason !== 'closed' && goods.some((good) => unmetGoods.has(good)),
  );
  const remedies = [
    `Lower ${them}`,
    hasGroupQuotas ? 'raise the quotas of the groups' : !accepting && 'raise the supply',
    couldBeMore && isBarred && 'open the goods to more agents',
    couldBeMore && !rules.hasUnlistedLast && 'let more agents accept the goods, for instance with "unlisted last"',
  ];
  const advice = `${remedies.filter(Boolean).join(', or ')}.`;
  const closing = unmet.some(({ goods }) => goods.length === 1)
    ? ['Or cancel some goods: the quick fix, or "eps close", finds the best ones to close.']
    : [];
  return {
    span: unmet[0].span,
    message: `${need}${rules.periods ? ' over all periods' : ''}, but at most ${possible} can be handed out towards ${them}. ${[...causes, advice, ...closing].join(' ')}`,
    related: [
      ...unmet
        .filter((minimum) => minimum.origin || minimum.span.start !== unmet[0].span.start)
        .slice(0, MOST_RELATED)
        .map((minimum) => ({
          message: `This minimum of ${showNumber(minimum.value)} is involved.`,
          ...placeOf(minimum),
        })),
      ...quotasInTheWay(violation, analysis),
    ],
  };
}

function acceptingSentence(accepting: readonly number[], demand: number, economy: Economy): string {
  const { agentNames, rules } = economy;
  const open = hasCutLists(economy) ? ' and may get' : '';
  if (accepting.length === 0) return `No ${rules.fixed ? 'other ' : ''}agent accepts${open} any of these goods.`;
  const who =
    accepting.length === agentNames.length
      ? 'That is all that the agents can take'
      : `Only ${agentsText(accepting, agentNames)} ${accepting.length === 1 ? 'accepts' : 'accept'}${open} any of these goods`;
  return `${who}, with a demand of ${counted(demand)}${hasRule(rules, 'limit') ? ' and under the limits' : ''}.`;
}

export function unkeptPlaces(violation: UnkeptPlaces, analysis: Analysis): Described {
  const economy = analysis.economy!;
  const agents = new Set(violation.agents);
  const places = analysis.rules!.places.filter(
    ({ agent, good, isOrBetter }) => agents.has(agent) && (isOrBetter || violation.goods.includes(good)),
  );
  const last = places.findLast(({ origin }) => !origin) ?? places[0];
  const [needed, possible] = [violation.needed, violation.possible].map(showNumber);
  const what = `${needed} ${needed === '1' ? 'place' : 'places'} in ${showSet(violation.goods, economy.goodNames)}`;
  const sentences = [
    `There must be ${what} for ${agentsText(violation.agents, economy.agentNames)}, but at most ${possible} can be given to them.`,
    ...quotaSentences(violation, economy),
    'Raise the quota, or take one of these agents out of the places that are fixed or kept.',
  ];
  const others = [...groupBy(places, ({ span, origin }) => `${span.start} ${origin?.row}`).values()]
    .map(([place]) => place)
    .filter(({ span, origin }) => origin ?? span.start !== last.span.start);
  return {
    span: last.span,
    message: sentences.join(' '),
    related: [
      ...others.slice(0, MOST_RELATED).map((place) => ({ message: 'This place is involved.', ...placeOf(place) })),
      ...quotasInTheWay(violation, analysis),
    ],
  };
}

function quotaSentences(
  { quotas, groupQuotas }: UnmetMinimums | UnkeptPlaces,
  { goodNames, rules }: Economy,
): string[] {
  const ofGroups = groupQuotas
    .map((bound) => rules.bounds[bound])
    .map(({ goods, most, groupName }) => ({ goods, capacity: most!, groupName }));
  const all = [...ofGroups, ...quotas];
  const sentences = all.slice(0, MOST_QUOTAS).map((quota) => {
    const whom = 'groupName' in quota ? ` for ${clip(quota.groupName!)}` : '';
    return `The quota on ${showSet(quota.goods, goodNames)}${whom} is ${showNumber(perPeriod(quota.capacity, rules))}${rules.periods ? ' in each period' : ''}.`;
  });
  return all.length > MOST_QUOTAS
    ? [...sentences, `In all, ${counted(all.length, 'quota')} are in the way.`]
    : sentences;
}

/** One statement may give many of them. */
function quotasInTheWay({ quotas, groupQuotas }: UnmetMinimums | UnkeptPlaces, analysis: Analysis): Related[] {
  const ofGroups = groupQuotas.map((bound) => quotaPlace(analysis.rules!.bounds[bound]));
  const byPlace = groupBy([...ofGroups, ...quotaPlaces(quotas, analysis)], (related) => JSON.stringify(related));
  return [...byPlace.values()].slice(0, MOST_RELATED).map(([related]) => related);
}

/** The statements or rows of quotas. A formula's quotas have none. */
export function quotaPlaces(quotas: readonly Constraint[], { supply, economy }: Analysis): Related[] {
  return quotas.slice(0, MOST_RELATED).flatMap(({ goods, capacity }) => {
    const stated = supply?.quotas?.find(
      (quota) =>
        compare(overPeriods(quota.value, economy!.rules), capacity) === 0 && quota.goods.join() === goods.join(),
    );
    return stated ? quotaPlace(stated) : [];
  });
}

function quotaPlace(quota: StatedBound): Related {
  return { message: `This quota of ${showNumber(quota.value)} is involved.`, ...placeOf(quota) };
}

export function agentsText(agents: readonly number[], agentNames: readonly string[]): string {
  return `${agents.length === 1 ? 'agent' : 'agents'} ${showNames(agents.map((agent) => agentNames[agent]))}`;
}

/** Whether the problem is one that `eps close` is for. Without an economy, the minimum is at fault in itself. */
export function isMendedByClosing({ code }: Problem, { economy }: Analysis): boolean {
  return code === 'minimum-not-met' && economy !== undefined && economy.rules.bounds.some(isOwnMinimum);
}

/** None for no goods. */
export function closeStatements(names: readonly string[]): string[] {
  return names.length === 0 ? [] : [`close ${names.map(spell).join(', ')}`];
}
