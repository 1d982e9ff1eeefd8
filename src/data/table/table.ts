import { counted } from '../../text/counted.js';
import { LIMITS } from '../../core/limits.js';
import { IntList } from '../int-list.js';
import { tidy } from '../names.js';
import { tooLarge } from '../problems.js';

const MOST_COLUMNS = LIMITS.goods + 1_000;
const MOST_CELLS = LIMITS.listEntries;
/** A little below what a Map can hold. */
const MOST_TEXTS = 16_000_000;

/**
 * The rows of a file that are not blank, with tidy cells. Each distinct text is kept once, so that a large table
 * takes little memory and a text is matched once however often it occurs.
 */
export class DataTable {
  /** The number of columns up to the last one that holds anything. */
  width = 0;
  private readonly texts = [''];
  private readonly ids = new Map<string, number>();
  private readonly cells = new IntList();
  private readonly starts = new IntList();
  private readonly spans = new IntList();
  private readonly numbers = new IntList();

  constructor(
    /** How the file was saved, for the description. */
    readonly format: string,
    /** Whether the point in a cell such as `1.125` is surely not a thousands separator. */
    readonly pointIsDecimal: (text: string) => boolean,
    readonly sheetName?: string,
  ) {
    this.starts.push(0);
  }

  get height(): number {
    return this.numbers.length;
  }

  addRow(number: number, cells: readonly string[]): void {
    let length = cells.length;
    while (length > 0 && this.idOf(cells[length - 1]) === 0) length--;
    if (length === 0) return;
    this.width = Math.max(this.width, length);
    if (this.width > MOST_COLUMNS) throw tooLarge(counted(MOST_COLUMNS, 'column'), { row: number });
    if (this.width * this.height > MOST_CELLS) throw tooLarge(counted(MOST_CELLS, 'cell'), { row: number });
    for (let column = 0; column < length; column++) this.cells.push(this.idOf(cells[column]));
    this.starts.push(this.cells.length);
    this.spans.push(cells.length);
    this.numbers.push(number);
  }

  /** The row's number as a spreadsheet shows it. */
  numberOf(row: number): number {
    return this.numbers.get(row);
  }

  /** How many cells the row has in the file, blank ones at its end included. */
  spanOf(row: number): number {
    return this.spans.get(row);
  }

  text(row: number, column: number): string {
    return this.texts[this.idAt(row, column)];
  }

  /** The row's cells up to the last that holds anything. */
  row(row: number): string[] {
    const length = this.starts.get(row + 1) - this.starts.get(row);
    return Array.from({ length }, (_, column) => this.text(row, column));
  }

  /** A view of the cells through `convert`, which runs once for each distinct text. */
  converted(convert: (text: string) => number): (row: number, column: number) => number {
    const values = new Float64Array(this.texts.length).fill(NaN);
    return (row, column) => {
      const id = this.idAt(row, column);
      return Number.isNaN(values[id]) ? (values[id] = convert(this.texts[id])) : values[id];
    };
  }

  private idAt(row: number, column: number): number {
    const at = this.starts.get(row) + column;
    return at < this.starts.get(row + 1) ? this.cells.get(at) : 0;
  }

  private idOf(cell: string): number {
    let id = cell === '' ? 0 : this.ids.get(cell);
    if (id === undefined) {
      if (this.ids.size >= MOST_TEXTS) throw tooLarge(counted(MOST_TEXTS, 'different cell'));
      const text = tidy(cell);
      id = text === '' ? 0 : this.texts.push(text) - 1;
      this.ids.set(cell, id);
    }
    return id;
  }
}
