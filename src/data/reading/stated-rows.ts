// The rows that `where` and `places` set aside.
import { range } from '../../core/sets.js';
import { counted, eitherOf, shortList } from '../../text/phrases.js';
import type { DataTable } from '../cells/table.js';
import type { Header } from '../frozen/header.js';
import { rowsCalled } from '../frozen/left-out-rows.js';
import { DataError, didYouMean, quoteCell, quotedList } from '../problems.js';
import type { ReadRequest } from '../run-reader.js';
import { rowsOfHeader } from './headings.js';
import type { Sheet } from './sheet.js';
import { valueKey } from './unacceptable.js';

/** Leaves only the rows that have one of the values of `where` in its column. */
export function keepRowsWhere(sheet: Sheet, column: number): void {
  const { table, firstRow, rowCount, request } = sheet;
  const values = sheet.settings.where!.slice(1);
  if (values.length === 0) {
    const advice = 'After the column, give the values of the rows that count, as in where: "Day", "Mon".';
    throw new DataError('bad-setting', `where names only a column. ${advice}`);
  }
  const keys = values.map(valueKey);
  const valueAt = table.converted((text) => keys.indexOf(valueKey(text)));
  const rows = range(rowCount).map((at) => firstRow + at);
  const found = new Set(rows.map((row) => keys[valueAt(row, column)]));
  const missing = values.find((_, at) => !found.has(keys[at]));
  if (missing !== undefined && rowCount > 0 && !request.source.isSample) {
    const cells = [...table.distinct(firstRow, [column]).keys()];
    const there = cells.length > 0 ? `Its values are ${quotedList(cells)}.` : 'All its cells are blank.';
    const cause = `no row has ${quoteCell(missing)} here, which where asks for.${didYouMean(missing, cells.slice(0, 1000))} ${there}`;
    throw new DataError('bad-setting', cause, sheet.place(sheet.topRow, column));
  }
  const leftOut = rows.filter((row) => valueAt(row, column) < 0);
  sheet.table = table.without(new Set(leftOut));
  const others = [...new Set(leftOut.map((row) => table.text(row, column)))];
  const wanted = eitherOf(values.map((value) => quoteCell(value)));
  sheet.remarks.push(
    `Only rows with ${wanted} in ${sheet.label(column)} count, which leaves out ${counted(leftOut.length, 'row')}${others.length > 0 ? `, with ${quotedList(others)}` : ''}.`,
  );
}

/** The row that `places` names, above the header or below it. */
export function findRowOfPlaces(
  table: DataTable,
  header: Header,
  { settings, source }: ReadRequest,
): number | undefined {
  const [text] = settings.places ?? [];
  if (text === undefined) return undefined;
  const rows = rowsCalled(table, -1, text, true).filter((row) => !rowsOfHeader(header).includes(row));
  if (rows.length === 1 || source.isSample) return rows[0];
  const matches =
    rows.length === 0
      ? 'no row outside the header'
      : `the rows ${shortList(rows, 5, (row) => String(table.numberOf(row)))}`;
  const advice = 'After places, give a text that only the row of places holds, or its number as in "row 2".';
  throw new DataError('bad-setting', `${quoteCell(text)} matches ${matches}. ${advice}`);
}
