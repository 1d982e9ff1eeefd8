// What the set-up view shows of the cells of a file. None of it depends on whether the file can be read to the end.
import { compare } from '../core/ratio.js';
import { range } from '../core/sets.js';
import { decodeAs, wideEncodingOf } from '../text/decode.js';
import { lettersOfColumn } from '../text/letters.js';
import { clip } from '../text/phrases.js';
import { CellSource, isWorkbook } from './cells/source.js';
import { judgeOfPreferences } from './frozen/judge.js';
import { findLayout } from './frozen/layout.js';
import { ratingIn } from './frozen/words/scales.js';
import { ListSplitter } from './name-lists.js';
import { looseKey, NameIndex } from './names.js';
import { meansNothing } from './numbers.js';
import { SAVED_SHEET } from './places.js';
import { isPrefLib } from './preflib/open.js';
import { DataProblems } from './problems.js';
import { headerSetting, rowsOfHeader } from './reading/headings.js';
import { settingsNaming } from './reading/naming.js';
import { filledTables, openSheet } from './reading/open.js';
import { repeatedSetsOf } from './reading/people.js';
import type { Roles, Sheet } from './reading/sheet.js';
import { valueKey } from './reading/unacceptable.js';
import type { DataFile } from './rows.js';
import { readAnswers } from './rows/agent-rows.js';
import { requestFor } from './run-reader.js';
import { onOneLine, OWN_ANSWERS, type FileKind, type ImportSettings } from './statement.js';
import { formOf, judgeFor, unlessFaulty, wholeSheet, type TableForm } from './table-form.js';

const TOP_ROWS = 8;
const MOST_COLUMNS_SHOWN = 300;
const LONGEST_CELL_SHOWN = 200;
/** A column with more values than this makes no groups. */
const MOST_VALUES = 60;
const MOST_CELLS_LISTED = 200;
const MOST_SETS = 2_000;
const MOST_ROWS_OF_A_SET = 12;
const MOST_DIFFERENCES_SHOWN = 12;

const REGIONS = {
  'UTF-8': 'any language',
  'Windows-1252': 'Western Europe',
  'Windows-1250': 'Central Europe',
  'Windows-1254': 'Turkish',
  'Windows-1257': 'Baltic',
  macintosh: 'an old Mac',
  'Windows-1251': 'Cyrillic',
  'Windows-1253': 'Greek',
  'Windows-1255': 'Hebrew',
  'Windows-1256': 'Arabic',
  Shift_JIS: 'Japanese',
  'EUC-JP': 'Japanese',
  GBK: 'simplified Chinese',
  Big5: 'traditional Chinese',
  'EUC-KR': 'Korean',
};

export interface TableHead {
  /** Absent if the file counts as one table, as a saved draw does. */
  readonly sheet?: string;
  readonly topCells: readonly string[];
}

export async function headsOf(file: DataFile): Promise<TableHead[]> {
  if (isPrefLib(file)) return [{ topCells: [] }];
  const tables = await filledTables(await new CellSource(file).tables({}, new DataProblems(file.name)));
  if (tables.length === 0 || tables.some(({ sheetName }) => sheetName === SAVED_SHEET)) return [{ topCells: [] }];
  return Promise.all(
    tables.map(async ({ sheetName, read }) => {
      const table = await read();
      const topCells = range(Math.min(TOP_ROWS, table.height)).flatMap((row) => table.row(row).filter(Boolean));
      return { sheet: tables.length > 1 ? sheetName : undefined, topCells };
    }),
  );
}

export interface StatedTable {
  readonly kind: FileKind;
  readonly file: DataFile;
  readonly settings: ImportSettings;
  readonly goods: readonly string[];
}

export interface ShownTable {
  readonly form: TableForm;
  readonly rowCount: number;
  readonly width: number;
  /** The first ones, if there are very many. `values` is absent where there are too many to list. */
  readonly columns: readonly {
    readonly letter: string;
    readonly heading: string;
    readonly values?: readonly string[];
  }[];
  /** The page that was asked for, below the headings. */
  readonly rows: readonly {
    readonly number: number;
    /** The numbers of the neighbouring rows that hold anything. */
    readonly before?: number;
    readonly after?: number;
    readonly cells: readonly string[];
    /** Whether it does not count for a reason of its own, as a row of totals does. */
    readonly isPassedOver: boolean;
  }[];
  /** The different cells under the choices or the ratings. Numbers come first, rising. */
  readonly cells: readonly string[];
  /** How a few words of a text file come out in each encoding that fits it. */
  readonly encodings: readonly { readonly encoding: string; readonly region: string; readonly sample: string }[];
}

