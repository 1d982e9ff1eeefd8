import type { ListSplitter } from '../name-lists.js';
import { proposeColumns } from '../reading/naming.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import { hearsFaintDoubts } from './evidence.js';

/** Goods in one cell are surely in order only if a sign says so, or if each cell has all of them. */
export function doubtOrder(sheet: Sheet, roles: Roles, named: Roles, splitter: ListSplitter): void {
  if (!roles.ranking || named.ranking || !hearsFaintDoubts(sheet)) return;
  const [column] = roles.ranking;
  const cells = sheet.sample(column);
  const lengths = cells.map((cell) => splitter.splitIntoTiers(cell).goods.length);
  const isPlain =
    lengths.every((length) => length <= 1) || lengths.every((length) => length === splitter.index.names.length);
  if (isPlain || cells.some((cell) => /[>＞≻{~]/.test(cell))) return;
  sheet.problems.add('assumed-order', sheet.place(sheet.topRow, column), () => ({
    cause:
      'the goods in each cell were read as a ranking, best first, although the cells do not show that they are in order.',
    proposals: [
      proposeColumns(sheet, 'they are rankings', { name: roles.name, ranking: [column] }),
      proposeColumns(sheet, 'they are all equally good', { name: roles.name, ticked: [column] }),
    ],
  }));
}
