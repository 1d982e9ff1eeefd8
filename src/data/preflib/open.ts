import { MAX_SIZES } from '../../core/max-sizes.js';
import { decodeAs, wideEncodingOf } from '../../text/decode.js';
import { counted } from '../../text/phrases.js';
import { decodeFile } from '../cells/encoding.js';
import { firstGoods } from '../describe.js';
import { DataError, quoteCell, tooLarge, type DataProblems } from '../problems.js';
import type { DataFile, GoodRow, Reading } from '../rows.js';
import type { ReadRequest, RowsRead } from '../run-reader.js';
import { statementText } from '../statement.js';
import { readHeader, type PreflibHeader } from './header.js';
import { endOfLine, LINE_FEED, Lines, RETURN } from './lines.js';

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
  const statement = statementText(kind, source.file.name, settings);
  return { kind, ...found, columns: [], settings, statement, complete: settings };
}

export function isPrefLib({ name, bytes }: DataFile): boolean {
  if (/\.[st]o[ci]$/i.test(name)) return true;
  const start = String.fromCharCode(...bytes.subarray(0, 4096).filter(Boolean));
  return /^# ?(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+):/m.test(start.replace(/^[\x80-\xff]+/, ''));
}

interface Sizes {
  readonly agents: number;
  readonly orders: number;
  /** An upper bound on the lengths of all lists together, which is exact for a well-formed file. */
  readonly entries: number;
}

/** A quick pass over the orders, so that too large a file is refused before any memory is taken, and no array has to grow. */
export function measureOrders(lines: Lines, alternatives: number): Sizes {
  const { bytes, offset, row } = lines;
  let agents = 0;
  let orders = 0;
  let entries = 0;
  while (lines.findOrder()) {
    let at = lines.offset;
    let count = 0;
    for (; bytes[at] >= 48 && bytes[at] <= 57; at++) count = 10 * count + bytes[at] - 48;
    let numbers = 0;
    for (let wasDigit = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN) break;
      // Numbers vary in length, so a branch here would often be mispredicted.
      const isDigit = ((47 - byte) & (byte - 58)) >>> 31;
      numbers += isDigit & ~wasDigit;
      wasDigit = isDigit;
    }
    lines.offset = at;
    orders++;
    agents += count;
    if (agents > MAX_SIZES.agents) throw tooLarge(counted(MAX_SIZES.agents, 'agent'), { row: lines.row });
    entries += count * Math.min(numbers, alternatives);
    if (entries > MAX_SIZES.listEntries)
      throw tooLarge(`${counted(MAX_SIZES.listEntries, 'place')} in all lists`, { row: lines.row });
  }
  [lines.offset, lines.row] = [offset, row];
  return { agents, orders, entries };
}

/** A file that was cut short, or edited by hand, shows in its totals. */
export function checkDeclaredCounts({ voters, orders }: PrefLibFile, sizes: Sizes, problems: DataProblems): void {
  if (voters && voters.count !== sizes.agents) {
    const cause = `the header declares ${counted(voters.count, 'voter')}, but the orders add up to ${counted(sizes.agents, 'voter')}.`;
    throw new DataError('count-mismatch', `${cause} Check that the file is whole, or correct the number.`, voters);
  }
  if (sizes.agents === 0) throw new DataError('no-rows', 'no orders follow the header. Check that the file is whole.');
  if (orders && orders.count !== sizes.orders) {
    const cause = `the header declares ${counted(orders.count, 'order')}, but the file has ${sizes.orders}.`;
    problems.add('stale-header', orders, () => `${cause} All were read; correct the number if that is right.`);
  }
}
