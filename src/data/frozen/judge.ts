import { range } from '../../core/sets.js';
import { isFailure } from '../cells/failures.js';
import type { DataTable } from '../cells/table.js';
import type { ListSplitter } from '../name-lists.js';
import { looksNumeric, meansNothing } from '../numbers.js';
import { goodInHeading } from './grid-heading.js';
import type { RowJudge } from './header.js';
import { hasHeading, HEADINGS } from './words/headings.js';
import { isChoiceHeading, positionIn } from './words/ordinals.js';

const ROWS_BELOW = 20;
const CELLS_JUDGED = 500;

/** Tells the header of a table of preferences from titles and from data. Both a grid's header and data name goods. */
export function judgeOfPreferences(splitter: ListSplitter): RowJudge {
  const cellsOf = (table: DataTable, row: number): string[] => table.row(row).slice(0, CELLS_JUDGED);
  const namesGoods = (cell: string): boolean => cell !== '' && splitter.split(cell).unmatched === undefined;
  const namesGoodsInWords = (cell: string): boolean => !looksNumeric(cell) && namesGoods(cell);

  /** A good with goods below it is a choice. With positions below it, it heads a column of a grid. */
  const gridHeadings = (
    table: DataTable,
    row: number,
  ): { heading: string; hasPositions: boolean; isFilled: boolean }[] =>
    cellsOf(table, row).flatMap((heading, column) => {
      if (!goodInHeading(heading, splitter.index)) return [];
      const below = cellsBelow(table, row, column);
      const hasPositions = below.some((cell) => looksNumeric(cell) || positionIn(cell) !== undefined);
      return below.some(namesGoodsInWords) ? [] : [{ heading, hasPositions, isFilled: !below.every(meansNothing) }];
    });

  return {
    headerScore: (table, row) => {
      const worded = cellsOf(table, row).filter((cell) => !looksNumeric(cell) && !isFailure(cell));
      const nameScore = Number(hasHeading(worded, ...HEADINGS.agentName));
      const grid = gridHeadings(table, row).filter(({ heading }) => !looksNumeric(heading));
      const mentions = worded.filter(namesGoods).length;
      const isOverAScale =
        grid.some((each) => each.hasPositions) || (row === 0 && grid.filter((each) => each.isFilled).length > 1);
      const isGrid = grid.length >= Math.max(1, mentions) && (nameScore > 0 || isOverAScale);
      if (isGrid && table.row(row).filter(Boolean).length > 1) return nameScore + 2;
      if (mentions > 0) return Number(hasHeading(worded, HEADINGS.agentName[0]));
      const hasPreferences =
        worded.some(isChoiceHeading) || hasHeading(worded.filter(isBrief), HEADINGS.ranking, HEADINGS.position);
      return nameScore + Number(hasPreferences);
    },
    isData: (table, row) => {
      const grid = gridHeadings(table, row).map(({ heading }) => Number(heading));
      // Numbers in rising order may head a grid.
      const mayHeadGrid = grid.length > 1 && grid.every((good, at) => at === 0 || good > grid[at - 1]);
      return !mayHeadGrid && cellsOf(table, row).some(namesGoods);
    },
    mayBeEntry: (table, row) => {
      const cells = cellsOf(table, row);
      const numbers = cells.filter(looksNumeric);
      const isRanking =
        numbers.every((cell) => (positionIn(cell) ?? Infinity) <= numbers.length) || numbers.every(namesGoods);
      return (
        cells.some(namesGoodsInWords) || (numbers.length > 0 && isRanking && new Set(numbers).size === numbers.length)
      );
    },
    looksTurned: (table) => {
      const top =
        range(Math.min(table.height, ROWS_BELOW)).find((row) => table.row(row).filter(Boolean).length > 1) ?? 0;
      const [corner, ...across] = cellsOf(table, top);
      const down = cellsBelow(table, top, 0).filter(Boolean);
      const headsAColumn = (cell: string): boolean =>
        isChoiceHeading(cell) || goodInHeading(cell, splitter.index) !== undefined;
      const inWords = across.filter((cell) => !looksNumeric(cell));
      if (inWords.some(headsAColumn) || hasHeading(inWords, ...HEADINGS.agentName, HEADINGS.position, HEADINGS.ranking))
        return false;
      const countsChoices =
        hasHeading([corner], HEADINGS.position) && down.every((cell, at) => positionIn(cell) === at + 1);
      const headings = down.filter((cell) => !looksNumeric(cell) && headsAColumn(cell));
      return (
        down.length > 1 &&
        new Set(down).size === down.length &&
        (countsChoices || headings.length > Math.max(1, down.length / 2))
      );
    },
  };
}

/** A comment in a row of data may well speak of a choice, but at more length than a heading. */
function isBrief(cell: string): boolean {
  return cell.split(' ', 4).length < 4;
}

function cellsBelow(table: DataTable, row: number, column: number): string[] {
  return Array.from({ length: Math.min(ROWS_BELOW, table.height - row - 1) }, (_, at) =>
    table.text(row + 1 + at, column),
  );
}
