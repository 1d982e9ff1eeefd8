import { Evaluator, FormulaError } from '../formula/evaluate.js';
import type { Formula, Span } from '../formula/formula.js';
import { Quotas } from '../frozen/polymatroids/quotas.js';
import { Table } from '../frozen/polymatroids/table.js';
import { gridFor, represent, tabulateFromZero, type Representation } from '../frozen/shapes/representation.js';
import { rewriteWithCaps } from '../frozen/shapes/rewrite.js';
import { proveByShape } from '../frozen/shapes/shape.js';
import { independentParts, type FormulaPart } from '../frozen/shapes/terms.js';
import { MAX_SIZES } from '../max-sizes.js';
import type { Constraint, Polymatroid } from '../polymatroid/polymatroid.js';
import type { Part } from '../polymatroid/supply.js';
import { toRatio } from '../ratio.js';
import { witnessesIn } from './check-table.js';
import { sampleFormula } from './sample-formula.js';
import type { Proof, SupplyViolation, Verdict, Witness } from './verdict.js';
import { smallestOfEachKind, withRanks } from './witness.js';

type PartVerdict =
  | { readonly quotas: readonly Constraint[] }
  | { readonly polymatroid: Polymatroid; readonly proof: Proof }
  | { readonly witnesses: readonly Witness[] }
  | { readonly violation: SupplyViolation };

/** Checks each independent part of a formula: by its shape, else in a table, else by looking for a witness. */
export function checkFormula(formula: Formula, goodCount: number): Verdict {
  const parts: Part[] = [];
  const proofs: Proof[] = [];
  const nested = { goods: [] as number[], quotas: [] as Constraint[] };
  const witnesses: Witness[] = [];
  const others: SupplyViolation[] = [];

  const atEmptySet = Evaluator.at([]).value(formula);
  for (const part of independentParts(formula, goodCount)) {
    const { goods } = part;
    const verdict = checkPart(part);
    if ('quotas' in verdict) {
      const offset = nested.goods.length;
      for (const quota of verdict.quotas)
        nested.quotas.push({ ...quota, goods: quota.goods.map((good) => good + offset) });
      for (const good of goods) nested.goods.push(good);
    } else if ('polymatroid' in verdict) {
      parts.push({ goods, polymatroid: verdict.polymatroid });
      proofs.push(verdict.proof);
    } else if ('witnesses' in verdict) {
      for (const { code, X, Y } of verdict.witnesses)
        witnesses.push({ code, X: X.map((good) => goods[good]), Y: Y.map((good) => goods[good]) });
    } else {
      others.push(verdict.violation);
    }
  }

  const violations: SupplyViolation[] = smallestOfEachKind(witnesses).map((witness) =>
    withRanks(witness, (set) => Evaluator.at(set).value(formula)),
  );
  if (atEmptySet.n !== 0n) violations.unshift({ code: 'not-normalized', rank: toRatio(atEmptySet) });
  if (violations.length + others.length > 0)
    return { violations: witnesses.length > 0 ? violations : [...violations, ...others.slice(0, 1)] };
  if (nested.goods.length > 0) {
    parts.push({ goods: nested.goods, polymatroid: new Quotas(nested.goods.length, nested.quotas) });
    proofs.unshift({ kind: 'nested', goodCount: nested.goods.length });
  }
  return { supply: { goodCount, parts }, proofs };
}

function checkPart({ goods, formula }: FormulaPart): PartVerdict {
  try {
    let proved = prove(formula, goods.length);
    // Draws depend on the representation, so a formula that can be proved as it is written is never rewritten.
    if ('stoppedAt' in proved) proved = prove(rewriteWithCaps(formula), goods.length);
    if (!('stoppedAt' in proved)) return proved;
    const witnesses = sampleFormula(formula, goods.length);
    return witnesses.length > 0
      ? { witnesses }
      : { violation: { code: 'undecided-rank', goodCount: goods.length, at: proved.stoppedAt } };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw new FormulaError(
      error.code,
      error.at,
      error.set?.map((good) => goods[good]),
    );
  }
}

/** Decides by the formula's shape or in a table, or tells which piece stands in the way. */
function prove(formula: Formula, goodCount: number): PartVerdict | { readonly stoppedAt: Span } {
  const shapeProof = proveByShape(formula);
  if ('shape' in shapeProof) return verdictOn(represent(shapeProof.shape, formula, goodCount), goodCount);
  const grid = gridFor(formula, goodCount);
  if (grid.entries > MAX_SIZES.tableEntries) return shapeProof;
  const table = tabulateFromZero(formula, grid);
  const witnesses = witnessesIn(table);
  if (witnesses.length > 0) return { witnesses };
  return { polymatroid: new Table(table), proof: { kind: 'table', goodCount, entries: grid.entries } };
}

function verdictOn(representation: Representation, goodCount: number): PartVerdict {
  if ('quotas' in representation) return representation;
  if ('edges' in representation) return { violation: { code: 'network-too-large', edges: representation.edges } };
  const { polymatroid, isOfOneCount } = representation;
  return { polymatroid, proof: { kind: isOfOneCount ? 'concave' : 'network', goodCount } };
}
