// Decides which answers count, where a person may have given several and two people may share a name.
import { groupBy, range } from '../../core/sets.js';
import { personKey } from '../names.js';
import { differIn, groupsOf, identityColumns, markOf, unusedNameMarks, type Answers, type Mark } from './marks.js';
import { reportLeftOut, reportMergedPeople, reportNamesakes, reportRepeats } from './people-problems.js';
import type { Roles, Sheet } from './sheet.js';

export interface People {
  /** The indices of the answers that count, ascending. */
  readonly kept: readonly number[];
  /** Their names, made distinct. */
  readonly names: readonly string[];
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
  const linked = groupsOf(all, marks);
  if (linked.length === 0)
    return { kept: all, names: roles.identity ? distinctNames(sheet, roles, answers, all) : names };

  // Answers that differ in one of these are different people's. A student number counts before an address.
  const stated = (roles.distinct ?? []).map((column) =>
    isByName(column) ? byName : markOf(sheet, roles, rows, column),
  );
  const peopleIn = (group: number[]): number[][] => {
    const weightiest = roles.identity
      ? []
      : byColumns.filter((mark) => group.every(mark) || differIn(group, mark)).slice(0, 1);
    const telling = [...stated, ...weightiest].find((mark) => differIn(group, mark));
    if (!telling) return [group];
    return [...groupBy(group, telling).values()].flatMap((part) => groupsOf(part, marks).flatMap(peopleIn));
  };
  const groups = linked.flatMap(peopleIn);
  const doubts = { sheet, roles, answers, groups, byName };
  if (!roles.identity && !roles.distinct) reportNamesakes(doubts, linked);
  if (!repeats || groups.length === 0) {
    if (groups.length > 0) reportRepeats(doubts);
    return { kept: all, names: distinctNames(sheet, roles, answers, all) };
  }
  reportMergedPeople(doubts);
  const leftOut = new Set(groups.flatMap((group) => (repeats === 'last' ? group.slice(0, -1) : group.slice(1))));
  reportLeftOut(sheet, answers, groups, repeats);
  const kept = all.filter((answer) => !leftOut.has(answer));
  return { kept, names: distinctNames(sheet, roles, answers, kept) };
}

/** Namesakes get what tells them apart in brackets, or else their rows. */
function distinctNames(sheet: Sheet, roles: Roles, { names, rows }: Answers, kept: readonly number[]): string[] {
  const result = kept.map((answer) => names[answer]);
  const taken = new Set(result);
  const columns = identityColumns(sheet, roles).filter((column) => !roles.name!.includes(column));
  for (const group of groupsOf(range(kept.length), [(at) => result[at]])) {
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
