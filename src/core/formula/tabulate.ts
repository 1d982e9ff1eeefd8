import Fraction from 'fraction.js';
import type { Grid, Tabulated } from '../polymatroid/grid.js';
import { FALSE, TRUE } from './arithmetic.js';
import { binary, choice, columnOf, toTabulated, unary, type Column } from './columns.js';
import { dimensionsOfSubsets } from './dimension.js';
import { checkPace, constantValue, Evaluator, FormulaError } from './evaluate.js';
import { FLOAT_BOUND } from './float-columns.js';
import { isConstant, isUnary, type Dimension, type Formula, type Linear } from './formula.js';

/**
 * The formula at every entry of the grid, in one pass over the entries for each operation. It must not tell apart the
 * goods of a class.
 */
export function tabulate(formula: Formula, grid: Grid): Tabulated {
  const table = toTabulated(columnFor(formula, grid), grid, formula.at);
  if (typeof table !== 'number') return table;
  // Evaluating at the one set again throws the error with its exact place.
  Evaluator.at(grid.setAt(table)).value(formula);
  throw new FormulaError('number-too-large', formula.at, grid.setAt(table));
}

function columnFor(formula: Formula, grid: Grid): Column {
  if (formula.kind === 'linear') return linearColumn(formula, grid);
  if (formula.kind === 'dimension') return dimensionColumn(formula, grid);
  const { kind, operands, at } = formula;
  const first = columnFor(operands[0], grid);
  if (isUnary(kind)) return unary(kind, first, at);
  if (kind === 'if') return choice(first, columnFor(operands[1], grid), columnFor(operands[2], grid), at);
  return operands.slice(1).reduce((left, operand) => {
    const right = columnFor(operand, grid);
    if (kind === 'and') return choice(left, right, columnOf([FALSE]), at);
    if (kind === 'or') return choice(left, columnOf([TRUE]), right, at);
    return binary(kind, left, right, at);
  }, first);
}

function dimensionColumn({ operands, vectors, at }: Dimension, grid: Grid): Column {
  const always = vectors.filter((_, index) => isConstant(operands[index]) && constantValue(operands[index]).n !== 0n);
  const varying = [...operands.keys()].filter((index) => !isConstant(operands[index]));
  const masks = new Float64Array(grid.entries);
  varying.forEach((index, bit) => {
    const { values } = columnFor(operands[index], grid);
    for (let entry = 0; entry < masks.length; entry++) if (values[entry] !== 0) masks[entry] += 1 << bit;
  });
  let work = 0;
  const dimensions = dimensionsOfSubsets(
    always,
    varying.map((index) => vectors[index]),
    (step, done) => checkPace((work += step), done, 2 ** varying.length, at),
  );
  return { values: masks.map((mask) => dimensions[mask]), denominator: 1, bound: vectors.length };
}

export function linearColumn({ constant, feeds, denominator, at }: Linear, grid: Grid): Column {
  const single = (numerator: bigint): Column => columnOf([new Fraction(numerator, denominator)]);
  if (feeds.length === 0) return single(constant);

  const bound = feeds.reduce(
    (sum, { goods, weight }) => sum + goods.length * Math.abs(Number(weight)),
    Math.abs(Number(constant)),
  );
  if (bound <= FLOAT_BOUND && denominator <= FLOAT_BOUND) {
    const steps = grid.classes.map(([good]) => Number(feeds.find(({ goods }) => goods.includes(good))?.weight ?? 0n));
    return { values: grid.linear(steps, Number(constant)), denominator: Number(denominator), bound };
  }
  return feeds.reduce((sum, { goods, weight }) => {
    const counts = grid.linear(grid.classes.map(([good]) => Number(goods.includes(good))));
    return binary(
      'sum',
      sum,
      binary('product', { values: counts, denominator: 1, bound: goods.length }, single(weight), at),
      at,
    );
  }, single(constant));
}
