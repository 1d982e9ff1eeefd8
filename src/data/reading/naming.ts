import { columnsByLetters, lettersOfColumn } from '../../text/letters.js';
import { tidy } from '../names.js';
import { DataError, didYouMean, quoteCell, type Proposal } from '../problems.js';
import { columnSettings, LIST_ROLES, type ColumnRole, type ImportSettings } from '../statement.js';
import type { Roles, Sheet } from './sheet.js';

const LONGEST_HEADING = 100;
const MOST_COLUMNS_SPELLED_OUT = 12;
/** An address may be the name too, and a range such as 2-3 gives both a minimum and a quota. */
const SHARING_ROLES: readonly ColumnRole[] = ['identity', 'distinct', 'email', 'minimum', 'show', 'where'];

/** The columns that the statement names. */
export function resolveNamedColumns(sheet: Sheet): Roles {
  const roles: Roles = {};
  const taken = new Map<number, ColumnRole>();
  for (const [role, texts] of columnSettings(sheet.settings)) {
    const columns = resolveColumns(sheet, texts);
    if (columns.length > 1 && (role === 'where' || !LIST_ROLES.includes(role))) {
      throw new DataError(
        'conflicting-columns',
        `${role} takes one column, but ${columns.length} are named. Keep one.`,
      );
    }
    for (const column of SHARING_ROLES.includes(role) ? [] : columns) {
      if (taken.has(column)) {
        const cause = `column ${sheet.label(column)} is named twice, under ${taken.get(column)} and under ${role}`;
        throw new DataError('conflicting-columns', `${cause}. Name each column once.`);
      }
      taken.set(column, role);
    }
    roles[role] = columns;
  }
  return roles;
}

export function resolveColumns(sheet: Sheet, texts: readonly string[]): number[] {
  return texts.flatMap((text) => resolve(sheet, tidy(text)));
}

/** The column with this heading, if there is one. A heading that several have is an error. */
export function findColumn(sheet: Sheet, heading: string): readonly number[] {
  const isLetter = sheet.header.row < 0 && columnsByLetters(heading, sheet.table.width)?.length === 1;
  return isLetter || sheet.columnsHeaded(heading).length > 0 ? resolve(sheet, heading) : [];
}

function resolve(sheet: Sheet, text: string): readonly number[] {
  const headed = sheet.columnsHeaded(text);
  const columns = headed.length > 0 ? headed : columnsByLetters(text, sheet.table.width);
  if (columns && headed.length < 2) return columns;
  const place = sheet.place(sheet.topRow);
  if (headed.length > 1) {
    const letters = headed.slice(0, 3).map((column) => lettersFor(sheet, column));
    const advice = `Name the one you mean by its letter: "${letters.join('" or "')}".`;
    throw new DataError('unclear-columns', `${headed.length} columns are headed ${quoteCell(text)}. ${advice}`, place);
  }
  const advice = `The columns are ${sheet.labels(sheet.columns)}, or by letter "A" to "${lettersOfColumn(sheet.table.width - 1)}".`;
  throw new DataError(
    'unknown-column',
    `no column is headed ${quoteCell(text)}.${didYouMean(text, sheet.headings)} ${advice}`,
    place,
  );
}

/** The proposal to read the columns in these roles. */
export function proposeColumns(sheet: Sheet, when: string, roles: Roles, others: ImportSettings = {}): Proposal {
  return { when, changes: { ...settingsNaming(sheet, roles), ...others } };
}

export function askForColumns(sheet: Sheet, cause: string, proposals: readonly Proposal[]): DataError {
  return new DataError('unclear-columns', cause, sheet.place(sheet.topRow), proposals);
}

/** The error for a first row that may be the header or may be data. */
export function askAboutHeader(sheet: Sheet, roles: Roles): DataError {
  const row = sheet.topRow;
  const shown = quoteCell(sheet.table.row(row).join(', '), 60);
  const asData = { when: 'it is data', changes: settingsNaming(sheet, roles, true) };
  const asHeader = proposeColumns(sheet, 'it is the header', roles);
  const [cause, proposals] =
    sheet.header.row < 0
      ? ['looks like data, not like a header. Add a header row, or name the columns by letter.', [asData]]
      : ['could be the header or data.', [asHeader, asData]];
  return new DataError('unclear-header', `${shown} ${cause}`, sheet.place(row), proposals);
}

/** Names the columns by their headings, unless the first row is to be data. */
export function settingsNaming(sheet: Sheet, roles: Roles, isHeaderless = sheet.header.row < 0): ImportSettings {
  const refer = (column: number): string => (isHeaderless ? lettersOfColumn(column) : referenceTo(sheet, column));
  const entries = Object.entries(roles)
    .filter(([role, columns]) => columns.length > 0 && role !== 'where')
    .map(([role, columns]): [string, string[]] => {
      const isRun = columns.length > MOST_COLUMNS_SPELLED_OUT && columns.every((each, at) => each === columns[0] + at);
      const range = `${lettersOfColumn(columns[0])}:${lettersOfColumn(columns[columns.length - 1])}`;
      return [role, isRun ? [range] : columns.map(refer)];
    });
  // Letters alone would say that there is no header.
  const areLetters = entries.every(([, values]) => values.every((text) => columnsByLetters(text, sheet.table.width)));
  const needsHeader = !isHeaderless && !sheet.header.isKnown && areLetters;
  return {
    ...(sheet.detected.sheet && { sheet: sheet.detected.sheet }),
    ...(needsHeader && { header: [String(sheet.table.numberOf(sheet.header.row))] }),
    ...Object.fromEntries(entries),
  };
}

/** The heading where it is unique and safe to paste, and else the letter. */
export function referenceTo(sheet: Sheet, column: number): string {
  const heading = sheet.headings[column].replace(/\s+/g, ' ');
  const isSafe = heading.length <= LONGEST_HEADING && !/["“”\\\p{Cc}]/u.test(heading);
  return isSafe && sheet.columnsHeaded(heading).length === 1 ? heading : lettersFor(sheet, column);
}

function lettersFor(sheet: Sheet, column: number): string {
  const letters = lettersOfColumn(column);
  return sheet.columnsHeaded(letters).length > 0 ? `column ${letters}` : letters;
}
