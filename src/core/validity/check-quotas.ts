import type Fraction from 'fraction.js';
import { bindingQuotas, crossingGroups } from '../frozen/network/nesting.js';
import { Quotas } from '../frozen/polymatroids/quotas.js';
import { MAX_SIZES } from '../max-sizes.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { ascending, intersection, range, union } from '../sets.js';
import { valueIn, witnessesIn } from './check-table.js';
import { Covers } from './cover.js';
import {
  isViolation,
  shrink,
  smallestOfEachKind,
  withRanks,
  type Proof,
  type RationedRank,
  type SupplyViolation,
  type Verdict,
  type Witness,
} from './verdict.js';

/** How many goods the search for covers may look at, in each of its phases. */
const SEARCH_WORK = 5e6;

/**
 * Decides whether quotas make a polymatroid. Those that nest always do, which one pass over them shows. Each group
 * that crosses must have a submodular cheapest-cover function, which costs a table of that group. A group
 * that is too large for a table may be proved pair by pair.
 */
export function checkQuotas(quotas: readonly Constraint[], goodCount: number): Verdict {
  const crosses = crossingGroups(quotas, goodCount).length > 0;
  const kept = crosses ? bindingQuotas(quotas, goodCount) : range(quotas.length);
  const binding = kept.map((quota) => quotas[quota]);
  const verdicts = (crosses ? crossingGroups(binding, goodCount) : []).map((group) => checkGroup(quotas, kept, group));

  const witnesses = smallestOfEachKind(verdicts.filter((verdict) => 'X' in verdict));
  const violations = witnesses.length > 0 ? witnesses : verdicts.filter((verdict) => 'code' in verdict).slice(0, 1);
  if (violations.length > 0) return { violations };

  const proofs = verdicts.filter((verdict) => 'kind' in verdict);
  const nestedCount = proofs.reduce((rest, proof) => rest - proof.goodCount, goodCount);
  if (nestedCount > 0) proofs.unshift({ kind: 'nested', goodCount: nestedCount });
  return {
    supply: { goodCount, parts: [{ goods: range(goodCount), polymatroid: new Quotas(goodCount, binding) }] },
    proofs,
  };
}

function checkGroup(
  quotas: readonly Constraint[],
  kept: readonly number[],
  group: readonly number[],
): Proof | SupplyViolation {
  const covers = new Covers(quotas, kept, group);
  const goodCount = group.length;
  const grid = covers.grid();
  if (grid.entries > MAX_SIZES.tableEntries) {
    // A quota that never binds can spoil this proof by crossing others, and can also be the one that it needs.
    if (
      canUncross(covers) ||
      (kept.length < quotas.length && canUncross(new Covers(quotas, range(quotas.length), group)))
    )
      return { kind: 'intersecting', goodCount };
    const witness = sampleCrossingPairs(covers);
    if (!witness) return { code: 'undecided-rank', goodCount, quotas: covers.shared.map(({ quota }) => quota) };
    return {
      ...withRanks(witness, (set) => covers.cheapestCover(set, Infinity)!.cost),
      quotas: quotasBehind(witness, covers),
    };
  }
  const table = covers.tabulate(grid);
  const [witness] = witnessesIn(table);
  if (!witness) return { kind: 'crossing', goodCount, entries: grid.entries };
  return { ...withRanks(witness, (set) => valueIn(table, set)), quotas: quotasBehind(witness, covers) };
}

/** Quotas that are not submodular nearly always show it on two of their own sets. */
function sampleCrossingPairs(covers: Covers): Witness | undefined {
  const rank = rationed(covers);
  for (const [{ goods: X }, { goods: Y }] of covers.crossingPairs(covers.work + SEARCH_WORK)) {
    const witness: Witness = { code: 'not-submodular', X, Y };
    if (isViolation(witness, rank)) return shrink(witness, rationed(covers));
  }
  return undefined;
}

function rationed(covers: Covers): RationedRank {
  const mostWork = covers.work + SEARCH_WORK;
  return (set) => covers.cheapestCover(set, mostWork)?.cost;
}

function quotasBehind({ X, Y }: Witness, covers: Covers): number[] {
  const mostWork = covers.work + SEARCH_WORK;
  const used = [X, Y].flatMap(
    (set) => covers.cheapestCover(set, mostWork)?.quotas ?? covers.shared.map(({ quota }) => quota),
  );
  return ascending(new Set(used));
}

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
  const mostWork = covers.work + PROOF_WORK;
  const quotaAround = remembered((set) => covers.leastQuotaAround(set));
  const coverOf = remembered((set) => covers.cheapestCover(set, covers.work + COVER_WORK)?.cost);
  for (const [A, B] of covers.crossingPairs(mostWork)) {
    const either = union(A.goods, B.goods);
    const both = intersection(A.goods, B.goods);
    const total = covers.capacity(A.quota).add(covers.capacity(B.quota));
    const outer = quotaAround(either);
    const inner = quotaAround(both)!;
    if (outer?.add(inner).lte(total)) continue;
    const forced = total.sub(coverOf(both) ?? inner);
    if (!outer?.lte(forced) && !coverOf(either)?.lt(forced)) return false;
  }
  // Once that much work is done, some pairs may not have been seen.
  return covers.work <= mostWork;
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
