import type { ListSplitter } from '../name-lists.js';
import { UNKNOWN } from '../names.js';
import { looksNumeric, meansNothing } from '../numbers.js';
import { nearestName } from '../problems.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { HEADINGS, isAside } from './words/headings.js';
import { ordinalIn, positionIn, type Ordinal } from './words/ordinals.js';

/** What a column holds, compared with the goods. */
export interface Profile {
  readonly column: number;
  /** The number in its heading. */
  readonly ordinal?: Ordinal;
  /** Whether its heading is of something other than preferences, such as marks. */
  readonly isAside: boolean;
  readonly isEmpty: boolean;
  /** The share of its filled cells that name a good or a list of goods. */
  readonly goodsShare: number;
  /** The share of its first filled cells that are numbers or positions. */
  readonly positionsShare: number;
  /** Whether some cell names a good by more than digits, which rules out a match by chance. */
  readonly hasWordedGoods: boolean;
  readonly hasLists: boolean;
}

/** A reading of the columns, with the reason why it cannot be trusted, if there is one. */
export interface Guess {
  readonly roles: Roles;
  readonly doubt?: string;
  /** When `roles` is right, worded to follow "If". */
  readonly when?: string;
  /** Other readings that fit as well. */
  readonly rivals?: readonly { readonly when: string; readonly roles: Roles }[];
  /** Whether no heading says that the goods come best first. */
  readonly assumesOrder?: boolean;
}

const BLANK = 0;
const OTHER = 1;
const NUMERIC_GOOD = 2;
const WORDED_GOOD = 3;

export function profileColumns(sheet: Sheet, columns: readonly number[], splitter: ListSplitter): Profile[] {
  const { table } = sheet;
  const kindAt = table.converted((text) => {
    if (text !== '' && splitter.index.find(text) !== UNKNOWN) return looksNumeric(text) ? NUMERIC_GOOD : WORDED_GOOD;
    return meansNothing(text) ? BLANK : OTHER;
  });
  const positions = new Map<string, boolean>();
  const isPosition = (cell: string): boolean => {
    if (!positions.has(cell)) positions.set(cell, looksNumeric(cell) || positionIn(cell) !== undefined);
    return positions.get(cell) === true;
  };
  return columns.map((column) => {
    // Every row counts here, since a last choice may be filled in by a single agent.
    const counts = [0, 0, 0, 0];
    for (let row = sheet.firstRow; row < table.height; row++) counts[kindAt(row, column)]++;
    const filled = sheet.rowCount - counts[BLANK];
    const sample = sheet.sample(column).filter((cell) => !meansNothing(cell));
    const lists = counts[OTHER] === 0 ? [] : sample.filter((cell) => isList(cell, splitter));
    // Grades may be the goods A and B by chance, but a column full of longer names is about the goods.
    const namedInFull = (counts[WORDED_GOOD] === 0 ? [] : sample).filter(
      (cell) => cell.length > 2 && !looksNumeric(cell) && splitter.index.find(cell) >= 0,
    );
    const isAboutGoods = namedInFull.length > sample.length / 2 && !HEADINGS.remark.test(sheet.words[column]);
    return {
      column,
      ordinal: ordinalIn(sheet.headings[column]),
      isAside: isAside(sheet.words[column]) && !isAboutGoods,
      isEmpty: filled === 0,
      goodsShare: (counts[NUMERIC_GOOD] + counts[WORDED_GOOD]) / (filled || 1) + lists.length / (sample.length || 1),
      positionsShare: sample.filter(isPosition).length / (sample.length || 1),
      hasWordedGoods: counts[WORDED_GOOD] > 0 || lists.some((cell) => /\p{L}/u.test(cell)),
      hasLists: lists.length > 0,
    };
  });
}

/** A comment may mention a good, so words between spaces and commas make a list only if enough of them are goods. */
function isList(cell: string, splitter: ListSplitter): boolean {
  if (splitter.index.find(cell) !== UNKNOWN) return false;
  const { goods, unmatched, isAmbiguous } = splitter.split(cell);
  if (unmatched === undefined || isAmbiguous) return goods.length > 0 || isAmbiguous === true;
  if (goods.length > 0 && /[;>≻|]/.test(cell)) return true;
  if (goods.length >= Math.max(1, cell.split(/[\s,]+/).length / 2) + Number(!cell.includes(','))) return true;
  const tied = splitter.splitIntoTiers(cell);
  return tied.unmatched === undefined && tied.goods.length > 0;
}

/** Whether most cells of a column that names no good misspell or abbreviate one. */
export function resemblesGoods(sheet: Sheet, column: number, goods: readonly string[]): boolean {
  const cells = sheet.sample(column, 8);
  const abbreviates = (cell: string): boolean =>
    goods.some((good) => good.toLowerCase().startsWith(cell.toLowerCase()));
  const isNear = (cell: string): boolean =>
    cell.length > 2 &&
    !looksNumeric(cell) &&
    (abbreviates(cell) || (cell.length > 3 && nearestName(cell, goods) !== undefined));
  return cells.filter(isNear).length > cells.length / 2;
}

export function columnsOf(profiles: readonly Profile[]): number[] {
  return profiles.map(({ column }) => column);
}
