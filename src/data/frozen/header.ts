import { range } from '../../core/sets.js';
import { columnsByLetters } from '../../text/letters.js';
import type { DataTable } from '../cells/table.js';
import { looseKey, tidy } from '../names.js';
import { endsOfRange } from '../numbers.js';
import { DataError, quoteCell, type DataProblems } from '../problems.js';
import { columnSettings, type ImportSettings } from '../statement.js';

const ROWS_SEARCHED = 40;

/** What a kind of file knows about its own rows. */
export interface RowJudge {
  /** 0 for a row with no known heading, 1 for a row with some, 2 or more for one that is surely the header. */
  headerScore(table: DataTable, row: number): number;
  isData(table: DataTable, row: number): boolean;
  /** Whether a row that is labelled as a total could be an entry of that name. */
  mayBeEntry(table: DataTable, row: number): boolean;
  /** Whether the entries seem to stand in columns, with their headings down the first. */
  looksTurned?(table: DataTable): boolean;
}

export interface Header {
  /** -1 in a file with no header. Of several rows, it is the last. */
  readonly row: number;
  /** The first of several rows, which only a statement can give. */
  readonly top?: number;
  /** False when the row is merely the first, and could as well hold data. */
  readonly isKnown: boolean;
  /** Whether the statement or the file's format says so, and rows above it need no checking. */
  readonly isCertain?: boolean;
}

/** Finds the header below any title rows. */
export function findHeader(table: DataTable, judge: RowJudge, settings: ImportSettings): Header {
  if (settings.header) return { ...statedHeader(table, settings.header[0]), isKnown: true, isCertain: true };
  const rows = range(Math.min(table.height, ROWS_SEARCHED));
  const belowQuestions = rows.find((row) => isImportIds(table.row(row)));
  if (belowQuestions) return { row: belowQuestions - 1, isKnown: true, isCertain: true };
  const named = columnSettings(settings).flatMap(([role, values]) => (role === 'show' ? [] : values));
  const headings = named.filter((text) => !columnsByLetters(text, table.width));
  const row = rowWithHeadings(table, rows, headings) ?? rowWithKnownHeadings(table, rows, judge);
  if (row !== undefined) return { row, isKnown: true };
  const first = rows.find((each) => filledCells(table, each) > 1) ?? 0;
  const hasNone = headings.length === 0 && (named.length > 0 || judge.isData(table, first));
  return { row: hasNone ? -1 : first, isKnown: false };
}

function statedHeader(table: DataTable, stated: string): Pick<Header, 'row' | 'top'> {
  if (stated === 'none') return { row: -1 };
  const [first, last] = (endsOfRange(stated.trim()) ?? [stated.trim(), stated.trim()]).map((number) =>
    range(table.height).findIndex((each) => String(table.numberOf(each)) === number),
  );
  if (first >= 0 && last >= 0) return { row: last, ...(first < last && { top: first }) };
  const what = endsOfRange(stated.trim()) ? 'does not start and end with' : 'is not';
  const advice =
    'Give the number of the row of headings, as in header: "2", or of several, as in header: "1-2", or write header: "none".';
  throw new DataError('bad-setting', `${quoteCell(stated)} ${what} a row that holds anything. ${advice}`);
}

/** Qualtrics writes three rows: its codes, the questions, and these. */
export function isImportIds(cells: readonly string[]): boolean {
  return cells.some((cell) => cell.startsWith('{"ImportId"'));
}

/** Sorting a sheet together with its header moves rows of data above it, where they would pass for titles. */
export function checkTitleRows(table: DataTable, header: number, judge: RowJudge, problems: DataProblems): void {
  for (let row = 0; row < header; row++) {
    const filled = filledCells(table, row);
    if (filled < 2 || isLabelled(table, row)) continue;
    const place = { row: table.numberOf(row) };
    const text = `${quoteCell(table.row(row).join(', '))} stands above the header in row ${table.numberOf(header)}`;
    if (judge.isData(table, row)) {
      throw new DataError(
        'unclear-header',
        `${text}, but looks like data. Move it below the header, or delete it.`,
        place,
      );
    }
    if (filled < filledCells(table, header)) continue;
    problems.add('skipped-row', place, () => ({
      cause: `${text}, so it was taken for a title. If it is data, move it down.`,
      proposals: [{ when: 'it is a title', changes: { header: [String(table.numberOf(header))] } }],
    }));
  }
}

function rowWithHeadings(table: DataTable, rows: readonly number[], headings: readonly string[]): number | undefined {
  if (headings.length === 0) return undefined;
  const keys = headings.map((heading) => looseKey(tidy(heading)));
  const matches = rows.map((row) => {
    const cells = new Set(table.row(row).map(looseKey));
    // A title may repeat the one heading that is named.
    return keys.filter((key) => cells.has(key)).length * (isLoneCell(table, row) ? 1 : 2);
  });
  const most = Math.max(...matches);
  return most > 0 ? matches.indexOf(most) : undefined;
}

function rowWithKnownHeadings(table: DataTable, rows: readonly number[], judge: RowJudge): number | undefined {
  let best: number | undefined;
  let bestScore = 0;
  let widestAbove = 0;
  for (const row of rows) {
    const filled = filledCells(table, row);
    const score = isLabelled(table, row) ? 0 : judge.headerScore(table, row) - (isLoneCell(table, row) ? 1 : 0);
    const followsBlankRow = row > 0 && table.numberOf(row) > table.numberOf(row - 1) + 1;
    // One known word may occur in a row of data, so it counts only where all above it looks like titles.
    const isSetApart = score > 1 || filled > widestAbove || (followsBlankRow && best === undefined);
    const completesBest =
      best === row - 1 && score === bestScore && filled > filledCells(table, best) && repeatsACell(table, best, row);
    if ((score > bestScore && isSetApart) || completesBest) [best, bestScore] = [row, score];
    else if (bestScore > 0 && judge.isData(table, row)) break;
    if (!isLabelled(table, row)) widestAbove = Math.max(widestAbove, filled);
  }
  return best;
}

/** In a header of two rows, a merged cell gives both the same heading. */
function repeatsACell(table: DataTable, above: number, row: number): boolean {
  return table.row(above).some((cell, column) => cell !== '' && cell === table.text(row, column));
}

function filledCells(table: DataTable, row: number): number {
  return table.row(row).filter(Boolean).length;
}

function isLoneCell(table: DataTable, row: number): boolean {
  return filledCells(table, row) === 1 && row + 1 < table.height && filledCells(table, row + 1) > 1;
}

/** A row such as `Exported on:, 2 March`. */
function isLabelled(table: DataTable, row: number): boolean {
  const cells = table.row(row).filter(Boolean);
  return cells.length === 2 && cells[0].endsWith(':') && !cells[1].endsWith(':');
}
