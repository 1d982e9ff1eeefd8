// Sheets of plain cells as an .xlsx file. The XML is packed as it is made, so that a million rows fit in memory.
import { html, workbookText } from '../escape.js';

/** Nothing leaves the cell empty. */
export type SheetCell = string | number | undefined;

export interface WrittenSheet {
  readonly name: string;
  /** At most 26. */
  readonly headings: readonly string[];
  readonly rows: readonly (readonly SheetCell[])[];
}

const WIDEST_COLUMN = 70;
const ROWS_IN_A_PIECE = 2_000;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** By their places in `STYLE_SHEET`. The format of a text keeps a name such as 007 or =A1 a text, even after an edit. */
const STYLES = { heading: 1, text: 2, number: 3 };
const STYLE_SHEET =
  `<styleSheet ${MAIN}><fonts count="2"><font><sz val="12"/><name val="Calibri"/></font><font><b/><sz val="12"/><name val="Calibri"/></font></fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="4"><xf/><xf fontId="1" applyFont="1"/>' +
  '<xf numFmtId="49" applyNumberFormat="1"/><xf applyAlignment="1"><alignment horizontal="left"/></xf></cellXfs></styleSheet>';

export async function xlsxOf(sheets: readonly WrittenSheet[]): Promise<Uint8Array> {
  const { Uint8ArrayWriter, ZipWriter } = await import('@zip.js/zip.js/lib/zip-core-custom.js');
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, zip64: false, extendedTimestamp: false });
  const add = (path: string, pieces: Iterable<string>): Promise<unknown> => zip.add(path, streamOf(pieces));
  const texts = new Map<string, number>();
  // Each sheet adds to the shared texts as it is written, so those come last.
  const parts = [
    ...sheets.map((sheet, at) => ({
      kind: 'worksheet',
      path: `worksheets/sheet${at + 1}.xml`,
      xml: sheetXml(sheet, texts),
    })),
    { kind: 'styles', path: 'styles.xml', xml: [STYLE_SHEET] },
    { kind: 'sharedStrings', path: 'sharedStrings.xml', xml: sharedTextsXml(texts) },
  ];
  const types = [{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts].map(
    ({ kind, path }) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  const names = sheets.map(({ name }, at) => `<sheet name="${html(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  await add('[Content_Types].xml', [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>`,
    `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join('')}</Types>`,
  ]);
  await add('_rels/.rels', linksXml([{ kind: 'officeDocument', path: 'xl/workbook.xml' }]));
  await add('xl/workbook.xml', [`<workbook ${MAIN} xmlns:r="${LINKS}"><sheets>${names.join('')}</sheets></workbook>`]);
  await add('xl/_rels/workbook.xml.rels', linksXml(parts));
  for (const { path, xml } of parts) await add(`xl/${path}`, xml);
  return zip.close();
}

function linksXml(targets: readonly { kind: string; path: string }[]): string[] {
  const links = targets.map(
    ({ kind, path }, at) => `<Relationship Id="rId${at + 1}" Type="${LINKS}/${kind}" Target="${path}"/>`,
  );
  return [`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`];
}

/** The headings stay in sight. */
function* sheetXml({ headings, rows }: WrittenSheet, texts: Map<string, number>): Generator<string> {
  const columns = headings.map((heading, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), heading.length);
    return `<col min="${column + 1}" max="${column + 1}" width="${Math.min(WIDEST_COLUMN, longest + 3)}" customWidth="1"/>`;
  });
  const rowXml = (cells: readonly SheetCell[], number: number): string => {
    let xml = `<row r="${number}">`;
    cells.forEach((cell, column) => {
      if (cell === undefined) return;
      const isText = typeof cell === 'string';
      if (isText && !texts.has(cell)) texts.set(cell, texts.size);
      const look = isText ? `s="${number === 1 ? STYLES.heading : STYLES.text}" t="s"` : `s="${STYLES.number}"`;
      xml += `<c r="${String.fromCharCode(65 + column)}${number}" ${look}><v>${isText ? texts.get(cell) : cell}</v></c>`;
    });
    return `${xml}</row>`;
  };
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>`;
  yield `</sheetView></sheetViews><cols>${columns.join('')}</cols><sheetData>${rowXml(headings, 1)}`;
  for (const [at, row] of rows.entries()) yield rowXml(row, at + 2);
  yield '</sheetData></worksheet>';
}

function* sharedTextsXml(texts: ReadonlyMap<string, number>): Generator<string> {
  yield `<sst ${MAIN}>`;
  for (const text of texts.keys()) yield `<si><t xml:space="preserve">${workbookText(text)}</t></si>`;
  yield '</sst>';
}

function streamOf(pieces: Iterable<string>): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.iterator]();
  const encoder = new TextEncoder();
  return new ReadableStream({
    start: (stream) => stream.enqueue(encoder.encode('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n')),
    pull(stream) {
      let text = '';
      for (let count = 0, next; count < ROWS_IN_A_PIECE && !(next = iterator.next()).done; count++) text += next.value;
      if (text === '') stream.close();
      else stream.enqueue(encoder.encode(text));
    },
  });
}
