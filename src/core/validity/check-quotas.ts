import { bindingQuotas, crossingGroups } from '../frozen/polymatroids/crossing.js';
import { Quotas } from '../frozen/polymatroids/quotas.js';
import { MAX_SIZES } from '../max-sizes.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { ascending, range } from '../sets.js';
import { valueIn, witnessesIn } from './check-table.js';
import { Covers } from './cover.js';
import { canUncross } from './uncrossing.js';
import type { Proof, SupplyViolation, Verdict, Witness } from './verdict.js';
import { isViolation, shrink, smallestOfEachKind, withRanks, type RationedRank } from './witness.js';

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
  const limit = covers.work + SEARCH_WORK;
  return (set) => covers.cheapestCover(set, limit)?.cost;
}

function quotasBehind({ X, Y }: Witness, covers: Covers): number[] {
  const limit = covers.work + SEARCH_WORK;
  const used = [X, Y].flatMap(
    (set) => covers.cheapestCover(set, limit)?.quotas ?? covers.shared.map(({ quota }) => quota),
  );
  return ascending(new Set(used));
}
