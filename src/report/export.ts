import type { Economy } from '../core/economy.js';
import type { Solution } from '../solving/solution.js';
import type { Notation } from '../text/numbers.js';
import { AmountWriter } from './amount-writer.js';
import { csvReport, longCsvReport } from './formats/csv.js';
import { htmlReport, type PanelAssets } from './formats/html.js';
import { jsonReport } from './formats/json.js';
import { latexReport } from './formats/latex.js';
import { markdownReport } from './formats/markdown.js';
import { textReport } from './formats/text.js';
import { lotteryView, overviewOf } from './overview.js';
import type { ExportFormat } from './panel-data.js';

const WRITERS = {
  text: textReport,
  json: jsonReport,
  csv: csvReport,
  'csv-long': longCsvReport,
  markdown: markdownReport,
  latex: latexReport,
};

export const EXPORT_FORMATS = [...Object.keys(WRITERS), 'html'] as readonly ExportFormat[];

/** The allocation in pieces of text, so that a large one is never in memory at once. */
export function exportSolution(
  solution: Solution,
  format: ExportFormat,
  notation: Notation | undefined,
  assets: () => PanelAssets,
): Iterable<string> {
  if (format !== 'html') return WRITERS[format](solution.result, new AmountWriter(notation ?? defaultNotation(format)));
  return htmlReport(
    solution.result,
    {
      overview: overviewOf(solution),
      lottery: lotteryView(solution),
      numbers: typeof notation === 'object' ? 'decimals' : 'fractions',
    },
    assets(),
  );
}

/** CSV has decimals because spreadsheets read 4/7 as a date. */
export function defaultNotation(format: ExportFormat): Notation {
  return format === 'json' ? 'exact' : format.startsWith('csv') ? { digits: 6 } : 'readable';
}

/** Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark, which other programs can do without. */
export function* asFile(
  pieces: Iterable<string>,
  format: ExportFormat,
  { goodNames, agentNames }: Economy,
): Generator<string> {
  const isForeign = (name: string): boolean => /[\u0080-\uffff]/.test(name);
  if (format.startsWith('csv') && (goodNames.some(isForeign) || agentNames.some(isForeign))) yield '\ufeff';
  yield* pieces;
}
