import { MAX_SIZES } from '../../core/max-sizes.js';
import { toFraction, toRatio, ZERO, type Ratio } from '../../core/ratio.js';
import { goodsOfMask, maskOf } from '../../core/sets.js';
import { counted } from '../../text/phrases.js';
import type { RankRow, RankTable } from '../generated/ast.js';
import { rowsAtEnd } from '../insertions.js';
import { showSet, type Problem } from '../problem.js';
import { keywordSpan, spanOf } from '../spans.js';
import { spell } from '../syntax/words.js';
import type { Compiler } from './compiler.js';
import { ranksForMissing } from './table-completion.js';

/** There is no quick fix for more missing rows than this. */
const MOST_ADDED_ROWS = 1024;

/** The rank of each set and its row, by the set's bit mask. Undefined when an error has been reported. */
export function compileTable(
  table: RankTable,
  compiler: Compiler,
): { ranks: Ratio[]; rows: Map<number, RankRow> } | undefined {
  const { goodNames, problems, sets, expressions } = compiler;
  const size = 2 ** goodNames.length;
  if (size > MAX_SIZES.tableEntries) {
    const message = `A table has a row for every set, so it serves for at most ${Math.log2(MAX_SIZES.tableEntries)} goods, and here are ${goodNames.length}. Use quotas or a formula.`;
    problems.error('table-too-large', keywordSpan(table), message);
    return undefined;
  }

  const ranks = new Array<Ratio>(size).fill(ZERO);
  const rows = new Map<number, RankRow>();
  let isSound = true;
  for (const row of table.rows) {
    const goods = sets.goods(row.goods);
    const value = expressions.value(row.value);
    const earlier = goods && rows.get(maskOf(goods));
    if (earlier) {
      const related = [{ message: 'The other row is here.', span: spanOf(earlier) }];
      problems.error(
        'repeated-row',
        spanOf(row.goods),
        `${showSet(goods, goodNames)} already has a row. Remove one of the two.`,
        { related },
      );
    }
    if (goods && value && !earlier) {
      rows.set(maskOf(goods), row);
      ranks[maskOf(goods)] = toRatio(value);
    } else {
      isSound = false;
    }
  }
  if (!isSound) return undefined;
  const missingCount = size - 1 - rows.size + Number(rows.has(0));
  if (missingCount === 0) return { ranks, rows };
  problems.add('error', () => missingRows(table, ranks, rows, missingCount, goodNames));
  return undefined;
}

function missingRows(
  table: RankTable,
  ranks: readonly Ratio[],
  rows: ReadonlyMap<number, RankRow>,
  count: number,
  goodNames: readonly string[],
): Omit<Problem, 'severity'> {
  const missing: { mask: number; goods: number[] }[] = [];
  for (let mask = 1; missing.length < Math.min(count, MOST_ADDED_ROWS); mask++) {
    if (!rows.has(mask)) missing.push({ mask, goods: goodsOfMask(mask, goodNames.length) });
  }
  missing.sort((a, b) => a.goods.length - b.goods.length);
  const shown = missing
    .slice(0, 4)
    .map(({ goods }) => showSet(goods, goodNames))
    .join(', ');
  const problem = {
    code: 'missing-row',
    span: keywordSpan(table),
    message: `The table needs a row for every set of goods, and has none for ${shown}${count > 4 ? ` and ${counted(count - 4, 'other set')}` : ''}.`,
  };
  if (count > MOST_ADDED_ROWS) return problem;

  const given = new Map([...rows.keys()].map((mask) => [mask, toFraction(ranks[mask])]));
  const added = ranksForMissing(
    given,
    missing.map(({ mask }) => mask),
    goodNames.length,
  ).map(
    (rank, row) => `{${missing[row].goods.map((good) => spell(goodNames[good])).join(', ')}}: ${rank.toFraction()}`,
  );
  const title = `Add ${counted(count, 'missing row')}, with ranks to review`;
  return { ...problem, fixes: [{ title, ...rowsAtEnd(table, table.rows.at(-1), added) }] };
}
