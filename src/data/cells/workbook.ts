import { DataError } from '../problems.js';
import { isSet, localName, XmlArchive } from './archive.js';
import { isDateFormat, StringCollector, type WorkbookContext } from './stored-values.js';
import type { DataTable, StoredTable } from './table.js';
import { readWorksheet } from './worksheet.js';

const SAVE_AGAIN = 'Open it and save it as an .xlsx workbook or as CSV.';

/** A link from one part of the archive to another. */
interface Relationship {
  readonly id?: string;
  /** The last word of its type, such as `worksheet`. */
  readonly type?: string;
  readonly path: string;
}

/** The sheets of an .xlsx workbook. `trustsZeros` takes a stored 0 for a formula's result, whichever program wrote it. */
export function readWorkbook(bytes: Uint8Array, trustsZeros: boolean): Promise<StoredTable[]> {
  return listSheets(bytes, trustsZeros).catch(refuseAsDamaged);
}

function refuseAsDamaged(error: unknown): never {
  throw error instanceof DataError ? error : new DataError('unreadable-file', `the workbook is damaged. ${SAVE_AGAIN}`);
}

async function listSheets(bytes: Uint8Array, trustsZeros: boolean): Promise<StoredTable[]> {
  const archive = await XmlArchive.open(bytes);
  const root = await relationshipsOf(archive, '');
  const main = root.find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const links = await relationshipsOf(archive, main);
  if (!main.endsWith('.xml') || !archive.has(main) || !links.some(({ type }) => type === 'worksheet'))
    throw new DataError('unreadable-file', `this archive is not an .xlsx workbook. ${SAVE_AGAIN}`);
  const partOf = (kind: string): string | undefined =>
    [links.find(({ type }) => type === kind)?.path, `xl/${kind}.xml`].find((path) => path && archive.has(path));

  const sheets: { sheetName: string; isHidden: boolean; path: string }[] = [];
  let startsIn1904 = false;
  let awaitsCalculation = false;
  await archive.parse(main, {
    open(name, attributes) {
      if (name === 'workbookPr') startsIn1904 ||= isSet(attributes.date1904);
      if (name === 'calcPr') awaitsCalculation = !trustsZeros && isSet(attributes.fullCalcOnLoad);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1];
      const link = links.find((each) => each.id === id);
      if (!link) throw new Error('a sheet without its part');
      const isHidden = /hidden/i.test(attributes.state ?? '');
      if (link.type === 'worksheet') sheets.push({ sheetName: attributes.name ?? '', isHidden, path: link.path });
    },
  });
  const context: WorkbookContext = {
    strings: await sharedStrings(archive, partOf('sharedStrings')),
    dateStyles: await dateStyles(archive, partOf('styles')),
    startsIn1904,
    awaitsCalculation,
  };
  return sheets.map(({ sheetName, isHidden, path }) => {
    let table: Promise<DataTable> | undefined;
    const readNow = async (): Promise<DataTable> => {
      const own = await relationshipsOf(archive, path);
      const tablePaths = own.flatMap((link) => (link.type === 'table' && archive.has(link.path) ? link.path : []));
      return readWorksheet(archive, { path, sheetName, tablePaths }, context);
    };
    return { sheetName, isHidden, read: () => (table ??= readNow().catch(refuseAsDamaged)) };
  });
}

async function relationshipsOf(archive: XmlArchive, part: string): Promise<Relationship[]> {
  const listing = part.replace(/[^/]*$/, '_rels/$&.rels');
  const links: Relationship[] = [];
  if (!archive.has(listing)) return links;
  await archive.parse(listing, {
    open(name, { Id, Type, Target, TargetMode }) {
      if (name !== 'Relationship' || Target === undefined || TargetMode === 'External') return;
      const path = decodeURI(new URL(Target, `file:///${part}`).pathname).slice(1);
      links.push({ id: Id, type: Type?.split('/').at(-1), path });
    },
  });
  return links;
}

async function sharedStrings(archive: XmlArchive, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  const collector = new StringCollector();
  if (path === undefined) return strings;
  await archive.parse(path, {
    open: (name) => collector.open(name),
    close: (name, text) => (name === 'si' ? strings.push(collector.take()) : collector.close(name, text)),
  });
  return strings;
}

/** For each style of cell, whether it shows a number as a date or a time. */
async function dateStyles(archive: XmlArchive, path: string | undefined): Promise<boolean[]> {
  const codes = new Map<number, string | undefined>();
  const formats: number[] = [];
  let isInCellStyles = false;
  if (path === undefined) return [];
  await archive.parse(path, {
    open(name, { numFmtId, formatCode }) {
      if (name === 'numFmt' && !codes.has(Number(numFmtId))) codes.set(Number(numFmtId), formatCode);
      if (name === 'xf' && isInCellStyles) formats.push(Number(numFmtId));
      isInCellStyles ||= name === 'cellXfs';
    },
    close: (name) => (isInCellStyles &&= name !== 'cellXfs'),
  });
  return formats.map((id) => isDateFormat(id, codes.get(id)));
}
