import { listed } from '../../text/phrases.js';
import { visible } from '../escape.js';
import type { RowGroup, StudiedRow } from '../study-data.js';
import { aligned } from './columns.js';
import { FEW_GOODS } from './matrix-table.js';

/** The rows of a study as text: a matrix for few goods, and else a list in each row. `headings` are those of `labelsOf`. */
export function rowGroupsText<Group extends RowGroup<string>>(
  groups: readonly Group[],
  goodNames: readonly string[],
  headings: readonly string[],
  labelsOf: (group: Group, row: number) => string[],
): Iterable<string> {
  const isMatrix = goodNames.length <= FEW_GOODS;
  const cellsOf = ({ shares }: StudiedRow<string>): string[] =>
    isMatrix
      ? goodNames.map((_, column) => shares.find(({ good }) => good === column)?.share ?? '0')
      : [shares.map(({ good, share }) => `${share} of ${listed(goodNames[good])}`).join(', ') || 'nothing'];
  const lines = [
    [...headings, ...(isMatrix ? goodNames : ['shares'])],
    ...groups.flatMap((group) => group.rows.map((row, index) => [...labelsOf(group, index), ...cellsOf(row)])),
  ];
  return aligned(
    lines.map((line) => line.map(visible)),
    headings.length + (isMatrix ? 0 : 1),
  );
}
