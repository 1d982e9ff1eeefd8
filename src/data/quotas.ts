import { ZERO } from '../core/ratio.js';
import { ascending } from '../core/sets.js';
import { groupsByMembers, memberSplitter } from './groups/by-members.js';
import { groupsByName } from './groups/by-name.js';
import type { ListSplitter } from './name-lists.js';
import { looksNumeric } from './numbers.js';
import { isPrefLib } from './preflib/open.js';
import { collectProblems, DataError } from './problems.js';
import type { DataFile, NamedColumns, QuotaRow, QuotaTargets, Reading } from './rows.js';
import { readDistinctNames, readQuota } from './table/cells.js';
import { HEADINGS, isAside } from './table/headings.js';
import { askAboutHeader, askForColumns, statementNaming } from './table/naming.js';
import { openSheet } from './table/open.js';
import { findNameAndQuota, judgeOfNamesAndQuotas, numericColumns } from './table/quota-column.js';
import type { Roles, Sheet } from './table/sheet.js';

export function readQuotas(
  file: DataFile,
  columns: NamedColumns,
  targets: QuotaTargets,
): Promise<Reading<readonly QuotaRow[]>> {
  return collectProblems(file, async (problems) => {
    if (isPrefLib(file)) {
      throw new DataError(
        'unreadable-file',
        'a PrefLib file holds no quotas. Give a table with a name and a quota in each row.',
      );
    }
    const judge = judgeOfNamesAndQuotas(HEADINGS.groupName);
    const { sheet, named } = await openSheet({ kind: 'quotas', file, columns, judge }, problems);
    const splitter = memberSplitter(targets);
    const roles = findColumns(sheet, named, splitter, targets);
    sheet.checkRowLengths(roles);

    const { name: [nameColumn] = [], quota: [quotaColumn] = [], members = [] } = roles;
    const names = readDistinctNames(sheet, nameColumn, () => 'Give each quota one row, with all its members.');
    const { groups, areGoods, remark } =
      members.length > 0 ? groupsByMembers(sheet, members, splitter) : groupsByName(sheet, nameColumn, names, targets);
    const rows = names.map((name, at): QuotaRow => {
      const row = sheet.firstRow + at;
      const capacity = readQuota(sheet, row, quotaColumn) ?? ZERO;
      const goods = ascending(new Set(groups[at]));
      return { name, row: sheet.table.numberOf(row), capacity, goods, isOwn: areGoods?.[at] === true };
    });
    return { rows, description: sheet.describe(rows.length, 'quota', roles, remark) };
  });
}

function findColumns(sheet: Sheet, named: Roles, splitter: ListSplitter, targets: QuotaTargets): Roles {
  // Naming both the name and the quota, and no members, is the way to say that there are none.
  if (named.name && named.quota) return named;
  const members = named.members ?? sheet.columnsLike([HEADINGS.members], sheet.columnsOutside(named));
  const roles = findNameAndQuota(sheet, { ...named, members }, HEADINGS.groupName);
  const quota = roles.quota?.length ? roles.quota : numericColumns(sheet, roles).all.slice(0, 1);
  const unheaded = sheet.columnsOutside({ ...roles, quota }).filter((column) => listsGoods(sheet, column, splitter));
  const likeliest = { name: roles.name, quota, members: [...members, ...unheaded] };

  if (quota.length === 0) {
    const advice = 'Add a column headed quota or capacity, with a number in each row.';
    throw new DataError('missing-column', `no column holds quotas. ${advice}`, sheet.place(sheet.topRow));
  }
  if (!sheet.header.isKnown) throw askAboutHeader(sheet, likeliest);
  if (quota !== roles.quota) throw askForColumns(sheet, 'no heading says which column holds the quotas.', likeliest);
  if (named.members) return roles;
  if (unheaded.length > 0) {
    const cause = `column ${sheet.label(unheaded[0])} may list members. If it does not, leave it out below.`;
    throw askForColumns(sheet, cause, likeliest);
  }
  if (members.length === 1 && mayBeCounts(sheet, roles.name[0], members[0], targets)) {
    const asCounts = statementNaming(sheet, { name: roles.name, quota });
    throw askForColumns(
      sheet,
      `column ${sheet.label(members[0])} may count goods (then write: ${asCounts}) or list them.`,
      roles,
    );
  }
  return roles;
}

/** Single numbers are left out, since any column of small numbers matches the ends of some names. */
function listsGoods(sheet: Sheet, column: number, splitter: ListSplitter): boolean {
  if (isAside(sheet.words[column])) return false;
  const cells = sheet.sample(column).filter((cell) => !looksNumeric(cell));
  return cells.filter((cell) => splitter.split(cell).unmatched === undefined).length > cells.length / 2;
}

/** In `Supervisor A, 4, 3` under `Projects`, the 3 may be how many projects the goods file gives to A. */
function mayBeCounts(sheet: Sheet, nameColumn: number, column: number, { goods }: QuotaTargets): boolean {
  const names = new Set(sheet.sample(nameColumn));
  const areGrouped = goods.some(({ attributes }) => attributes.some(({ value }) => names.has(value)));
  return areGrouped && sheet.sample(column).every(looksNumeric);
}