export async function showTable(stated: StatedTable, offset: number, limit: number): Promise<ShownTable> {
  const { kind, file, settings } = stated;
  if (isPrefLib(file)) throw new Error('This file is in the PrefLib format, which has no columns to set.');
  const source = new CellSource(file);
  const opened = await openedWithRoles(stated, source);
  const found = opened && {
    ...settingsNaming(opened.sheet, opened.roles),
    header: headerSetting(opened.sheet.table, opened.sheet.header.row),
  };
  const whole = await wholeSheet(requestFor(kind, source, { ...found, ...settings }));
  const form = await formOf(whole);
  const { table, header } = whole;
  const counting = opened && new Set(range(opened.sheet.table.height).map((row) => opened.sheet.table.numberOf(row)));
  const columns = whole.columns.slice(0, MOST_COLUMNS_SHOWN);
  const headerRows = rowsOfHeader(header);
  const shown = range(Math.min(table.height, offset + limit)).filter(
    (row) => row >= offset || headerRows.includes(row),
  );
  const { choices = [], ranking = [], ticked = [], grid = [], position = [] } = form.columns;
  return {
    form,
    rowCount: table.height,
    width: table.width,
    columns: columns.map((column) => ({
      letter: lettersOfColumn(column),
      heading: clip(whole.headings[column], LONGEST_CELL_SHOWN),
      values: valuesOf(whole, column),
    })),
    rows: shown.map((row) => ({
      number: table.numberOf(row),
      before: row > 0 ? table.numberOf(row - 1) : undefined,
      after: row + 1 < table.height ? table.numberOf(row + 1) : undefined,
      cells: columns.map((column) => clip(table.text(row, column), LONGEST_CELL_SHOWN)),
      isPassedOver: counting?.has(table.numberOf(row)) === false,
    })),
    cells: cellsUnder(opened?.sheet ?? whole, [...choices, ...grid, ...position], [...ranking, ...ticked]),
    encodings: encodingsOf(file.bytes),
  };
}

/** The rows that count, with the roles that the statement names or that can be detected. */
async function openedWithRoles(
  { kind, settings, goods }: StatedTable,
  source: CellSource,
): Promise<{ sheet: Sheet; roles: Roles } | undefined> {
  const splitter = new ListSplitter(new NameIndex(goods));
  const isDetectable = kind === 'agents' && goods.length > 0;
  const judge = isDetectable ? judgeOfPreferences(splitter) : judgeFor(kind);
  const opened = await unlessFaulty(() => openSheet(requestFor(kind, source, settings), judge));
  if (!opened) return undefined;
  const { sheet, named } = opened;
  return { sheet, roles: (isDetectable && (await unlessFaulty(() => findLayout(sheet, named, splitter)))) || named };
}

function valuesOf(sheet: Sheet, column: number): string[] | undefined {
  const cells = sheet.table.distinct(sheet.firstRow, [column]);
  if (cells.size > 2 * MOST_VALUES) return undefined;
  const values = [...new Map([...cells.keys()].reverse().map((cell) => [looseKey(cell), onOneLine(cell)])).values()];
  return values.length > MOST_VALUES ? undefined : values.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
}

function cellsUnder({ table, firstRow }: Sheet, single: readonly number[], ofLists: readonly number[]): string[] {
  const parts = [...table.distinct(firstRow, ofLists).keys()].flatMap((cell) =>
    cell.split(/[;\n>|{}]/.test(cell) ? /[;\n>|{}]/ : ',').map((part) => part.trim()),
  );
  const cells = [...table.distinct(firstRow, single).keys(), ...parts].filter((cell) => !meansNothing(cell));
  const distinct = [...new Map(cells.reverse().map((cell) => [valueKey(cell), cell])).values()].reverse();
  const rated = distinct.filter(ratingIn).sort((a, b) => compare(ratingIn(a)!, ratingIn(b)!));
  return [...rated, ...distinct.filter((cell) => !ratingIn(cell))].slice(0, MOST_CELLS_LISTED).map(onOneLine);
}

