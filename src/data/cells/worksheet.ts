import { columnOfLetters } from '../../text/letters.js';
import { quoteCell } from '../problems.js';
import { isSet, type XmlArchive, type XmlAttributes, type XmlListener } from './archive.js';
import { storedText, StringCollector, type StoredCell, type WorkbookContext } from './stored-values.js';
import { CELLS_PER_VALUE, FREE_CELLS, nearlyEmpty, TableBuilder, type CellRange, type DataTable } from './table.js';

/** Every row of a sheet is as long as any other. */
const SHEET_WIDTH = 16_384;
const SHEET_HEIGHT = 2 ** 30;

/** `tablePaths` are those of the parts that describe the sheet's own tables. */
export async function readWorksheet(
  archive: XmlArchive,
  { path, sheetName, tablePaths }: { path: string; sheetName: string; tablePaths: readonly string[] },
  workbook: WorkbookContext,
): Promise<DataTable> {
  const listener = new SheetListener(workbook);
  await archive.parse(path, listener);
  const totalsRows = new Set<number>();
  for (const tablePath of tablePaths) {
    await archive.parse(tablePath, {
      open: (name, { ref, totalsRowCount }) =>
        name === 'table' && Number(totalsRowCount) > 0 && totalsRows.add(cellRangeOf(ref).bottom),
    });
  }
  const { builder, hiddenRows, hiddenColumns, decimals, merges } = listener;
  const format = `sheet ${quoteCell(sheetName)} of a workbook`;
  const pointIsDecimal = (text: string): boolean => decimals.has(text);
  const table = builder.finish({ format, sheetName, hiddenRows, hiddenColumns, totalsRows, merges, pointIsDecimal });
  // A merged cell counts for every row that it covers. It is not repeated sideways here, since titles are merged that way.
  return table.withRangesFilled(
    merges.flatMap((merge) => (merge.bottom > merge.top ? { ...merge, right: merge.left } : [])),
  );
}

class SheetListener implements XmlListener {
  readonly builder = new TableBuilder();
  readonly hiddenRows = new Set<number>();
  /** Numbers such as 1.125. A cell that is stored as text may have been typed with a thousands separator instead. */
  readonly decimals = new Set<string>();
  readonly merges: CellRange[] = [];
  readonly hiddenColumns: Pick<CellRange, 'left' | 'right'>[] = [];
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
    else if (name === 'mergeCell') this.merges.push(cellRangeOf(attributes.ref));
    else if (name === 'col' && isSet(attributes.hidden))
      this.hiddenColumns.push({ left: Number(attributes.min) - 1, right: Number(attributes.max) - 1 });
    else this.inlineText.open(name);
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
    if (this.room < 0) throw nearlyEmpty();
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

function cellRangeOf(reference = ''): CellRange {
  const [first, last = first] = reference.split(':').map(addressOf);
  return { top: first.row, bottom: last.row, left: first.column, right: last.column };
}
