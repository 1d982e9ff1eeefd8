import type { Economy } from '../core/economy.js';
import type { Ending, Endings, Visit } from '../core/endings.js';
import type { Constraint } from '../core/polymatroid/polymatroid.js';
import { hasRule, type Bound } from '../core/rules.js';
import { groupBy } from '../core/sets.js';
import { counted } from './counted.js';
import { readable } from './numbers.js';
import { goodsText, setText } from './phrases.js';

const MOST_CLAUSES = 3;

/** Why an agent gets no more of some goods, as a clause with no full stop. All must have ended for the same reason. */
function endingText(ending: Ending, goods: readonly number[], economy: Economy): string {
  const { goodNames, rules } = economy;
  const names = goodsText(goods, goodNames, 4);
  switch (ending.kind) {
    case 'demand-met':
      return 'its demand was met';
    case 'ran-out': {
      const quota = sharedQuota(ending.quota, economy);
      const fate = ending.stage === 0 ? `${goods.length === 1 ? 'was' : 'were'} closed from the start` : 'ran out';
      return `${names} ${fate}${quota ? `, under ${boundText('quota', quota, goodNames)}` : ''}`;
    }
    case 'limit':
      return `it reached ${limitText(rules.bounds[ending.limit], goodNames)}`;
    case 'kept': {
      const purposes = [
        rules.placesEveryone && 'to place as many as possible',
        hasRule(rules, 'minimum') && 'to meet a minimum',
      ];
      return `what was left of ${names} was kept back ${purposes.filter(Boolean).join(' or ')}`;
    }
  }
}

/** Why an agent left a tier, as a clause. */
export function visitEndText({ goods }: Visit, economy: Economy): string {
  const alike = groupBy(goods, ({ ending }) => {
    if (ending.kind !== 'ran-out') return JSON.stringify(ending);
    return `${ending.stage === 0} ${sharedQuota(ending.quota, economy) && ending.quota}`;
  });
  const clauses = [...alike.values()].map((group) =>
    endingText(
      group[0].ending,
      group.map(({ good }) => good),
      economy,
    ),
  );
  return clauses.slice(0, MOST_CLAUSES).join(', and ') + (clauses.length > MOST_CLAUSES ? ', and so on' : '');
}

/** Such as `the quota of 3 on Computing`. */
export function boundText(
  word: 'quota' | 'limit',
  { goods, capacity, name }: Constraint,
  goodNames: readonly string[],
): string {
  const set =
    name ??
    (goods.length === 1
      ? goodNames[goods[0]]
      : goods.length === goodNames.length
        ? 'all goods'
        : setText(goods, goodNames, 4));
  return `the ${word} of ${readable(capacity)} on ${set}`;
}

export function limitText(limit: Bound, goodNames: readonly string[]): string {
  return boundText('limit', { ...limit, capacity: limit.most! }, goodNames);
}

/** A declared quota, unless it is only a good's own. */
export function sharedQuota(quota: number | undefined, { declaration }: Economy): Constraint | undefined {
  const declared = declaration.kind === 'quotas' && quota !== undefined ? declaration.quotas[quota] : undefined;
  return declared && (declared.goods.length > 1 || declared.name !== undefined) ? declared : undefined;
}

/** The shared quotas that closed these goods, in words. */
export function quotasBehind(goods: readonly number[], endings: Endings, economy: Economy): string[] {
  const quotas = new Set(goods.flatMap((good) => sharedQuota(endings.quotaBehind(good), economy) ?? []));
  const shown = [...quotas].slice(0, MOST_CLAUSES).map((quota) => boundText('quota', quota, economy.goodNames));
  return quotas.size > MOST_CLAUSES ? [...shown, counted(quotas.size - MOST_CLAUSES, 'more quota')] : shown;
}
