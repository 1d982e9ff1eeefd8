// Tells the user whose answers were joined or kept apart.
import { groupBy, union } from '../../core/sets.js';
import { counted, shortList } from '../../text/phrases.js';
import { findRounds, warnOfRounds } from '../doubts/rounds.js';
import { holdsTimes } from '../frozen/name-columns.js';
import { quoteCell, type Proposal } from '../problems.js';
import { differIn, groupsOf, identityColumns, isRowNumber, markOf, type Answers, type Mark } from './marks.js';
import { proposeColumns } from './naming.js';
import { Sheet, type Roles } from './sheet.js';

const MOST_PEOPLE_LISTED = 50;

/** What the reports on people are made of. Each group is one person's answers. */
interface Doubts {
  readonly sheet: Sheet;
  readonly roles: Roles;
  readonly answers: Answers;
  readonly groups: readonly number[][];
  readonly byName: Mark;
}

export function reportRepeats({ sheet, roles, answers, groups }: Doubts): void {
  const rounds = findRounds(sheet, roles, answers, groups);
  const apart = rounds ? ` Their rows differ in ${sheet.label(rounds.column)}.` : '';
  const haveOneName = groups.some((group) => groupsOf(group, [(answer) => answers.names[answer]]).length > 0);
  const keeping = (which: string): Proposal =>
    proposeColumns(sheet, `a person's ${which} answer counts`, {}, { repeats: [which] });
  sheet.problems.add(
    roles.identity || haveOneName ? 'duplicate-name' : 'same-person',
    sheet.place(answers.rows[groups[0][0]]),
    () => ({
      cause: `${counted(groups.length, 'agent')} may have answered more than once, going by names, addresses and numbers: ${listPeople(sheet, answers, groups)}.${apart}`,
      proposals: [
        ...(rounds?.proposals ?? []),
        keeping('last'),
        keeping('first'),
        { when: 'they are different people', changes: { repeats: ['all'] } },
      ],
    }),
  );
}

/** Two people may share a name, and one person may answer from two addresses. Only the user can tell, for each name. */
export function reportNamesakes({ sheet, roles, answers, groups, byName }: Doubts, linked: readonly number[][]): void {
  const personOf = new Map(groups.flatMap((group) => group.map((answer) => [answer, group[0]] as const)));
  const person = (answer: number): number => personOf.get(answer) ?? answer;
  const namesakes = groupsOf(linked.flat(), [byName]).filter((group) => new Set(group.map(person)).size > 1);
  if (namesakes.length === 0) return;
  const { rows, names } = answers;
  const [group] = namesakes;
  const column = identityColumns(sheet, roles).find((each) => differIn(group, markOf(sheet, roles, rows, each)))!;
  // An address still names the same rows in the next download, and the number of a row may not.
  const nameOfRow = (answer: number): string => {
    const text = sheet.table.text(rows[answer], column);
    return text.includes('@') ? text : sheet.rowLabel(rows[answer]);
  };
  const earlier = group.filter((answer) => person(answer) !== person(group.at(-1)!)).map(nameOfRow);
  const skip = [...(sheet.settings.skip ?? []), ...new Set(earlier)];
  sheet.problems.add('namesakes', sheet.place(rows[group[0]]), () => ({
    cause: `rows with one name differ in ${sheet.label(column)}, so they were read as different people, who all take part: ${listPeople(sheet, answers, namesakes)}.`,
    proposals: [
      proposeColumns(sheet, 'they are different people', { distinct: [column] }),
      { when: `${quoteCell(names[group[0]])} is one person, whose last answer counts`, changes: { skip } },
    ],
  }));
}

/** Brothers and sisters may share an address, and `identity` may join namesakes. One of them would then be left out. */
export function reportMergedPeople({ sheet, roles, answers, groups, byName }: Doubts): void {
  const rounds = findRounds(sheet, roles, answers, groups);
  if (rounds) warnOfRounds(sheet, roles, rounds);
  const identity = identityColumns(sheet, roles);
  const goesByName = identity.some((column) => roles.name!.includes(column));
  const isNumbered = isRowNumber(sheet, roles.name![0]);
  const suspects = roles.identity
    ? (goesByName ? identityColumns(sheet, { ...roles, identity: undefined }) : []).map((column) => [column])
    : isNumbered
      ? []
      : [roles.name!];
  for (const columns of suspects) {
    const mark = columns === roles.name ? byName : markOf(sheet, roles, answers.rows, columns[0]);
    const merged = groups.filter((group) => differIn(group, mark));
    if (merged.length === 0) continue;
    sheet.problems.add('merged-people', sheet.place(answers.rows[merged[0][0]]), () => ({
      cause: `rows that differ in ${sheet.labels(columns)} were read as one person, so only one of them takes part: ${listPeople(sheet, answers, merged)}.`,
      proposals: [
        proposeColumns(sheet, 'they are different people', { distinct: union(roles.distinct ?? [], columns) }),
        ...(roles.identity ? [] : [proposeColumns(sheet, 'they are one person', { identity })]),
      ],
    }));
  }
}

/** The answers of one person, and the one of them that counts. */
export interface CountedAnswer {
  readonly group: number[];
  readonly which: 'last' | 'first';
}

export function reportLeftOut(sheet: Sheet, answers: Answers, choices: readonly CountedAnswer[]): void {
  sheet.problems.add('answers-left-out', sheet.place(answers.rows[choices[0].group[0]]), () => {
    const clauses = [...groupBy(choices, ({ which }) => which)].map(([which, alike]) => {
      const groups = alike.map(({ group }) => group);
      return `only the ${which} answer counts for ${listPeople(sheet, answers, groups)}`;
    });
    return `${clauses.join(', and ')}.`;
  });

  // Only a date that starts with its year can be compared without knowing the country.
  const column = sheet.columns.find((each) => holdsTimes(sheet, each) && /^\d{4}\D/.test(sheet.sample(each, 1)[0]));
  if (column === undefined) return;
  const timeOf = (answer: number): number =>
    Date.parse(sheet.table.text(answers.rows[answer], column).replace(/ [A-Z]{3,4}([+-]\d+)?$/, ''));
  const unsorted = choices.filter(({ group }) =>
    group.some((answer, at) => at > 0 && timeOf(answer) < timeOf(group[at - 1])),
  );
  for (const { group, which } of unsorted) {
    const explain = (): string =>
      `the answers of ${quoteCell(answers.names[group[0]])} are not in the order of their times, and "${which}" goes by the rows. Sort the file by this column.`;
    sheet.problems.add('answers-out-of-order', sheet.place(answers.rows[group[0]], column), explain);
  }
}

function listPeople(sheet: Sheet, { names, rows }: Answers, groups: readonly number[][]): string {
  const rowsOf = (group: readonly number[]): string => shortList(group, 8, (answer) => sheet.rowLabel(rows[answer]));
  return shortList(groups, MOST_PEOPLE_LISTED, (group) => `${quoteCell(names[group[0]])} (${rowsOf(group)})`);
}
