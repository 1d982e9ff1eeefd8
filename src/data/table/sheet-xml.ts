import { DataError } from '../problems.js';
import { columnOfLetters } from './letters.js';

/** The workbook reader fills the whole rectangle of a sheet, so only this many blank cells are allowed for free. */
const FREE_CELLS = 20_000_000;
const CELLS_PER_VALUE = 20;
/** An empty row costs as much memory as this many cells. */
const CELLS_PER_ROW = 8;

const ROW_OR_CELL = /<(?:[^\s<>:]+:)?(row|c)(?=[\s/>])(?:((?:\s+[^\s=<>]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(\/?)>)?/g;
const ADDRESS = /[\s:]r\s*=\s*["']([^"']*)/g;

/** Refuses sheets whose few cells lie so far apart that reading them would exhaust the memory. */
export function checkRanges(sheets: Iterable<string>): void {
  let room = FREE_CELLS;
  for (const xml of sheets) {
    let [rows, filledRows, columns, currentRow] = [0, 0, 0, 0];
    for (const [, tag, attributes, isEmpty] of xml.matchAll(ROW_OR_CELL)) {
      if (attributes === undefined) throw new Error('a malformed cell');
      if (tag === 'row') currentRow++;
      for (const [, address] of attributes.matchAll(ADDRESS)) {
        const [, letters, digits] = /^([A-Z]*)(\d+)$/.exec(address) ?? [];
        if (digits === undefined) throw new Error('a malformed cell address');
        currentRow = Math.max(currentRow, Number(digits));
        if (tag === 'row' || isEmpty) continue;
        [filledRows, columns] = [currentRow, Math.max(columns, columnOfLetters(letters) + 1)];
        room += CELLS_PER_VALUE;
      }
      rows = currentRow;
    }
    room -= rows * CELLS_PER_ROW + filledRows * columns;
    if (!(room >= 0)) {
      const advice =
        'Delete the stray cells far below or to the right of the table, or copy the table to a new workbook.';
      throw new DataError('too-large', `a sheet spans a huge range that is nearly empty. ${advice}`);
    }
  }
}

/** The workbook reader takes `#REF!` and a formula with no stored result for blank cells, which would hide them. */
export function withFailuresAsText(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]*\bt=)["']e["']/g, '$1"str"')
    .replace(/<c( [^<>]*)><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g, (cell, attributes: string) =>
      /\bt="str"/.test(attributes) ? cell : `<c${attributes.replace(/ t="\w+"/, '')} t="str"><v>#UNCALCULATED</v></c>`,
    );
}
