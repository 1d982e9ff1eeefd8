import { Evaluator, FormulaError } from '../../formula/evaluate.js';
import { countedSets, type Formula } from '../../formula/formula.js';
import { tabulate } from '../../formula/tabulate.js';
import { MAX_SIZES } from '../../max-sizes.js';
import { Grid, type Tabulated } from '../../polymatroid/grid.js';
import type { Constraint, Polymatroid } from '../../polymatroid/polymatroid.js';
import { classesOf, range } from '../../sets.js';
import { Network } from '../polymatroids/network.js';
import { Table } from '../polymatroids/table.js';
import { asNetwork, asQuotas, edgeCount } from './shape-plans.js';
import type { Shape } from './shape.js';

/** Up to this many edges a network is preferred to a table, since it rounds to assignments faster. */
const SMALL_NETWORK = 2000;

/** `edges` is the size of a network that would be too large. */
export type Representation =
  | { readonly quotas: readonly Constraint[] }
  | { readonly polymatroid: Polymatroid; readonly isOfOneCount: boolean }
  | { readonly edges: number };

/** The cheapest representation of a formula that its shape has proved. */
export function represent(shape: Shape, formula: Formula, goodCount: number): Representation {
  const quotas = asQuotas(shape, goodCount);
  if (quotas) return { quotas };
  const grid = gridFor(formula, goodCount);
  const asTable = (): Table | undefined =>
    grid.entries <= MAX_SIZES.tableEntries ? new Table(tabulateFromZero(formula, grid)) : undefined;
  const edges = edgeCount(shape);
  const isTooLarge = edges > MAX_SIZES.networkEdges;
  const table = edges > SMALL_NETWORK && (grid.entries <= 4 * edges || isTooLarge) ? asTable() : undefined;
  if (!table && isTooLarge) return { edges };
  const polymatroid = table ?? new Network(asNetwork(shape, goodCount), () => unlessTooCostly(asTable));
  return { polymatroid, isOfOneCount: grid.classes.length === 1 };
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

export function gridFor(formula: Formula, goodCount: number): Grid {
  return new Grid(classesOf(range(goodCount), countedSets(formula)));
}

/** The parts of a normalised formula need not be normalised themselves, so each loses its value at the empty set. */
export function tabulateFromZero(formula: Formula, grid: Grid): Tabulated {
  const { s, n, d } = Evaluator.at([]).value(formula);
  const shift: Formula = { kind: 'linear', constant: -s * n, feeds: [], denominator: d, at: formula.at };
  return tabulate(n === 0n ? formula : { kind: 'sum', operands: [formula, shift], at: formula.at }, grid);
}
