// Every table that a text names, with what it is used for.
import { groupBy } from '../core/sets.js';
import { looseKey } from '../data/names.js';
import type { TableHead } from '../data/table-views.js';
import type { Reading } from '../data/rows.js';
import { columnSettings, statementLines, type ImportSettings } from '../data/statement.js';
import type { RunDataTask } from '../data/tasks.js';
import type { Analysis } from '../language/analyse.js';
import type { DataImport } from '../language/generated/ast.js';
import { once } from '../language/import-cache.js';
import { importKind, type ReadFile } from '../language/imports.js';
import { spanOf } from '../language/spans.js';
import type { Parsed } from '../language/syntax/parser.js';
import { messageOf } from '../text/phrases.js';
import { savedDrawsIn, unusedTablesIn } from './notes.js';
import type { Splice } from './splicing.js';
import type { TableEntry, TableId, TableUse, Use } from './view-data.js';

/** How the set-up gets at the data files of its economy. */
export interface DataAccess {
  readonly read: ReadFile;
  readonly run: RunDataTask;
}

export function importsIn({ value }: Parsed): DataImport[] {
  return value.statements.filter((node) => node.$type === 'DataImport');
}

/** As they are written, whether or not they are sound. */
export function statedSettings({ columns }: DataImport): ImportSettings {
  return Object.fromEntries(columns.map(({ role, headers }) => [role, headers]));
}

export function tableOf(statement: DataImport): TableUse & { readonly use: Use } {
  const kind = importKind(statement);
  const sheet = statedSettings(statement).sheet?.[0];
  return {
    path: statement.path.text,
    ...(sheet !== undefined && { sheet }),
    use: kind === 'places' ? (statement.kind as Use) : kind,
  };
}

/** What a statement has before `from`. */
export function startOf(use: Use): string {
  return use === 'agents' || use === 'goods' || use === 'quotas' ? use : `${use} places`;
}

export function restated(
  statement: DataImport,
  settings: ImportSettings,
  path = statement.path.text,
): Required<Splice> {
  return { span: spanOf(statement), lines: [statementLines(startOf(tableOf(statement).use), path, settings)] };
}

export function readingFor(statement: DataImport, { imports }: Analysis): Reading | undefined {
  return imports.findLast((report) => report.statement === statement)?.reading;
}

export function isSameTable(a: TableId, b: TableId): boolean {
  return a.path === b.path && a.sheet === b.sheet;
}

/** A table with no sheet is the whole file. */
export function overlap(a: TableId, b: TableId): boolean {
  return a.path === b.path && (a.sheet === undefined || b.sheet === undefined || a.sheet === b.sheet);
}

/** The first statement that reads the table for this use. */
export function statementFor(parsed: Parsed, table: TableUse): DataImport | undefined {
  return importsIn(parsed).find((node) => isSameTable(tableOf(node), table) && tableOf(node).use === table.use);
}

/** Those in use, and then the others: the files that notes name, and the other sheets of all workbooks. */
export async function tableEntries(analysis: Analysis, access: DataAccess): Promise<TableEntry[]> {
  const { parsed } = analysis;
  const used = importsIn(parsed)
    .filter((statement) => statementFor(parsed, tableOf(statement)) === statement)
    .map((statement) => {
      const reading = readingFor(statement, analysis);
      const headings = reading
        ? reading.columns.flatMap(({ heading, roles }) => (roles.some((role) => role !== 'ignore') ? heading : []))
        : columnSettings(statedSettings(statement)).flatMap(([role, texts]) => (role === 'ignore' ? [] : texts));
      return { table: tableOf(statement), reading, headings };
    });
  const notes = [
    ...unusedTablesIn(parsed).map(({ value }) => value),
    ...savedDrawsIn(parsed).map(({ value: { path } }) => ({ path, sheet: undefined, isMeant: true })),
  ];
  const entries: TableEntry[] = used.map(({ table, reading }) => ({ ...table, count: reading?.count }));
  for (const path of groupBy([...used.map(({ table }) => table), ...notes], ({ path }) => path).keys()) {
    const readers = used.filter(({ table }) => table.path === path);
    for (const { sheet, topCells, fault } of await headsOf(path, access)) {
      const isRead = ({ table, reading }: (typeof used)[number]): boolean =>
        sheet === undefined || looseKey(table.sheet ?? reading?.sheet ?? sheet) === looseKey(sheet);
      if (readers.some(isRead)) continue;
      const isMeant = notes.some((note) => note.isMeant && overlap(note, { path, sheet }));
      const replaces = used.filter(({ headings }) => hasHeadings(topCells, headings)).map(({ table }) => table);
      entries.push({ path, ...(sheet !== undefined && { sheet }), isMeant, replaces, fault });
    }
  }
  return entries;
}

async function headsOf(path: string, { read, run }: DataAccess): Promise<(TableHead & { fault?: string })[]> {
  try {
    const file = { name: path, bytes: await read(path) };
    return await once({ file, settings: {} }, 'heads', [], () => run('headsOf', file));
  } catch (error) {
    return [{ topCells: [], fault: messageOf(error) }];
  }
}

/** A heading of several rows is found by its first part and its last. */
function hasHeadings(topCells: readonly string[], headings: readonly string[]): boolean {
  const keys = new Set(topCells.map(looseKey));
  const isThere = (heading: string): boolean =>
    keys.has(looseKey(heading)) ||
    (topCells.some((cell) => heading.startsWith(`${cell} `)) && topCells.some((cell) => heading.endsWith(` ${cell}`)));
  return headings.some(Boolean) && headings.filter(Boolean).every(isThere);
}
