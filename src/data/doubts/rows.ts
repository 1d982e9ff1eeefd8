// Rows that were taken for agents, and may be something else.
import { range } from '../../core/sets.js';
import { HEADINGS, wordsOf } from '../frozen/words/headings.js';
import { looksNumeric } from '../numbers.js';
import { quoteCell, type Proposal } from '../problems.js';
import { proposeColumns } from '../reading/naming.js';
import type { OpenSheet } from '../reading/open.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { judgedRows, valuesOf } from './evidence.js';

const MOST_HEADER_ROWS = 4;
const MOST_COLUMNS_JUDGED = 40;

/** Rows below the header that start with a blank, and have only cells that come in no other row, are headings too. */
export function headerGoingOn(whole: Sheet): Proposal | undefined {
  const { table, header } = whole;
  if (header.row < 0 || whole.settings.header) return undefined;
  const rows = judgedRows(whole);
  const count = rows.findIndex((row) => table.text(row, 0) !== '');
  if (count < 1 || count >= MOST_HEADER_ROWS) return undefined;
  const columns = whole.columns.slice(0, MOST_COLUMNS_JUDGED);
  const below = valuesOf(whole, columns, rows.slice(count));
  const isData = [...valuesOf(whole, columns, rows.slice(0, count))].some((value) => below.has(value));
  return isData ? undefined : headerOfRows(whole, header.row, header.row + count);
}

/** A header that starts with a blank may be the lower row of two. */
export function headerStartingAbove(whole: Sheet): Proposal | undefined {
  const { table, header } = whole;
  if (header.row < 1 || whole.settings.header || table.text(header.row, 0) !== '') return undefined;
  const above = table.row(header.row - 1);
  return above[0] !== '' && above.filter(Boolean).length > 1
    ? headerOfRows(whole, header.row - 1, header.row)
    : undefined;
}

function headerOfRows({ table }: Sheet, first: number, last: number): Proposal {
  const [from, to] = [first, last].map((row) => table.numberOf(row));
  return { when: `the header takes the rows ${from} to ${to}`, changes: { header: [`${from}-${to}`] } };
}

export function doubtRows({ sheet, whole, named }: OpenSheet, roles: Roles): void {
  const { table, firstRow } = sheet;
  const header = roles.name!.every((column) => table.text(firstRow, column) === '') && headerGoingOn(whole);
  if (header) {
    const cause = 'the name is blank, and the row looks like more headings.';
    sheet.problems.add('missing-name', sheet.place(firstRow, roles.name![0]), () => ({ cause, proposals: [header] }));
  }
  if (roles.grid && !named.grid && !sheet.settings.places) doubtPlaces(sheet, roles);
}

/** A first or last row of a grid whose numbers are all above those of the others may hold the places. */
function doubtPlaces(sheet: Sheet, roles: Roles): void {
  const { table, firstRow, rowCount } = sheet;
  const grid = roles.grid!.slice(0, MOST_COLUMNS_JUDGED);
  if (rowCount < 3 || grid.length < 2) return;
  const numberAt = table.converted((text) => (looksNumeric(text) ? Number(text.replace(',', '.')) : -Infinity));
  const row = [firstRow, table.height - 1].find((end) => {
    const least = Math.min(...grid.map((column) => numberAt(end, column)));
    const others = range(rowCount).flatMap((at) => (firstRow + at === end ? [] : firstRow + at));
    return least > 0 && others.every((other) => grid.every((column) => numberAt(other, column) < least));
  });
  if (row === undefined) return;
  const name = table.text(row, roles.name![0]);
  // A row of totals has a warning of its own.
  if (HEADINGS.total.test(wordsOf(name))) return;
  const called = name || `row ${table.numberOf(row)}`;
  sheet.problems.add('doubtful-row', sheet.place(row), () => ({
    cause: `${quoteCell(name)} was read as an agent, although its numbers are all above those of the other rows.`,
    proposals: [
      { when: 'they are the places in each good', changes: { places: [called] } },
      { when: 'the row does not matter', changes: { skip: [...(sheet.settings.skip ?? []), called] } },
      proposeColumns(sheet, 'it is an agent', { grid: roles.grid }),
    ],
  }));
}
