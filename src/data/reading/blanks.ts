// Cells that count as empty, such as "No further choice".
import { DataError, quoteCell } from '../problems.js';
import type { Roles, Sheet } from './sheet.js';
import { valueKey } from './unacceptable.js';

const SEPARATOR = /([;；\n>＞≻|,，、~∼={}])/;
const LOOSE_ENDS = /^[\s;；>＞≻|,，、~∼=]+|[\s;；>＞≻|,，、~∼=]+$/g;
/** In the long layout an empty position is taken for a slip, and a dash is not. */
const NO_POSITION = '———';

/**
 * Gives the roles that `findRoles` finds, which sees no cell that `blank` names. Afterwards these cells are gone only
 * from the columns of preferences, since a 0 that means no choice may well be somebody's name or class.
 */
export function withBlanksEmptied(sheet: Sheet, findRoles: () => Roles): Roles {
  const { table, firstRow, settings } = sheet;
  if (!settings.blank) return findRoles();
  const keys = new Set(settings.blank.map(valueKey));
  const twice = [...(settings.scale ?? []), ...(settings.unacceptable ?? [])].find((text) => keys.has(valueKey(text)));
  if (twice !== undefined)
    throw new DataError(
      'bad-setting',
      `${quoteCell(twice)} is blank, and has another meaning too. Keep it in one place.`,
    );
  const replacing = (empty: string) => (cell: string) => (keys.has(valueKey(cell)) ? empty : cell);
  const mostPieces = Math.max(...settings.blank.map((text) => text.split(SEPARATOR).length));
  const fromList = (cell: string): string => withoutParts(replacing('')(cell), keys, mostPieces);

  sheet.table = table.withCellsChanged(firstRow, sheet.columns, fromList);
  const roles = findRoles();
  const { choices = [], ranking = [], ticked = [], fixed = [], grid = [], good = [], position = [] } = roles;
  sheet.table = table
    .withCellsChanged(firstRow, [...choices, ...ranking, ...ticked, ...fixed], fromList)
    .withCellsChanged(firstRow, [...grid, ...good], replacing(''))
    .withCellsChanged(firstRow, position, replacing(NO_POSITION));
  return roles;
}

/** Parts and separators take turns among the pieces. A blank text may hold separators itself. */
function withoutParts(cell: string, keys: ReadonlySet<string>, mostPieces: number): string {
  const pieces = cell.split(SEPARATOR);
  for (let start = 0; start < pieces.length && pieces.length > 1; start += 2) {
    for (let end = start + mostPieces; end > start; end -= 2)
      if (keys.has(valueKey(pieces.slice(start, end).join('')))) pieces.fill('', start, end);
  }
  const rest = pieces.join('');
  return rest === cell ? cell : rest.replace(/\{\s*\}/g, '').replace(LOOSE_ENDS, '');
}
