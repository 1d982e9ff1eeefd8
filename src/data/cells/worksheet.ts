import { groupBy } from '../../core/sets.js';
import { DataError, quoteCell } from '../problems.js';
import { isSet, type XmlArchive, type XmlAttributes, type XmlListener } from './archive.js';
import { columnOfLetters } from './letters.js';
import { storedText, StringCollector, type StoredCell, type WorkbookContext } from './stored-values.js';
import { TableBuilder, type DataTable } from './table.js';

/** A table keeps the blank cells to the left of a filled one, so only this many of them are allowed for free. */
const FREE_CELLS = 20_000_000;
const CELLS_PER_VALUE = 20;
/** Every row of a sheet is as long as any other. */
const SHEET_WIDTH = 16_384;
const SHEET_HEIGHT = 2 ** 30;

/** The first column of a merged cell, with the numbers of its first and last rows. */
interface Merge {
  readonly column: number;
  readonly top: number;
  readonly bottom: number;
}

export async function readWorksheet(
  archive: XmlArchive,
  path: string,
  sheetName: string,
  workbook: WorkbookContext,
): Promise<DataTable> {
  const listener = new SheetListener(workbook);
  await archive.parse(path, listener);
  const { builder, hiddenRows, decimals, merges } = listener;
  const format = `sheet ${quoteCell(sheetName)} of a workbook`;
  const table = builder.finish({ format, sheetName, hiddenRows, pointIsDecimal: (text) => decimals.has(text) });
  return merges.length > 0 ? withMergesFilled(table, merges) : table;
}

class SheetListener implements XmlListener {
  readonly builder = new TableBuilder();
  readonly hiddenRows = new Set<number>();
  /** Numbers such as 1.125. A cell that is stored as text may have been typed with a thousands separator instead. */
  readonly decimals = new Set<string>();
  readonly merges: Merge[] = [];
  private readonly inlineText = new StringCollector();
  private room = FREE_CELLS;
  private row = 0;
  private column = -1;
  private cells: string[] = [];
  private cell: StoredCell = { type: 'n', style: 0, hasFormula: false };

  constructor(private readonly workbook: WorkbookContext) {}

  open(name: string, attributes: XmlAttributes): void {
    // Rows and cells need not give their addresses, and then each follows the last.
    if (name === 'c') {
      this.column = attributes.r === undefined ? this.column + 1 : addressOf(attributes.r).column;
      this.cell = { type: attributes.t ?? 'n', style: Number(attributes.s ?? 0), hasFormula: false };
    } else if (name === 'row') {
      const row = Number(attributes.r ?? this.row + 1);
      if (!Number.isInteger(row) || row <= this.row || row > SHEET_HEIGHT) throw new Error('a row out of place');
      [this.row, this.column, this.cells] = [row, -1, []];
      if (isSet(attributes.hidden)) this.hiddenRows.add(row);
    } else if (name === 'f') this.cell.hasFormula = true;
    else if (name === 'mergeCell') {
      const [first, last = first] = (attributes.ref ?? '').split(':').map(addressOf);
      if (last.row > first.row) this.merges.push({ column: first.column, top: first.row, bottom: last.row });
    } else this.inlineText.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.cell.value = text;
    else if (name === 'is') this.cell.value = this.inlineText.take();
    else if (name === 'c') this.addCell(storedText(this.cell, this.workbook));
    else if (name === 'row') this.builder.addRow(this.row, this.cells, SHEET_WIDTH);
    else this.inlineText.close(name, text);
  }

  private addCell(text: string): void {
    if (text === '') return;
    this.room += CELLS_PER_VALUE - Math.max(0, this.column - this.cells.length);
    if (this.room < 0) {
      const advice = 'Delete the stray cells far to the right of the table, or copy the table to a new workbook.';
      throw new DataError('too-large', `a sheet spans a huge range that is nearly empty. ${advice}`);
    }
    while (this.cells.length < this.column) this.cells.push('');
    this.cells[this.column] = text;
    if (this.cell.type === 'n' && text.at(-4) === '.') this.decimals.add(text);
  }
}

function addressOf(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  if (digits === undefined) throw new Error('a malformed cell address');
  return { row: Number(digits), column: columnOfLetters(letters) };
}

/** A merged cell counts for every row that it covers. It is not repeated sideways, since titles are merged that way. */
function withMergesFilled(table: DataTable, merges: readonly Merge[]): DataTable {
  const byTop = groupBy(merges, ({ top }) => top);
  const covering = new Map<number, { text: string; bottom: number }>();
  const builder = new TableBuilder();
  for (let row = 0; row < table.height; row++) {
    const number = table.numberOf(row);
    const cells = table.row(row);
    for (const { column, bottom } of byTop.get(number) ?? [])
      if (cells[column]) covering.set(column, { text: cells[column], bottom });
    for (const [column, { text, bottom }] of covering) {
      if (bottom < number) covering.delete(column);
      else cells[column] = text;
    }
    builder.addRow(
      number,
      Array.from(cells, (cell) => cell ?? ''),
      SHEET_WIDTH,
    );
  }
  return builder.finish(table.origin);
}
