import { MAX_SIZES } from '../../core/max-sizes.js';
import { counted } from '../../text/counted.js';
import { decodeFile } from '../cells/encoding.js';
import { decodeAs, wideEncodingOf } from '../decode.js';
import { firstGoods } from '../describe.js';
import { DataError, tooLarge } from '../problems.js';
import type { DataFile, GoodRow, Reading } from '../rows.js';
import type { ReadRequest, RowsRead } from '../run-reader.js';
import { statementText } from '../statement.js';
import { quoteCell } from '../wording.js';
import { readHeader, type PreflibHeader } from './header.js';
import { endOfLine, Lines } from './lines.js';

const HEADER_BYTES = 2 ** 22;

export interface PrefLibFile extends PreflibHeader {
  /** Stands at the first line after the header. */
  readonly lines: Lines;
}

/** Reads and checks the header, and leaves the orders untouched. */
export async function openPrefLib({ source, settings, problems }: ReadRequest): Promise<PrefLibFile> {
  const role = Object.keys(settings).find((each) => each !== 'encoding' && each !== 'unacceptable');
  if (role) {
    throw new DataError('unknown-column', `a PrefLib file has no columns to name. Remove ${role} from the statement.`);
  }
  let { bytes } = source.file;
  // Only the header has names, so the orders of a large file need not be decoded to see that it is UTF-8.
  const start = bytes.subarray(0, endOfLine(bytes, Math.min(bytes.length, HEADER_BYTES)));
  if (settings.encoding || wideEncodingOf(bytes) || (decodeAs('utf-8', start) === undefined && !start.includes(0))) {
    const { pieces, doubt } = await decodeFile(bytes, settings.encoding?.[0]);
    if (doubt) problems.add('odd-encoding', {}, () => doubt);
    bytes = new TextEncoder().encode(pieces.map((piece) => piece()).join(''));
  }
  const lines = new Lines(bytes);
  const header = readHeader(lines);
  if (header.alternatives.length > MAX_SIZES.goods) throw tooLarge(counted(MAX_SIZES.goods, 'good'));
  const ids = new Map<number, number>();
  const names = new Map<string, number>();
  for (const { id, name, row } of header.alternatives) {
    const earlier = ids.get(id) ?? names.get(name);
    if (earlier !== undefined) {
      const what = ids.has(id) ? `the number ${id}` : `the name ${quoteCell(name)}`;
      throw new DataError('duplicate-name', `${what} is also in row ${earlier}. Give each alternative its own.`, {
        row,
      });
    }
    ids.set(id, row);
    names.set(name, row);
  }
  return { ...header, lines };
}

export function readAlternatives({ alternatives, format }: PrefLibFile, request: ReadRequest): RowsRead<GoodRow[]> {
  const rows = alternatives.map(({ name, row }) => ({ name, row, attributes: [] }));
  const found = {
    count: rows.length,
    source: `the alternatives of ${format}`,
    remarks: [],
    firstRows: firstGoods(rows),
  };
  return { rows, reading: readingWithoutColumns(request, found) };
}

export function readingWithoutColumns(
  { kind, source, settings }: ReadRequest,
  found: Pick<Reading, 'count' | 'source' | 'layout' | 'remarks' | 'firstRows'>,
): Reading {
  return { kind, ...found, columns: [], settings, statement: statementText(kind, source.file.name, settings) };
}

export function isPrefLib({ name, bytes }: DataFile): boolean {
  if (/\.[st]o[ci]$/i.test(name)) return true;
  const start = String.fromCharCode(...bytes.subarray(0, 4096).filter(Boolean));
  return /^# ?(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+):/m.test(start.replace(/^[\x80-\xff]+/, ''));
}
