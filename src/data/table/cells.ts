import type { Ratio } from '../../core/ratio.js';
import { withoutZeroDecimals } from '../names.js';
import { parseNumber } from '../numbers.js';
import { quoteCell } from '../wording.js';
import type { Sheet } from './sheet.js';

/** The name in each row of data, in order. A blank one is reported. */
export function readNames(sheet: Sheet, column: number): string[] {
  const names = Array.from({ length: sheet.rowCount }, (_, at) => sheet.table.text(sheet.firstRow + at, column));
  names.forEach((name, at) => {
    if (name !== '' && !/^#(REF!|N\/A|VALUE!|NAME\?|UNCALCULATED)$/.test(name)) return;
    const cause = name === '' ? 'the name is blank' : `the name is a formula that gave ${name}`;
    sheet.problems.add(
      'missing-name',
      sheet.place(sheet.firstRow + at, column),
      () => `${cause}. Fill it in, or delete the row.`,
    );
  });
  // Some tools write every whole number as `3.0`. Beside `3.1`, though, `3.0` is a name as it stands.
  const areWhole = names.every((name) => /^\d*$/.test(withoutZeroDecimals(name)));
  return areWhole ? names.map(withoutZeroDecimals) : names;
}

/** As `readNames`, and a name that comes twice is reported too. */
export function readDistinctNames(sheet: Sheet, column: number, advice: () => string): string[] {
  const names = readNames(sheet, column);
  const firstRows = new Map<string, number>();
  names.forEach((name, at) => {
    const earlier = firstRows.get(name);
    if (earlier === undefined) firstRows.set(name, sheet.firstRow + at);
    else if (name !== '') {
      const explain = (): string => `${quoteCell(name)} is also in row ${sheet.table.numberOf(earlier)}. ${advice()}`;
      sheet.problems.add('duplicate-name', sheet.place(sheet.firstRow + at, column), explain);
    }
  });
  return names;
}

/** The quota in a cell, or undefined after reporting why there is none. */
export function readQuota(sheet: Sheet, row: number, column: number): Ratio | undefined {
  const text = sheet.table.text(row, column);
  const value = parseNumber(text, sheet.table.pointIsDecimal(text));
  if (typeof value !== 'string' && value.n >= 0n) return value;
  const place = sheet.place(row, column);
  const subject = text === '' ? 'a blank quota' : `the quota ${quoteCell(text)}`;
  if (typeof value === 'string') {
    sheet.problems.add('bad-quota', place, () => `${subject} ${value}. Write it like 1200, 2.5 or 4/7.`);
  } else sheet.problems.add('negative-quota', place, () => `${subject} is negative. Write 0 or more.`);
  return undefined;
}
