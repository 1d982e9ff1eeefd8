import { DataError } from '../problems.js';
import { quoteCell } from '../wording.js';
import { checkRanges, withFailuresAsText } from './sheet-xml.js';
import { DataTable } from './table.js';
import { unpackXmlParts } from './unpack.js';

const SAVE_AGAIN = 'Open it and save it as an .xlsx workbook or as CSV.';

/** One table for each sheet. */
export async function readWorkbook(bytes: Uint8Array): Promise<DataTable[]> {
  if (bytes[0] !== 0x50) {
    throw new DataError('unreadable-file', `this is an old .xls workbook, or one with a password. ${SAVE_AGAIN}`);
  }
  // A cell that is stored as text may have been typed with a thousands separator.
  const decimals = new Set<string>();
  const parseNumber = (stored: string): string => {
    const text = asTyped(stored);
    if (text.at(-4) === '.') decimals.add(text);
    return text;
  };
  const sheets = await readSheets(bytes, parseNumber).catch((error: unknown) => {
    throw error instanceof DataError
      ? error
      : new DataError('unreadable-file', `the workbook is damaged. ${SAVE_AGAIN}`);
  });
  return sheets.map(({ sheet, data = [] }) => {
    const table = new DataTable(`sheet ${quoteCell(sheet)} of a workbook`, (text) => decimals.has(text), sheet);
    data.forEach((cells, index) => table.addRow(index + 1, cells.map(textOf)));
    return table;
  });
}

/** Whether the bytes start as a zip archive or as an old Office file does. */
export function isWorkbook(bytes: Uint8Array): boolean {
  const startsWith = (...signature: number[]): boolean => signature.every((byte, at) => bytes[at] === byte);
  return startsWith(0x50, 0x4b, 3, 4) || startsWith(0xd0, 0xcf, 0x11, 0xe0);
}

/** The reader would unpack without bounds, so it gets an archive of parts that were checked and are stored plain. */
async function readSheets(
  bytes: Uint8Array,
  parseNumber: (stored: string) => string,
): Promise<{ sheet: string; data?: unknown[][] }[]> {
  const parts = await unpackXmlParts(bytes);
  if (!parts.has('xl/workbook.xml')) {
    throw new DataError('unreadable-file', `this archive is not an .xlsx workbook. ${SAVE_AGAIN}`);
  }
  const texts = [...parts].map(([name, part]) => ({ name, xml: new TextDecoder().decode(part) }));
  const sheets = texts.filter(({ xml }) => xml.includes('sheetData'));
  checkRanges(sheets.map(({ xml }) => xml));
  for (const { name, xml } of sheets) parts.set(name, new TextEncoder().encode(withFailuresAsText(xml)));

  const [{ zipSync }, { default: readXlsx }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  const archive = zipSync(Object.fromEntries(parts), { level: 0 });
  return readXlsx(archive.slice().buffer, { parseNumber });
}

/** Workbooks store the 0.1 that was typed as 0.10000000000000001, and some store 190001 as 1.90001E5. */
function asTyped(stored: string): string {
  const digits = stored.replace(/e.*|\D/gi, '').replace(/^0+/, '').length;
  return /^-?\d+$/.test(stored) || digits > 17 || !Number.isFinite(Number(stored)) ? stored : String(Number(stored));
}

function textOf(cell: unknown): string {
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? '#DATE' : cell.toISOString().replace(/(T00:00:00)?\.\d+Z/, '');
  return typeof cell === 'boolean' ? String(cell).toUpperCase() : String(cell ?? '');
}
