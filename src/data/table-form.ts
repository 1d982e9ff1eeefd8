// A statement's settings with columns and rows by their places, as the set-up view edits them, and back.
import { difference, range } from '../core/sets.js';
import { CellSource } from './cells/source.js';
import type { DataTable } from './cells/table.js';
import { findHeader, type Header, type RowJudge } from './frozen/header.js';
import { rowsCalled } from './frozen/left-out-rows.js';
import { judgeOfNamesAndQuotas } from './frozen/quota-column.js';
import { judgeWithoutGoods } from './frozen/without-goods.js';
import { looksLikeTime, looksNumeric } from './numbers.js';
import { DataError } from './problems.js';
import { identityColumns } from './reading/marks.js';
import { referenceTo, resolveColumns, settingsNaming } from './reading/naming.js';
import { asStated, filledTables, sheetNamed } from './reading/open.js';
import { Sheet, type Roles } from './reading/sheet.js';
import type { DataFile } from './rows.js';
import { requestFor, type ReadRequest } from './run-reader.js';
import { columnSettings, inReadingOrder, withChanges, type FileKind, type ImportSettings } from './statement.js';

/** Rows are given by their numbers in the file. A column that has no role is not used. */
export interface TableForm {
  readonly columns: Roles;
  /** Unused columns that the statement does not ignore yet. A doubt about one stays until it is settled. */
  readonly undecided?: readonly number[];
  /** The first row of the headings, and the last. */
  readonly header?: readonly [number, number];
  readonly skipped: readonly number[];
  readonly placesRow?: number;
  readonly where?: { readonly column: number; readonly values: readonly string[] };
  /** The settings that name no column and no row. */
  readonly others: ImportSettings;
}

/** A text that names a row is short enough to read in a statement. */
const LONGEST_ROW_NAME = 60;

export function judgeFor(kind: FileKind): RowJudge {
  return kind === 'agents' ? judgeWithoutGoods() : judgeOfNamesAndQuotas(kind === 'quotas' ? kind : 'goods');
}

/** Nothing if the attempt runs into a problem of the data. */
export async function unlessFaulty<Value>(attempt: () => Value | Promise<Value>): Promise<Value | undefined> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** The table with every one of its rows, however little of the statement fits it. */
export async function wholeSheet(request: ReadRequest): Promise<Sheet> {
  const { kind, source, settings, problems } = request;
  const tables = await source.tables(settings, problems);
  const stored = settings.sheet ? sheetNamed(settings.sheet[0], tables) : (await filledTables(tables)).at(0);
  const whole = await stored?.read();
  if (!whole?.height) throw new DataError('no-rows', 'There is nothing in this table.');
  const table = asStated(whole, request);
  const header: Header = (await unlessFaulty(() => findHeader(table, judgeFor(kind), settings))) ?? {
    row: 0,
    isKnown: false,
  };
  const { sheetName, encoding } = stored!;
  return new Sheet(request, table, header, {
    ...(sheetName && { sheet: [sheetName] }),
    ...(encoding && { encoding: [encoding] }),
  });
}

/** What does not fit the table is left out. */
export async function formOf(sheet: Sheet): Promise<TableForm> {
  const { table, header, settings } = sheet;
  const named: Roles = {};
  for (const [role, texts] of columnSettings(settings)) {
    const found = await Promise.all(texts.map((text) => unlessFaulty(() => resolveColumns(sheet, [text]))));
    named[role] = found.flatMap((columns) => columns ?? []);
  }
  // A student number tells people apart even where no role names it, and the form has a role for all that counts.
  const numbers = sheet.request.kind === 'agents' && named.name && !named.identity ? identityColumns(sheet, named) : [];
  const unnamed = numbers.filter((column) => sheet.columnsOutside(named).includes(column));
  const columns = { ...named, distinct: [...(named.distinct ?? []), ...unnamed], ignore: [], where: [] };
  const numbersOf = (texts: readonly string[] = [], below: number): number[] =>
    [...new Set(texts.flatMap((text) => rowsCalled(table, below, text, true)))]
      .sort((a, b) => a - b)
      .map((row) => table.numberOf(row));
  const unplaced = Object.fromEntries([...Object.keys(named), 'header', 'skip', 'places'].map((role) => [role, []]));
  return {
    columns: Object.fromEntries(Object.entries(columns).filter(([, held]) => held.length > 0)),
    undecided: difference(sheet.columnsOutside({ ...named, show: [] }), unnamed),
    header: header.row < 0 ? undefined : [table.numberOf(header.top ?? header.row), table.numberOf(header.row)],
    skipped: numbersOf(settings.skip, header.row),
    placesRow: numbersOf(settings.places, -1).at(0),
    where: named.where?.length ? { column: named.where[0], values: settings.where!.slice(1) } : undefined,
    others: withChanges({ ...sheet.detected, ...settings }, unplaced),
  };
}

/** Every column gets a role. Columns and rows are named by their texts where that is safe, so that a later download fits too. */
export async function settingsOfForm(file: DataFile, kind: FileKind, form: TableForm): Promise<ImportSettings> {
  const { columns, undecided = [], header, skipped, placesRow, where, others } = form;
  const ofTable = { ...others, header: [header ? [...new Set(header)].join('-') : 'none'] };
  const sheet = await wholeSheet(requestFor(kind, new CellSource(file), ofTable));
  const present = sheet.columns.filter((column) => sheet.headings[column] !== '' || sheet.filled([column]).length > 0);
  const ignore = difference(present, Object.values({ ...columns, show: [], undecided }).flat());
  const preferred = [...(columns.email ?? []), ...(columns.name ?? [])];
  const nameOfRow = (number: number): string => rowName(sheet.table, number, preferred);
  return inReadingOrder(kind, {
    ...settingsNaming(sheet, { ...columns, ignore }),
    ...ofTable,
    skip: skipped.map(nameOfRow),
    places: placesRow === undefined ? [] : [nameOfRow(placesRow)],
    where: where ? [referenceTo(sheet, where.column), ...where.values] : [],
  });
}

/** A text that only this row holds, or else its number. A bare number may turn up in any later row, so it names none. */
function rowName(table: DataTable, number: number, preferred: readonly number[]): string {
  const row = range(table.height).findIndex((each) => table.numberOf(each) === number);
  const times = range(table.width).filter((column) => looksLikeTime(table.text(row, column)));
  const texts = [...preferred, ...times, 0].map((column) => table.text(row, column));
  const isOwn = (text: string): boolean =>
    text.length <= LONGEST_ROW_NAME && !looksNumeric(text) && rowsCalled(table, -1, text, true).join() === String(row);
  return texts.find(isOwn) ?? `row ${number}`;
}

/**
 * The settings of a table for its next download. What no longer fits and does not matter is dropped: an unused column
 * that has gone, and a row that is left out by a text that has gone or by its number, which may now be somebody else's.
 */
export async function settingsForNewVersion(
  file: DataFile,
  kind: FileKind,
  old: ImportSettings,
): Promise<ImportSettings> {
  const sheet = await unlessFaulty(() => wholeSheet(requestFor(kind, new CellSource(file), old)));
  if (!sheet) return old;
  const isThere = (text: string): boolean =>
    !/^row \d+$/i.test(text) && rowsCalled(sheet.table, sheet.header.row, text, true).length > 0;
  const ignore = [];
  for (const text of old.ignore ?? []) if (await unlessFaulty(() => resolveColumns(sheet, [text]))) ignore.push(text);
  return withChanges(old, { ignore, skip: old.skip?.filter(isThere) ?? [] });
}
