import type { Economy } from '../core/economy.js';
import { Refusal } from '../core/refusal.js';
import { range } from '../core/sets.js';
import { drawsOf, type Draws } from '../solving/draws.js';
import type { Solution } from '../solving/solution.js';
import type { Notation } from '../text/numbers.js';
import { AmountWriter } from './amount-writer.js';
import { awardOf, drawCountsOf } from './awards.js';
import { explanationsOf } from './explanation.js';
import { drawReport } from './formats/assignments.js';
import { csvReport, longCsvReport } from './formats/csv.js';
import { explanationReport } from './formats/explanations.js';
import { htmlReport, type PanelAssets } from './formats/html.js';
import { jsonReport } from './formats/json.js';
import { latexReport } from './formats/latex.js';
import { listsPage } from './formats/lists-page.js';
import { markdownReport } from './formats/markdown.js';
import { textReport } from './formats/text.js';
import { drawWorkbook } from './formats/workbook.js';
import { lotteryView, overviewOf } from './overview.js';
import type { ExportFormat, FileRequest, OfflineReport } from './panel-data.js';

const WRITERS = {
  text: textReport,
  json: jsonReport,
  csv: csvReport,
  'csv-long': longCsvReport,
  markdown: markdownReport,
  latex: latexReport,
};

/** Each takes a sentence in the page. */
const MOST_EXPLAINED_CHOICES = 50_000;

export const EXPORT_FORMATS = [...Object.keys(WRITERS), 'html'] as readonly ExportFormat[];

/** The allocation in pieces of text, so that a large one is never in memory at once. */
export function exportSolution(
  solution: Solution,
  format: ExportFormat,
  notation: Notation | undefined,
  assets: () => PanelAssets,
  draws?: Draws,
): Iterable<string> {
  if (format !== 'html') return WRITERS[format](solution.result, new AmountWriter(notation ?? defaultNotation(format)));
  const numbers = typeof notation === 'object' ? 'decimals' : 'fractions';
  return htmlReport(solution.result, { ...pageContents(solution, draws), numbers }, assets());
}

function pageContents(solution: Solution, draws: Draws | undefined): Omit<OfflineReport, 'rows' | 'numbers'> {
  const { economy } = solution;
  const agents = range(economy.agentNames.length);
  const drawn = draws?.draw(0);
  const awards = drawn ? agents.map((agent) => awardOf(economy, drawn, agent)) : [];
  const explanations =
    agents.length + economy.agents.lists.length > MOST_EXPLAINED_CHOICES ? undefined : explanationsOf(solution);
  return {
    overview: overviewOf(solution),
    lottery: lotteryView(solution),
    draw: draws &&
      drawn && {
        seed: draws.seed,
        method: draws.method,
        fingerprint: draws.fingerprint,
        counts: drawCountsOf(solution, drawn, (agent) => awards[agent]),
        total: agents.length,
        rows: awards,
      },
    explanations: explanations && agents.map((agent) => ({ sentences: explanations.sentences(agent, drawn) })),
  };
}

/** CSV has decimals because spreadsheets read 4/7 as a date. */
export function defaultNotation(format: ExportFormat): Notation {
  return format === 'json' ? 'exact' : format.startsWith('csv') ? { digits: 6 } : 'readable';
}

/** A CSV file gets a byte-order mark only if some name is beyond ASCII, since the mark confuses other programs. */
export function asFile(pieces: Iterable<string>, format: string, { goodNames, agentNames }: Economy): Iterable<string> {
  const isForeign = (name: string): boolean => /[\u0080-\uffff]/.test(name);
  const needsMark = format.startsWith('csv') && (goodNames.some(isForeign) || agentNames.some(isForeign));
  return needsMark ? withByteOrderMark(pieces) : pieces;
}

/** Excel and Word read a CSV file as UTF-8 only if it starts with this mark. */
export function* withByteOrderMark(pieces: Iterable<string>): Generator<string> {
  yield '\ufeff';
  yield* pieces;
}

/** Text in pieces, or bytes. */
export type FileContents = Iterable<string> | Uint8Array;

/** A file that an editor asks for. Throws a `Refusal`. */
export async function requestedFile(
  solution: Solution,
  { format, draw }: FileRequest,
  assets: () => PanelAssets,
): Promise<FileContents> {
  const { economy } = solution;
  const draws = draw && drawsOf(solution, draw.seed);
  if (draws && (draw.fingerprint ?? draws.fingerprint) !== draws.fingerprint)
    throw new Refusal('bad-seed', 'The economy has changed since this draw was shown. Save it, and draw again.');
  switch (format) {
    case 'explanations':
      return withByteOrderMark(explanationReport(solution, [...economy.agentNames.keys()], draws, 'csv'));
    case 'draw-xlsx':
      return drawWorkbook(solution, required(draws));
    case 'draw-csv':
      return asFile(drawReport(economy, required(draws), 1, 'csv'), 'csv', economy);
    case 'lists':
      return listsPage(economy, required(draws));
    default:
      return asFile(exportSolution(solution, format, undefined, assets, draws), format, economy);
  }
}

function required(draws: Draws | undefined): Draws {
  if (!draws) throw new Refusal('bad-seed', 'A draw needs a seed.');
  return draws;
}
