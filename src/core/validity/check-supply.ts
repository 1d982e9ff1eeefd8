import type { Declaration } from '../economy.js';
import { columnOf, toTabulated } from '../formula/columns.js';
import { FormulaError } from '../formula/evaluate.js';
import { NOWHERE } from '../formula/formula.js';
import { withOwnQuotas } from '../frozen/polymatroids/capped.js';
import { Table } from '../frozen/polymatroids/table.js';
import { Grid, type Tabulated } from '../polymatroid/grid.js';
import { compare, toFraction, type Ratio } from '../ratio.js';
import { range } from '../sets.js';
import { checkFormula } from './check-formula.js';
import { checkQuotas } from './check-quotas.js';
import { valueIn, witnessesIn } from './check-table.js';
import { loweredRanks, submodularViolationCount } from './table-repair.js';
import { withRanks, type SupplyViolation, type Verdict } from './verdict.js';

/** Decides whether the declaration is a polymatroid. A supply comes only with a proof, never from sampling. */
export function checkSupply(declaration: Declaration): Verdict {
  const { ownQuotas = [] } = declaration;
  const verdict = checkWithoutOwnQuotas(declaration);
  if ('violations' in verdict || ownQuotas.length === 0) return verdict;
  // A good may have several, of which the least comes last and so is kept.
  const quotaOf = new Map(
    ownQuotas
      .toSorted((a, b) => compare(b.capacity, a.capacity))
      .map(({ goods: [good], capacity }) => [good, capacity]),
  );
  const parts = verdict.supply.parts.map(({ goods, polymatroid }) => {
    const own = goods.flatMap((good, index) => (quotaOf.has(good) ? [[index, quotaOf.get(good)!] as const] : []));
    return { goods, polymatroid: withOwnQuotas(polymatroid, new Map(own)) };
  });
  return {
    supply: { ...verdict.supply, parts },
    proofs: [...verdict.proofs, { kind: 'own-quotas', goodCount: quotaOf.size }],
  };
}

function checkWithoutOwnQuotas(declaration: Declaration): Verdict {
  const { goodCount } = declaration;
  try {
    switch (declaration.kind) {
      case 'quotas':
        return checkQuotas(declaration.quotas, goodCount);
      case 'formula':
        return checkFormula(declaration.formula, goodCount);
      case 'table':
        return checkRanks(declaration.ranks, goodCount);
    }
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return { violations: [{ code: error.code, at: error.at, set: error.set }] };
  }
}

function checkRanks(ranks: readonly Ratio[], goodCount: number): Verdict {
  const table = toTabulated(columnOf(ranks.map(toFraction)), Grid.ofDistinct(goodCount), NOWHERE) as Tabulated;
  const violations: SupplyViolation[] = witnessesIn(table).map((witness) => ({
    ...withRanks(witness, (set) => valueIn(table, set)),
    ...(witness.code === 'not-submodular' && {
      furtherCount: submodularViolationCount(table) - 1,
      repair: loweredRanks(table),
    }),
  }));
  if (ranks[0].n !== 0n) violations.unshift({ code: 'not-normalized', rank: ranks[0] });
  if (violations.length > 0) return { violations };
  return {
    supply: { goodCount, parts: [{ goods: range(goodCount), polymatroid: new Table(table) }] },
    proofs: [{ kind: 'table', goodCount, entries: ranks.length }],
  };
}
