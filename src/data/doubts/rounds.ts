// A person may have a row for each day or round, and has not answered twice then.
import { quoteCell, type Proposal } from '../problems.js';
import type { Answers } from '../reading/marks.js';
import { proposeColumns, referenceTo } from '../reading/naming.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { ignoring } from '../reading/unused-columns.js';
import { differsWithin, valuesOf } from './evidence.js';

const MOST_PEOPLE_JUDGED = 200;
const MOST_ROUNDS_OFFERED = 7;

export interface Rounds {
  readonly column: number;
  /** One for each round. */
  readonly proposals: readonly Proposal[];
}

/** The column whose few values tell apart the rows of each person, if most rows are of people who have several. */
export function findRounds(
  sheet: Sheet,
  roles: Roles,
  { rows }: Answers,
  groups: readonly number[][],
): Rounds | undefined {
  if (sheet.settings.where || groups.length < 2 || 2 * groups.flat().length <= rows.length) return undefined;
  const sets = groups.slice(0, MOST_PEOPLE_JUDGED).map((group) => group.map((answer) => rows[answer]));
  const all = sets.flat();
  const column = sheet
    .columnsOutside(roles)
    .find((each) => differsWithin(sheet, each, sets) && 2 * valuesOf(sheet, [each], all).size <= all.length);
  if (column === undefined) return undefined;
  const values = [...sheet.table.distinct(sheet.firstRow, [column]).keys()].slice(0, MOST_ROUNDS_OFFERED);
  return {
    column,
    proposals: values.map((value) => ({
      when: `${quoteCell(value)} is an allocation of its own`,
      changes: { where: [referenceTo(sheet, column), value] },
    })),
  };
}

/** For a statement that keeps one row of each person. */
export function warnOfRounds(sheet: Sheet, roles: Roles, { column, proposals }: Rounds): void {
  sheet.problems.add('rows-differ', sheet.place(sheet.topRow, column), () => ({
    cause: "this column tells each person's rows apart, so they may be no repeats. Only one of them was read.",
    proposals: [...proposals, proposeColumns(sheet, 'it does not matter', ignoring(roles, column))],
  }));
}
