import type { DataTable, StoredTable } from '../cells/table.js';
import { checkTitleRows, findHeader, type RowJudge } from '../frozen/header.js';
import { withoutHiddenRows, withoutOtherRows, withoutTotalsRows } from '../frozen/left-out-rows.js';
import { NameIndex, tidy } from '../names.js';
import { DataError, didYouMean, quoteCell, quotedList, type Proposal } from '../problems.js';
import type { ReadRequest } from '../run-reader.js';
import { resolveNamedColumns } from './naming.js';
import { Sheet, type Roles } from './sheet.js';
import { findRowOfPlaces, keepRowsWhere } from './stated-rows.js';

export interface OpenSheet {
  readonly sheet: Sheet;
  /** The columns that detection is to leave alone. */
  readonly named: Roles;
  /** The same table before any row below its header was left out. */
  readonly whole: Sheet;
  /** The row of `whole` that `places` names. */
  readonly rowOfPlaces?: number;
}

/** Reads a file of any table format as far as its header, its rows of data and the columns that the statement names. */
export async function openSheet(request: ReadRequest, judge: RowJudge): Promise<OpenSheet> {
  const { kind, source, settings, problems } = request;
  const tables = await source.tables(settings, problems);
  const stored = settings.sheet ? sheetNamed(settings.sheet[0], tables) : await likeliestTable(tables, request, judge);
  const table = stored && withoutTotalsRows(withoutHiddenRows(await stored.read(), request), request);
  if (!table || table.height === 0)
    throw new DataError('no-rows', `there is nothing in it. Add the ${kind}, under a header.`);

  const upright = asStated(table, request);
  const header = findHeader(upright, judge, settings);
  const detected = {
    ...(tables.length > 1 && { sheet: [stored.sheetName!] }),
    ...(stored.encoding !== undefined && { encoding: [stored.encoding] }),
  };
  const row = findRowOfPlaces(upright, header, request);
  const entries = row !== undefined && row > header.row ? upright.without(new Set([row])) : upright;
  const sheet = new Sheet(request, withoutOtherRows(entries, header.row, judge, request), header, detected);
  const { show, where, ...others } = resolveNamedColumns(sheet);
  sheet.beside = { ...(show && { show }), ...(where && { where }) };
  if (where) keepRowsWhere(sheet, where[0]);
  // A column that is left with a single value is nothing else, whatever it looks like.
  const named = settings.where?.length === 2 ? { ...others, where } : others;
  if (!settings.turned && judge.looksTurned?.(table)) {
    throw new DataError(
      'unclear-columns',
      `the ${kind} seem to stand in columns, not in rows. If they do stand in rows, add turned: "no".`,
      sheet.place(sheet.topRow),
      [{ when: 'each has a column', changes: { turned: ['yes'], name: [], choices: [], grid: [] } }],
    );
  }
  if (!header.isCertain) checkTitleRows(upright, header.row, judge, problems);
  if (sheet.rowCount === 0 && header.isKnown) {
    throw new DataError('no-rows', `no rows follow the header. Add the ${kind} below it.`, sheet.place(sheet.topRow));
  }
  return { sheet, named, whole: new Sheet(request, upright, header), rowOfPlaces: row };
}

export function asStated(table: DataTable, { settings }: ReadRequest): DataTable {
  return settings.turned?.[0] === 'yes' ? table.turned() : table;
}

export function sheetNamed(wanted: string, tables: readonly StoredTable[]): StoredTable {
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

/** The sheets that hold anything. Hidden ones count only if there are no others. */
export async function filledTables(tables: readonly StoredTable[]): Promise<StoredTable[]> {
  const filled: StoredTable[] = [];
  for (const stored of tables.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    if (stored.isHidden && filled.some(({ isHidden }) => !isHidden)) break;
    if ((await stored.read()).height > 0) filled.push(stored);
  }
  return filled;
}

async function likeliestTable(
  all: readonly StoredTable[],
  request: ReadRequest,
  judge: RowJudge,
): Promise<StoredTable | undefined> {
  const tables = await filledTables(all);
  if (tables.length < 2) return tables[0];
  const fitting: StoredTable[] = [];
  for (const stored of tables) {
    const table = asStated(await stored.read(), request);
    if (findHeader(table, judge, { ...request.settings, header: undefined }).isKnown) fitting.push(stored);
  }
  const names = quotedList(tables.map(({ sheetName = '' }) => sheetName));
  const proposals = (fitting.length > 0 ? fitting : tables).slice(0, 10).map(({ sheetName = '' }): Proposal => ({
    when: `${quoteCell(sheetName)} is the one`,
    changes: { sheet: [sheetName] },
  }));
  if (fitting.length !== 1) {
    const cause = `the workbook has the sheets ${names}. Name the one to read, with sheet in the statement.`;
    throw new DataError('unclear-sheet', cause, {}, proposals);
  }
  const cause = `of the sheets ${names}, only ${quoteCell(fitting[0].sheetName ?? '')} was read.`;
  request.problems.add('assumed-sheet', {}, () => ({ cause, proposals }));
  return fitting[0];
}
