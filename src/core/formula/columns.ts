import Fraction from 'fraction.js';
import type { Grid, Tabulated } from '../polymatroid/grid.js';
import { bitBound, lcm } from '../ratio.js';
import { applyBinary, applyUnary, costOf, isTooLarge, type ArithmeticErrorCode } from './arithmetic.js';
import { checkPace, FormulaError } from './evaluate.js';
import { FLOAT_BOUND, floatBinary, floatChoice, floatUnary, indexMask, type FloatColumn } from './float-columns.js';
import type { BinaryOperator, Span, UnaryOperator } from './formula.js';

/** An exact value for every entry of a grid, or a single one for all. Floats hold them for as long as they can. */
export type Column = FloatColumn | CodedColumn;

/** Values that floats cannot hold. A formula takes few distinct values, so each is computed once. */
interface CodedColumn {
  /** Indices into the dictionary. */
  readonly values: Float64Array;
  readonly dictionary: readonly Value[];
}

type Value = Fraction | undefined;

/** The distinct numerators of a table may take up this many bits, which is half a gigabyte. */
const MAX_TABLE_BITS = 2 ** 32;

export function columnOf(
  dictionary: readonly Value[],
  codes: Float64Array = Float64Array.from(dictionary.keys()),
): Column {
  let denominator = 1n;
  for (const value of dictionary) {
    denominator = lcm(denominator, value?.d ?? 1n);
    if (denominator > FLOAT_BOUND) return { values: codes, dictionary };
  }
  const numerators = dictionary.map((value) => (value ? Number(value.s * value.n * (denominator / value.d)) : NaN));
  const bound = numerators.reduce((largest, numerator) => Math.max(largest, Math.abs(numerator) || 0), 0);
  if (bound > FLOAT_BOUND) return { values: codes, dictionary };
  return { values: codes.map((code) => numerators[code]), denominator: Number(denominator), bound };
}

export function unary(kind: UnaryOperator, a: Column, at: Span): Column {
  return ('bound' in a && floatUnary(kind, a)) || exactly([a], ([x]) => x && applyUnary(kind, x), at);
}

export function binary(kind: BinaryOperator, a: Column, b: Column, at: Span): Column {
  const quick = 'bound' in a && 'bound' in b && floatBinary(kind, a, b);
  return quick || exactly([a, b], ([x, y]) => x && y && applyBinary(kind, x, y), at);
}

export function choice(condition: Column, yes: Column, no: Column, at: Span): Column {
  const quick = 'bound' in condition && 'bound' in yes && 'bound' in no && floatChoice(condition, yes, no);
  return quick || exactly([condition, yes, no], ([holds, x, y]) => holds && (holds.n === 0n ? y : x), at);
}

/** The column whose value at each entry is this one's at the given other entry. */
export function gather(column: Column, entries: Float64Array): Column {
  const { values } = column;
  return values.length === 1 ? column : { ...column, values: entries.map((entry) => values[entry]) };
}

/** Gives the entry with the fewest goods that has no value, if there is one. */
export function toTabulated(column: Column, grid: Grid, at: Span): Tabulated | number {
  const values = column.values.length === 1 ? new Float64Array(grid.entries).fill(column.values[0]) : column.values;
  if ('bound' in column) {
    return (
      grid.smallest((entry) => Number.isNaN(values[entry])) ?? {
        grid,
        numerators: values,
        denominator: BigInt(column.denominator),
      }
    );
  }
  const { dictionary } = column;
  const gap = grid.smallest((entry) => !dictionary[values[entry]]);
  if (gap !== undefined) return gap;
  let denominator = 1n;
  for (const value of dictionary) {
    denominator = lcm(denominator, value?.d ?? 1n);
    if (isTooLarge(denominator)) throw new FormulaError('number-too-large', at);
  }
  if (bitBound(denominator) * dictionary.length > MAX_TABLE_BITS) throw new FormulaError('formula-too-costly', at);
  const numerators = dictionary.map((value) => (value ? value.s * value.n * (denominator / value.d) : 0n));
  return { grid, numerators: Array.from(values, (code) => numerators[code]), denominator };
}

function exactly(
  operands: readonly Column[],
  operate: (values: Value[]) => Value | ArithmeticErrorCode,
  at: Span,
): Column {
  let codes: Float64Array = Float64Array.of(0);
  let tuples: Value[][] = [[]];
  for (const { values, dictionary } of operands.map(toCoded)) {
    const earlier = codes;
    const maskEarlier = indexMask(codes);
    const mask = indexMask(values);
    const pairs = new Float64Array(Math.max(earlier.length, values.length));
    for (let i = 0; i < pairs.length; i++) pairs[i] = earlier[i & maskEarlier] * dictionary.length + values[i & mask];
    const encoded = encode(pairs);
    codes = encoded.codes;
    tuples = encoded.distinct.map((pair) => [
      ...tuples[Math.floor(pair / dictionary.length)],
      dictionary[pair % dictionary.length],
    ]);
  }
  let work = 0;
  const results = tuples.map((tuple, index) => {
    const result = operate(tuple);
    if (!(result instanceof Fraction)) return undefined;
    checkPace((work += costOf(result)), index + 1, tuples.length, at);
    return result;
  });
  return columnOf(results, codes);
}

function toCoded(column: Column): CodedColumn {
  if ('dictionary' in column) return column;
  const { codes, distinct } = encode(column.values);
  const denominator = BigInt(column.denominator);
  return {
    values: codes,
    dictionary: distinct.map((n) => (Number.isNaN(n) ? undefined : new Fraction(BigInt(n), denominator))),
  };
}

function encode(values: Float64Array): { codes: Float64Array; distinct: number[] } {
  const known = new Map<number, number>();
  const codes = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let code = known.get(values[i]);
    if (code === undefined) known.set(values[i], (code = known.size));
    codes[i] = code;
  }
  return { codes, distinct: [...known.keys()] };
}
