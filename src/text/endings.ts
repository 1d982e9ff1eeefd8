import type { Economy } from '../core/economy.js';
import type { Ending, Endings, Visit } from '../core/endings.js';
import type { Constraint } from '../core/polymatroid/polymatroid.js';
import { hasRule, overPeriods, type Bound, type Rules } from '../core/rules.js';
import { groupBy } from '../core/sets.js';
import { readable } from './numbers.js';
import { firstOf, goodsText, setText } from './phrases.js';

const MOST_CLAUSES = 3;

/** A letter that has these words ends by saying what the aim was. */
export const THE_AIM = 'the aim';

/** Why an agent gets no more of some goods, as a clause with no full stop. */
function endingText({ goods, ending }: EndedGoods, economy: Economy): string {
  const { goodNames, rules } = economy;
  const names = goodsText(goods, goodNames, 4);
  switch (ending.kind) {
    case 'demand-met':
      return 'its demand was met';
    case 'ran-out': {
      const quota = sharedQuota(ending.quota, economy);
      const closed = rules.fixed
        ? 'had no places left from the start'
        : `${goods.length === 1 ? 'was' : 'were'} closed from the start`;
      const fate = ending.stage === 0 ? closed : 'ran out';
      return `${names} ${fate}${quota ? `, under ${boundText('quota', quota, economy)}` : ''}`;
    }
    case 'limit':
      return `it reached ${ruleText(rules.bounds[ending.limit], economy)}`;
    case 'group-quota':
      return `${ruleText(rules.bounds[ending.bound], economy)} was full`;
    case 'against-aim':
      return `${THE_AIM} ruled out ${names}`;
    case 'needed':
      return `it was needed for ${ruleText(rules.bounds[ending.minimum], economy)}`;
    case 'kept':
      return `what was left of ${names} was kept back to ${floorPurposes(rules).join(' or to ')}`;
  }
}

export function floorPurposes(rules: Rules): string[] {
  const placing = rules.aim ? `meet ${THE_AIM}` : 'place as many as possible';
  const purposes = [
    rules.placesEveryone && placing,
    hasRule(rules, 'minimum') && 'meet a minimum',
    hasRule(rules, 'place') && 'let nobody lose a place',
  ];
  return purposes.filter((purpose) => purpose !== false);
}

/** Goods of one tier that ended for the same reason. The ending is that of the first. */
export interface EndedGoods {
  readonly goods: readonly number[];
  readonly ending: Ending;
  /** The declared quotas that are full, for all of them together. */
  readonly quotas: readonly number[];
}

/** Goods that ran out by themselves go together, and so do those of each shared quota. */
export function byReason(visit: Pick<Visit, 'goods'>, economy: Economy): EndedGoods[] {
  const alike = groupBy(visit.goods, ({ ending }) =>
    ending.kind === 'ran-out' || ending.kind === 'kept'
      ? `${ending.kind} ${'stage' in ending && ending.stage === 0} ${sharedQuota(ending.quota, economy) && ending.quota}`
      : JSON.stringify(ending),
  );
  return [...alike.values()].map((group) => ({
    goods: group.map(({ good }) => good),
    ending: group[0].ending,
    quotas: [...new Set(group.flatMap(({ ending }) => ('quota' in ending ? (ending.quota ?? []) : [])))],
  }));
}

/** Why an agent left a tier, as a clause. */
export function visitEndText(visit: Visit, economy: Economy): string {
  const clauses = byReason(visit, economy).map((ended) => endingText(ended, economy));
  return clauses.slice(0, MOST_CLAUSES).join(', and ') + (clauses.length > MOST_CLAUSES ? ', and so on' : '');
}

/** Such as `the quota of 3 on Computing`. */
export function boundText(
  word: Bound['rule'],
  { goods, capacity, name }: Constraint,
  { goodNames, rules }: Economy,
  groupName?: string,
): string {
  const when = rules.periods && word !== 'limit' ? ' over all periods' : '';
  const set =
    name ??
    (goods.length === 1
      ? goodNames[goods[0]]
      : goods.length === goodNames.length
        ? 'all goods'
        : setText(goods, goodNames, 4));
  return `the ${word} of ${readable(capacity)} on ${set}${groupName === undefined ? '' : ` for ${groupName}`}${when}`;
}

export function ruleText(bound: Bound, economy: Economy): string {
  return boundText(bound.rule, { ...bound, capacity: (bound.most ?? bound.least)! }, economy, bound.groupName);
}

/** As a total over the periods. */
export function declaredQuota(quota: number | undefined, { declaration, rules }: Economy): Constraint | undefined {
  const declared = declaration.kind === 'quotas' && quota !== undefined ? declaration.quotas[quota] : undefined;
  return declared && { ...declared, capacity: overPeriods(declared.capacity, rules) };
}

/** A declared quota, unless it is only a good's own. */
export function sharedQuota(quota: number | undefined, economy: Economy): Constraint | undefined {
  const declared = declaredQuota(quota, economy);
  return declared && (declared.goods.length > 1 || declared.name !== undefined) ? declared : undefined;
}

/** The shared quotas that closed these goods, in words. */
export function quotasBehind(goods: readonly number[], endings: Endings, economy: Economy): string[] {
  const behind = new Set(goods.map((good) => endings.quotaBehind(good)));
  const quotas = [...behind].flatMap((quota) => sharedQuota(quota, economy) ?? []);
  return firstOf(quotas, MOST_CLAUSES, (quota) => boundText('quota', quota, economy), 'quota');
}
