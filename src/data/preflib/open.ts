import { counted } from '../../text/counted.js';
import { LIMITS } from '../../core/limits.js';
import { decodeText, wideEncodingOf } from '../decode.js';
import { DataError, tooLarge } from '../problems.js';
import type { DataFile, NamedColumns } from '../rows.js';
import { quoteCell } from '../wording.js';
import { readHeader, type PreflibHeader } from './header.js';
import { Lines } from './lines.js';

export interface PrefLibFile extends PreflibHeader {
  /** Stands at the first line after the header. */
  readonly lines: Lines;
}

/** Reads and checks the header, and leaves the orders untouched. */
export function openPrefLib({ bytes }: DataFile, columns: NamedColumns): PrefLibFile {
  if (Object.keys(columns).length > 0) {
    throw new DataError(
      'unknown-column',
      'a PrefLib file has no columns to name. Remove the braces from the statement.',
    );
  }
  const lines = new Lines(wideEncodingOf(bytes) ? new TextEncoder().encode(decodeText(bytes) ?? '\0') : bytes);
  const header = readHeader(lines);
  if (header.alternatives.length > LIMITS.goods) throw tooLarge(counted(LIMITS.goods, 'good'));
  const [ids, names] = [new Map<number, number>(), new Map<string, number>()];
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

export function isPrefLib({ name, bytes }: DataFile): boolean {
  if (/\.[st]o[ci]$/i.test(name)) return true;
  const start = String.fromCharCode(...bytes.subarray(0, 4096).filter(Boolean));
  return /^# ?(NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+):/m.test(start.replace(/^[\x80-\xff]+/, ''));
}
