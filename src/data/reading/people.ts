// Decides which answers count, where a person may have given several and two people may share a name.
import { groupBy, Partition, range } from '../../core/sets.js';
import { counted, shortList } from '../../text/phrases.js';
import { countsRows, holdsTimes } from '../frozen/name-columns.js';
import { HEADINGS } from '../frozen/words/headings.js';
import { looseKey, personKey } from '../names.js';
import { meansNothing } from '../numbers.js';
import { quoteCell, type Proposal } from '../problems.js';
import { proposeColumns } from './naming.js';
import type { Roles, Sheet } from './sheet.js';

const MOST_PEOPLE_LISTED = 50;

/** The answers of a file, each with its name and its first row. */
export interface Answers {
  readonly names: readonly string[];
  readonly rows: readonly number[];
}

export interface People {
  /** The indices of the answers that count, ascending. */
  readonly kept: readonly number[];
  /** Their names, made distinct. */
  readonly names: readonly string[];
}

/** Something that answers of one person have in common. An empty key matches nothing. */
type Mark = (answer: number) => string;

/** The columns that tell people apart: those that are stated, or else addresses and student numbers. */
export function identityColumns(sheet: Sheet, roles: Roles): readonly number[] {
  if (roles.identity) return roles.identity;
  const numbers = sheet
    .filled(sheet.columnsOutside({ ...roles, name: [] }))
    .filter((column) => HEADINGS.personNumber.test(sheet.words[column]) && !isRowNumber(sheet, column));
  return [...numbers, ...(roles.email ?? [])];
}

function isRowNumber(sheet: Sheet, column: number): boolean {
  return /^id(entifier)?$/.test(sheet.words[column]) && countsRows(sheet, column);
}

export function findPeople(sheet: Sheet, roles: Roles, answers: Answers): People {
  const { names, rows } = answers;
  const [repeats] = sheet.settings.repeats ?? [];
  const all = range(names.length);
  if (repeats === 'all') return { kept: all, names: distinctNames(sheet, roles, answers, all) };

  const columns = identityColumns(sheet, roles);
  const isByName = (column: number): boolean => roles.name!.includes(column);
  const byName: Mark = (answer) => personKey(names[answer]);
  const byColumns = columns.map((column) =>
    isByName(column) && !roles.email?.includes(column) ? byName : markOf(sheet, roles, rows, column),
  );
  const marks = roles.identity
    ? [...byColumns, (answer: number) => (byColumns.some((mark) => mark(answer)) ? '' : byName(answer))]
    : [byName, ...byColumns.filter((mark) => mark !== byName), ...unusedNameMarks(sheet, roles, rows)];
  const groups = groupsOf(names.length, marks);
  if (groups.length === 0)
    return { kept: all, names: roles.identity ? distinctNames(sheet, roles, answers, all) : names };

  // A student number counts before an address, and that before a name. If the first that is there differs, the user must decide.
  const conflictIn = (group: readonly number[]): number | undefined => {
    const keys = byColumns.map((mark) => new Set(group.map(mark)));
    const at = keys.findIndex((each) => !each.has('') || each.size > 2);
    return at >= 0 && keys[at].size > 1 ? columns[at] : undefined;
  };
  const telling = roles.identity ? undefined : groups.map(conflictIn).find((column) => column !== undefined);
  if (!repeats || telling !== undefined) {
    reportRepeats(sheet, roles, answers, groups, telling);
    return { kept: all, names };
  }
  const leftOut = new Set(groups.flatMap((group) => (repeats === 'last' ? group.slice(0, -1) : group.slice(1))));
  reportLeftOut(sheet, answers, groups, repeats);
  const kept = all.filter((answer) => !leftOut.has(answer));
  return { kept, names: distinctNames(sheet, roles, answers, kept) };
}

export function markOf({ table }: Sheet, roles: Roles, rows: readonly number[], column: number): Mark {
  // Some forms write "anonymous" for every address.
  const keyOf = roles.email?.includes(column)
    ? (text: string): string => (text.includes('@') ? text.toLowerCase() : '')
    : (text: string): string => (meansNothing(text) ? '' : looseKey(text));
  return (answer) => keyOf(table.text(rows[answer], column));
}

/** Where agents go by a number that only counts the responses, their real names may still repeat. */
function unusedNameMarks(sheet: Sheet, roles: Roles, rows: readonly number[]): Mark[] {
  const columns = sheet.columnsLike([HEADINGS.personName], sheet.columnsOutside(roles));
  if (columns.length === 0 || !isRowNumber(sheet, roles.name![0])) return [];
  return [(answer) => personKey(columns.map((column) => sheet.table.text(rows[answer], column)).join(''))];
}

