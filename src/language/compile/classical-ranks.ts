import type { SparseVector } from '../../core/formula/dimension.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { toRatio, toVector } from '../../core/ratio.js';
import { counted } from '../../text/phrases.js';
import type { CoverDefinition, GraphDefinition, ItemRow, VectorsDefinition } from '../generated/ast.js';
import { showName } from '../problem.js';
import { listedNames } from '../ranges.js';
import type { ClassicalDefinition } from '../scope.js';
import { spanOf } from '../spans.js';
import { haveCommonDenominator, valuesByGood } from './amounts.js';
import type { Compiler } from './compiler.js';
import type { ClassicalRank } from './expressions.js';

/** Undefined when an error has been reported. */
export function compileClassicalRank(node: ClassicalDefinition, compiler: Compiler): ClassicalRank | undefined {
  if (node.$type === 'GraphDefinition') return compileGraph(node, compiler);
  return node.$type === 'VectorsDefinition' ? compileVectors(node, compiler) : compileCover(node, compiler);
}

/** Edges make a forest exactly when their vectors, 1 at one end and −1 at the other, are independent. */
function compileGraph({ rows }: GraphDefinition, compiler: Compiler): ClassicalRank | undefined {
  const nodes = new Map<string, number>();
  const vectorOf = (row: ItemRow): SparseVector | undefined => {
    const count = itemCount(row, compiler);
    if (count === undefined) return undefined;
    if (count < 1 || count > 2) {
      const message = `An edge joins two nodes, as in ${showName(row.good.text)}: {u, v}, but this has ${counted(count)}. A loop has one.`;
      compiler.problems.error('bad-edge', spanOf(row), message);
      return undefined;
    }
    const ends = itemsOf(row, nodes);
    return new Map(ends.length === 2 ? ends.map((node, side) => [node, side === 0 ? 1n : -1n]) : []);
  };
  const vectors = valuesByGood(rows, vectorOf, compiler);
  return vectors && { vectors };
}

/** A vector is scaled to whole numbers, which changes no dimension. */
function compileVectors({ rows }: VectorsDefinition, compiler: Compiler): ClassicalRank | undefined {
  const vectors = valuesByGood(
    rows,
    (row): SparseVector | undefined => {
      const length = row.entries.length;
      const wanted = rows[0].entries.length;
      if (length !== wanted) {
        const message = `This vector has ${counted(length, 'number')}, but that of ${showName(rows[0].good.text)} has ${counted(wanted)}. Give them all the same length.`;
        compiler.problems.error('bad-vector', spanOf(row), message);
        return undefined;
      }
      const entries = row.entries.map((entry) => compiler.expressions.value(entry));
      if (!entries.every((entry) => entry !== undefined)) return undefined;
      const ratios = entries.map(toRatio);
      if (!haveCommonDenominator(ratios, spanOf(row), compiler)) return undefined;
      return new Map([...toVector(ratios).numerators.entries()].filter(([, value]) => value !== 0n));
    },
    compiler,
  );
  return vectors && { vectors };
}

function compileCover({ name, rows }: CoverDefinition, compiler: Compiler): ClassicalRank | undefined {
  const counts = valuesByGood(rows, (row) => itemCount(row, compiler), compiler);
  if (!counts) return undefined;
  if ([...counts.values()].reduce((sum, count) => sum + count, 0) > MAX_SIZES.networkEdges) {
    const message = `A cover can have at most ${counted(MAX_SIZES.networkEdges)} links between a good and an item. Use fewer items.`;
    compiler.problems.error('network-too-large', spanOf(name), message);
    return undefined;
  }
  const numbers = new Map<string, number>();
  const goodsOfItem: number[][] = [];
  for (const [good, items] of valuesByGood(rows, (row) => itemsOf(row, numbers), compiler)!)
    for (const item of items) (goodsOfItem[item] ??= []).push(good);
  return { goodsOfItem };
}

/** Found without writing out a range. */
function itemCount({ items }: ItemRow, { problems }: Compiler): number | undefined {
  const ranges = items.map((item) => listedNames(item, problems));
  return ranges.every((range) => range !== undefined) ? ranges.reduce((sum, { count }) => sum + count, 0) : undefined;
}

/** The distinct items of a row. They need no declaration, and are numbered in the order in which they first appear. */
function itemsOf({ items }: ItemRow, numbers: Map<string, number>): number[] {
  return [...new Set(items.flatMap((item) => [...listedNames(item)!]))].map((name) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name)!;
  });
}
