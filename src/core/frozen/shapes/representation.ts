import { Evaluator, FormulaError } from '../../formula/evaluate.js';
import { countedSets, type Formula } from '../../formula/formula.js';
import { tabulate } from '../../formula/tabulate.js';
import { MAX_SIZES } from '../../max-sizes.js';
import { Grid, type Tabulated } from '../../polymatroid/grid.js';
import {
  SINK,
  type Constraint,
  type NetworkEdge,
  type NetworkPlan,
  type Polymatroid,
} from '../../polymatroid/polymatroid.js';
import { lowestTerms, ZERO } from '../../ratio.js';
import { ascending, classesOf, difference, range } from '../../sets.js';
import { Network } from '../polymatroids/network.js';
import { Table } from '../polymatroids/table.js';
import type { Shape } from './shape.js';

/** Up to this many edges a network is preferred to a table, since it rounds to assignments faster. */
const SMALL_NETWORK = 2000;

/** `edges` is the size of a network that would be too large. */
type Representation =
  | { readonly quotas: readonly Constraint[] }
  | { readonly polymatroid: Polymatroid; readonly kind: 'concave' | 'network' }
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
  return { polymatroid, kind: grid.classes.length === 1 ? 'concave' : 'network' };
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

function edgeCount({ feeds, pools }: Shape): number {
  return (
    feeds.reduce((sum, { goods }) => sum + goods.length, 0) + pools.reduce((sum, pool) => sum + 1 + edgeCount(pool), 0)
  );
}

/** A shape in which no good occurs twice is a set of nested quotas. */
export function asQuotas(shape: Shape, size: number): Constraint[] | undefined {
  const quotas: Constraint[] = [];
  const seen = new Set<number>();
  const collect = ({ feeds, pools }: Shape): number[] | undefined => {
    const under: number[] = [];
    for (const { goods, weight } of feeds) {
      const capacity = lowestTerms(weight);
      for (const good of goods) {
        if (seen.has(good)) return undefined;
        seen.add(good);
        under.push(good);
        quotas.push({ goods: [good], capacity });
      }
    }
    for (const pool of pools) {
      const goods = collect(pool);
      if (!goods) return undefined;
      if (goods.length > 0) quotas.push({ goods, capacity: lowestTerms(pool.capacity) });
      for (const good of goods) under.push(good);
    }
    return ascending(under);
  };
  const fed = collect(shape);
  return fed && [...quotas, ...difference(range(size), fed).map((good) => ({ goods: [good], capacity: ZERO }))];
}

/** Each good feeds the pools that mention it, up to its weight there, and each pool passes on at most its capacity. */
export function asNetwork(shape: Shape, size: number): NetworkPlan {
  const edges: NetworkEdge[] = [];
  let nodeCount = size;
  const connect = ({ feeds, pools }: Shape, to: number): void => {
    for (const { goods, weight } of feeds) {
      const capacity = lowestTerms(weight);
      for (const from of goods) edges.push({ from, to, capacity });
    }
    for (const pool of pools) {
      const from = nodeCount++;
      connect(pool, from);
      edges.push({ from, to, capacity: lowestTerms(pool.capacity) });
    }
  };
  connect(shape, SINK);
  return { size, nodeCount, edges };
}
