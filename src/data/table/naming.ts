import { tidy } from '../names.js';
import { DataError, type ProblemCode } from '../problems.js';
import { LIST_ROLES, type NamedColumns, type Role } from '../rows.js';
import { didYouMean, quoteCell } from '../wording.js';
import { columnsByLetters, lettersOfColumn } from './letters.js';
import type { Roles, Sheet } from './sheet.js';

const LONGEST_HEADING = 100;
const MOST_COLUMNS_SPELLED_OUT = 12;

/** The columns that the statement names. */
export function resolveNamedColumns(sheet: Sheet, named: NamedColumns): Roles {
  const roles: Roles = {};
  const taken = new Map<number, Role>();
  for (const [role, texts = []] of Object.entries(named) as [Role, readonly string[] | undefined][]) {
    if (role === 'sheet' || texts.length === 0) continue;
    const columns = texts.flatMap((text) => resolve(sheet, tidy(text)));
    if (columns.length > 1 && !LIST_ROLES.includes(role)) {
      throw new DataError(
        'conflicting-columns',
        `${role} takes one column, but ${columns.length} are named. Keep one.`,
      );
    }
    for (const column of columns) {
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

/** An error that ends in the statement to paste, with the likeliest reading filled in. */
export function askForColumns(
  sheet: Sheet,
  cause: string,
  roles: Roles,
  code: ProblemCode = 'unclear-columns',
): DataError {
  const message = `${cause} Check these columns, and name them in the statement: ${statementNaming(sheet, roles)}`;
  return new DataError(code, message, sheet.place(sheet.topRow));
}

/** The error for a first row that may be the header or may be data. */
export function askAboutHeader(sheet: Sheet, roles: Roles): DataError {
  const row = sheet.topRow;
  const shown = quoteCell(sheet.table.row(row).join(', '), 60);
  const asData = `name the columns by letter: ${statementNaming(sheet, roles, true)}`;
  const message =
    sheet.header.row < 0
      ? `${shown} looks like data, not like a header. Add a header row, or ${asData}`
      : `${shown} could be the header or data. If it is the header, write: ${statementNaming(sheet, roles)} ` +
        `If it is data, ${asData}`;
  return new DataError('unclear-header', message, sheet.place(row));
}

export function statementNaming(sheet: Sheet, roles: Roles, byLetter = false): string {
  const refer = (column: number): string => (byLetter ? lettersOfColumn(column) : referenceTo(sheet, column));
  const entries = Object.entries(roles)
    .filter(([, columns]) => columns.length > 0)
    .map(([role, columns]) => {
      const isRun = columns.length > MOST_COLUMNS_SPELLED_OUT && columns.every((each, at) => each === columns[0] + at);
      const range = `${lettersOfColumn(columns[0])}:${lettersOfColumn(columns[columns.length - 1])}`;
      return `${role}: ${(isRun ? [range] : columns.map(refer)).map(literal).join(', ')}`;
    });
  if (sheet.namedSheet !== undefined) entries.unshift(`sheet: ${literal(sheet.namedSheet)}`);
  return `${sheet.statement} { ${entries.join(', ')} }`;
}

export function literal(text: string): string {
  return JSON.stringify(text);
}

/** The heading where it is unique and safe to paste, and else the letter. */
function referenceTo(sheet: Sheet, column: number): string {
  const heading = sheet.headings[column].replace(/\s+/g, ' ');
  const isSafe = heading.length <= LONGEST_HEADING && !/["“”\\\p{Cc}]/u.test(heading);
  return isSafe && sheet.columnsHeaded(heading).length === 1 ? heading : lettersFor(sheet, column);
}

function lettersFor(sheet: Sheet, column: number): string {
  const letters = lettersOfColumn(column);
  return sheet.columnsHeaded(letters).length > 0 ? `column ${letters}` : letters;
}
