// A form that requires every choice has an answer such as "No further choice" for those that are not needed.
import { maySayNo } from '../frozen/words/scales.js';
import { quoteCell, type Proposal } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';
import { unacceptableTest } from '../reading/unacceptable.js';
import { judgedRows, keyAt } from './evidence.js';

interface Filler {
  readonly row: number;
  readonly column: number;
  readonly cell: string;
  readonly proposal: Proposal;
}

/** A cell that somebody gives twice, and that nobody gives before another. */
export function findFiller(sheet: Sheet, choices: readonly number[]): Filler | undefined {
  const rows = judgedRows(sheet);
  const lists = rows.map((row) => choices.flatMap((column) => keyAt(sheet, row, column) || []));
  const followed = new Set(lists.flatMap((list) => list.filter((key) => key !== list.at(-1))));
  const isUnacceptable = unacceptableTest(sheet);
  for (const [at, list] of lists.entries()) {
    const last = list.at(-1);
    if (last === undefined || list.at(-2) !== last || list[0] === last || followed.has(last)) continue;
    const row = rows[at];
    const column = choices.find((each) => keyAt(sheet, row, each) === last)!;
    const cell = sheet.table.text(row, column);
    if (isUnacceptable(cell) || maySayNo(cell)) continue;
    const changes = { blank: [...(sheet.settings.blank ?? []), cell] };
    return { row, column, cell, proposal: { when: `${quoteCell(cell)} stands for no choice`, changes } };
  }
  return undefined;
}

/** For goods that come from the responses. */
export function warnOfFiller(sheet: Sheet, choices: readonly number[]): void {
  const filler = findFiller(sheet, choices);
  if (!filler) return;
  sheet.problems.add('doubtful-good', sheet.place(filler.row, filler.column), () => ({
    cause: `${quoteCell(filler.cell)} was read as a good, although it comes twice in a row, and never before another choice. If it is one, declare the goods.`,
    proposals: [filler.proposal],
  }));
}
