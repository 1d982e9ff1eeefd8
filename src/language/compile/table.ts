import { counted } from '../../text/counted.js';
import { LIMITS } from '../../core/limits.js';
import { toRatio, ZERO, type Ratio } from '../../core/ratio.js';
import { goodsOfMask, maskOf } from '../../core/sets.js';
import type { RankTable } from '../generated/ast.js';
import type { Problem, Span } from '../problem.js';
import { keywordSpan, pointAt, spanOf } from '../spans.js';
import { spell } from '../syntax/words.js';
import { showSet } from '../wording.js';
import type { Compiler } from './compiler.js';

/** A quick fix adds at most this many rows at a time. */
const MOST_ADDED_ROWS = 1024;

/** The rank of each set and its row, by the set's bit mask. Undefined when an error has been reported. */
export function compileTable(
  table: RankTable,
  compiler: Compiler,
): { ranks: Ratio[]; rows: Map<number, Span> } | undefined {
  const { goodNames, problems, sets, expressions } = compiler;
  const size = 2 ** goodNames.length;
  if (size > LIMITS.tableEntries) {
    const message = `A table has a row for every set, so it serves for at most ${Math.log2(LIMITS.tableEntries)} goods, and here are ${goodNames.length}. Use quotas or a formula.`;
    problems.error('table-too-large', keywordSpan(table), message);
    return undefined;
  }

  const ranks = new Array<Ratio>(size).fill(ZERO);
  const rows = new Map<number, Span>();
  let isSound = true;
  for (const row of table.rows) {
    const [goods, value] = [sets.goods(row.goods), expressions.value(row.value)];
    const earlier = goods && rows.get(maskOf(goods));
    if (earlier) {
      const related = [{ message: 'The other row is here.', span: earlier }];
      problems.error(
        'repeated-row',
        spanOf(row.goods),
        `${showSet(goods, goodNames)} already has a row. Remove one of the two.`,
        { related },
      );
    }
    if (goods && value && !earlier) {
      rows.set(maskOf(goods), spanOf(row));
      ranks[maskOf(goods)] = toRatio(value);
    } else {
      isSound = false;
    }
  }
  if (!isSound) return undefined;
  const missingCount = size - 1 - rows.size + Number(rows.has(0));
  if (missingCount === 0) return { ranks, rows };
  problems.add('error', () => missingRows(table, rows, missingCount, goodNames));
  return undefined;
}

function missingRows(
  table: RankTable,
  rows: ReadonlyMap<number, Span>,
  count: number,
  goodNames: readonly string[],
): Omit<Problem, 'severity'> {
  const missing: number[][] = [];
  for (let mask = 1; missing.length < Math.min(count, MOST_ADDED_ROWS); mask++) {
    if (!rows.has(mask)) missing.push(goodsOfMask(mask, goodNames.length));
  }
  missing.sort((a, b) => a.length - b.length);
  const shown = missing
    .slice(0, 4)
    .map((goods) => showSet(goods, goodNames))
    .join(', ');
  const end = spanOf(table).end - 1;
  const lineBreak = /\n[ \t]*$/.test(table.$cstNode!.root.fullText.slice(Math.max(0, end - 80), end)) ? '' : '\n';
  const text =
    lineBreak + missing.map((goods) => `  {${goods.map((good) => spell(goodNames[good])).join(', ')}}: 0\n`).join('');
  return {
    code: 'missing-row',
    span: keywordSpan(table),
    message: `The table needs a row for every set of goods, and has none for ${shown}${count > 4 ? ` and ${counted(count - 4, 'other set')}` : ''}.`,
    fixes: [{ title: `Add ${counted(missing.length, 'missing row')}, with 0 to replace`, span: pointAt(end), text }],
  };
}
