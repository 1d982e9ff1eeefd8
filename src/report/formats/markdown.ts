import { markdown } from '../escape.js';
import type { Numerals } from '../numerals.js';
import { goodsText } from '../phrases.js';
import type { Solution } from '../solution.js';
import { matrixTable, NO_CHAIN, roundingNote } from './matrix-table.js';

export function* markdownReport(solution: Solution, numerals: Numerals): Generator<string> {
  const { title, goodNames } = solution.economy;
  if (title) yield `# ${markdown(title)}\n\n`;
  yield '## Allocation\n\n';
  yield* markdownTable(matrixTable(solution, numerals, markdown));
  yield '\n## Tight chain\n\n';
  const links = solution.chain.map((link, index) => [
    `S${index + 1} = ${index === 0 ? '' : `S${index} ∪ `}{${markdown(goodsText(link.goods, goodNames, Infinity))}}`,
    numerals.time(link.stage),
    numerals.rank(link),
  ]);
  yield* links.length === 0 ? [`${NO_CHAIN}\n`] : markdownTable([['tight set', 'time', 'rank'], ...links]);
  const note = roundingNote(numerals);
  if (note) yield `\n${note}\n`;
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
