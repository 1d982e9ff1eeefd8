import { MAX_SIZES } from '../../core/max-sizes.js';
import { groupBy, range } from '../../core/sets.js';
import { counted } from '../../text/phrases.js';
import { IntList } from '../int-list.js';
import { tidy } from '../names.js';
import { DataError, tooLarge } from '../problems.js';

const MOST_COLUMNS = MAX_SIZES.goods + 1_000;
const MOST_CELLS = MAX_SIZES.listEntries;
/** A little below what a Map can hold. */
const MOST_TEXTS = 16_000_000;
/** A column of names or addresses repeats nothing, so after this many new texts in a row, none is looked up any more. */
const TEXTS_TO_GIVE_UP = 10_000;
/** A table keeps the blank cells to the left of a filled one, so only this many of them are allowed for free. */
export const FREE_CELLS = 20_000_000;
export const CELLS_PER_VALUE = 20;

/** Rows by their numbers and columns by their indices, with both ends. */
export interface CellRange {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** What the file says about a table, apart from its cells. */
export interface TableOrigin {
  /** How the file was saved, for the description. */
  readonly format: string;
  /** Whether the point in a cell such as `1.125` is surely not a thousands separator. */
  readonly pointIsDecimal: (text: string) => boolean;
  readonly sheetName?: string;
  /** The numbers of the rows that a spreadsheet does not show. */
  readonly hiddenRows?: ReadonlySet<number>;
  readonly hiddenColumns?: readonly Pick<CellRange, 'left' | 'right'>[];
  /** The numbers of the rows that a spreadsheet's own tables keep their totals in. */
  readonly totalsRows?: ReadonlySet<number>;
  readonly merges?: readonly CellRange[];
  /** Whether rows and columns have changed places. A row's number is then that of a column of the file. */
  readonly isTurned?: boolean;
}

/** A sheet of a workbook, or the one table of a text file. Its cells are read only when they are asked for. */
export interface StoredTable {
  readonly sheetName?: string;
  readonly isHidden?: boolean;
  /** The encoding of a text file that is not in Unicode. */
  readonly encoding?: string;
  read(): Promise<DataTable>;
}

/** Each row takes these four places in `DataTable.rows`. */
const START = 0;
const LENGTH = 1;
const SPAN = 2;
const NUMBER = 3;
const ROW_SIZE = 4;

/**
 * The rows of a file that are not blank, with tidy cells. A text that recurs is kept once, so that a large table
 * takes little memory and a text is matched once however often it occurs.
 */
export class DataTable {
  readonly height: number;

  constructor(
    readonly origin: TableOrigin,
    /** The number of columns up to the last one that holds anything. */
    readonly width: number,
    private readonly texts: readonly string[],
    private readonly cells: Int32Array,
    private readonly rows: Int32Array,
  ) {
    this.height = rows.length / ROW_SIZE;
  }

  /** The row's number as a spreadsheet shows it. */
  numberOf(row: number): number {
    return this.rows[ROW_SIZE * row + NUMBER];
  }

  /** How many cells the row has in the file, blank ones at its end included. */
  spanOf(row: number): number {
    return this.rows[ROW_SIZE * row + SPAN];
  }

  text(row: number, column: number): string {
    return this.texts[this.idAt(row, column)];
  }

  /** The row's cells up to the last that holds anything. */
  row(row: number): string[] {
    return Array.from({ length: this.rows[ROW_SIZE * row + LENGTH] }, (_, column) => this.text(row, column));
  }

  /** A view of the cells through `convert`, which runs once for each distinct text. */
  converted(convert: (text: string) => number): (row: number, column: number) => number {
    const values = new Float64Array(this.texts.length).fill(NaN);
    return (row, column) => {
      const id = this.idAt(row, column);
      return Number.isNaN(values[id]) ? (values[id] = convert(this.texts[id])) : values[id];
    };
  }

  /** The different texts of these columns from a row on, each with the first cell that holds it. */
  distinct(firstRow: number, columns: readonly number[]): Map<string, { row: number; column: number }> {
    const found = new Map<string, { row: number; column: number }>();
    const isSeen = new Uint8Array(this.texts.length).fill(1, 0, 1);
    for (let row = firstRow; row < this.height; row++) {
      for (const column of columns) {
        const id = this.idAt(row, column);
        if (!isSeen[id] && !found.has(this.texts[id])) found.set(this.texts[id], { row, column });
        isSeen[id] = 1;
      }
    }
    return found;
  }

  head(height: number): DataTable {
    return new DataTable(this.origin, this.width, this.texts, this.cells, this.rows.subarray(0, ROW_SIZE * height));
  }

  without(leftOut: ReadonlySet<number>): DataTable {
    if (leftOut.size === 0) return this;
    const rows = this.rows.filter((_, at) => !leftOut.has(Math.floor(at / ROW_SIZE)));
    return new DataTable(this.origin, this.width, this.texts, this.cells, rows);
  }

