// Decides which answers count, where a person may have given several and two people may share a name.
import { groupBy, range } from '../../core/sets.js';
import { personKey, tidy } from '../names.js';
import { DataError, quoteCell } from '../problems.js';
import { OWN_ANSWERS } from '../statement.js';
import { differIn, groupsOf, identityColumns, markOf, unusedNameMarks, type Answers, type Mark } from './marks.js';
import {
  reportLeftOut,
  reportMergedPeople,
  reportNamesakes,
  reportRepeats,
  type CountedAnswer,
} from './people-problems.js';
import type { Roles, Sheet } from './sheet.js';

export interface People {
  /** The indices of the answers that count, ascending. */
  readonly kept: readonly number[];
  /** Their names, made distinct. */
  readonly names: readonly string[];
}

type OwnAnswer = (typeof OWN_ANSWERS)[number];

/** Rows that may be one person's. */
export interface RepeatedSet {
  /** The first row of each answer, as the table counts rows. */
  readonly rows: number[];
  /** Whether each counts under the present settings. All do while that is undecided. */
  readonly counts: boolean[];
  /** What names this set after `last`, `first` or `all`. */
  readonly key: string;
  /** The values that the statement has for it there. */
  readonly keys: string[];
  readonly own?: OwnAnswer;
  /** Whether an address or a number shows some of them to be different people. */
  readonly areNamesakes: boolean;
}

/** Answers that a name, an address or a number links. */
interface LinkedSet {
  readonly members: number[];
  /** The answers of each person who has several. */
  readonly people: number[][];
  /** What the statement says of this set. More than one answer is a mistake. */
  readonly own: readonly OwnAnswer[];
}

export function findPeople(sheet: Sheet, roles: Roles, answers: Answers): People {
  const { settings } = sheet;
  const [repeats] = settings.repeats ?? [];
  const all = range(answers.names.length);
  const areAllDifferent = repeats === 'all' && !settings.last && !settings.first;
  const sets = areAllDifferent ? [] : linkedSets(sheet, roles, answers);
  if (sets.length === 0 && !areAllDifferent && !roles.identity) return { kept: all, names: answers.names };

  const torn = sets.find(({ own }) => own.length > 1);
  if (torn) {
    const [first] = torn.members;
    const cause = `the rows of ${quoteCell(answers.names[first])} are named after ${torn.own.join(' and after ')}. Keep one of these.`;
    throw new DataError('bad-setting', cause, sheet.place(answers.rows[first]));
  }
  const open = repeats === 'all' ? [] : sets.filter(({ own }) => own.length === 0);
  const doubts = { sheet, roles, answers, groups: open.flatMap(({ people }) => people), byName: nameMark(answers) };
  if (!roles.identity && !roles.distinct)
    reportNamesakes(
      doubts,
      open.map(({ members }) => members),
    );
  if (doubts.groups.length > 0) (repeats ? reportMergedPeople : reportRepeats)(doubts);
  const choices = sets.flatMap((set) => choicesIn(set, repeats));
  if (choices.length > 0) reportLeftOut(sheet, answers, choices);
  const leftOut = new Set(choices.flatMap(leftOutBy));
  const kept = all.filter((answer) => !leftOut.has(answer));
  return { kept, names: distinctNames(sheet, roles, answers, kept) };
}

/** Every set of rows that may be one person's, whatever the statement says of it. It reports nothing. */
export function repeatedSetsOf(sheet: Sheet, roles: Roles, answers: Answers): RepeatedSet[] {
  const sets = linkedSets(sheet, roles, answers);
  const keys = sets.map(({ members }) => keysOf(sheet, roles, answers, members));
  const holders = groupBy(
    keys.flatMap((own) => [...new Set(own.map(matchingKey))]),
    (key) => key,
  );
  return sets.map((set, at) => {
    const { members, people, own } = set;
    const leftOut = new Set(choicesIn(set, sheet.settings.repeats?.[0]).flatMap(leftOutBy));
    return {
      rows: members.map((answer) => answers.rows[answer]),
      counts: members.map((answer) => !leftOut.has(answer)),
      key: keys[at].find((key) => holders.get(matchingKey(key))!.length === 1) ?? keys[at][0],
      keys: own
        .flatMap((answer) => sheet.settings[answer]!)
        .filter((text) => keys[at].some((key) => matchingKey(key) === matchingKey(text))),
      ...(own.length > 0 && { own: own[0] }),
      areNamesakes: people[0]?.length !== members.length,
    };
  });
}

function linkedSets(sheet: Sheet, roles: Roles, answers: Answers): LinkedSet[] {
  const { names, rows } = answers;
  const columns = identityColumns(sheet, roles);
  const isByName = (column: number): boolean => roles.name!.includes(column);
  const byName = nameMark(answers);
  const byColumns = columns.map((column) =>
    isByName(column) && !roles.email?.includes(column) ? byName : markOf(sheet, roles, rows, column),
  );
  const marks = roles.identity
    ? [...byColumns, (answer: number) => (byColumns.some((mark) => mark(answer)) ? '' : byName(answer))]
    : [byName, ...byColumns.filter((mark) => mark !== byName), ...unusedNameMarks(sheet, roles, rows)];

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
  const given = OWN_ANSWERS.filter((own) => sheet.settings[own]).map((own) => ({
    own,
    keys: new Set(sheet.settings[own]!.map(matchingKey)),
  }));
  return groupsOf(range(names.length), marks).map((members) => ({
    members,
    people: peopleIn(members),
    own: given
      .filter(({ keys }) => keysOf(sheet, roles, answers, members).some((key) => keys.has(matchingKey(key))))
      .map(({ own }) => own),
  }));
}

function nameMark({ names }: Answers): Mark {
  return (answer) => personKey(names[answer]);
}

/** What may name a set. The numbers of its rows come last, since they may change with the next download. */
function keysOf(sheet: Sheet, roles: Roles, { names, rows }: Answers, members: readonly number[]): string[] {
  const addresses = (roles.email ?? []).flatMap((column) =>
    members.map((answer) => sheet.table.text(rows[answer], column)),
  );
  return [
    ...members.flatMap((answer) => names[answer] || []),
    ...addresses.filter((address) => address.includes('@')),
    ...members.map((answer) => sheet.rowLabel(rows[answer])),
  ];
}

function matchingKey(text: string): string {
  return text.includes('@') ? tidy(text).toLowerCase() : personKey(tidy(text));
}

function choicesIn({ members, people, own }: LinkedSet, repeats: string | undefined): CountedAnswer[] {
  const which = own.at(0) ?? repeats;
  if (which !== 'last' && which !== 'first') return [];
  return (own.length > 0 ? [members] : people).map((group) => ({ group, which }));
}

function leftOutBy({ group, which }: CountedAnswer): number[] {
  return which === 'last' ? group.slice(0, -1) : group.slice(1);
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
