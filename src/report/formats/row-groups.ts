import { ascending } from '../../core/sets.js';
import type { Notation } from '../../text/numbers.js';
import { counted, listed } from '../../text/phrases.js';
import { visible } from '../escape.js';
import type { RowGroup, StudiedRow } from '../study-data.js';
import { aligned } from './columns.js';
import { FEW_GOODS } from './matrix-table.js';

/** The rows of a study as text: a matrix of the goods that they hold if those are few, and else a list in each row. `headings` are those of `labelsOf`. */
export function rowGroupsText<Group extends RowGroup<string>>(
  groups: readonly Group[],
  goodNames: readonly string[],
  headings: readonly string[],
  labelsOf: (group: Group, row: number) => string[],
): Iterable<string> {
  const columns = ascending(
    new Set(groups.flatMap(({ rows }) => rows.flatMap(({ shares }) => shares.map(({ good }) => good)))),
  );
  const isMatrix = columns.length <= FEW_GOODS;
  const cellsOf = ({ shares, isEstimate }: StudiedRow<string>): string[] =>
    isMatrix
      ? columns.map((column) => shares.find(({ good }) => good === column)?.share ?? (isEstimate ? '≈0' : '0'))
      : [shares.map(({ good, share }) => `${share} of ${listed(goodNames[good])}`).join(', ') || 'nothing'];
  const lines = [
    [...headings, ...(isMatrix ? columns.map((good) => goodNames[good]) : ['shares'])],
    ...groups.flatMap((group) => group.rows.map((row, index) => [...labelsOf(group, index), ...cellsOf(row)])),
  ];
  return aligned(
    lines.map((line) => line.map(visible)),
    headings.length + (isMatrix ? 0 : 1),
  );
}

export function notesOnRounding(notation: Notation): string[] {
  return typeof notation === 'object'
    ? [`Exact numbers are rounded to ${counted(notation.digits, 'decimal place')}.`]
    : [];
}