function encodingsOf(bytes: Uint8Array): ShownTable['encodings'] {
  if (isWorkbook(bytes) || wideEncodingOf(bytes) || decodeAs('utf-8', bytes) !== undefined) return [];
  const start = bytes.subarray(
    0,
    bytes.indexOf(10, Math.min(bytes.length, bytes.findIndex((byte) => byte > 127) + 5_000)) + 1 || undefined,
  );
  return Object.entries(REGIONS).flatMap(([encoding, region]) => {
    const words = decodeAs(encoding, start)
      ?.split(/[,;\t\r\n"]/)
      .filter((cell) => /[^ -~]/.test(cell));
    return words?.length ? { encoding, region, sample: clip([...new Set(words)].slice(0, 4).join(', '), 80) } : [];
  });
}

/** The columns of a table of agents by which groups can be made. */
export async function groupingColumnsOf(stated: StatedTable): Promise<{ heading: string; values: string[] }[]> {
  const opened = await openedWithRoles(stated, new CellSource(stated.file));
  if (!opened) return [];
  const { sheet, roles } = opened;
  // A value that only a superseded answer has would make a group of nobody.
  const answers = readAnswers(sheet, roles);
  const superseded = repeatedSetsOf(sheet, roles, answers).flatMap(({ rows, counts }) =>
    rows.filter((_, at) => !counts[at]),
  );
  sheet.table = sheet.table.without(new Set(superseded));
  return sheet.columnsOutside({ ...roles, ignore: [], distinct: [], demand: [], priority: [] }).flatMap((column) => {
    const values = valuesOf(sheet, column);
    const isNamed = sheet.header.row < 0 || sheet.columnsHeaded(sheet.headings[column]).length === 1;
    return isNamed && values?.length && values.length < answers.rows.length + Number(values.length < 4)
      ? { heading: onOneLine(sheet.title(column)), values }
      : [];
  });
}

export interface RepeatedRows {
  /** What the statement says of repeats. */
  readonly settings: ImportSettings;
  readonly sets: readonly {
    readonly name: string;
    /** What is to name the set in the statement, and the values there that do so now. */
    readonly key: string;
    readonly keys: readonly string[];
    readonly own?: (typeof OWN_ANSWERS)[number];
    readonly areNamesakes: boolean;
    /** The columns in which the rows differ, and each row's cells there. */
    readonly headings: readonly string[];
    readonly rows: readonly { readonly label: string; readonly cells: readonly string[]; readonly counts: boolean }[];
  }[];
}

/** Namesakes come first, since no general answer settles them. */
export async function repeatsIn(stated: StatedTable): Promise<RepeatedRows> {
  const settings = Object.fromEntries(
    (['repeats', ...OWN_ANSWERS] as const).map((role) => [role, stated.settings[role]]),
  );
  const opened = isPrefLib(stated.file) ? undefined : await openedWithRoles(stated, new CellSource(stated.file));
  if (!opened?.roles.name?.length) return { settings, sets: [] };
  const { sheet, roles } = opened;
  const answers = readAnswers(sheet, roles);
  const nameAt = new Map(answers.rows.map((row, answer) => [row, answers.names[answer]]));
  const sets = repeatedSetsOf(sheet, roles, answers).sort((a, b) => Number(b.areNamesakes) - Number(a.areNamesakes));
  return {
    settings,
    sets: sets.slice(0, MOST_SETS).map(({ rows, counts, ...set }) => {
      const cellAt = (row: number, column: number): string => clip(sheet.table.text(row, column), LONGEST_CELL_SHOWN);
      const differing = sheet.columns
        .filter((column) => rows.some((row) => cellAt(row, column) !== cellAt(rows[0], column)))
        .slice(0, MOST_DIFFERENCES_SHOWN);
      return {
        ...set,
        name: nameAt.get(rows[0])!,
        headings: differing.map((column) => sheet.title(column)),
        rows: rows
          .map((row, at) => ({
            label: sheet.rowLabel(row),
            cells: differing.map((column) => cellAt(row, column)),
            counts: counts[at],
          }))
          .filter((_, at) => at < MOST_ROWS_OF_A_SET || at === rows.length - 1),
      };
    }),
  };
}
