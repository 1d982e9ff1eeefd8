import { Refusal } from '../core/refusal.js';
import { drawsOf } from '../solving/draws.js';
import type { Solution } from '../solving/solution.js';
import { asFile, exportSolution, withByteOrderMark } from './export.js';
import { drawReport } from './formats/assignments.js';
import { explanationReport } from './formats/explanations.js';
import type { PanelAssets } from './formats/html.js';
import { drawWorkbook } from './formats/workbook.js';
import type { FileRequest } from './panel-data.js';

/** Text in pieces, or bytes. */
export type FileContents = Iterable<string> | Uint8Array;

/** A file that an editor asks for. Throws a `Refusal`. */
export async function requestedFile(
  solution: Solution,
  { format, draw }: FileRequest,
  assets: () => PanelAssets,
): Promise<FileContents> {
  const { economy, result } = solution;
  const draws = draw && drawsOf(solution, draw.seed);
  if (draws && (draw.fingerprint ?? draws.fingerprint) !== draws.fingerprint)
    throw new Refusal('bad-seed', 'The economy has changed since this draw was shown. Save it, and draw again.');
  switch (format) {
    case 'explanations':
      return withByteOrderMark(explanationReport(result, [...economy.agentNames.keys()], draws, 'csv'));
    case 'draw-xlsx':
    case 'draw-csv':
      if (!draws) throw new Refusal('bad-seed', 'A draw needs a seed.');
      return format === 'draw-xlsx'
        ? drawWorkbook(solution, draws)
        : asFile(drawReport(economy, draws, 1, 'csv'), 'csv', economy);
    default:
      return asFile(exportSolution(solution, format, undefined, assets, draws), format, economy);
  }
}
