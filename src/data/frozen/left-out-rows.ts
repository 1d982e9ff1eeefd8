import { range } from '../../core/sets.js';
import { counted } from '../../text/phrases.js';
import type { DataTable } from '../cells/table.js';
import { looseKey, tidy } from '../names.js';
import { looksNumeric, meansNothing } from '../numbers.js';
import { DataError, quoteCell } from '../problems.js';
import type { ReadRequest } from '../run-reader.js';
import { isImportIds, type RowJudge } from './header.js';
import { HEADINGS, wordsOf } from './words/headings.js';
import { ratingIn, stepOnScale } from './words/scales.js';

/** How many rows below the header may explain it, and how many at the end may sum it up. */
const MOST_EXTRA_ROWS = 3;

/** A filter hides rows that were withdrawn, and also rows that nobody was looking at just then. */
export function withoutHiddenRows(table: DataTable, { settings, problems }: ReadRequest): DataTable {
  const { hiddenRows } = table.origin;
  if (!hiddenRows?.size || settings.hidden?.[0] === 'read') return table;
  const hidden = range(table.height).filter((row) => hiddenRows.has(table.numberOf(row)));
  if (settings.hidden) return table.without(new Set(hidden));
  for (const row of hidden) {
    problems.add('hidden-rows', { row: table.numberOf(row) }, () => ({
      cause: `the spreadsheet hides ${counted(hidden.length, 'row')}, such as ${quoteRow(table, row)}. Hidden rows were read.`,
      proposals: [
        { when: 'they are to be left out', changes: { hidden: ['skip'] } },
        { when: 'they count', changes: { hidden: ['read'] } },
      ],
    }));
  }
  return table;
}

/** A table that was made in a spreadsheet says which row has its totals. One that the statement skips is left for that. */
export function withoutTotalsRows(table: DataTable, { settings, problems }: ReadRequest): DataTable {
  const { totalsRows } = table.origin;
  if (!totalsRows?.size) return table;
  const skipped = settings.turned ? [] : (settings.skip ?? []).flatMap((text) => rowsCalled(table, -1, text, true));
  const totals = range(table.height).filter((row) => totalsRows.has(table.numberOf(row)) && !skipped.includes(row));
  for (const row of totals)
    problems.add(
      'rows-left-out',
      { row: table.numberOf(row) },
      () => `${quoteRow(table, row)} sums up the table, and was left out.`,
    );
  return table.without(new Set(totals));
}

/** Leaves out the rows that the statement skips, those that explain the header, and totals. */
export function withoutOtherRows(whole: DataTable, header: number, judge: RowJudge, request: ReadRequest): DataTable {
  const { settings, problems, source } = request;
  const table = whole.without(
    new Set(settings.skip?.flatMap((text) => rowsCalled(whole, header, text, source.isSample))),
  );
  const leftOut = new Set<number>();
  const leaveOut = (row: number, what: string): void => {
    leftOut.add(row);
    problems.add(
      'rows-left-out',
      { row: table.numberOf(row) },
      () => `${quoteRow(table, row)} ${what}, and was left out.`,
    );
  };
  for (let row = header + 1; header >= 0 && row < table.height - 1 && row <= header + MOST_EXTRA_ROWS; row++) {
    if (isImportIds(table.row(row))) leftOut.add(row);
    else if (explainsHeader(table, header, row, judge)) leaveOut(row, 'explains the headings');
    else break;
  }
  for (let row = table.height - 1; row > header + 1 && row >= table.height - MOST_EXTRA_ROWS; row--) {
    const label = table.row(row).find(Boolean)!;
    if (!HEADINGS.total.test(wordsOf(label))) break;
    if (!judge.mayBeEntry(table, row)) leaveOut(row, 'sums up the table');
    else {
      problems.add('total-row', { row: table.numberOf(row) }, () => ({
        cause: `${quoteCell(label)} was read as one of the ${request.kind}.`,
        proposals: [{ when: 'it is a sum', changes: { skip: [...(settings.skip ?? []), label] } }],
      }));
    }
  }
  return table.without(leftOut);
}

/** The row that `row 7` stands for, or else the rows that have this text in a cell. */
export function rowsCalled(table: DataTable, header: number, text: string, mayBeNone: boolean): number[] {
  const number = Number(/^row (\d+)$/i.exec(text)?.[1]);
  const key = looseKey(tidy(text));
  const matchesAt = table.converted((cell) => Number(cell !== '' && looseKey(cell) === key));
  const columns = range(table.width);
  const rows = range(table.height).filter(
    (row) =>
      row > header && (number ? table.numberOf(row) === number : columns.some((column) => matchesAt(row, column))),
  );
  if (rows.length > 0 || mayBeNone) return rows;
  const advice = 'Give a text that the row holds, or its number as in "row 7", or remove it from skip.';
  throw new DataError('bad-setting', `${quoteCell(text)} matches no row below the header. ${advice}`);
}

/** A row of units or hints: each cell is in brackets or repeats its heading, or it has words over numbers. */
function explainsHeader(table: DataTable, header: number, row: number, judge: RowJudge): boolean {
  const cells = table.row(row);
  const isHint = (cell: string, column: number): boolean =>
    cell === '' || /^[([（].*[)\]）]$/.test(cell) || cell === table.text(header, column);
  const below = range(Math.min(table.height - row - 1, 200)).map((at) => row + 1 + at);
  const standsOverNumbers = (cell: string, column: number): boolean =>
    !looksNumeric(cell) &&
    below.some((other) => looksNumeric(table.text(other, column))) &&
    below.every((other) => table.text(other, column) !== cell);
  const [label, ...others] = cells;
  // With a label, the row could be an agent's, unless it says one thing over all the numbers that is no rating.
  const isAlike =
    others.length > 1 &&
    new Set(others).size === 1 &&
    !meansNothing(others[0]) &&
    stepOnScale(others[0]) === undefined &&
    ratingIn(others[0]) === undefined;
  const isUnit =
    (label === '' || isAlike) && others.every((cell, at) => meansNothing(cell) || standsOverNumbers(cell, at + 1));
  return table.width > 1 && (cells.every(isHint) || isUnit) && !judge.isData(table, row);
}

function quoteRow(table: DataTable, row: number): string {
  return quoteCell(table.row(row).filter(Boolean).join(', '));
}
