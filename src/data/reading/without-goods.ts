// Finds the columns of preferences from headings and the look of cells alone, when the goods are not yet known.
import { groupBy } from '../../core/sets.js';
import { ListSplitter } from '../name-lists.js';
import { looseKey, NameIndex } from '../names.js';
import { looksNumeric, meansNothing } from '../numbers.js';
import { DataError } from '../problems.js';
import { HEADINGS, isAside, plainWords } from '../words/headings.js';
import { isChoiceHeading, isPlainOrdinal, ordinalIn, positionIn, speaksOfChoice } from '../words/ordinals.js';
import { stepOnScale } from '../words/scales.js';
import { readingsOf } from './grid-heading.js';
import type { RowJudge } from './header.js';
import { judgeOfPreferences } from './judge.js';
import { headedName, holdsTimes } from './name-columns.js';
import { proposeColumns } from './naming.js';
import { valueKey } from './refusals.js';
import type { Roles, Sheet } from './sheet.js';

/** A row of headings that share a question, as those of a form's grid do, is a header too. */
export function judgeWithoutGoods(): RowJudge {
  const judge = judgeOfPreferences(new ListSplitter(new NameIndex([])));
  const hasGrid = (cells: readonly string[]): boolean =>
    sharedQuestions(cells.map((heading) => ({ heading }))).length > 0;
  return {
    ...judge,
    headerScore: (table, row) =>
      judge.headerScore(table, row) + Number(row < 3 && hasGrid(table.row(row).filter((cell) => cell.endsWith(']')))),
    mayBeEntry: (table, row) =>
      judge.mayBeEntry(table, row) || table.row(row).filter((cell) => cell !== '' && !looksNumeric(cell)).length > 1,
  };
}

export function layoutWithoutGoods(sheet: Sheet, named: Roles): Roles {
  const { words, headings } = sheet;
  const free = sheet.columnsOutside(named);
  const name = named.name ?? headedName(sheet, free);
  const columns = free.filter(
    (column) => !name.includes(column) && !holdsTimes(sheet, column) && !HEADINGS.demand.test(words[column]),
  );
  const plain = columns.filter((column) => !isAside(words[column]) && !HEADINGS.namePart.test(words[column]));
  const isOnScale = (cell: string): boolean =>
    looksNumeric(cell) ||
    meansNothing(cell) ||
    /^\d+ ?[-–(=]/.test(cell) ||
    positionIn(cell) !== undefined ||
    stepOnScale(cell) !== undefined ||
    (sheet.settings.scale?.some((word) => valueKey(word) === valueKey(cell)) ?? false);
  const holdsScale = (column: number): boolean =>
    sheet.sample(column).filter(isOnScale).length >= sheet.sample(column).length / 2;
  const holdsPositions = (column: number): boolean =>
    sheet.sample(column).some((cell) => positionIn(cell) !== undefined);

  const choices = columns.filter((column) => {
    const ordinal = ordinalIn(headings[column]);
    return (
      ordinal &&
      speaksOfChoice(ordinal) &&
      !HEADINGS.remark.test(words[column]) &&
      !HEADINGS.positionOfGood.test(ordinal.stem)
    );
  });
  const grids = sharedQuestions(columns.map((column) => ({ column, heading: headings[column] })))
    .map((family) => family.map(({ column }) => column))
    .filter((family) => !family.every((column) => isChoiceHeading(readingsOf(headings[column]).at(-1)!.subject)));
  const isPlain = (column: number): boolean => isPlainOrdinal(ordinalIn(headings[column])!);
  const grid = grids.find((family) => family.some(holdsPositions)) ?? (choices.some(isPlain) ? undefined : grids[0]);
  if (grid) return { grid };
  if (choices.length > 1 || choices.some(isPlain)) return { choices };

  const [good] = sheet.columnsLike([HEADINGS.good], columns);
  const [position] = sheet.columnsLike([HEADINGS.position, HEADINGS.rating], columns);
  if (good !== undefined && position !== undefined) return { good: [good], position: [position] };
  const isList = (column: number): boolean =>
    HEADINGS.ranking.test(words[column]) || HEADINGS.ticks.test(plainWords(headings[column]));
  const ranking = sheet.filled(plain).filter((column) => isList(column) && !holdsScale(column));
  if (ranking.length === 1) return { ranking };

  // What is left are guesses. Headings over numbers are goods if the numbers rank them; in other cases the user is asked.
  const scaled = plain.filter((column) => headings[column] !== '' && holdsScale(column));
  const others = name.length > 0 ? scaled : scaled.filter((column) => column !== plain[0]);
  const isGrid = sheet.header.row >= 0 && sheet.filled(others).length > 1;
  if (isGrid && sheet.header.isKnown && !others.some((column) => looksNumeric(headings[column])))
    return { grid: others };
  const texts = sheet.filled(plain).filter((column) => !holdsScale(column));
  const nameColumns = name.length > 0 ? name : sheet.filled(plain).slice(0, 1);
  const sharing = columnsSharingCells(
    sheet,
    (isGrid ? others : texts).filter((column) => !nameColumns.includes(column)),
  );
  const lists = texts.filter(
    (column) => !nameColumns.includes(column) && sheet.sample(column).some((cell) => /[;>|,]/.test(cell)),
  );
  const proposals = [
    ...(isGrid ? [proposeColumns(sheet, 'the headings are the goods', { name: nameColumns, grid: others })] : []),
    ...(sharing.length > 1
      ? [proposeColumns(sheet, 'the cells are goods, best first', { name: nameColumns, choices: sharing })]
      : []),
    ...lists
      .slice(0, sharing.length > 1 ? 0 : 2)
      .map((column) =>
        proposeColumns(sheet, `${sheet.label(column)} holds rankings`, { name: nameColumns, ranking: [column] }),
      ),
  ];
  const cause =
    'no goods are declared, and no heading says which columns name them. Declare the goods, or name the columns.';
  throw new DataError('missing-column', cause, sheet.place(sheet.topRow), proposals);
}

/** The groups of two or more headings that ask one question about different subjects. */
function sharedQuestions<Item extends { heading: string }>(items: readonly Item[]): Item[][] {
  const byQuestion = groupBy(items, ({ heading }) => {
    const readings = readingsOf(heading);
    return (readings.find(({ question }) => /[[［【]$/.test(question)) ?? readings[1])?.question;
  });
  return [...byQuestion].flatMap(([question, family]) => (question !== undefined && family.length > 1 ? [family] : []));
}

/** One agent's first choice is another's second, whereas a column of names or comments shares nothing. */
function columnsSharingCells(sheet: Sheet, columns: readonly number[]): number[] {
  const cells = columns.flatMap((column) =>
    [...new Set(sheet.sample(column).map(looseKey))].map((key) => ({ key, column })),
  );
  const shared = new Set(
    [...groupBy(cells, ({ key }) => key).values()]
      .filter(({ length }) => length > 1)
      .flat()
      .map(({ column }) => column),
  );
  return columns.filter((column) => shared.has(column));
}