  /** Column A of the result is row 1 of the file, and so on, so that places can be given as the file has them. */
  turned(): DataTable {
    const builder = new TableBuilder();
    for (const column of range(this.width)) {
      const cells = new Array<string>(this.numberOf(this.height - 1)).fill('');
      for (let row = 0; row < this.height; row++) cells[this.numberOf(row) - 1] = this.text(row, column);
      builder.addRow(column + 1, cells);
    }
    const { format, pointIsDecimal, sheetName, merges } = this.origin;
    const turn = ({ top, bottom, left, right }: CellRange): CellRange => ({
      top: left + 1,
      bottom: right + 1,
      left: top - 1,
      right: bottom - 1,
    });
    return builder.finish({ format, pointIsDecimal, sheetName, merges: merges?.map(turn), isTurned: true });
  }

  /** With the first cell of each range repeated in the others, in the rows that hold anything. */
  withRangesFilled(ranges: readonly CellRange[]): DataTable {
    if (ranges.length === 0) return this;
    const byTop = groupBy(ranges, ({ top }) => top);
    const builder = new TableBuilder();
    let covering: (CellRange & { readonly text: string })[] = [];
    let room = FREE_CELLS + CELLS_PER_VALUE * this.height;
    for (let row = 0; row < this.height; row++) {
      const number = this.numberOf(row);
      const cells = this.row(row);
      const starting = (byTop.get(number) ?? []).flatMap((range) =>
        cells[range.left] ? { ...range, text: cells[range.left] } : [],
      );
      covering = [...covering.filter(({ bottom }) => bottom >= number), ...starting];
      for (const { left, right, text } of covering) {
        if ((room -= 1 + right - Math.min(left, cells.length)) < 0) throw nearlyEmpty();
        while (cells.length <= right) cells.push('');
        cells.fill(text, left, right + 1);
      }
      builder.addRow(number, cells, this.spanOf(row));
    }
    return builder.finish(this.origin);
  }

  /** With the cells of some columns changed from a row on. `change` runs once for each distinct text. */
  withCellsChanged(firstRow: number, columns: readonly number[], change: (text: string) => string): DataTable {
    const texts = [...this.texts];
    const cells = this.cells.slice();
    const changedAt = this.converted((text) => {
      const changed = change(text);
      return changed === text ? -1 : changed === '' ? 0 : texts.push(changed) - 1;
    });
    for (let row = firstRow; row < this.height; row++) {
      for (const column of columns) {
        const id = this.idAt(row, column) === 0 ? -1 : changedAt(row, column);
        if (id >= 0) cells[this.rows[ROW_SIZE * row + START] + column] = id;
      }
    }
    return new DataTable(this.origin, this.width, texts, cells, this.rows);
  }

  private idAt(row: number, column: number): number {
    const at = ROW_SIZE * row;
    return column < this.rows[at + LENGTH] ? this.cells[this.rows[at + START] + column] : 0;
  }
}

export function nearlyEmpty(): DataError {
  const advice = 'Delete the stray cells far to the right of the table, or copy the table to a new workbook.';
  return new DataError('too-large', `a sheet spans a huge range that is nearly empty. ${advice}`);
}

export class TableBuilder {
  private width = 0;
  private readonly texts = [''];
  private readonly ids = new Map<string, number>();
  private readonly cells = new IntList();
  private readonly rows = new IntList();
  /** For each column, how many of its cells in a row have brought a new text. */
  private readonly newTexts: number[] = [];

  /** Rows come in the order of their numbers. */
  addRow(number: number, cells: readonly string[], span = cells.length): void {
    let length = cells.length;
    let last = 0;
    while (length > 0 && (last = this.idOf(cells[length - 1], length - 1)) === 0) length--;
    if (length === 0) return;
    this.width = Math.max(this.width, length);
    if (this.width > MOST_COLUMNS) throw tooLarge(counted(MOST_COLUMNS, 'column'), { row: number });
    if (this.width * (this.rows.length / ROW_SIZE) > MOST_CELLS)
      throw tooLarge(counted(MOST_CELLS, 'cell'), { row: number });
    this.rows.push(this.cells.length);
    this.rows.push(length);
    this.rows.push(span);
    this.rows.push(number);
    for (let column = 0; column < length - 1; column++) this.cells.push(this.idOf(cells[column], column));
    this.cells.push(last);
  }

  finish(origin: TableOrigin): DataTable {
    return new DataTable(origin, this.width, this.texts, this.cells.view(), this.rows.view());
  }

  private idOf(cell: string, column: number): number {
    if (cell === '') return 0;
    const isShared = !(this.newTexts[column] >= TEXTS_TO_GIVE_UP);
    let id = isShared ? this.ids.get(cell) : undefined;
    if (id !== undefined) {
      this.newTexts[column] = 0;
      return id;
    }
    if (this.texts.length >= MOST_TEXTS) throw tooLarge(counted(MOST_TEXTS, 'different cell'));
    const text = tidy(cell);
    id = text === '' ? 0 : this.texts.push(text) - 1;
    if (isShared) this.ids.set(cell, id);
    this.newTexts[column] = (this.newTexts[column] ?? 0) + 1;
    return id;
  }
}
