import { ListSplitter } from '../name-lists.js';
import { AMBIGUOUS, indexByKey, NameIndex, UNKNOWN, unmatchedGood, withoutZeroDecimals } from '../names.js';
import { meansNothing } from '../numbers.js';
import { quoteCell } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';
import type { QuotaTargets } from '../rows.js';

export interface NamedRow {
  readonly name: string;
  readonly row: number;
}

export interface GoodGroups {
  /** The goods of each row. */
  readonly groups: readonly (readonly number[])[];
  /** For each row, whether its name is that of a good. */
  readonly areGoods?: readonly boolean[];
  /** How they were found, for the description. */
  readonly remark: string;
}

/** The groups of a quotas file that lists their members. */
export function groupsByMembers(
  sheet: Sheet,
  rows: readonly NamedRow[],
  columns: readonly number[],
  splitter: ListSplitter,
): GoodGroups {
  const groups = rows.map(({ row }) => {
    const cells = columns.filter((column) => sheet.table.text(row, column) !== '');
    const goods = cells.map((column) => readMembers(sheet, row, column, splitter));
    if (goods.every((list) => list?.length === 0)) {
      const explain = (): string => 'this quota has no members, so it limits nothing. List them, or delete the row.';
      sheet.problems.add('empty-group', sheet.place(row), explain);
    }
    return goods.flatMap((list) => list ?? []);
  });
  return { groups, remark: 'Members are matched to goods by name, or else by the number that ends the name.' };
}

/** Matches a member by name, or else by the number that ends the name: `48` is `Project 48`. */
export function memberSplitter({ goods }: QuotaTargets): ListSplitter {
  const index = new NameIndex(goods.map(({ name }) => name));
  const byNumber = indexByKey(index.names, endingNumber);
  return new ListSplitter(index, (text) => {
    const good = index.find(text);
    const number = withoutZeroDecimals(text);
    return good === UNKNOWN && /^\d+$/.test(number) ? (byNumber.get(endingNumber(number) ?? '') ?? UNKNOWN) : good;
  });
}

function endingNumber(name: string): string | undefined {
  return /(?<!\d)\d+$/.exec(name)?.[0].replace(/^0+(?=\d)/, '');
}

function readMembers(sheet: Sheet, row: number, column: number, splitter: ListSplitter): readonly number[] | undefined {
  const cell = sheet.table.text(row, column);
  const { goods, unmatched, isAmbiguous } = splitter.split(cell);
  if (unmatched === undefined || meansNothing(cell)) return goods;
  if (isAmbiguous || splitter.find(unmatched) === AMBIGUOUS) {
    const advice = 'Write the names exactly and in full, with semicolons between them.';
    sheet.reportCell(row, column, 'ambiguous-name', () => `${quoteCell(unmatched)} fits more than one good. ${advice}`);
  } else sheet.reportCell(row, column, ...unmatchedGood(unmatched, splitter.index));
  return undefined;
}
