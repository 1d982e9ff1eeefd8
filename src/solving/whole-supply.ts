import type { ValidEconomy } from '../core/economy.js';
import { inWholeNumbers, type WholeSupply } from '../core/lottery/whole-supply.js';
import { rankOf } from '../core/polymatroid/supply.js';
import { Refusal } from '../core/refusal.js';
import { written } from '../text/numbers.js';
import { setText } from '../text/phrases.js';

/** The supply in whole numbers, which lotteries and draws need. Throws a `Refusal` if some rank is not whole. */
export function wholeSupplyOf({ economy, supply }: ValidEconomy): WholeSupply {
  const whole = inWholeNumbers(supply);
  if ('isWhole' in whole) return whole;
  const set = whole.fractionalSet;
  const cause = set
    ? `rank${setText(set, economy.goodNames)} = ${written(rankOf(supply, set), 'exact')}. Round the supply down to whole units.`
    : 'the formula has fractional weights or caps, and too many goods to check every set. Write it with whole numbers.';
  throw new Refusal('fractional-rank', `Handing out whole units needs every rank to be a whole number, but ${cause}`);
}
