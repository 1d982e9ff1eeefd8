import { compare, type Ratio } from '../../core/ratio.js';
import { isFailure } from '../cells/failures.js';
import { joinedCells } from '../frozen/name-columns.js';
import { withoutZeroDecimals } from '../names.js';
import { endsOfRange, meansNothing, parseNumber } from '../numbers.js';
import { quoteCell } from '../problems.js';
import type { Roles, Sheet } from '../reading/sheet.js';

/** The name in each row of data, in order. A blank one is reported, unless its row may go without. */
export function readNames(sheet: Sheet, columns: readonly number[], mayLackName?: (row: number) => boolean): string[] {
  const names = joinedCells(sheet, columns);
  const explain = (): string => 'the name is blank. Fill it in, or delete the row.';
  names.forEach((name, at) => {
    const row = sheet.firstRow + at;
    if (name === '' && !mayLackName?.(row)) sheet.reportCell(row, columns[0], 'missing-name', explain);
    for (const column of columns)
      if (isFailure(sheet.table.text(row, column))) sheet.reportCell(row, column, 'missing-name', explain);
  });
  // Some tools write every whole number as `3.0`. Beside `3.1`, though, `3.0` is a name as it stands.
  const areWhole = names.every((name, at) => name === names[at - 1] || /^\d*$/.test(withoutZeroDecimals(name)));
  return areWhole ? names.map(withoutZeroDecimals) : names;
}

/** A formula that failed would be sent out as it stands. */
export function checkShownCells(sheet: Sheet): void {
  for (const [text, { row, column }] of sheet.beside.show
    ? sheet.table.distinct(sheet.firstRow, sheet.beside.show)
    : [])
    if (isFailure(text)) sheet.reportCell(row, column, 'failed-formula', () => text);
}

export function reportRepeatedName(
  sheet: Sheet,
  roles: Roles,
  name: string,
  rows: readonly number[],
  advice: string,
): void {
  const explain = (): string => `${quoteCell(name)} is also in ${sheet.rowLabel(rows[0])}. ${advice}`;
  for (const row of name === '' ? [] : rows.slice(1))
    sheet.problems.add('duplicate-name', sheet.place(row, roles.name![0]), explain);
}

/** The quota and the minimum of a row, where it has them. A quota that is required is reported if it is blank. */
export function readBounds(
  sheet: Sheet,
  row: number,
  roles: Roles,
  isRequired: boolean,
): { quota?: Ratio; minimum?: Ratio } {
  const [quota, minimum] = (['quota', 'minimum'] as const).map((role) => {
    const [column] = roles[role] ?? [];
    const isLeftOut =
      column === undefined || (meansNothing(sheet.table.text(row, column)) && !(isRequired && role === 'quota'));
    return isLeftOut ? undefined : readBound(sheet, row, column, role);
  });
  if (quota && minimum && compare(minimum, quota) > 0) {
    const explain = (): string => 'the minimum is above the quota. Lower the one, or raise the other.';
    sheet.reportCell(row, roles.minimum![0], 'bad-quota', explain);
  }
  return { ...(quota && { quota }), ...(minimum && { minimum }) };
}

function readBound(sheet: Sheet, row: number, column: number, role: 'quota' | 'minimum'): Ratio | undefined {
  const text = sheet.table.text(row, column);
  const value = parseNumber(
    endsOfRange(text)?.[role === 'quota' ? 1 : 0] ?? text,
    sheet.table.origin.pointIsDecimal(text),
  );
  if (typeof value !== 'string' && value.n >= 0n) return value;
  const subject = text === '' ? `a blank ${role}` : `the ${role} ${quoteCell(text)}`;
  if (typeof value === 'string') {
    sheet.reportCell(row, column, 'bad-quota', () => `${subject} ${value}. Write it like 1200, 2.5 or 4/7.`);
  } else sheet.reportCell(row, column, 'negative-quota', () => `${subject} is negative. Write 0 or more.`);
  return undefined;
}
