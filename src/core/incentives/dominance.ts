import { approximator, sumOver, type Ratio, type Vector } from '../ratio.js';

/** Some of an agent's shares, all over one denominator. */
export type Bundle = readonly { readonly good: number; readonly amount: Ratio }[];

/** How one row stands to another by stochastic dominance. */
export type Standing = 'better' | 'worse' | 'equal' | 'incomparable';

/** For each k, how much more the one row has of the best k tiers than the other. */
export function leadsOver(row: Bundle, other: Bundle, tiers: readonly (readonly number[])[]): Vector {
  const [own, others] = [row, other].map((bundle) => bundle.at(0)?.amount.d ?? 1n);
  const differences = new Map(row.map(({ good, amount }) => [good, amount.n * others]));
  for (const { good, amount } of other) differences.set(good, (differences.get(good) ?? 0n) - amount.n * own);
  let lead = 0n;
  return {
    numerators: tiers.map((goods) => (lead = goods.reduce((sum, good) => sum + (differences.get(good) ?? 0n), lead))),
    denominator: own * others,
  };
}

/** With an error, leads that are no larger than it count for nothing. */
export function standingOf({ numerators, denominator }: Vector, error?: number): Standing {
  const valueOf = approximator(denominator);
  const clear = error === undefined ? numerators : numerators.filter((lead) => Math.abs(valueOf(lead)) > error);
  const isAhead = clear.some((lead) => lead > 0n);
  const isBehind = clear.some((lead) => lead < 0n);
  if (isAhead) return isBehind ? 'incomparable' : 'better';
  return isBehind ? 'worse' : 'equal';
}

export function totalLead({ numerators, denominator }: Vector): Ratio {
  return { n: sumOver(numerators, [...numerators.keys()]), d: denominator };
}

/**
 * Positive whole utilities for the tiers, falling strictly, by which a row that leads somewhere is the better one.
 * The gain is the sum of each lead times the step down to the next tier. So all steps are 1 but the one at the greatest lead.
 */
export function utilitiesFavouring(leads: Vector): bigint[] {
  const greatest = leads.numerators.reduce((a, b) => (b > a ? b : a));
  const loss = -totalLead(leads).n;
  const tier = leads.numerators.indexOf(greatest);
  const extra = loss < 0n ? 0n : loss / greatest + 1n;
  return leads.numerators.map((_, index, all) => BigInt(all.length - index) + (index <= tier ? extra : 0n));
}
