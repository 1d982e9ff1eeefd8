// What the answers of one person have in common.
import { groupBy, Partition } from '../../core/sets.js';
import { countsRows } from '../frozen/name-columns.js';
import { HEADINGS } from '../frozen/words/headings.js';
import { looseKey, personKey } from '../names.js';
import { meansNothing } from '../numbers.js';
import { Sheet, type Roles } from './sheet.js';

/** The answers of a file, each with its name and its first row. */
export interface Answers {
  readonly names: readonly string[];
  readonly rows: readonly number[];
}

/** Something that answers of one person have in common. An empty key matches nothing. */
export type Mark = (answer: number) => string;

/** The columns that tell people apart: those that are stated, or else addresses and student numbers. */
export function identityColumns(sheet: Sheet, roles: Roles): readonly number[] {
  if (roles.identity) return roles.identity;
  const numbers = sheet
    .filled(sheet.columnsOutside({ ...roles, name: [], distinct: [] }))
    .filter((column) => HEADINGS.personNumber.test(sheet.words[column]) && !isRowNumber(sheet, column));
  return [...numbers, ...(roles.email ?? [])];
}

export function isRowNumber(sheet: Sheet, column: number): boolean {
  return /^id(entifier)?$/.test(sheet.words[column]) && countsRows(sheet, column);
}

export function markOf({ table }: Sheet, roles: Roles, rows: readonly number[], column: number): Mark {
  // Some forms write "anonymous" for every address.
  const keyOf = roles.email?.includes(column)
    ? (text: string): string => (text.includes('@') ? text.toLowerCase() : '')
    : (text: string): string => (meansNothing(text) ? '' : looseKey(text));
  return (answer) => keyOf(table.text(rows[answer], column));
}

/** Where agents go by a number that only counts the responses, their real names may still repeat. */
export function unusedNameMarks(sheet: Sheet, roles: Roles, rows: readonly number[]): Mark[] {
  const columns = unusedNameColumns(sheet, roles);
  if (columns.length === 0) return [];
  return [(answer) => personKey(columns.map((column) => sheet.table.text(rows[answer], column)).join(''))];
}

function unusedNameColumns(sheet: Sheet, roles: Roles): number[] {
  const columns = sheet.columnsLike([HEADINGS.personName], sheet.columnsOutside(roles));
  return columns.length > 0 && isRowNumber(sheet, roles.name![0]) ? columns : [];
}

/** All the columns that have a say in who is who. */
export function columnsTellingApart(sheet: Sheet, roles: Roles): number[] {
  return [...identityColumns(sheet, roles), ...(roles.identity ? [] : unusedNameColumns(sheet, roles))];
}

/** Whether the answers have two different marks, blank ones apart. */
export function differIn(group: readonly number[], mark: Mark): boolean {
  return new Set(group.map(mark).filter(Boolean)).size > 1;
}

/** The groups of two or more of these answers that are linked by any of the marks. */
export function groupsOf(answers: readonly number[], marks: readonly Mark[]): number[][] {
  let partition: Partition | undefined;
  for (const mark of marks) {
    const firstWith = new Map<string, number>();
    answers.forEach((answer, at) => {
      const key = mark(answer);
      const first = firstWith.get(key);
      if (first !== undefined) (partition ??= new Partition(answers.length)).merge([first, at]);
      else if (key !== '') firstWith.set(key, at);
    });
  }
  const groups = partition ? [...groupBy(answers.keys(), (at) => partition!.leader(at)).values()] : [];
  return groups.filter(({ length }) => length > 1).map((group) => group.map((at) => answers[at]));
}
