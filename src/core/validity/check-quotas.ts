import { LIMITS } from '../limits.js';
import type { Constraint } from '../polymatroid/polymatroid.js';
import { Quotas } from '../polymatroid/quotas.js';
import { ascending, range } from '../sets.js';
import { valueIn, witnessesIn } from './check-table.js';
import { Covers } from './cover.js';
import { bindingQuotas, crossingGroups } from './crossing.js';
import type { Fault, Method, Verdict, Witness } from './verdict.js';
import { isViolation, shrink, smallestOfEachKind, withRanks, type RationedRank } from './witness.js';

/** How many goods the search for covers may look at, in each of its phases. */
const SEARCH_WORK = 5e6;

/** Quotas that nest make a polymatroid. Each group that crosses must have a submodular cheapest-cover function. */
export function checkQuotas(quotas: readonly Constraint[], goodCount: number): Verdict {
  const crosses = crossingGroups(quotas, goodCount).length > 0;
  const kept = crosses ? bindingQuotas(quotas, goodCount) : range(quotas.length);
  const binding = kept.map((quota) => quotas[quota]);
  const outcomes = (crosses ? crossingGroups(binding, goodCount) : []).map((group) =>
    checkGroup(new Covers(quotas, kept, group), group.length),
  );

  const witnesses = smallestOfEachKind(outcomes.filter((outcome) => 'X' in outcome));
  const faults = witnesses.length > 0 ? witnesses : outcomes.filter((outcome) => 'code' in outcome).slice(0, 1);
  if (faults.length > 0) return { faults };

  const methods = outcomes.filter((outcome) => 'kind' in outcome);
  const nestedCount = methods.reduce((rest, method) => rest - method.goodCount, goodCount);
  if (nestedCount > 0) methods.unshift({ kind: 'nested', goodCount: nestedCount });
  return {
    supply: { goodCount, parts: [{ goods: range(goodCount), polymatroid: new Quotas(goodCount, binding) }] },
    methods,
  };
}

function checkGroup(covers: Covers, goodCount: number): Method | Fault {
  const grid = covers.grid();
  if (grid.entries > LIMITS.tableEntries) {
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

/** Where quotas break (5), they nearly always do so on two of their own sets. */
function sampleCrossingPairs(covers: Covers): Witness | undefined {
  const rank = rationed(covers);
  for (const [X, Y] of covers.crossingPairs(covers.work + SEARCH_WORK)) {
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
