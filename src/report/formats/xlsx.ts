// Sheets of plain cells as an .xlsx file. The XML is packed as it is made, so that a million rows fit in memory.
import { lettersOfColumn } from '../../text/letters.js';
import { html, pageHeaderText, workbookText } from '../escape.js';
import { widthOf } from './columns.js';

/** An empty text leaves the cell empty. */
export type SheetCell = string | number;

export interface WrittenSheet {
  readonly name: string;
  /** What heads its printed pages, if not the name. */
  readonly caption?: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly SheetCell[])[];
}

/** In characters. A longer text takes several lines. */
const WIDEST_COLUMN = 45;
/** In characters. A wider sheet would be shrunk below nine points on upright paper, whether A4 or Letter. */
const WIDEST_UPRIGHT_SHEET = 100;
/** In points. */
const LINE_HEIGHT = 16;
const TALLEST_ROW = 409;
const ROWS_IN_A_PIECE = 2_000;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** By their places in `STYLE_SHEET`. The format of a text keeps a name such as 007 or =A1 a text, even after an edit. */
const STYLES = { heading: 1, text: 2, number: 3 };
const FONT = '<sz val="11"/><name val="Arial"/>';
const CELL_FORMATS = [
  'numFmtId="0" fontId="1" fillId="2"',
  'numFmtId="49" fontId="0" fillId="0"',
  'numFmtId="0" fontId="0" fillId="0"',
].map(
  (look) =>
    `<xf ${look} borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">` +
    '<alignment horizontal="left" vertical="center" wrapText="1"/></xf>',
);
const PLAIN_FORMAT = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>';
const STYLE_SHEET =
  `<styleSheet ${MAIN}><fonts count="2"><font>${FONT}</font><font><b/>${FONT}</font></fonts>` +
  '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>' +
  '<fill><patternFill patternType="solid"><fgColor rgb="FFE7E7E7"/></patternFill></fill></fills>' +
  '<borders count="2"><border/><border><left/><right/><top/><bottom style="thin"><color rgb="FFBBBBBB"/></bottom></border></borders>' +
  `<cellStyleXfs count="1">${PLAIN_FORMAT}</cellStyleXfs>` +
  `<cellXfs count="4">${PLAIN_FORMAT}${CELL_FORMATS.join('')}</cellXfs>` +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

/** The title heads every printed page. */
export async function xlsxOf(sheets: readonly WrittenSheet[], title = ''): Promise<Uint8Array> {
  const { Uint8ArrayWriter, ZipWriter } = await import('@zip.js/zip.js/lib/zip-core-custom.js');
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, zip64: false, extendedTimestamp: false });
  const add = (path: string, pieces: Iterable<string>): Promise<unknown> => zip.add(path, streamOf(pieces));
  const texts = new Map<string, number>();
  // Each sheet adds to the shared texts as it is written, so those come last.
  const parts = [
    ...sheets.map((sheet, at) => ({
      kind: 'worksheet',
      path: `worksheets/sheet${at + 1}.xml`,
      xml: sheetXml(sheet, title, texts),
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
  await add('xl/workbook.xml', [
    `<workbook ${MAIN} xmlns:r="${LINKS}"><sheets>${names.join('')}</sheets>`,
    `<definedNames>${sheets.map(rangeNamesXml).join('')}</definedNames></workbook>`,
  ]);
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

/** The range of a sheet's filter, and the row that is repeated on each printed page. */
function rangeNamesXml({ name, headings, rows }: WrittenSheet, at: number): string {
  const sheet = html(`'${name}'!`);
  return (
    `<definedName name="_xlnm._FilterDatabase" localSheetId="${at}" hidden="1">${sheet}$A$1:$${lettersOfColumn(headings.length - 1)}$${rows.length + 1}</definedName>` +
    `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${sheet}$1:$1</definedName>`
  );
}

/** About how many digits would be as wide. Capitals are wider. */
function roomFor(cell: SheetCell): number {
  const text = String(cell);
  return widthOf(text) + Math.floor((text.match(/\p{Lu}/gu)?.length ?? 0) / 3);
}

/** The headings stay in sight and have filters. It prints one page wide, on whatever paper the printer has. */
function* sheetXml(
  { name, caption = name, headings, rows }: WrittenSheet,
  title: string,
  texts: Map<string, number>,
): Generator<string> {
  const letters = headings.map((_, column) => lettersOfColumn(column));
  const widths = headings.map((heading, column) => {
    // The button of the filter stands beside the heading.
    const longest = rows.reduce((most, row) => Math.max(most, roomFor(row[column])), roomFor(heading) + 2);
    return Math.min(WIDEST_COLUMN, longest + 2);
  });
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  const isWide = widths.reduce((sum, width) => sum + width) > WIDEST_UPRIGHT_SHEET;
  const rowXml = (cells: readonly SheetCell[], number: number): string => {
    // LibreOffice does not fit a row to its text by itself. Lines break between words, so they are not full.
    const room = cells.reduce((most: number, cell) => Math.max(most, roomFor(cell)), 0);
    const height = Math.min(TALLEST_ROW, LINE_HEIGHT * Math.ceil(room / (0.85 * WIDEST_COLUMN)));
    let xml = `<row r="${number}"${height > LINE_HEIGHT ? ` ht="${height}" customHeight="1"` : ''}>`;
    cells.forEach((cell, column) => {
      if (cell === '') {
        xml += `<c r="${letters[column]}${number}" s="${STYLES.text}"/>`;
        return;
      }
      const isText = typeof cell === 'string';
      if (isText && !texts.has(cell)) texts.set(cell, texts.size);
      const look = isText ? `s="${number === 1 ? STYLES.heading : STYLES.text}" t="s"` : `s="${STYLES.number}"`;
      xml += `<c r="${letters[column]}${number}" ${look}><v>${isText ? texts.get(cell) : cell}</v></c>`;
    });
    return `${xml}</row>`;
  };
  yield `<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`;
  yield `<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>`;
  yield `</sheetView></sheetViews><sheetFormatPr defaultRowHeight="${LINE_HEIGHT}"/>`;
  yield `<cols>${columns.join('')}</cols><sheetData>${rowXml(headings, 1)}`;
  for (const [at, row] of rows.entries()) yield rowXml(row, at + 2);
  yield `</sheetData><autoFilter ref="A1:${letters.at(-1)}${rows.length + 1}"/>`;
  yield '<pageMargins left="0.5" right="0.5" top="0.8" bottom="0.8" header="0.4" footer="0.4"/>';
  yield `<pageSetup orientation="${isWide ? 'landscape' : 'portrait'}" fitToWidth="1" fitToHeight="0"/>`;
  yield `<headerFooter><oddHeader>&amp;L${pageHeaderText(title)}&amp;R${pageHeaderText(caption)}</oddHeader>`;
  yield '<oddFooter>&amp;C&amp;P</oddFooter></headerFooter></worksheet>';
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
