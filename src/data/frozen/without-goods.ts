// Finds the columns of preferences from headings and the look of cells alone, when the goods are not yet known.
import { groupBy } from '../../core/sets.js';
import { ListSplitter } from '../name-lists.js';
import { looseKey, NameIndex } from '../names.js';
import { looksNumeric, meansNothing } from '../numbers.js';
import { DataError } from '../problems.js';
import { proposeColumns } from '../reading/naming.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { valueKey } from '../reading/unacceptable.js';
import { readingsOf, readingsOfParts } from './grid-heading.js';
import { fitsGrid } from './guess-grid.js';
import type { RowJudge } from './header.js';
import { judgeOfPreferences } from './judge.js';
import { headedName, holdsTimes } from './name-columns.js';
import { HEADINGS, isAside, plainWords } from './words/headings.js';
import { isChoiceHeading, isPlainOrdinal, ordinalIn, positionIn, speaksOfChoice } from './words/ordinals.js';
import { stepOnScale } from './words/scales.js';

const MOST_WORDS_OF_A_SCALE = 7;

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
  const free = sheet.columnsOutside(named);
  const name = named.name ?? headedName(sheet, free);
  const columns = free.filter((column) => !name.includes(column) && !HEADINGS.demand.test(sheet.words[column]));
  return numberedOrGrid(sheet, columns) ?? longOrRanking(sheet, columns) ?? bareGrid(sheet, name, columns);
}

/** Headings that count choices, or that ask one question about each good. */
function numberedOrGrid(sheet: Sheet, columns: readonly number[]): Roles | undefined {
  const { words, headings } = sheet;
  const choices = columns.filter((column) => {
    const ordinal = ordinalIn(headings[column]);
    return (
      ordinal &&
      speaksOfChoice(ordinal) &&
      !HEADINGS.remark.test(words[column]) &&
      !HEADINGS.positionOfGood.test(ordinal.stem)
    );
  });
  const arePlain = choices.some((column) => isPlainOrdinal(ordinalIn(headings[column])!));
  const families =
    sheet.header.top === undefined
      ? sharedQuestions(columns.map((column) => ({ column, heading: headings[column] }))).map((family) =>
          family.map(({ column }) => column),
        )
      : scaleUnderUpperCells(sheet, columns);
  const grids = families.filter(
    (family) => !family.every((column) => isChoiceHeading(readingsOfParts(sheet.parts[column]).at(-1)!.subject)),
  );
  const holdsPositions = (column: number): boolean =>
    sheet.sample(column).some((cell) => positionIn(cell) !== undefined);
  const grid = grids.find((family) => family.some(holdsPositions)) ?? (arePlain ? undefined : grids[0]);
  return grid ? { grid } : choices.length > 1 || arePlain ? { choices } : undefined;
}

/** In a header of several rows, the columns that have a cell above their own and hold a scale are one grid. */
function scaleUnderUpperCells(sheet: Sheet, columns: readonly number[]): number[][] {
  const families = groupBy(
    columns.filter((column) => sheet.parts[column].length > 1),
    (column) => sheet.parts[column][0],
  );
  const scaled = [...families.values()].filter((family) =>
    family.every((column) => holdsScale(sheet, column) && (family.length > 1 || sheet.filled(family).length > 0)),
  );
  return scaled.flat().length > 1 ? [scaled.flat()] : [];
}

function longOrRanking(sheet: Sheet, columns: readonly number[]): Roles | undefined {
  const [good] = sheet.columnsLike([HEADINGS.good], columns);
  const [position] = sheet.columnsLike([HEADINGS.position, HEADINGS.rating], columns);
  if (good !== undefined && position !== undefined) return { good: [good], position: [position] };
  const isList = (column: number): boolean =>
    HEADINGS.ranking.test(sheet.words[column]) || HEADINGS.ticks.test(plainWords(sheet.headings[column]));
  const ranking = sheet
    .filled(columns)
    .filter((column) => isList(column) && !isAside(sheet.words[column]) && !holdsScale(sheet, column));
  return ranking.length === 1 ? { ranking } : undefined;
}

/** Words over columns of numbers are goods. Anything less sure is put to the user. */
function bareGrid(sheet: Sheet, headed: readonly number[], columns: readonly number[]): Roles {
  const { words, headings } = sheet;
  const untimed = columns.filter((column) => !holdsTimes(sheet, column));
  const name = headed.length > 0 ? headed : sheet.filled(untimed).slice(0, 1);
  const rest = untimed.filter((column) => !name.includes(column) && !HEADINGS.namePart.test(words[column]));
  const scaled = rest.filter((column) => headings[column] !== '' && holdsScale(sheet, column));
  const plain = scaled.filter((column) => !isAside(words[column]));
  // "Time series" sounds like a column of times, but stands among the goods or takes the positions that they leave.
  const isAmongGoods = (column: number): boolean =>
    (column > plain[0] && column < plain.at(-1)!) || (words[column].includes(' ') && fitsGrid(sheet, column, plain));
  const grid = scaled.filter((column) => plain.includes(column) || isAmongGoods(column));
  const isGrid = sheet.filled(grid).length > 1;
  if (isGrid && sheet.header.isKnown && !grid.some((column) => looksNumeric(headings[column]))) return { grid };

  const texts = sheet.filled(rest).filter((column) => !isAside(words[column]) && !holdsScale(sheet, column));
  const choices = choiceColumns(sheet, isGrid ? grid : texts);
  const rankings = texts.filter(
    (column) => choices.length < 2 && sheet.sample(column).some((cell) => /[;>|,]/.test(cell)),
  );
  // A few words that fill several columns may be a scale that is not known here.
  const mayBeWordedGrid =
    !isGrid &&
    texts.length > 1 &&
    headed.length > 0 &&
    sheet.table.distinct(sheet.firstRow, texts).size <= MOST_WORDS_OF_A_SCALE &&
    sharedQuestions(texts.map((column) => ({ heading: headings[column] }))).length === 0;
  const proposals = [
    ...(isGrid ? [proposeColumns(sheet, 'the headings are the goods', { name, grid })] : []),
    ...(choices.length > 1 ? [proposeColumns(sheet, 'the cells are goods, best first', { name, choices })] : []),
    ...(mayBeWordedGrid ? [proposeColumns(sheet, 'the headings are the goods', { name, grid: texts })] : []),
    ...rankings
      .slice(0, 2)
      .map((column) => proposeColumns(sheet, `${sheet.label(column)} holds rankings`, { name, ranking: [column] })),
  ];
  const cause =
    'no goods are declared, and no heading says which columns name them. Declare the goods, or name the columns.';
  throw new DataError('missing-column', cause, sheet.place(sheet.topRow), proposals);
}

export function holdsScale(sheet: Sheet, column: number): boolean {
  const stated = new Set(sheet.settings.scale?.map(valueKey));
  const isOnScale = (cell: string): boolean =>
    looksNumeric(cell) ||
    meansNothing(cell) ||
    /^\d+ ?[-–(=]/.test(cell) ||
    (positionIn(cell) ?? stepOnScale(cell)) !== undefined ||
    stated.has(valueKey(cell));
  const cells = sheet.sample(column);
  return cells.filter(isOnScale).length >= cells.length / 2;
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
function choiceColumns(sheet: Sheet, columns: readonly number[]): number[] {
  const first = columns.flatMap((column) => sheet.table.text(sheet.firstRow, column) || []);
  // Ratings repeat within a row, and choices hardly do.
  if (new Set(first).size <= 0.75 * first.length) return [];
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
