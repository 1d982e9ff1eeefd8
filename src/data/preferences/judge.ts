import type { ListSplitter } from '../name-lists.js';
import { looksNumeric, meansNothing } from '../numbers.js';
import { isPlainOrdinal, ordinalIn, positionIn, speaksOfChoice } from '../ordinals.js';
import type { RowJudge } from '../table/header.js';
import { hasHeading, HEADINGS } from '../table/headings.js';
import type { Table } from '../table/table.js';
import { goodInHeading } from './grid-heading.js';

const ROWS_BELOW = 20;
const CELLS_JUDGED = 500;

/** Tells the header of a table of preferences from titles and from data. Both a grid's header and data name goods. */
export function judgeOfPreferences(splitter: ListSplitter): RowJudge {
  const cellsOf = (table: Table, row: number): string[] => table.row(row).slice(0, CELLS_JUDGED);
  const namesGoods = (cell: string): boolean => cell !== '' && splitter.split(cell).unmatched === undefined;
  const gridHeadings = (table: Table, row: number): string[] =>
    cellsOf(table, row).filter(
      (cell, column) => goodInHeading(cell, splitter.index) && hasPositionsBelow(table, row, column),
    );

  return {
    headerScore: (table, row) => {
      const cells = cellsOf(table, row);
      const nameScore = Number(hasHeading(cells, ...HEADINGS.agentName));
      const worded = cells.filter((cell) => !looksNumeric(cell));
      const grid = gridHeadings(table, row).filter((cell) => !looksNumeric(cell));
      const mentions = worded.filter(namesGoods).length;
      // The last choices of the first agent may have only blanks below them, but not all of its choices.
      if (grid.length > 0 && (nameScore > 0 || grid.length >= mentions)) return nameScore + 2;
      if (mentions > 0) return 0;
      const hasPreferences =
        worded.some(isChoiceHeading) || hasHeading(worded.filter(isBrief), HEADINGS.ranking, HEADINGS.position);
      return nameScore + Number(hasPreferences || (nameScore > 0 && hasHeading(cells, /\brank\b/)));
    },
    isData: (table, row) => {
      const mentions = cellsOf(table, row).filter(namesGoods);
      const grid = gridHeadings(table, row).map(Number);
      // Goods in rising order above positions may head a grid.
      const mayHeadGrid = grid.length > 1 && grid.every((good, at) => at === 0 || good > grid[at - 1]);
      return mentions.length > 0 && !mayHeadGrid;
    },
  };
}

function isChoiceHeading(cell: string): boolean {
  const ordinal = ordinalIn(cell);
  return ordinal !== undefined && speaksOfChoice(ordinal) && (ordinal.isSpelled || isPlainOrdinal(ordinal));
}

/** A comment in a row of data may well speak of a choice, but at more length than a heading. */
function isBrief(cell: string): boolean {
  return cell.split(' ', 4).length < 4;
}

function hasPositionsBelow(table: Table, row: number, column: number): boolean {
  let [positions, others] = [0, 0];
  for (let below = row + 1; below < Math.min(table.height, row + 1 + ROWS_BELOW); below++) {
    const text = table.text(below, column);
    if (looksNumeric(text) || positionIn(text) !== undefined) positions++;
    else if (!meansNothing(text)) others++;
  }
  return row + 1 < table.height && positions >= others;
}
