// The column that names what an agent has for certain.
import type { ListSplitter } from '../name-lists.js';
import { looseKey, UNKNOWN, unmatchedGood } from '../names.js';
import { meansNothing } from '../numbers.js';
import { quoteCell } from '../problems.js';
import type { People } from '../reading/people.js';
import type { Sheet } from '../reading/sheet.js';
import type { AnswerRows } from './agent-rows.js';

/** By agent. A cell that an agent's rows repeat, as they may in the long layout, counts once. */
export function readFixedGoods(
  sheet: Sheet,
  column: number,
  { rows, nextRows }: AnswerRows,
  { kept }: People,
  splitter: ListSplitter,
): Map<number, number[]> {
  const goodsIn = (cell: string, row: number): readonly number[] => {
    if (meansNothing(cell) && splitter.index.find(cell) === UNKNOWN) return [];
    const { goods, unmatched, isAmbiguous } = splitter.split(cell);
    if (isAmbiguous) {
      const explain = (): string => `${quoteCell(cell)} could be one good or several. Separate goods by semicolons.`;
      sheet.reportCell(row, column, 'ambiguous-name', explain);
    } else if (unmatched !== undefined) sheet.reportCell(row, column, ...unmatchedGood(unmatched, splitter.index));
    return goods;
  };
  const fixed = new Map<number, number[]>();
  kept.forEach((answer, agent) => {
    const cells = new Map<string, readonly number[]>();
    for (let row = rows[answer]; row >= 0; row = nextRows[row]) {
      const cell = sheet.table.text(row, column);
      if (cell !== '' && !cells.has(looseKey(cell))) cells.set(looseKey(cell), goodsIn(cell, row));
    }
    const goods = [...cells.values()].flat();
    if (goods.length > 0) fixed.set(agent, goods);
  });
  return fixed;
}
