import { usesWiderRule, type Economy, type ValidEconomy } from '../core/economy.js';
import type { Circulation } from '../core/lottery/circulation.js';
import { paperCirculation } from '../core/lottery/paper-circulation.js';
import { inWholeNumbers, type WholeSupply } from '../core/lottery/whole-supply.js';
import { widerCirculation } from '../core/lottery/wider-circulation.js';
import { rankOf } from '../core/polymatroid/supply.js';
import { isWhole, type Ratio } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { counted } from '../text/counted.js';
import { written } from '../text/numbers.js';
import { setText } from '../text/phrases.js';
import type { Solution } from './solution.js';

/** How an allocation is rounded to whole units. */
export interface RoundingMethod {
  /**
   * Published draws must stay repeatable. They depend on the split of ties, on the order of edges, on how cycles are
   * found and on the choice of representation, so a change to any of those needs a new method beside these.
   */
  readonly name: 'eps-draw-1' | 'eps-draw-2';
  /** A new one each time, since rounding uses it up. */
  circulation(): Circulation;
}

/** Throws a `Refusal` if some rank, limit or minimum is not a whole number. */
export function roundingMethodOf(solution: Solution): RoundingMethod {
  const { economy, result } = solution;
  const supply = wholeSupplyOf(solution);
  checkWholeRules(economy);
  return usesWiderRule(economy)
    ? { name: 'eps-draw-2', circulation: () => widerCirculation(result, supply) }
    : { name: 'eps-draw-1', circulation: () => paperCirculation(result, supply) };
}

function wholeSupplyOf({ economy, supply }: ValidEconomy): WholeSupply {
  const whole = inWholeNumbers(supply);
  if ('isWhole' in whole) return whole;
  const set = whole.fractionalSet;
  const cause = set
    ? `rank${setText(set, economy.goodNames)} = ${fractionOrItsLength(rankOf(supply, set))}. Round the supply down to whole units.`
    : 'the formula has fractional weights or caps, and its sets cannot all be checked. Write it with whole numbers.';
  throw new Refusal('fractional-rank', `Handing out whole units needs every rank to be a whole number, but ${cause}`);
}

function checkWholeRules({ rules, goodNames }: Economy): void {
  const bounds = [
    ...rules.limits.map(({ goods, capacity }) => ({ word: 'limit', goods, value: capacity, way: 'down' })),
    ...rules.minimums.map(({ goods, amount }) => ({ word: 'minimum', goods, value: amount, way: 'up' })),
  ];
  const bound = bounds.find(({ value }) => !isWhole(value));
  if (!bound) return;
  throw new Refusal(
    'fractional-rank',
    `Handing out whole units needs whole numbers, but the ${bound.word} of ${setText(bound.goods, goodNames)} is ${fractionOrItsLength(bound.value)}. Round it ${bound.way}.`,
  );
}

/** A rounded number could look whole, so a fraction is written out unless it would fill the screen. */
function fractionOrItsLength(value: Ratio): string {
  const exact = written(value, 'exact');
  return exact.length <= 120 ? exact : `a fraction of ${counted(exact.length - 1, 'digit')}`;
}
