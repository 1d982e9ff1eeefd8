import { groupBy, range } from '../../core/sets.js';
import { lettersOfColumn } from '../../text/letters.js';
import { shortList } from '../../text/phrases.js';
import { explainFailure, isFailure, UNCALCULATED_ZERO } from '../cells/failures.js';
import type { DataTable } from '../cells/table.js';
import type { Header } from '../frozen/header.js';
import { wordsOf } from '../frozen/words/headings.js';
import { looseKey } from '../names.js';
import { DataError, quoteCell, type Cause, type CellPlace, type DataProblems, type ProblemCode } from '../problems.js';
import type { ReadRequest } from '../run-reader.js';
import type { ColumnRole, ImportSettings } from '../statement.js';
import { headingParts, rowsOfHeader } from './headings.js';

/** The columns in each role, as indices. */
export type Roles = Partial<Record<ColumnRole, readonly number[]>>;

/** A table whose header has been found. Rows are the table's, and the data starts at `firstRow`. */
export class Sheet {
  readonly settings: ImportSettings;
  readonly problems: DataProblems;
  readonly firstRow: number;
  readonly columns: readonly number[];
  readonly headings: readonly string[];
  /** The cells of the header that each heading is joined from. */
  readonly parts: readonly (readonly string[])[];
  /** The headings as the patterns of `HEADINGS` expect them. */
  readonly words: readonly string[];
  /** The columns after `show` and `where`. They are kept apart from the roles, since they serve beside any other. */
  beside: Pick<Roles, 'show' | 'where'> = {};
  /** Sentences on the rows that the statement sets aside. */
  readonly remarks: string[] = [];
  private readonly columnsByKey: Map<string, number[]>;

  constructor(
    readonly request: ReadRequest,
    public table: DataTable,
    readonly header: Header,
    /** The sheet and the encoding, where they had to be found out. */
    readonly detected: ImportSettings = {},
  ) {
    ({ settings: this.settings, problems: this.problems } = request);
    this.firstRow = header.row + 1;
    this.columns = range(table.width);
    this.parts = headingParts(table, header);
    this.headings = this.parts.map((parts) => parts.join(' '));
    this.words = this.headings.map(wordsOf);
    this.columnsByKey = groupBy(this.columns, (column) => looseKey(this.headings[column]));
    this.columnsByKey.delete('');
  }

  /** The header, or the first row of a file that has none. */
  get topRow(): number {
    return Math.max(0, this.header.row);
  }

  get rowCount(): number {
    return this.table.height - this.firstRow;
  }

  columnsHeaded(text: string): readonly number[] {
    const columns = this.columnsByKey.get(looseKey(text)) ?? [];
    const exact = columns.length > 1 ? columns.filter((column) => this.headings[column] === text) : columns;
    return exact.length === 1 ? exact : columns;
  }

  /** The columns among `candidates` that match the first pattern which any of them matches. */
  columnsLike(patterns: readonly RegExp[], candidates: readonly number[]): number[] {
    const matches = patterns.map((pattern) => candidates.filter((column) => pattern.test(this.words[column])));
    return matches.find((columns) => columns.length > 0) ?? [];
  }

  columnsOutside(roles: Roles): number[] {
    const used = new Set(Object.values(roles).flat());
    return this.columns.filter((column) => !used.has(column));
  }

  /** The first cells of a column that are not blank. */
  sample(column: number, most = 200): string[] {
    const cells: string[] = [];
    for (let row = this.firstRow; row < this.table.height && cells.length < most; row++) {
      const text = this.table.text(row, column);
      if (text !== '') cells.push(text);
    }
    return cells;
  }

  filled(columns: readonly number[]): number[] {
    return columns.filter((column) => this.sample(column, 1).length > 0);
  }

  /** Whether every row has a cell of its own in this column. */
  hasDistinctCells(column: number): boolean {
    return this.table.distinct(this.firstRow, [column]).size === this.rowCount;
  }

  /** The heading, or else the letter. */
  title(column: number): string {
    return this.headings[column] || lettersOfColumn(column);
  }

  label(column: number): string {
    return this.headings[column] === '' ? lettersOfColumn(column) : quoteCell(this.headings[column], 60);
  }

  labels(columns: readonly number[]): string {
    return shortList(columns, 8, (column) => this.label(column));
  }

  place(row: number, column?: number): CellPlace {
    const number = this.table.numberOf(row);
    if (this.table.origin.isTurned)
      return { row: column === undefined ? undefined : column + 1, column: lettersOfColumn(number - 1) };
    if (column === undefined) return { row: number };
    const label = (): string => this.label(column);
    // Only the first problem of a kind is worded, and a file may have millions.
    return {
      row: number,
      get column() {
        return label();
      },
    };
  }

  /** The row of the file in which a cell stands. */
  rowNumber(row: number, column: number): number {
    return this.table.origin.isTurned ? column + 1 : this.table.numberOf(row);
  }

  /** `row 4`, or `column D` in a turned table. */
  rowLabel(row: number): string {
    const number = this.table.numberOf(row);
    return this.table.origin.isTurned ? `column ${lettersOfColumn(number - 1)}` : `row ${number}`;
  }

  /** Reports a cell. If it is a formula that failed, that is the cause whatever was expected there. */
  reportCell(row: number, column: number, code: ProblemCode, explain: () => string | Cause): void {
    const text = this.table.text(row, column);
    const proposals =
      text === UNCALCULATED_ZERO
        ? [{ when: 'each formula that shows 0 really gives 0', changes: { formulas: ['stored'] } }]
        : [];
    this.problems.add(
      code,
      this.place(row, column),
      isFailure(text) ? () => ({ cause: explainFailure(text), proposals }) : explain,
    );
  }

  /** A cell beyond the header's end mostly comes from a separator inside a cell, which shifts the others. */
  checkRowLengths(roles: Roles): void {
    if (this.header.row < 0) return;
    const span = rowsOfHeader(this.header).reduce((most, row) => Math.max(most, this.table.spanOf(row)), 0);
    const column = this.columnsOutside(roles).find((each) => each >= span && this.sample(each, 1).length > 0);
    if (column === undefined) return;
    let row = this.firstRow;
    while (this.table.text(row, column) === '') row++;
    const advice = 'Put quotation marks around a cell that holds the separator, or give the column a heading.';
    const cause = `${quoteCell(this.table.text(row, column))} lies beyond the last column of the header.`;
    throw new DataError('extra-cells', `${cause} ${advice}`, this.place(row, column));
  }
}
