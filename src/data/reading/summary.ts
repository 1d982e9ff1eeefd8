import { difference, intersection, union } from '../../core/sets.js';
import { lettersOfColumn } from '../../text/letters.js';
import { counted } from '../../text/phrases.js';
import type { ColumnReading, Reading } from '../rows.js';
import { inReadingOrder, statementText, type ColumnRole, type ImportSettings } from '../statement.js';
import { headerSetting } from './headings.js';
import { columnsTellingApart } from './marks.js';
import { settingsNaming } from './naming.js';
import type { Roles, Sheet } from './sheet.js';

const MOST_VALUES = 40;

type Found = Pick<Reading, 'count' | 'layout' | 'remarks' | 'firstRows'>;

/** The reading of a table as plain data. `assumed` holds what detection filled in, other than columns. */
export function readingOf(
  sheet: Sheet,
  roles: Roles,
  found: Found,
  assumed: ImportSettings = {},
  grouping: readonly number[] = [],
): Reading {
  const { table, header, request } = sheet;
  const rolesOf = sheet.columns.map((column): ColumnReading['roles'][number][] =>
    grouping.includes(column) ? ['groups'] : [],
  );
  for (const [role, columns] of Object.entries({ ...roles, ...sheet.beside }))
    for (const column of new Set(columns)) rolesOf[column].push(role as ColumnRole);
  const present = sheet.columns.filter((column) => sheet.headings[column] !== '' || sheet.sample(column, 1).length > 0);
  const spare = new Set(request.kind === 'agents' ? sheet.columnsOutside({ ...roles, ignore: [] }) : []);
  const columns = present.map((column) => ({
    letter: lettersOfColumn(column),
    heading: sheet.headings[column],
    roles: rolesOf[column],
    ...(spare.has(column) && fewValuesOf(sheet, column)),
  }));
  const line = table.origin.isTurned ? 'column' : 'row';
  const { top = header.row } = header;
  const titles = top > 0 ? `, after ${counted(top, `title ${line}`)}` : '';
  const lines = [...new Set(top < 0 ? [] : [top, header.row])].map((row) => sheet.rowLabel(row)).join(' to ');
  const settings = { ...sheet.detected, ...settingsNaming(sheet, roles), ...assumed, ...sheet.settings };
  return {
    kind: request.kind,
    source: `${counted(sheet.rowCount, line)} of ${table.origin.format}, with ${top < 0 ? 'no header' : `the header in ${lines}${titles}`}`,
    ...(table.origin.sheetName !== undefined && { sheet: table.origin.sheetName }),
    ...found,
    remarks: [...sheet.remarks, ...found.remarks],
    columns,
    settings,
    statement: statementText(request.start, request.source.file.name, settings),
    complete: inReadingOrder(request.kind, {
      ...(table.origin.sheetName !== undefined && { sheet: [table.origin.sheetName] }),
      header: headerSetting(table, header.row),
      ...settings,
      ignore: settingsNaming(sheet, { ignore: unusedColumns(sheet, roles, present) }).ignore,
    }),
  };
}

function fewValuesOf(sheet: Sheet, column: number): Pick<ColumnReading, 'values'> {
  if (new Set(sheet.sample(column)).size > MOST_VALUES) return {};
  const values = [...sheet.table.distinct(sheet.firstRow, [column]).keys()];
  return values.length > 1 && values.length <= MOST_VALUES ? { values } : {};
}

/** A student number that tells people apart is in use, although no role names it. */
function unusedColumns(sheet: Sheet, roles: Roles, present: readonly number[]): number[] {
  const telling = sheet.request.kind === 'agents' && roles.name ? columnsTellingApart(sheet, roles) : [];
  const unused = difference(intersection(present, sheet.columnsOutside({ ...roles, ...sheet.beside })), telling);
  return union(roles.ignore ?? [], unused);
}
