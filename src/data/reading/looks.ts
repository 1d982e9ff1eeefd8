// What the hidden columns and merged cells of a workbook mean, once the roles of the columns are known.
import { difference, intersection, union } from '../../core/sets.js';
import { fractionText } from '../../text/numbers.js';
import { meansNothing, parseNumber } from '../numbers.js';
import { quoteCell, quotedList } from '../problems.js';
import { readNames } from '../rows/values.js';
import { literal } from '../statement.js';
import { proposeColumns } from './naming.js';
import { Sheet, type Roles } from './sheet.js';

/** A hidden column that detection has put to use may be one that its owner meant to be rid of. */
export function checkHiddenColumns(sheet: Sheet, roles: Roles, named: Roles): void {
  const { hiddenColumns = [] } = sheet.table.origin;
  const isHidden = (column: number): boolean =>
    hiddenColumns.some(({ left, right }) => left <= column && column <= right);
  const hidden = difference(sheet.columnsOutside(named), sheet.columnsOutside(roles)).filter(isHidden);
  if (hidden.length === 0 || sheet.settings.hidden?.[0] === 'read') return;
  const holding = Object.entries(roles).filter(([, columns]) => intersection(columns, hidden).length > 0);
  const [noun, them, were] = hidden.length > 1 ? ['columns', 'they are', 'were'] : ['column', 'it is', 'was'];
  sheet.problems.add('hidden-columns', sheet.place(sheet.topRow), () => ({
    cause: `the spreadsheet hides the ${noun} ${sheet.labels(hidden)}, which ${were} read.`,
    proposals: [
      proposeColumns(sheet, `${them} to be left out`, { ignore: union(roles.ignore ?? [], hidden) }),
      proposeColumns(sheet, `${them} to be read`, Object.fromEntries(holding)),
    ],
  }));
}

/** A position or a rating that is merged over several goods holds for each of them. */
export function fillMergesInGrid(sheet: Sheet, grid: readonly number[]): void {
  const { merges = [] } = sheet.table.origin;
  const inGrid = new Set(grid);
  const lastRowAbove = sheet.header.row < 0 ? 0 : sheet.table.numberOf(sheet.header.row);
  const filled = merges.flatMap((merge) => {
    let right = merge.left;
    while (right < merge.right && inGrid.has(right + 1)) right++;
    return merge.top > lastRowAbove && inGrid.has(merge.left) && right > merge.left ? { ...merge, right } : [];
  });
  sheet.table = sheet.table.withRangesFilled(filled);
}

/** A number that is merged over the rows of several names is read for each, and may be meant for all together. */
export function checkMergedBounds(sheet: Sheet, roles: Roles, areGoods: boolean): void {
  const { table, firstRow } = sheet;
  const columns = [...(roles.quota ?? []), ...(roles.minimum ?? [])];
  const merges = table.origin.merges?.filter(({ left, top, bottom }) => bottom > top && columns.includes(left));
  if (!merges?.length || sheet.settings.merged) return;
  const names = readNames(sheet, roles.name!, () => true);
  const rowOfNumber = new Map(names.map((_, at) => [table.numberOf(firstRow + at), firstRow + at]));
  const spanning = merges.flatMap(({ top, bottom, left: column }) => {
    const row = rowOfNumber.get(top);
    if (row === undefined || meansNothing(table.text(row, column))) return [];
    const covered = new Set<string>();
    for (let below = row; below < table.height && table.numberOf(below) <= bottom; below++)
      covered.add(names[below - firstRow]);
    return covered.size > 1 ? { row, column, covered: [...covered] } : [];
  });
  const changes = { merged: ['each'] };
  const sharedQuota = ({ row, column, covered }: (typeof spanning)[number]): string | undefined => {
    const text = table.text(row, column);
    const value = parseNumber(text, table.origin.pointIsDecimal(text));
    const isQuota = areGoods && roles.quota?.includes(column) && typeof value !== 'string';
    return isQuota ? `quota {${covered.map(literal).join(', ')}} = ${fractionText(value)}` : undefined;
  };
  for (const { row, column, covered } of spanning) {
    sheet.problems.add('merged-number', sheet.place(row, column), () => {
      const shared = spanning.map(sharedQuota);
      return {
        cause: `${quoteCell(table.text(row, column))} is merged over ${quotedList(covered)}, and was read as the number of each. It may be meant for them together, as a shared quota is.`,
        proposals: [
          ...(shared.includes(undefined) ? [] : [{ when: 'they share it', changes, also: shared.join(' ') }]),
          { when: 'each has that number', changes },
        ],
      };
    });
  }
}
