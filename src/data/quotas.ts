import { ZERO } from '../core/ratio.js';
import { ascending, groupBy, range } from '../core/sets.js';
import { firstQuotas } from './describe.js';
import { findNameAndQuota, judgeOfNamesAndQuotas, numericColumns } from './frozen/quota-column.js';
import { HEADINGS, isAside } from './frozen/words/headings.js';
import type { ListSplitter } from './name-lists.js';
import { looksNumeric } from './numbers.js';
import { isPrefLib } from './preflib/open.js';
import { DataError } from './problems.js';
import { checkHiddenColumns, checkMergedBounds } from './reading/looks.js';
import { askAboutHeader, askForColumns, proposeColumns } from './reading/naming.js';
import { openSheet } from './reading/open.js';
import type { Roles, Sheet } from './reading/sheet.js';
import { readingOf } from './reading/summary.js';
import { checkUnusedBounds } from './reading/unused-columns.js';
import type { DataFile, FileRead, QuotaRow, QuotaTargets } from './rows.js';
import { groupsByMembers, memberSplitter, type NamedRow } from './rows/groups-by-members.js';
import { groupsByName } from './rows/groups-by-name.js';
import { readBounds, readNames, reportRepeatedName } from './rows/values.js';
import { runReader } from './run-reader.js';
import type { ImportSettings } from './statement.js';

export function readQuotas(
  file: DataFile,
  settings: ImportSettings,
  targets: QuotaTargets,
): Promise<FileRead<readonly QuotaRow[]>> {
  return runReader('quotas', file, settings, async (request) => {
    if (isPrefLib(file)) {
      throw new DataError(
        'unreadable-file',
        'a PrefLib file holds no quotas. Give a table with a name and a quota in each row.',
      );
    }
    const { sheet, named } = await openSheet(request, judgeOfNamesAndQuotas('quotas'));
    const splitter = memberSplitter(targets);
    const roles = findColumns(sheet, named, splitter, targets);
    sheet.checkRowLengths(roles);
    checkUnusedBounds(sheet, roles);

    const entries = readEntries(sheet, roles);
    const { groups, areGoods, remark } = roles.members?.length
      ? groupsByMembers(sheet, entries, roles.members, splitter)
      : groupsByName(sheet, entries, roles.name![0], targets);
    checkHiddenColumns(sheet, roles, named);
    checkMergedBounds(sheet, roles, areGoods?.every(Boolean) ?? false);
    const rows = entries.map(({ name, row, quota = ZERO, minimum }, at): QuotaRow => ({
      name,
      row: sheet.rowNumber(row, roles.name![0]),
      capacity: quota,
      ...(minimum && { minimum }),
      goods: ascending(new Set(groups[at])),
      isOwn: areGoods?.[at] === true,
    }));
    const firstRows = firstQuotas(rows, splitter.index.names);
    return { rows, reading: readingOf(sheet, roles, { count: rows.length, remarks: [remark], firstRows }) };
  });
}

/** One entry for each name. A name may come again with the same numbers, as a supervisor does beside each project. */
function readEntries(sheet: Sheet, roles: Roles): (NamedRow & ReturnType<typeof readBounds>)[] {
  const { table, firstRow } = sheet;
  const boundsIn = (row: number): string =>
    [...roles.quota!, ...(roles.minimum ?? [])]
      .map((column) => table.text(row, column))
      .join(' ')
      .trim();
  // In a list of projects, some may have no supervisor.
  const isBlank = (row: number): boolean => !roles.members?.length && boundsIn(row) === '';
  const names = readNames(sheet, roles.name!, isBlank);
  const all = range(names.length).map((at) => firstRow + at);
  const byName = groupBy(
    all.filter((row) => names[row - firstRow] !== '' || !isBlank(row)),
    (row) => names[row - firstRow],
  );
  return [...byName].map(([name, rows]) => {
    const stating = rows.filter((row) => boundsIn(row) !== '');
    if (roles.members?.length)
      reportRepeatedName(sheet, roles, name, rows, 'Give each quota one row, with all its members.');
    else if (new Set(stating.map(boundsIn)).size > 1)
      reportRepeatedName(sheet, roles, name, stating, 'Give each name one quota.');
    const row = stating[0] ?? rows[0];
    return { name, row, ...readBounds(sheet, row, roles, true) };
  });
}

function findColumns(sheet: Sheet, named: Roles, splitter: ListSplitter, targets: QuotaTargets): Roles {
  // Naming both the name and the quota, and no members, is the way to say that there are none.
  if (named.name && named.quota) return named;
  const members = named.members ?? sheet.columnsLike([HEADINGS.members], sheet.columnsOutside(named));
  const roles = findNameAndQuota(sheet, { ...named, members }, 'quotas');
  const quota = roles.quota?.length ? roles.quota : numericColumns(sheet, roles).all.slice(0, 1);
  const unheaded = sheet.columnsOutside({ ...roles, quota }).filter((column) => listsGoods(sheet, column, splitter));
  const likeliest = { name: roles.name, quota, members: [...members, ...unheaded] };

  if (quota.length === 0) {
    const advice = 'Add a column headed quota or capacity, with a number in each row.';
    throw new DataError('missing-column', `no column holds quotas. ${advice}`, sheet.place(sheet.topRow));
  }
  if (!sheet.header.isKnown) throw askAboutHeader(sheet, likeliest);
  if (quota !== roles.quota) {
    const proposal = proposeColumns(sheet, `${sheet.label(quota[0])} does`, likeliest);
    throw askForColumns(sheet, 'no heading says which column holds the quotas.', [proposal]);
  }
  if (named.members) return roles;
  const listing = proposeColumns(sheet, 'it lists the members', likeliest);
  if (unheaded.length > 0) {
    const leaving = proposeColumns(sheet, 'it does not', { name: roles.name, quota, members });
    throw askForColumns(sheet, `column ${sheet.label(unheaded[0])} may list members.`, [listing, leaving]);
  }
  if (members.length === 1 && mayBeCounts(sheet, roles.name[0], members[0], targets)) {
    const counting = proposeColumns(sheet, 'it counts them', { name: roles.name, quota });
    throw askForColumns(sheet, `column ${sheet.label(members[0])} may count goods or list them.`, [counting, listing]);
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
