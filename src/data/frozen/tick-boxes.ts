// Tick boxes give a list of goods in one cell, as a ranking does, but in the order of the form and not of the agent.
import type { ListSplitter } from '../name-lists.js';
import { proposeColumns } from '../reading/naming.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import type { Guess } from './profile.js';
import { HEADINGS, plainWords } from './words/headings.js';
import { isChoiceHeading } from './words/ordinals.js';

/** So many different lists hardly agree on one order by chance. */
const FEWEST_LISTS = 6;

/** The doubt that a heading such as "select all that apply" casts on a guess. */
export function doubtOfOrder(sheet: Sheet, { roles }: Guess): Guess | undefined {
  const columns = roles.ranking ?? roles.choices ?? [];
  const headings = columns.map((column) => sheet.headings[column]);
  const at = headings.findIndex((heading) => HEADINGS.ticks.test(plainWords(heading)));
  if (at < 0 || (headings.length > 1 && headings.every(isChoiceHeading))) return undefined;
  return {
    roles: { ticked: columns },
    doubt: `the heading ${sheet.label(columns[at])} speaks of tick boxes, whose goods are unordered.`,
    when: 'all that are ticked are equally good',
    rivals: [{ when: 'they do come best first', roles }],
  };
}

export function warnOfSameOrder(sheet: Sheet, roles: Roles, splitter: ListSplitter): void {
  const [column] = roles.ranking!;
  const lists = [...new Set(sheet.sample(column))]
    .map((cell) => splitter.split(cell).goods)
    .filter(({ length }) => length > 1);
  const pairs = new Set(
    lists.flatMap((list) =>
      list.slice(0, 20).flatMap((good, at) => list.slice(at + 1, 20).map((later) => `${good} ${later}`)),
    ),
  );
  const isReversed = (pair: string): boolean => pairs.has(pair.split(' ').reverse().join(' '));
  const comparisons = lists.reduce(
    (sum, { length }) => sum + (Math.min(length, 20) * (Math.min(length, 20) - 1)) / 2,
    0,
  );
  if (lists.length < FEWEST_LISTS || comparisons - pairs.size < FEWEST_LISTS || [...pairs].some(isReversed)) return;
  sheet.problems.add('assumed-order', sheet.place(sheet.topRow, column), () => ({
    cause:
      'no two agents put any goods in a different order, as happens with tick boxes. The cells were read as rankings.',
    proposals: [
      proposeColumns(sheet, 'they are rankings', roles),
      proposeColumns(sheet, 'they are tick boxes', { name: roles.name, ticked: [column] }),
    ],
  }));
}
