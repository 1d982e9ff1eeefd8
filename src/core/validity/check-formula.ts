import { Evaluator, FormulaError } from '../formula/evaluate.js';
import { countedSets, type Formula, type Span } from '../formula/formula.js';
import { rewriteWithCaps } from '../formula/rewrite.js';
import { asNetwork, asQuotas, edgeCount } from '../formula/shape-plans.js';
import { proveByShape, type Shape } from '../formula/shape.js';
import { tabulate } from '../formula/tabulate.js';
import { independentParts, type FormulaPart } from '../formula/terms.js';
import { LIMITS } from '../limits.js';
import { Grid, type Tabulated } from '../polymatroid/grid.js';
import { Network } from '../polymatroid/network.js';
import type { Constraint, Polymatroid } from '../polymatroid/polymatroid.js';
import { Quotas } from '../polymatroid/quotas.js';
import type { Part } from '../polymatroid/supply.js';
import { Table } from '../polymatroid/table.js';
import { toRatio } from '../ratio.js';
import { classesOf, range } from '../sets.js';
import { witnessesIn } from './check-table.js';
import { sampleFormula } from './sample-formula.js';
import type { SupplyViolation, Proof, Verdict, Witness } from './verdict.js';
import { smallestOfEachKind, withRanks } from './witness.js';

/** Up to this many edges a network is preferred to a table, since it rounds to assignments faster. */
const SMALL_NETWORK = 2000;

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
  if ('shape' in shapeProof) return represent(shapeProof.shape, formula, goodCount);
  const grid = gridFor(formula, goodCount);
  if (grid.entries > LIMITS.tableEntries) return shapeProof;
  const table = tabulateFromZero(formula, grid);
  const witnesses = witnessesIn(table);
  if (witnesses.length > 0) return { witnesses };
  return { polymatroid: new Table(table), proof: { kind: 'table', goodCount, entries: grid.entries } };
}

/** The cheapest representation of a formula that its shape has proved. */
function represent(shape: Shape, formula: Formula, goodCount: number): PartVerdict {
  const quotas = asQuotas(shape, goodCount);
  if (quotas) return { quotas };
  const grid = gridFor(formula, goodCount);
  const asTable = (): Table | undefined =>
    grid.entries <= LIMITS.tableEntries ? new Table(tabulateFromZero(formula, grid)) : undefined;
  const edges = edgeCount(shape);
  const proof: Proof = { kind: grid.classes.length === 1 ? 'concave' : 'network', goodCount };
  const table =
    edges > SMALL_NETWORK && (grid.entries <= 4 * edges || edges > LIMITS.networkEdges) ? asTable() : undefined;
  if (table) return { polymatroid: table, proof };
  if (edges > LIMITS.networkEdges) return { violation: { code: 'network-too-large', edges } };
  return { polymatroid: new Network(asNetwork(shape, goodCount), () => unlessTooCostly(asTable)), proof };
}

/** A formula that its shape has proved is valid even if its table has numbers that are too long. */
function unlessTooCostly(asTable: () => Table | undefined): Table | undefined {
  try {
    return asTable();
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

function gridFor(formula: Formula, goodCount: number): Grid {
  return new Grid(classesOf(range(goodCount), countedSets(formula)));
}

/** The parts of a normalised formula need not be normalised themselves, so each loses its value at the empty set. */
function tabulateFromZero(formula: Formula, grid: Grid): Tabulated {
  const { s, n, d } = Evaluator.at([]).value(formula);
  const shift: Formula = { kind: 'linear', constant: -s * n, feeds: [], denominator: d, at: formula.at };
  return tabulate(n === 0n ? formula : { kind: 'sum', operands: [formula, shift], at: formula.at }, grid);
}
