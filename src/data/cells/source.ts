import type { Decoding } from '../frozen/code-pages.js';
import { DataError, type DataProblems } from '../problems.js';
import type { DataFile } from '../rows.js';
import type { ImportSettings } from '../statement.js';
import { readDelimited } from './delimited.js';
import { decodeFile } from './encoding.js';
import type { StoredTable } from './table.js';
import { readWorkbook } from './workbook.js';

const SAMPLE_ROWS = 5_000;

interface Contents {
  readonly tables: readonly StoredTable[];
  readonly doubt?: Decoding['doubt'];
}

/** The cells of a file, parsed once however many readings of them are tried. */
export class CellSource {
  constructor(
    readonly file: DataFile,
    readonly isSample = false,
    private readonly opened = new Map<string, Promise<Contents>>(),
  ) {}

  /** The same file with only the first rows of each table, on which a statement is tried quickly. */
  sample(): CellSource {
    return new CellSource(this.file, true, this.opened);
  }

  async tables(settings: ImportSettings, problems: DataProblems): Promise<readonly StoredTable[]> {
    const key = JSON.stringify([settings.encoding, settings.formulas]);
    if (!this.opened.has(key)) this.opened.set(key, open(this.file.bytes, settings));
    const { tables, doubt } = await this.opened.get(key)!;
    if (doubt) problems.add('odd-encoding', {}, () => doubt);
    if (!this.isSample) return tables;
    return tables.map((table) => ({ ...table, read: async () => (await table.read()).head(SAMPLE_ROWS) }));
  }
}

export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 3, 4);
}

function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

async function open(bytes: Uint8Array, settings: ImportSettings): Promise<Contents> {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    const advice = 'Open it and save it as an .xlsx workbook or as CSV.';
    throw new DataError('unreadable-file', `this is an old .xls workbook, or one with a password. ${advice}`);
  }
  if (isWorkbook(bytes)) return { tables: await readWorkbook(bytes, settings.formulas !== undefined) };
  const decoded = await decodeFile(bytes, settings.encoding?.[0]);
  const table = readDelimited(decoded);
  const encoding = /^utf/i.test(decoded.encoding) ? undefined : decoded.encoding;
  return { tables: [{ encoding, read: () => Promise.resolve(table) }], doubt: decoded.doubt };
}
