// The columns that say who an agent is.
import { ascending } from '../../core/sets.js';
import { looksLikeTime } from '../numbers.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { HEADINGS } from './words/headings.js';

export function headedName(sheet: Sheet, free: readonly number[]): number[] {
  return sheet.columnsLike(HEADINGS.agentName, sheet.filled(free)).slice(0, 1);
}

/** The columns that could hold names, likeliest first. Names are distinct, so a column without repeats is likelier. */
export function nameCandidates(sheet: Sheet, columns: readonly number[]): number[] {
  const untimed = columns.filter((column) => !HEADINGS.time.test(sheet.words[column]));
  const plain = untimed.filter((column) => !holdsTimes(sheet, column));
  const isDistinct = (column: number): boolean => new Set(sheet.sample(column)).size === Math.min(200, sheet.rowCount);
  return (plain.length > 0 ? plain : untimed).toSorted((a, b) => Number(isDistinct(b)) - Number(isDistinct(a)));
}

export function holdsTimes(sheet: Sheet, column: number): boolean {
  return mostCells(sheet, column, looksLikeTime);
}

/** A surname is joined with the first name. A column headed only "name" is, once it repeats and so is not enough. */
export function withRestOfName(
  sheet: Sheet,
  column: number | undefined,
  free: readonly number[],
  goodColumn: Roles['good'],
): number[] {
  if (column === undefined) return [];
  const parts = free.filter((other) => other !== column && HEADINGS.namePart.test(sheet.words[other]));
  if (parts.length === 0 || !HEADINGS.personName.test(sheet.words[column])) return [column];
  const whole = ascending([column, ...parts]);
  if (!HEADINGS.agentName[0].test(sheet.words[column])) return whole;
  // The long layout repeats every name, so there it must come with different first names.
  const people = goodColumn ? new Set(joinedCells(sheet, whole)).size : sheet.rowCount;
  return sheet.table.distinct(sheet.firstRow, [column]).size < people ? whole : [column];
}

/** For each row of data, its cells in these columns, joined by spaces. */
export function joinedCells({ table, firstRow, rowCount }: Sheet, columns: readonly number[]): string[] {
  const textOf = (row: number): string =>
    columns.length === 1
      ? table.text(row, columns[0])
      : columns.flatMap((column) => table.text(row, column) || []).join(' ');
  return Array.from({ length: rowCount }, (_, at) => textOf(firstRow + at));
}

export function looksLikeEmail(cell: string): boolean {
  return /^[^\s@]+@[^\s@]+$/.test(cell);
}

/** The column of the agents' own addresses, as opposed to those of their supervisors. */
export function emailColumn(sheet: Sheet, roles: Roles): number[] {
  const columns = sheet
    .columnsOutside({ ...roles, name: [], identity: [], distinct: [] })
    .filter((column) => sheet.sample(column).some(looksLikeEmail));
  const isOwn = (column: number): boolean =>
    mostCells(sheet, column, looksLikeEmail) &&
    !HEADINGS.group.test(sheet.words[column]) &&
    (roles.good !== undefined || new Set(sheet.sample(column)).size > sheet.sample(column).length / 2);
  return [...sheet.columnsLike([HEADINGS.email], columns), ...columns.filter(isOwn)].slice(0, 1);
}

/** Whether a column only counts the responses, so that it says nothing about who gave them. */
export function countsRows(sheet: Sheet, column: number): boolean {
  const numbers = sheet.sample(column).map(Number);
  return numbers.every((number, at) => number > (numbers[at - 1] ?? -1)) && numbers.at(-1)! <= 2 * numbers.length + 20;
}

function mostCells(sheet: Sheet, column: number, test: (cell: string) => boolean): boolean {
  const cells = sheet.sample(column);
  return cells.filter(test).length > cells.length / 2;
}
