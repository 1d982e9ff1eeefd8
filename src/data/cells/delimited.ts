import Papa from 'papaparse';
import { detectSeparator } from '../frozen/separator.js';
import { DataError } from '../problems.js';
import type { PiecedText } from './encoding.js';
import { TableBuilder, type DataTable } from './table.js';

const SEPARATOR_NAMES: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs' };

/** The parser is given about this many characters at a time, which keeps the parsed rows few. */
const SLICE_LENGTH = 2 ** 16;
const LONGEST_QUOTATION = 2 ** 24;

/** Reads CSV, TSV and their kin. */
export function readDelimited({ pieces, encoding }: PiecedText): DataTable {
  const start = pieces[0]();
  if (/^\s*(<[?!a-z]|%PDF|\{\\rtf|[[{]\s*[{[]|\{\s*")/i.test(start.slice(0, 100))) {
    throw new DataError(
      'unreadable-file',
      'this is a document (such as HTML, JSON or PDF), not a table. Save the data as CSV or as an .xlsx workbook.',
    );
  }
  // A table that was copied from a chat or a web page may stand between fences.
  const isFenced = start.startsWith('```');
  const linesOf = (text: string, index: number): string => {
    const isLast = index === pieces.length - 1;
    // Old tools end a file with Ctrl+Z.
    const lines = (isLast && text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/\r\r?\n|\r/g, '\n');
    return isLast && isFenced ? lines.replace(/\n```\s*$/, '') : lines;
  };
  const firstLines = linesOf(start, 0).replace(/^```.*/, '');
  const declaration = /^"?sep=([^\n"])"?[,;\t ]*(?=\n|$)/i.exec(firstLines);
  // The declaration leaves a blank line, so that rows keep the numbers that a text editor shows.
  const body = firstLines.slice(declaration?.[0].length);
  const head = pieces.length > 1 || /[^\s,;]/.test(body) ? body : '';
  const separator = declaration?.[1] ?? detectSeparator(head);

  const rows = new RowParser(separator);
  pieces.forEach((piece, index) => rows.add(index === 0 ? head : linesOf(piece(), index), index === pieces.length - 1));
  const shape = separator ? `separated by ${SEPARATOR_NAMES[separator] ?? `"${separator}"`}` : 'in one column';
  return rows.table.finish({ format: `${encoding} text ${shape}`, pointIsDecimal: () => separator === ',' });
}

/** Turns pieces of whole lines into rows. A quoted cell may run on from one piece to the next. */
class RowParser {
  readonly table = new TableBuilder();
  private rowCount = 0;
  /** The text since the end of the last whole row. */
  private pending = '';

  constructor(private readonly separator: string | undefined) {}

  add(lines: string, isEnd: boolean): void {
    // A quotation that stays open for this long will not be closed by waiting.
    const mayRunOn = !isEnd && this.pending.length < LONGEST_QUOTATION;
    const { text, openAt } = withoutSpaceBeforeQuotes(this.pending + lines, this.separator);
    const end = mayRunOn ? openAt : text.length;
    let start = 0;
    let length = SLICE_LENGTH;
    for (let isLast = false; !isLast;) {
      isLast = start + length >= end;
      const used = this.parse(text.slice(start, Math.min(end, start + length)), false);
      start += used;
      length = used === 0 ? 2 * length : SLICE_LENGTH;
    }
    this.pending = text.slice(start);
    if (!mayRunOn && this.pending !== '') this.parse(this.pending, true);
  }

  /** Gives how many characters the whole rows took. */
  private parse(text: string, isEnd: boolean): number {
    // Decoded text holds no NUL, which therefore splits nothing.
    const parser = new Papa.Parser({ delimiter: this.separator ?? '\0', newline: '\n' });
    const { data, errors, meta } = parser.parse(text, 0, !isEnd) as Papa.ParseResult<string[]>;
    // An error past the last whole row may be only the cut, and that row is parsed again.
    const error = errors.find(({ row = 0 }) => row < data.length);
    if (error) {
      const advice = 'Close the quotation marks at the end of the cell, and double any that belong to its text.';
      const row = this.rowCount + (error.row ?? 0) + 1;
      throw new DataError('bad-quotes', `a cell opens a quotation that does not end with it. ${advice}`, { row });
    }
    for (const cells of data) this.table.addRow(++this.rowCount, cells);
    return data.length === 0 ? 0 : meta.cursor;
  }
}

/**
 * People type `a, "b, c"`, and the parser takes quotes for such only at the very start of a cell. `openAt` is the end of
 * the text, or the start of a last quotation that is not closed.
 */
function withoutSpaceBeforeQuotes(lines: string, separator = ''): { text: string; openAt: number } {
  if (!(separator in SEPARATOR_NAMES) || !lines.includes(' "')) return { text: lines, openAt: lines.length };
  let openLength = 0;
  const quotation = new RegExp(`(^|${separator}) *("[^"]*(?:""[^"]*)*("?))`, 'gm');
  const text = lines.replace(quotation, (whole, before: string, cell: string, closing: string) => {
    if (closing === '') openLength = whole.length;
    return closing === '' ? whole : before + cell;
  });
  return { text, openAt: text.length - openLength };
}
