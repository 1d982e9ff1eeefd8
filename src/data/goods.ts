import { MAX_SIZES } from '../core/max-sizes.js';
import { groupBy, range } from '../core/sets.js';
import { counted } from '../text/phrases.js';
import { firstGoods } from './describe.js';
import { hearsFaintDoubts } from './doubts/evidence.js';
import { findNameAndQuota, judgeOfNamesAndQuotas, numericColumns } from './frozen/quota-column.js';
import { isPrefLib, openPrefLib, readAlternatives } from './preflib/open.js';
import { tooLarge } from './problems.js';
import { checkHiddenColumns, checkMergedBounds } from './reading/looks.js';
import { askAboutHeader, askForColumns, proposeColumns } from './reading/naming.js';
import { openSheet } from './reading/open.js';
import type { Roles, Sheet } from './reading/sheet.js';
import { readingOf } from './reading/summary.js';
import { checkUnusedBounds, ignoring } from './reading/unused-columns.js';
import type { DataFile, FileRead, GoodRow } from './rows.js';
import { checkShownCells, readBounds, readNames, reportRepeatedName } from './rows/values.js';
import { runReader } from './run-reader.js';
import type { ImportSettings } from './statement.js';

const MOST_COLUMNS_OFFERED = 4;

export function readGoods(file: DataFile, settings: ImportSettings): Promise<FileRead<readonly GoodRow[]>> {
  return runReader('goods', file, settings, async (request) => {
    if (isPrefLib(file)) return readAlternatives(await openPrefLib(request), request);
    const { sheet, named } = await openSheet(request, judgeOfNamesAndQuotas('goods'));
    if (sheet.rowCount > MAX_SIZES.goods) throw tooLarge(counted(MAX_SIZES.goods, 'good'));
    const roles = findColumns(sheet, named);
    sheet.checkRowLengths(roles);
    checkUnusedBounds(sheet, roles);
    checkHiddenColumns(sheet, roles, named);
    checkMergedBounds(sheet, roles, true);
    checkShownCells(sheet);
    const rows = readRows(sheet, roles);
    const unlimited = rows.filter(({ quota }) => quota === undefined).length;
    const remark = roles.quota?.length
      ? `The quota is blank for ${counted(unlimited, 'good')}.`
      : 'There is no quota column.';
    const found = { count: rows.length, remarks: unlimited > 0 ? [remark] : [], firstRows: firstGoods(rows) };
    return { rows, reading: readingOf(sheet, roles, found) };
  });
}

function findColumns(sheet: Sheet, named: Roles): Roles {
  const roles = findNameAndQuota(sheet, named, 'goods');
  // Naming the name column alone is the way to say that plain numbers are no quotas.
  if (named.quota || (named.name && !hearsFaintDoubts(sheet))) return roles;
  const { hinted, all } = numericColumns(sheet, roles);
  const likeliest = { ...roles, quota: roles.quota?.length ? roles.quota : all.slice(0, 1) };
  if (!sheet.header.isKnown) throw askAboutHeader(sheet, likeliest);
  // Beside a stated name, a heading that hints at quotas has a warning of its own.
  if (roles.quota?.length || all.length === 0 || (named.name && hinted.length > 0)) return roles;
  const others = hinted.length > 0 ? [] : all.slice(1, MOST_COLUMNS_OFFERED);
  const leftOut = hinted.length > 0 ? all.slice(0, 1) : hearsFaintDoubts(sheet) ? all : [];
  const proposals = [
    proposeColumns(sheet, 'they are quotas', likeliest),
    ...others.map((column) =>
      proposeColumns(sheet, `${sheet.label(column)} holds the quotas`, { ...roles, quota: [column] }),
    ),
    proposeColumns(sheet, 'they are not', { ...roles, ...ignoring(roles, ...leftOut) }),
  ];
  if (hinted.length > 0)
    throw askForColumns(sheet, `column ${sheet.label(all[0])} holds numbers that may be quotas.`, proposals);
  const cause = 'these numbers were not read as quotas.';
  sheet.problems.add('unused-numbers', sheet.place(sheet.topRow, all[0]), () => ({ cause, proposals }));
  return roles;
}

function readRows(sheet: Sheet, roles: Roles): GoodRow[] {
  const { table, firstRow } = sheet;
  const others = sheet.columnsOutside({ ...roles, where: [], ignore: [] });
  const { show } = sheet.beside;
  const admits = roles.admits?.[0];
  const names = readNames(sheet, roles.name!);
  const rows = range(names.length).map((at) => firstRow + at);
  for (const [name, same] of groupBy(rows, (row) => names[row - firstRow]))
    reportRepeatedName(sheet, roles, name, same, 'Give each good one row and a name of its own.');
  return rows.map((row, at) => ({
    name: names[at],
    row: sheet.rowNumber(row, roles.name![0]),
    ...readBounds(sheet, row, roles, false),
    ...(admits !== undefined && table.text(row, admits) !== '' && { admits: table.text(row, admits) }),
    attributes: others
      .filter((column) => table.text(row, column) !== '')
      .map((column) => ({
        column: sheet.title(column),
        value: table.text(row, column),
        ...(roles.ignore?.includes(column) && { isIgnored: true }),
      })),
    ...(show && { shown: show.map((column) => ({ heading: sheet.title(column), cell: table.text(row, column) })) }),
  }));
}
