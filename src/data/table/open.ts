import { NameIndex, tidy } from '../names.js';
import { DataError, type DataProblems } from '../problems.js';
import type { DataFile, NamedColumns, ROLES } from '../rows.js';
import { didYouMean, quoteCell, quotedList } from '../wording.js';
import { readDelimited } from './delimited.js';
import { checkTitleRows, findHeader, type RowJudge } from './header.js';
import { literal, resolveNamedColumns } from './naming.js';
import { Sheet, type Roles } from './sheet.js';
import type { DataTable } from './table.js';
import { isWorkbook, readWorkbook } from './workbook.js';

export interface TableRequest {
  readonly kind: keyof typeof ROLES;
  readonly file: DataFile;
  readonly columns: NamedColumns;
  readonly judge: RowJudge;
}

/** Reads a file of any table format as far as its header and the columns that the statement names. */
export async function openSheet(
  request: TableRequest,
  problems: DataProblems,
): Promise<{ sheet: Sheet; named: Roles }> {
  const { kind, file, columns, judge } = request;
  const statement = `${kind} from ${literal(file.name)}`;
  const tables = isWorkbook(file.bytes) ? await readWorkbook(file.bytes) : [readDelimited(file.bytes, problems)];
  const filled = tables.filter(({ height }) => height > 0);
  const wanted = columns.sheet?.[0];
  const table =
    wanted === undefined ? likeliestTable(filled, request, statement, problems) : sheetNamed(wanted, tables);
  if (!table || table.height === 0)
    throw new DataError('no-rows', `there is nothing in it. Add the ${kind}, under a header.`);

  const header = findHeader(table, judge, headingsIn(columns));
  const sheet = new Sheet(table, header, statement, filled.length > 1 ? table.sheetName : undefined, problems);
  const named = resolveNamedColumns(sheet, columns);
  checkTitleRows(table, header.row, judge, problems);
  if (sheet.rowCount === 0 && header.isKnown) {
    throw new DataError('no-rows', `no rows follow the header. Add the ${kind} below it.`, sheet.place(header.row));
  }
  return { sheet, named };
}

function headingsIn(columns: NamedColumns): string[] {
  return Object.entries(columns).flatMap(([role, texts]) => (role === 'sheet' ? [] : (texts ?? [])));
}

function sheetNamed(wanted: string, tables: readonly DataTable[]): DataTable {
  const names = tables.flatMap(({ sheetName }) => sheetName ?? []);
  const index = new NameIndex(names).find(tidy(wanted));
  if (index >= 0) return tables[index];
  throw new DataError(
    'unknown-sheet',
    names.length === 0
      ? 'only a workbook has sheets. Remove sheet from the statement.'
      : `there is no sheet ${quoteCell(wanted)}.${didYouMean(wanted, names)} The sheets are ${quotedList(names)}.`,
  );
}

function likeliestTable(
  tables: readonly DataTable[],
  { judge, columns }: TableRequest,
  statement: string,
  problems: DataProblems,
): DataTable | undefined {
  if (tables.length < 2) return tables[0];
  const fitting = tables.filter((table) => findHeader(table, judge, headingsIn(columns)).isKnown);
  const names = quotedList(tables.map(({ sheetName = '' }) => sheetName));
  const { sheetName = '' } = fitting[0] ?? tables[0];
  const naming = `${statement} { sheet: ${literal(sheetName)} }`;
  if (fitting.length !== 1) {
    throw new DataError(
      'unclear-sheet',
      `the workbook has the sheets ${names}. Name the one to read, as in: ${naming}`,
    );
  }
  problems.add(
    'assumed-sheet',
    {},
    () => `of the sheets ${names}, only ${quoteCell(sheetName)} was read. To confirm it, write: ${naming}`,
  );
  return fitting[0];
}
