import type Fraction from 'fraction.js';
import { intersection, union } from '../sets.js';
import type { Covers } from './cover.js';

/** How many goods the proof may look at, and how many of them in search of one cheapest cover. */
const PROOF_WORK = 5e7;
const COVER_WORK = 2e5;

/**
 * Edmonds' theorem on intersecting families (1970; Schrijver 2003, section 49.7), in the form that its proof gives.
 * Suppose that whenever two crossing quotas are full, so is one that holds both. Then the largest full quotas are
 * disjoint, so all maximal feasible amounts below a bound have the same total, which defines a polymatroid.
 *
 * If A and B are full, x(A ∪ B) = quota(A) + quota(B) − x(A ∩ B). So it is enough that a quota on a set that holds
 * both is at most quota(A) + quota(B) − ρ(A ∩ B), or that ρ(A ∪ B) is less than that, so that they are never both
 * full. Any cover serves as a bound on ρ. False means only that there is no such proof.
 */
export function canUncross(covers: Covers): boolean {
  const limit = covers.work + PROOF_WORK;
  const quotaAround = remembered((set) => covers.leastQuotaAround(set));
  const coverOf = remembered((set) => covers.cheapestCover(set, covers.work + COVER_WORK)?.cost);
  for (const [A, B] of covers.crossingPairs(limit)) {
    const either = union(A.goods, B.goods);
    const both = intersection(A.goods, B.goods);
    const total = covers.capacity(A.quota).add(covers.capacity(B.quota));
    const outer = quotaAround(either);
    const inner = quotaAround(both)!;
    if (outer?.add(inner).lte(total)) continue;
    const forced = total.sub(coverOf(both) ?? inner);
    if (!outer?.lte(forced) && !coverOf(either)?.lt(forced)) return false;
  }
  // Past the limit, some pairs may not have been seen.
  return covers.work <= limit;
}

type Bound = (set: readonly number[]) => Fraction | undefined;

function remembered(bound: Bound): Bound {
  const known = new Map<string, Fraction | undefined>();
  return (set) => {
    const key = set.join();
    if (!known.has(key)) known.set(key, bound(set));
    return known.get(key);
  };
}
