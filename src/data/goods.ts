import { counted } from '../text/counted.js';
import { LIMITS } from '../core/limits.js';
import { meansNothing } from './numbers.js';
import { isPrefLib, openPrefLib } from './preflib/open.js';
import { collectProblems, tooLarge, type RowsRead } from './problems.js';
import type { DataFile, GoodRow, NamedColumns, Reading } from './rows.js';
import { readDistinctNames, readQuota } from './table/cells.js';
import { HEADINGS } from './table/headings.js';
import { lettersOfColumn } from './table/letters.js';
import { askAboutHeader, askForColumns, statementNaming } from './table/naming.js';
import { openSheet } from './table/open.js';
import { findNameAndQuota, judgeOfNamesAndQuotas, numericColumns } from './table/quota-column.js';
import type { Roles, Sheet } from './table/sheet.js';
import { quoteCell } from './wording.js';

export function readGoods(file: DataFile, columns: NamedColumns): Promise<Reading<readonly GoodRow[]>> {
  return collectProblems(file, async (problems) => {
    if (isPrefLib(file)) {
      const { alternatives, format } = openPrefLib(file, columns);
      const rows = alternatives.map(({ name, row }) => ({ name, row, attributes: [] }));
      return { rows, description: `Read ${counted(rows.length, 'good')} from the alternatives of ${format}.` };
    }
    const judge = judgeOfNamesAndQuotas(HEADINGS.goodName);
    const { sheet, named } = await openSheet({ kind: 'goods', file, columns, judge }, problems);
    if (sheet.rowCount > LIMITS.goods) throw tooLarge(counted(LIMITS.goods, 'good'));
    return readRows(sheet, findColumns(sheet, named));
  });
}

function findColumns(sheet: Sheet, named: Roles): Roles {
  const roles = findNameAndQuota(sheet, named, HEADINGS.goodName);
  // Naming the name column alone is the way to say that there is no quota column.
  if (named.name || named.quota) return roles;
  const { hinted, all } = numericColumns(sheet, roles);
  const likeliest = { ...roles, quota: all.slice(0, 1) };
  if (!sheet.header.isKnown) throw askAboutHeader(sheet, likeliest);
  if (roles.quota?.length || all.length === 0) return roles;
  const cause = `column ${sheet.label(all[0])} holds numbers that may be quotas. If they are not, leave quota out below.`;
  if (hinted.length > 0) throw askForColumns(sheet, cause, likeliest);
  sheet.problems.add(
    'unused-numbers',
    sheet.place(sheet.header.row, all[0]),
    () =>
      `these numbers were not read as quotas. To keep it so, write: ${statementNaming(sheet, roles)} ` +
      `If they are quotas, write: ${statementNaming(sheet, likeliest)}`,
  );
  return roles;
}

function readRows(sheet: Sheet, roles: Roles): RowsRead<GoodRow[]> {
  sheet.checkRowLengths(roles);
  const { table } = sheet;
  const { name: [nameColumn] = [], quota: [quotaColumn] = [] } = roles;
  const others = sheet.columnsOutside(roles);
  const names = readDistinctNames(sheet, nameColumn, () => 'Give each good one row and a name of its own.');
  const rows = names.map((name, at): GoodRow => {
    const row = sheet.firstRow + at;
    const hasQuota = quotaColumn !== undefined && !meansNothing(table.text(row, quotaColumn));
    const attributes = others
      .filter((column) => table.text(row, column) !== '')
      .map((column) => ({ column: sheet.headings[column] || lettersOfColumn(column), value: table.text(row, column) }));
    return {
      name,
      row: table.numberOf(row),
      ...(hasQuota && { quota: readQuota(sheet, row, quotaColumn) }),
      attributes,
    };
  });

  const last = rows[rows.length - 1];
  if (/^((grand )?totals?|sum):?$/i.test(last.name)) {
    sheet.problems.add(
      'total-row',
      last,
      () => `${quoteCell(last.name)} was read as a good. If it is a sum, delete the row.`,
    );
  }
  const unlimited = rows.filter(({ quota }) => quota === undefined).length;
  const remark =
    quotaColumn === undefined ? 'There is no quota column.' : `The quota is blank for ${counted(unlimited, 'good')}.`;
  return { rows, description: sheet.describe(rows.length, 'good', roles, unlimited > 0 ? remark : '') };
}
