import { spelledTiersOf } from '../core/economy.js';
import { ZERO } from '../core/ratio.js';
import type { Amount, Result, Share } from '../core/result.js';

export interface TierAmount {
  readonly goods: readonly number[];
  readonly amount: Amount;
}

const NO_AMOUNT: Amount = { ...ZERO, lowestTerms: () => ZERO };

/** What the agent gets from each of its tiers, best first, with the zeros. */
export function tierAmounts(result: Result, agent: number): TierAmount[] {
  const { shares } = result.row(agent);
  return spelledTiersOf(result.economy, agent).map((goods, tier) => ({
    goods,
    amount: amountOfTier(result, shares, tier),
  }));
}

export function amountOfTier(result: Result, shares: readonly Share[], tier: number): Amount {
  const amounts = shares.filter(({ choice }) => choice === tier).map(({ amount }) => amount);
  return amounts.length <= 1 ? (amounts[0] ?? NO_AMOUNT) : result.amount(amounts.reduce((sum, { n }) => sum + n, 0n));
}
