import { Evaluator, FormulaFault } from '../formula/evaluate.js';
import { countedSets, type Formula } from '../formula/formula.js';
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
import type { Fault, Method, Verdict, Witness } from './verdict.js';
import { smallestOfEachKind, withRanks } from './witness.js';

/** Up to this many edges a network is preferred to a table, since it rounds to assignments faster. */
const SMALL_NETWORK = 2000;

type Outcome =
  | { readonly quotas: readonly Constraint[] }
  | { readonly polymatroid: Polymatroid; readonly method: Method }
  | { readonly witnesses: readonly Witness[] }
  | { readonly fault: Fault };

/** Checks each independent part of a formula: by its shape, else in a table, else by looking for a witness. */
export function checkFormula(formula: Formula, goodCount: number): Verdict {
  const parts: Part[] = [];
  const methods: Method[] = [];
  const nested = { goods: [] as number[], quotas: [] as Constraint[] };
  const witnesses: Witness[] = [];
  const others: Fault[] = [];

  const atEmptySet = Evaluator.at([]).value(formula);
  for (const part of independentParts(formula, goodCount)) {
    const { goods } = part;
    const outcome = checkPart(part);
    if ('quotas' in outcome) {
      const offset = nested.goods.length;
      for (const quota of outcome.quotas)
        nested.quotas.push({ ...quota, goods: quota.goods.map((good) => good + offset) });
      for (const good of goods) nested.goods.push(good);
    } else if ('polymatroid' in outcome) {
      parts.push({ goods, polymatroid: outcome.polymatroid });
      methods.push(outcome.method);
    } else if ('witnesses' in outcome) {
      for (const { code, X, Y } of outcome.witnesses)
        witnesses.push({ code, X: X.map((good) => goods[good]), Y: Y.map((good) => goods[good]) });
    } else {
      others.push(outcome.fault);
    }
  }

  const faults: Fault[] = smallestOfEachKind(witnesses).map((witness) =>
    withRanks(witness, (set) => Evaluator.at(set).value(formula)),
  );
  if (atEmptySet.n !== 0n) faults.unshift({ code: 'not-normalized', rank: toRatio(atEmptySet) });
  if (faults.length + others.length > 0)
    return { faults: witnesses.length > 0 ? faults : [...faults, ...others.slice(0, 1)] };
  if (nested.goods.length > 0) {
    parts.push({ goods: nested.goods, polymatroid: new Quotas(nested.goods.length, nested.quotas) });
    methods.unshift({ kind: 'nested', goodCount: nested.goods.length });
  }
  return { supply: { goodCount, parts }, methods };
}

function checkPart({ goods, formula }: FormulaPart): Outcome {
  try {
    const proof = proveByShape(formula);
    if ('shape' in proof) return represent(proof.shape, formula, goods.length);
    const grid = gridFor(formula, goods.length);
    if (grid.entries > LIMITS.tableEntries) {
      const witnesses = sampleFormula(formula, goods.length);
      return witnesses.length > 0
        ? { witnesses }
        : { fault: { code: 'undecided-rank', goodCount: goods.length, at: proof.stoppedAt } };
    }
    const table = tabulateFromZero(formula, grid);
    const witnesses = witnessesIn(table);
    if (witnesses.length > 0) return { witnesses };
    return { polymatroid: new Table(table), method: { kind: 'table', goodCount: goods.length, entries: grid.entries } };
  } catch (error) {
    if (!(error instanceof FormulaFault)) throw error;
    throw new FormulaFault(
      error.code,
      error.at,
      error.set?.map((good) => goods[good]),
    );
  }
}

/** The cheapest representation of a formula that its shape has proved. */
function represent(shape: Shape, formula: Formula, goodCount: number): Outcome {
  const quotas = asQuotas(shape, goodCount);
  if (quotas) return { quotas };
  const grid = gridFor(formula, goodCount);
  const asTable = (): Table | undefined =>
    grid.entries <= LIMITS.tableEntries ? new Table(tabulateFromZero(formula, grid)) : undefined;
  const edges = edgeCount(shape);
  const method: Method = { kind: grid.classes.length === 1 ? 'concave' : 'network', goodCount };
  const table =
    edges > SMALL_NETWORK && (grid.entries <= 4 * edges || edges > LIMITS.networkEdges) ? asTable() : undefined;
  if (table) return { polymatroid: table, method };
  if (edges > LIMITS.networkEdges) return { fault: { code: 'network-too-large', edges } };
  return { polymatroid: new Network(asNetwork(shape, goodCount), asTable), method };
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
