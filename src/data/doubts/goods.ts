// With no list of goods to check against, whatever detection takes for a good is handed out. These are the doubts of that.
import { difference } from '../../core/sets.js';
import { readingsOfParts } from '../frozen/grid-heading.js';
import { countsRows, headedName, holdsTimes } from '../frozen/name-columns.js';
import { HEADINGS } from '../frozen/words/headings.js';
import { maySayNo } from '../frozen/words/scales.js';
import { looksNumeric } from '../numbers.js';
import { DataError, type Proposal } from '../problems.js';
import { proposeColumns } from '../reading/naming.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { unacceptableTest } from '../reading/unacceptable.js';
import { ignoring } from '../reading/unused-columns.js';
import { judgedRows, keyAt, rowsByValue, valuesOf, variesWithin } from './evidence.js';
import { longLayouts, separateQuestions } from './layouts.js';

/** In fewer rows, a column may stand out by chance. */
const FEWEST_ROWS = 4;
const MOST_STEPS_OF_A_SCALE = 7;

interface Doubt {
  readonly row: number;
  readonly column: number;
  readonly cause: string;
  readonly proposals: readonly Proposal[];
}

/** `roles` is the layout that was detected. To state it is to say that its goods are right. */
export function doubtGoods(sheet: Sheet, named: Roles, roles: Roles): void {
  if (roles.grid) checkNamesAreNoGood(sheet, named, roles.grid);
  const doubt = roles.grid
    ? strayInGrid(sheet, named, roles.grid)
    : roles.choices
      ? twoQuestions(sheet, roles.choices)
      : roles.good && constantGood(sheet, named, roles.good[0]);
  if (!doubt) return;
  const { row, column, cause, proposals } = doubt;
  sheet.problems.add('doubtful-good', sheet.place(row, column), () => ({
    cause,
    proposals: [...proposals, proposeColumns(sheet, 'it was read rightly', roles)],
  }));
}

/** Where the column of names is blank, the first good's ratings would pass for names. */
function checkNamesAreNoGood(sheet: Sheet, named: Roles, grid: readonly number[]): void {
  const free = sheet.columnsOutside(named);
  if (named.name || headedName(sheet, free).length > 0) return;
  const first = sheet.filled(free).find((column) => !holdsTimes(sheet, column));
  const blank = free.find((column) => column < first! && sheet.headings[column] && sheet.filled([column]).length === 0);
  if (first === undefined || blank === undefined || countsRows(sheet, first)) return;
  const scale = valuesOf(sheet, difference(grid, [first]));
  const own = [...valuesOf(sheet, [first])];
  if (2 * own.filter((value) => scale.has(value)).length <= own.length) return;
  throw new DataError(
    'missing-name',
    `this column is blank in every row, and the next, ${sheet.label(first)}, looks like one of the goods. Fill in the names, or say what to go by.`,
    sheet.place(sheet.firstRow, blank),
    [
      proposeColumns(sheet, 'each is to go by its row', { name: [blank] }, { unnamed: ['row'] }),
      proposeColumns(sheet, `${sheet.label(first)} holds the names`, { name: [first] }),
    ],
  );
}

/** Under bare headings, a column that is empty, or one at either end that does not use the scale as the others do. */
function strayInGrid(sheet: Sheet, named: Roles, grid: readonly number[]): Doubt | undefined {
  const hasQuestion = grid.every((column) => readingsOfParts(sheet.parts[column]).length > 1);
  if (hasQuestion || grid.length < 3) return undefined;
  const filled = sheet.filled(grid);
  const empty = difference(grid, filled);
  const column =
    empty.at(0) ??
    [grid[0], grid.at(-1)!].find(
      (end) => HEADINGS.nearDemand.test(sheet.words[end]) || standsOut(sheet, end, difference(grid, [end])),
    );
  if (column === undefined) return undefined;
  const mayBeDemands =
    empty.length === 0 && !named.demand && sheet.sample(column).every((cell) => /^[1-9]\d*$/.test(cell));
  return {
    row: sheet.topRow,
    column,
    cause: `this column was read as a good, although ${empty.length > 0 ? 'it is empty' : 'it is unlike the other goods'}.`,
    proposals: [
      ...(mayBeDemands ? [proposeColumns(sheet, 'it says how many each wants', { demand: [column] })] : []),
      proposeColumns(
        sheet,
        empty.length > 1 ? 'the empty columns do not matter' : 'it does not matter',
        ignoring(named, ...(empty.length > 0 ? empty : [column])),
      ),
    ],
  };
}

function standsOut(sheet: Sheet, column: number, others: readonly number[]): boolean {
  const rows = judgedRows(sheet);
  if (rows.length < FEWEST_ROWS) return false;
  const hasTie = (columns: readonly number[], row: number): boolean =>
    valuesOf(sheet, columns, [row]).size < columns.filter((each) => keyAt(sheet, row, each) !== '').length;
  const tiedRows = rows.filter((row) => hasTie([column, ...others], row));
  if (tiedRows.length === 0) return false;
  // The others are rankings, and this column only spoils them.
  if (!rows.some((row) => hasTie(others, row))) return 2 * tiedRows.length > rows.length;

  const isUnacceptable = unacceptableTest(sheet);
  const saysNo = (each: number): boolean =>
    rows.some((row) => {
      const cell = sheet.table.text(row, each);
      return cell === '' || isUnacceptable(cell) || maySayNo(cell);
    });
  const scale = valuesOf(sheet, others);
  const offScale = rows.filter((row) => keyAt(sheet, row, column) !== '' && !scale.has(keyAt(sheet, row, column)));
  return (
    (scale.size <= MOST_STEPS_OF_A_SCALE && 2 * offScale.length > rows.length) ||
    (sheet.sample(column).every(looksNumeric) && others.every(saysNo) && !saysNo(column))
  );
}

function twoQuestions(sheet: Sheet, choices: readonly number[]): Doubt | undefined {
  const proposals = judgedRows(sheet).length < FEWEST_ROWS ? [] : separateQuestions(sheet, [], choices);
  const cause =
    'the choices were read as one list, although they fall into sets of columns that have no good in common.';
  return proposals.length > 0 ? { row: sheet.topRow, column: choices[0], cause, proposals } : undefined;
}

/** What stays the same in all the rows of a person describes the person. */
function constantGood(sheet: Sheet, named: Roles, column: number): Doubt | undefined {
  const [name] = named.name ?? headedName(sheet, sheet.columnsOutside(named));
  if (name === undefined || variesWithin(sheet, column, rowsByValue(sheet, name))) return undefined;
  const proposals = longLayouts(sheet, named);
  const cause = 'the goods were read from this column, although it is the same in all the rows of each person.';
  return proposals.length > 0 ? { row: sheet.topRow, column, cause, proposals } : undefined;
}
