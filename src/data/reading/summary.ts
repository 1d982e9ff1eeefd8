import { counted } from '../../text/phrases.js';
import { lettersOfColumn } from '../cells/letters.js';
import type { ColumnReading, Reading } from '../rows.js';
import { statementText, type ColumnRole, type ImportSettings } from '../statement.js';
import { settingsNaming } from './naming.js';
import type { Roles, Sheet } from './sheet.js';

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
  for (const [role, columns] of Object.entries(roles))
    for (const column of columns) rolesOf[column].push(role as ColumnRole);
  const columns = sheet.columns
    .filter((column) => sheet.headings[column] !== '' || sheet.sample(column, 1).length > 0)
    .map((column) => ({ letter: lettersOfColumn(column), heading: sheet.headings[column], roles: rolesOf[column] }));
  const line = table.origin.isTurned ? 'column' : 'row';
  const titles = header.row > 0 ? `, after ${counted(header.row, `title ${line}`)}` : '';
  const top = header.row < 0 ? 'no header' : `the header in ${sheet.rowLabel(header.row)}${titles}`;
  const settings = { ...sheet.detected, ...settingsNaming(sheet, roles), ...assumed, ...sheet.settings };
  return {
    kind: request.kind,
    source: `${counted(sheet.rowCount, line)} of ${table.origin.format}, with ${top}`,
    ...(table.origin.sheetName !== undefined && { sheet: table.origin.sheetName }),
    ...found,
    columns,
    settings,
    statement: statementText(request.start, request.source.file.name, settings),
  };
}
