import Papa from 'papaparse';
import { DataError } from '../problems.js';
import type { Decoding } from '../decode.js';
import { detectSeparator } from './separator.js';
import { TableBuilder, type DataTable } from './table.js';

const SEPARATOR_NAMES: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs' };

/** Reads CSV, TSV and their kin. */
export function readDelimited(decoded: Decoding): DataTable {
  if (/^\s*(<[?!a-z]|%PDF|\{\\rtf|[[{]\s*[{[]|\{\s*")/i.test(decoded.text.slice(0, 100))) {
    throw new DataError(
      'unreadable-file',
      'this is a document (such as HTML, JSON or PDF), not a table. Save the data as CSV or as an .xlsx workbook.',
    );
  }
  // Old tools end a file with Ctrl+Z.
  const ended = (decoded.text.endsWith('\x1a') ? decoded.text.slice(0, -1) : decoded.text).replace(/\r\r?\n|\r/g, '\n');
  // A table that was copied from a chat or a web page may stand between fences.
  const lines = ended.startsWith('```') ? ended.replace(/^```.*|\n```\s*$/g, '') : ended;
  const declaration = /^"?sep=([^\n"])"?[,;\t ]*(?=\n|$)/i.exec(lines);
  // The declaration leaves a blank line, so that rows keep the numbers that a text editor shows.
  const body = lines.slice(declaration?.[0].length);
  const text = /[^\s,;]/.test(body) ? body : '';
  const separator = declaration?.[1] ?? detectSeparator(text);

  const shape = separator ? `separated by ${SEPARATOR_NAMES[separator] ?? `"${separator}"`}` : 'in one column';
  const table = new TableBuilder();
  // Decoded text holds no NUL, which therefore splits nothing.
  addRows(table, separator ? withoutSpaceBeforeQuotes(text, separator) : text, separator ?? '\0');
  return table.finish({ format: `${decoded.encoding} text ${shape}`, pointIsDecimal: () => separator === ',' });
}

function addRows(table: TableBuilder, text: string, delimiter: string): void {
  let number = 0;
  const config: Papa.ParseConfig<string[]> & { chunkSize: number; chunk(rows: Papa.ParseResult<string[]>): void } = {
    delimiter,
    newline: '\n',
    // Chunks keep the parsed rows few. Each costs the parser a level of recursion, so their number is bounded too.
    chunkSize: Math.max(2 ** 16, Math.ceil(text.length / 256)),
    chunk: ({ data, errors }) => {
      // An error past the chunk's last whole row may be only the cut, and that row is parsed again.
      const error = errors.find(({ row = 0 }) => row < data.length);
      if (error) {
        const advice = 'Close the quotation marks at the end of the cell, and double any that belong to its text.';
        const row = number + (error.row ?? 0) + 1;
        throw new DataError('bad-quotes', `a cell opens a quotation that does not end with it. ${advice}`, { row });
      }
      for (const cells of data) table.addRow(++number, cells);
    },
    complete: () => undefined,
  };
  Papa.parse(text, config);
}

/** People type `a, "b, c"`, and the parser takes quotes for such only at the very start of a cell. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!(separator in SEPARATOR_NAMES) || !text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|${separator}) *("[^"]*(?:""[^"]*)*")`, 'gm'), '$1$2');
}
