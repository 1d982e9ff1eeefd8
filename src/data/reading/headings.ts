// A header of several rows, such as a question above its options or a date above its times.
import { range } from '../../core/sets.js';
import type { DataTable } from '../cells/table.js';
import type { Header } from '../frozen/header.js';

export function rowsOfHeader({ row, top = row }: Header): number[] {
  return row < 0 ? [] : range(row - top + 1).map((at) => top + at);
}

/** What a statement has after `header` for one row. It is -1 for no header. */
export function headerSetting(table: DataTable, row: number): string[] {
  return [row < 0 ? 'none' : String(table.numberOf(row))];
}

/**
 * For each column, its cells in the header from the top down, without blanks. A blank upper cell continues the one to its
 * left, if both have something below them and nothing new starts above it. In a row that has merged cells, those say
 * how far each cell goes.
 */
export function headingParts(table: DataTable, header: Header): string[][] {
  const rows = rowsOfHeader(header);
  const columns = range(table.width);
  const parts = columns.map((): string[] => []);
  const lowest = columns.map((column) => rows.findLast((row) => table.text(row, column) !== '') ?? -1);
  const startsAnew = columns.map(() => false);
  for (const row of rows) {
    const number = table.numberOf(row);
    const merges = table.origin.merges?.filter(({ top, bottom }) => top <= number && number <= bottom) ?? [];
    const continues = (column: number): boolean =>
      lowest[column] > row &&
      (merges.length > 0
        ? merges.some(({ left, right }) => left < column && column <= right)
        : lowest[column - 1] > row && !startsAnew[column]);
    let text = '';
    for (const column of columns) {
      const own = table.text(row, column);
      if (own !== '' || !continues(column)) text = own;
      startsAnew[column] ||= own !== '';
      // A cell that is merged downwards is in each of its rows.
      if (text !== '' && text !== parts[column].at(-1)) parts[column].push(text);
    }
  }
  return parts;
}
