import type { Economy, WrittenShare } from '../../core/economy.js';
import { isTooLarge } from '../../core/formula/arithmetic.js';
import type { Span } from '../../core/formula/formula.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { lcm, toRatio, type Ratio } from '../../core/ratio.js';
import { counted } from '../../text/phrases.js';
import { formulaErrorMessage } from '../formula-errors.js';
import type { Allocation, AllocationRow, Amount, Name } from '../generated/ast.js';
import { goodMention } from '../mentions.js';
import { showName, type Problems } from '../problem.js';
import { spanOf } from '../spans.js';
import { plainCellsOf, type PlainCell } from '../syntax/plain-rows.js';
import type { Compiler } from './compiler.js';
import { literalValue } from './expressions.js';

/** The `{good: number}` of a weight or of an allocation's row. */
export function amountsByGood(amounts: readonly Amount[], compiler: Compiler): Map<number, Ratio> | undefined {
  const amountOf = (amount: Amount): Ratio | undefined => {
    const value = compiler.expressions.value(amount.value);
    return value && toRatio(value);
  };
  return valuesByGood(amounts, amountOf, compiler, 'a number');
}

/** The entries of `{good: …}`, where a range gives each of its goods the entry. Undefined after an error. */
export function valuesByGood<Row extends { readonly good: Name }, Value>(
  rows: readonly Row[],
  valueOf: (row: Row) => Value | undefined,
  { names, problems }: Compiler,
  what = 'an entry',
): Map<number, Value> | undefined {
  const entryOf = (row: Row): Entry<Value> => ({
    goods: names.expectListed(row.good, ['good']),
    span: spanOf(row.good),
    value: valueOf(row),
  });
  return entriesByGood(rows, entryOf, problems, what);
}

/** What is undefined has had its error. */
interface Entry<Value> {
  readonly goods: readonly { readonly index: number; readonly name: string }[] | undefined;
  readonly span: Span;
  readonly value: Value | undefined;
}

function entriesByGood<Row, Value>(
  rows: readonly Row[],
  entryOf: (row: Row) => Entry<Value>,
  problems: Problems,
  what: string,
): Map<number, Value> | undefined {
  const byGood = new Map<number, Value>();
  let isSound = true;
  for (const row of rows) {
    const { goods, span, value } = entryOf(row);
    const repeated = goods?.find(({ index }) => byGood.has(index));
    if (repeated)
      problems.error(
        'repeated-good',
        span,
        `${showName(repeated.name)} already has ${what} in these braces. Remove one of the two.`,
      );
    if (!goods || value === undefined || repeated) isSound = false;
    else for (const { index } of goods) byGood.set(index, value);
  }
  return isSound ? byGood : undefined;
}

function sharesInRow(row: AllocationRow, compiler: Compiler): Map<number, Ratio> | undefined {
  if (row.amounts.length > 0) return amountsByGood(row.amounts, compiler);
  const entryOf = ({ good, numerator, denominator }: PlainCell): Entry<Ratio> => {
    const mention = goodMention(good, row.$container);
    const definition = compiler.names.expect(mention, ['good']);
    const value = literalValue(numerator.text).div(denominator ? literalValue(denominator.text) : 1);
    return { goods: definition && [definition], span: mention.span, value: toRatio(value) };
  };
  return entriesByGood(plainCellsOf(row), entryOf, compiler.problems, 'a number');
}

/** Numbers that are added together are put over one denominator, which must not have too many digits either. */
export function haveCommonDenominator(values: Iterable<Ratio>, span: Span, { problems }: Compiler): boolean {
  let denominator = 1n;
  for (const { d } of values) {
    if (!isTooLarge((denominator = lcm(denominator, d)))) continue;
    problems.error(
      'number-too-large',
      span,
      formulaErrorMessage('number-too-large', ' when its fractions are put over one denominator'),
    );
    return false;
  }
  return true;
}

/** Shares that are negative or too large are no errors here. They are for the audit to judge. */
export function compileAllocation({ name, rows }: Allocation, compiler: Compiler): Economy['allocations'][number] {
  const entries: WrittenShare[] = [];
  const seen = new Set<number>();
  for (const row of rows) {
    const agents = compiler.names.expectListed(row.agent, ['agent']) ?? [];
    const amounts = sharesInRow(row, compiler);
    const repeated = agents.find(({ index }) => seen.has(index));
    if (repeated)
      compiler.problems.error(
        'repeated-row',
        spanOf(row.agent),
        `${showName(repeated.name)} already has a row in this allocation. Merge the two.`,
      );
    if (entries.length + agents.length * (amounts?.size ?? 0) > MAX_SIZES.words) {
      const message = `An allocation can have at most ${counted(MAX_SIZES.words)} shares. Leave out those that are 0.`;
      compiler.problems.error('file-too-large', spanOf(row.agent), message);
      break;
    }
    for (const { index, name } of agents) {
      seen.add(index);
      const agent = compiler.scope.participant(index);
      if (agent === undefined)
        compiler.problems.error(
          'withdrawn-agent',
          spanOf(row.agent),
          `${showName(name)} is withdrawn, and so holds nothing. Remove its row.`,
        );
      else for (const [good, share] of amounts ?? []) entries.push({ agent, good, share });
    }
  }
  haveCommonDenominator(
    entries.map(({ share }) => share),
    spanOf(name),
    compiler,
  );
  return { name: name.text, entries };
}
