import type { TracedResult } from '../../core/result.js';
import { goodsText } from '../../text/phrases.js';
import type { AmountWriter } from '../amount-writer.js';
import { markdown } from '../escape.js';
import { footnotes, matrixTable, NO_CHAIN } from './matrix-table.js';

export function* markdownReport(result: TracedResult, amounts: AmountWriter): Generator<string> {
  const { title, goodNames } = result.economy;
  if (title) yield `# ${markdown(title)}\n\n`;
  yield '## Allocation\n\n';
  yield* markdownTable(matrixTable(result, amounts, markdown));
  yield '\n## Tight chain\n\n';
  const links = result.trace
    .chain()
    .map((link, index) => [
      `S${index + 1} = ${index === 0 ? '' : `S${index} ∪ `}{${markdown(goodsText(link.goods, goodNames, Infinity))}}`,
      amounts.write(result.trace.times[link.stage]),
      amounts.rank(link),
    ]);
  yield* links.length === 0 ? [`${NO_CHAIN}\n`] : markdownTable([['tight set', 'time', 'rank'], ...links]);
  for (const note of footnotes(result.economy, amounts)) yield `\n${markdown(note)}\n`;
}

/** The first row is the heading, and all columns but the first hold numbers. Cells must be escaped already. */
function* markdownTable(rows: Iterable<readonly string[]>): Generator<string> {
  let isHeading = true;
  for (const row of rows) {
    yield `| ${row.join(' | ')} |\n`;
    if (isHeading) yield `|:--|${'--:|'.repeat(row.length - 1)}\n`;
    isHeading = false;
  }
}