/** The groups of two or more answers that are linked by any of the marks. */
function groupsOf(count: number, marks: readonly Mark[]): number[][] {
  let partition: Partition | undefined;
  for (const mark of marks) {
    const firstWith = new Map<string, number>();
    for (let answer = 0; answer < count; answer++) {
      const key = mark(answer);
      const first = firstWith.get(key);
      if (first !== undefined) (partition ??= new Partition(count)).merge([first, answer]);
      else if (key !== '') firstWith.set(key, answer);
    }
  }
  return partition
    ? [...groupBy(range(count), (answer) => partition.leader(answer)).values()].filter(({ length }) => length > 1)
    : [];
}

/** Namesakes get what tells them apart in brackets, or else their rows. */
function distinctNames(sheet: Sheet, roles: Roles, { names, rows }: Answers, kept: readonly number[]): string[] {
  const result = kept.map((answer) => names[answer]);
  const taken = new Set(result);
  const columns = identityColumns(sheet, roles).filter((column) => !roles.name!.includes(column));
  for (const group of groupsOf(kept.length, [(at) => result[at]])) {
    for (const at of group) {
      const row = rows[kept[at]];
      const labels = [...columns.flatMap((column) => sheet.table.text(row, column) || []), sheet.rowLabel(row)];
      let name = labels.map((label) => `${result[at]} (${label})`).find((each) => !taken.has(each)) ?? result[at];
      while (taken.has(name)) name += '*';
      taken.add((result[at] = name));
    }
  }
  return result;
}

function reportRepeats(
  sheet: Sheet,
  roles: Roles,
  answers: Answers,
  groups: readonly number[][],
  telling: number | undefined,
): void {
  const { names, rows } = answers;
  const mustDecide =
    sheet.settings.repeats || roles.identity || groupsOf(names.length, [(answer) => names[answer]]).length > 0;
  const keeping = (which: string): Proposal => {
    const identity = telling === undefined ? [] : [...new Set([...roles.name!, ...identityColumns(sheet, roles)])];
    return proposeColumns(sheet, `a person's ${which} answer counts`, { identity }, { repeats: [which] });
  };
  const apart =
    telling === undefined
      ? { when: 'they are different people', changes: { repeats: ['all'] } }
      : proposeColumns(sheet, `${sheet.label(telling)} tells different people apart`, { identity: [telling] });
  const once = (sheet.settings.repeats ?? ['last', 'first']).map(keeping);
  sheet.problems.add(mustDecide ? 'duplicate-name' : 'same-person', sheet.place(rows[groups[0][0]]), () => ({
    cause: `${counted(groups.length, 'agent')} may have answered more than once, going by names, addresses and numbers: ${listPeople(sheet, answers, groups)}.`,
    proposals: telling === undefined ? [...once, apart] : [apart, ...once],
  }));
}

function reportLeftOut(sheet: Sheet, answers: Answers, groups: readonly number[][], repeats: string): void {
  const place = sheet.place(answers.rows[groups[0][0]]);
  sheet.problems.add(
    'answers-left-out',
    place,
    () => `only the ${repeats} answer counts for ${listPeople(sheet, answers, groups)}.`,
  );

  // Only a date that starts with its year can be compared without knowing the country.
  const column = sheet.columns.find((each) => holdsTimes(sheet, each) && /^\d{4}\D/.test(sheet.sample(each, 1)[0]));
  if (column === undefined) return;
  const timeOf = (answer: number): number =>
    Date.parse(sheet.table.text(answers.rows[answer], column).replace(/ [A-Z]{3,4}([+-]\d+)?$/, ''));
  const unsorted = groups.filter((group) =>
    group.some((answer, at) => at > 0 && timeOf(answer) < timeOf(group[at - 1])),
  );
  for (const group of unsorted) {
    const explain = (): string =>
      `the answers of ${quoteCell(answers.names[group[0]])} are not in the order of their times, and "${repeats}" goes by the rows. Sort the file by this column.`;
    sheet.problems.add('answers-out-of-order', sheet.place(answers.rows[group[0]], column), explain);
  }
}

function listPeople(sheet: Sheet, { names, rows }: Answers, groups: readonly number[][]): string {
  const rowsOf = (group: readonly number[]): string => shortList(group, 8, (answer) => sheet.rowLabel(rows[answer]));
  return shortList(groups, MOST_PEOPLE_LISTED, (group) => `${quoteCell(names[group[0]])} (${rowsOf(group)})`);
}
