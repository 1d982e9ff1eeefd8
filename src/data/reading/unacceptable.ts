// Cells that say that a good is unacceptable.
import { looseKey, tidy } from '../names.js';
import { parseNumber } from '../numbers.js';
import { quotedList, type Proposal } from '../problems.js';
import type { Sheet } from './sheet.js';

/** Whether a cell is one that the statement calls unacceptable. Numbers match by value. */
export function unacceptableTest({ settings }: Sheet): (cell: string) => boolean {
  const keys = new Set(settings.unacceptable?.map(valueKey));
  return (cell) => keys.size > 0 && keys.has(valueKey(cell));
}

export function valueKey(text: string): string {
  const value = parseNumber(text.trim(), true);
  return typeof value === 'string' ? looseKey(tidy(text)) : `${value.n}/${value.d}`;
}

/** The proposal to add these cells to those that are unacceptable. */
export function markingUnacceptable({ settings }: Sheet, cells: readonly string[]): Proposal {
  const texts = [...new Map(cells.map((cell) => [valueKey(cell), cell.replace(/^(\d+)[.,]0+$/, '$1')])).values()];
  return {
    when: `${quotedList(texts)} means unacceptable`,
    changes: { unacceptable: [...(settings.unacceptable ?? []), ...texts] },
  };
}
