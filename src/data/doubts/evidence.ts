// What the cells of a table show, whatever their language. Only the first rows are looked at.
import { groupBy, Partition, range } from '../../core/sets.js';
import { looseKey } from '../names.js';
import { meansNothing } from '../numbers.js';
import type { Sheet } from '../reading/sheet.js';

const ROWS_JUDGED = 500;

export function judgedRows({ firstRow, rowCount }: Sheet): number[] {
  return range(Math.min(rowCount, ROWS_JUDGED)).map((at) => firstRow + at);
}

/** What a cell is compared by. It is empty if the cell says nothing. */
export function keyAt({ table }: Sheet, row: number, column: number): string {
  const text = table.text(row, column);
  return meansNothing(text) ? '' : looseKey(text);
}

export function valuesOf(sheet: Sheet, columns: readonly number[], rows = judgedRows(sheet)): Set<string> {
  return new Set(columns.flatMap((column) => rows.flatMap((row) => keyAt(sheet, row, column) || [])));
}

/** The rows of each value of a column. */
export function rowsByValue(sheet: Sheet, column: number): number[][] {
  const filled = judgedRows(sheet).filter((row) => keyAt(sheet, row, column) !== '');
  return [...groupBy(filled, (row) => keyAt(sheet, row, column)).values()];
}

/** Whether a column has two values within one of these sets of rows. */
export function variesWithin(sheet: Sheet, column: number, sets: readonly number[][]): boolean {
  return sets.some((rows) => valuesOf(sheet, [column], rows).size > 1);
}

/** Whether each row has a value of its own within its set. */
export function differsWithin(sheet: Sheet, column: number, sets: readonly number[][]): boolean {
  return sets.every((rows) => valuesOf(sheet, [column], rows).size === rows.length);
}

/** The columns in sets that share values, as the choices of one question do. */
export function sharingValues(sheet: Sheet, columns: readonly number[]): number[][] {
  const partition = new Partition(columns.length);
  const cells = columns.flatMap((column, at) => [...valuesOf(sheet, [column])].map((value) => ({ value, at })));
  for (const same of groupBy(cells, ({ value }) => value).values()) partition.merge(same.map(({ at }) => at));
  return [...groupBy(columns.keys(), (at) => partition.leader(at)).values()].map((set) => set.map((at) => columns[at]));
}

/**
 * A statement with `header` is taken to account for all its columns, as those that `eps init` writes do. So it hears of
 * faint doubts too, which would only be in the way of one that leaves everything to detection.
 */
export function hearsFaintDoubts({ settings }: Sheet): boolean {
  return settings.header !== undefined;
}
