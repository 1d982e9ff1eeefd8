// A saved draw, or any other table of agents and the goods that they have.
import { isWhole } from '../core/ratio.js';
import { unitsIn } from '../core/rules.js';
import { DataTable } from './cells/table.js';
import type { RowJudge } from './frozen/header.js';
import { NameIndex, unmatchedGood } from './names.js';
import { meansNothing, parseNumber } from './numbers.js';
import { DataError, quoteCell, shortened } from './problems.js';
import { askForColumns, proposeColumns } from './reading/naming.js';
import { openSheet } from './reading/open.js';
import { Sheet, type Roles } from './reading/sheet.js';
import { readingOf } from './reading/summary.js';
import type { DataFile, FileRead, PlaceRow } from './rows.js';
import { readNames } from './rows/values.js';
import { runReader, type Reader } from './run-reader.js';
import type { ImportSettings } from './statement.js';

/** The headings that a draw is saved with, in a workbook and in CSV. */
const SAVED = { name: /^(name|agent)$/i, good: /^(gets|good)$/i, units: /^(places|units)$/i, email: /^address$/i };
export const SAVED_SHEET = 'By agent';

export interface PlaceTargets {
  readonly agents: readonly string[];
  readonly goods: readonly string[];
}

/** `start` is what the statement has before `from`. A name is left as it is, since its agent may be gone. */
export function readPlaces(
  file: DataFile,
  settings: ImportSettings,
  targets: PlaceTargets,
  start: string,
): Promise<FileRead<readonly PlaceRow[]>> {
  const goods = new NameIndex(targets.goods);
  const agents = new NameIndex(targets.agents);
  const holdsGood = (table: DataTable, row: number): boolean => table.row(row).some((cell) => goods.find(cell) >= 0);
  const judge: RowJudge = {
    headerScore: (table, row) => (savedRolesIn(table.row(row)) ? 2 : 0),
    isData: holdsGood,
    mayBeEntry: holdsGood,
  };
  const read: Reader<readonly PlaceRow[]> = async (request) => {
    const tables = await request.source.tables(request.settings, request.problems);
    const isSaved = !request.settings.sheet && tables.some(({ sheetName }) => sheetName === SAVED_SHEET);
    const stated = isSaved ? { ...request, settings: { sheet: [SAVED_SHEET], ...request.settings } } : request;
    const { sheet, named } = await openSheet(stated, judge);
    const known = { ...savedRolesIn(sheet.headings), ...named };
    const good = known.good ?? likeliestColumn(sheet, known, 'good', goods);
    const roles = { ...known, good, name: known.name ?? likeliestColumn(sheet, { ...known, good }, 'name', agents) };
    sheet.checkRowLengths(roles);
    checkIsOneDraw(sheet);
    const rows = readRows(sheet, roles, goods);
    const firstRows = rows
      .slice(0, 3)
      .map(({ name, good }) => `${shortened(name)}: ${good === undefined ? 'nothing' : shortened(goods.names[good])}`);
    return { rows, reading: readingOf(sheet, roles, { count: unitsIn(rows), remarks: [], firstRows }) };
  };
  return runReader('places', file, settings, read, start);
}

function savedRolesIn(headings: readonly string[]): Roles | undefined {
  const entries = Object.entries(SAVED).flatMap(([role, pattern]) => {
    const column = headings.findIndex((heading) => pattern.test(heading));
    return column < 0 ? [] : [[role, [column]] as const];
  });
  const roles: Roles = Object.fromEntries(entries);
  return roles.name && roles.good ? roles : undefined;
}

/** The one column most of whose cells are such names. */
function likeliestColumn(sheet: Sheet, taken: Roles, role: 'name' | 'good', names: NameIndex): number[] {
  const fitting = sheet.columnsOutside(taken).filter((column) => {
    const cells = sheet.sample(column);
    return 2 * cells.filter((cell) => names.find(cell) >= 0).length > cells.length;
  });
  if (fitting.length === 1) return fitting;
  const what = role === 'name' ? 'the agents' : 'the goods that they have';
  const cause =
    fitting.length === 0
      ? `no column holds ${what}. The columns are ${sheet.labels(sheet.columns)}. Check that this is the right file, or name the column in braces, as in { ${role}: "A" }.`
      : `several columns could hold ${what}: ${sheet.labels(fitting)}.`;
  const proposals = fitting.map((column) =>
    proposeColumns(sheet, `it is ${sheet.label(column)}`, { [role]: [column] }),
  );
  throw askForColumns(sheet, cause, proposals);
}

function checkIsOneDraw(sheet: Sheet): void {
  const column = sheet.headings.findIndex((heading) => heading === 'draw' || heading === 'outcome');
  const second = column < 0 ? undefined : [...sheet.table.distinct(sheet.firstRow, [column]).values()].at(1);
  if (!second) return;
  const cause = `a second ${sheet.headings[column]} starts here. Keep only the rows of the one that counts.`;
  throw new DataError('unclear-columns', cause, sheet.place(second.row));
}

function readRows(sheet: Sheet, roles: Roles, goods: NameIndex): PlaceRow[] {
  const { table, firstRow } = sheet;
  const cellOf = (row: number, [column]: readonly number[] = []): string =>
    column === undefined ? '' : withoutEscape(table.text(row, column));
  return readNames(sheet, roles.name!).map((name, at) => {
    const row = firstRow + at;
    const cell = cellOf(row, roles.good);
    const good = goods.find(cell);
    const count = cellOf(row, roles.units) || '1';
    const value = parseNumber(count, table.origin.pointIsDecimal(count));
    const units = typeof value !== 'string' && isWhole(value) && value.n >= 0n ? Number(value.n / value.d) : NaN;
    const place = {
      name: withoutEscape(name),
      address: cellOf(row, roles.email),
      row: sheet.rowNumber(row, roles.name![0]),
    };
    if (good < 0 && !meansNothing(cell)) {
      const [code, explain] = unmatchedGood(cell, goods);
      sheet.reportCell(
        row,
        roles.good![0],
        code,
        () => `${explain()} A good that is cancelled must still be declared, with "close".`,
      );
    } else if (good >= 0 && !Number.isSafeInteger(units)) {
      sheet.reportCell(
        row,
        roles.units![0],
        'bad-demand',
        () => `${quoteCell(count)} is not a number of places. Write a whole number.`,
      );
    }
    return good >= 0 && units > 0 ? { ...place, good, units } : { ...place, units: 0 };
  });
}

/** A CSV file has an apostrophe before a name that a spreadsheet would run as a formula. */
function withoutEscape(cell: string): string {
  return cell.replace(/^'(?=\s*[=+\-@＝＋－＠])/, '');
}
