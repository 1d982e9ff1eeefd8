import assert from 'node:assert/strict';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { DataFile } from '../../src/data/rows.js';
import { readGoods } from './readers.js';
import { checkAgents, errorOf, fileOf, refuseAgents, rowsOf, workbookOf } from './support.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const ANSWERS = [
  ['Name', '1st', '2nd'],
  ['007', 'Biology', 'Algebra'],
  [190001, 'Algebra', null],
];
const EXPECTED = ['007: Biology > Algebra', '190001: Algebra'];

function edited({ bytes, name }: DataFile, edit: (xml: string) => string): DataFile {
  const parts = unzipSync(bytes);
  return fileOf(zipSync({ ...parts, [SHEET]: strToU8(edit(strFromU8(parts[SHEET]))) }), name);
}

const withRow = async (row: string): Promise<DataFile> =>
  edited(await workbookOf({ Answers: ANSWERS }), (xml) => xml.replace('</sheetData>', `${row}</sheetData>`));

/** Overwrites the unpacked size that the archive's directory declares for the sheet. */
function declaring(file: DataFile, size: number): DataFile {
  const bytes = Buffer.from(file.bytes);
  bytes.writeUInt32LE(size, bytes.lastIndexOf(SHEET) - 22);
  return fileOf(bytes, file.name);
}

describe('workbooks', () => {
  it('keep numbers as they were typed', async () => {
    const file = await workbookOf({
      Goods: [
        ['name', 'quota'],
        [11, 22],
        [33, 1.125],
      ],
    });
    const stored = edited(file, (xml) =>
      xml
        .replace('>11<', '>1.90001E5<')
        .replace('>22<', '>0.10000000000000001<')
        .replace('>33<', '>12345678901234567890<'),
    );
    assert.deepEqual(
      rowsOf(await readGoods(stored, {})).map(({ name, quota }) => [name, quota]),
      [
        ['190001', { n: 1n, d: 10n }],
        ['12345678901234567890', { n: 9n, d: 8n }],
      ],
    );
  });

  it('do not guess at a number that is stored as text', async () => {
    errorOf(
      await readGoods(
        await workbookOf({
          Goods: [
            ['name', 'quota'],
            ['a', '1.200'],
          ],
        }),
        {},
      ),
      'bad-quota',
      /thousands/,
    );
  });

  it('choose a sheet only when one alone fits', async () => {
    await checkAgents(await workbookOf({ Empty: [], Answers: ANSWERS }), EXPECTED);
    await checkAgents(await workbookOf({ Notes: [['Read me']], Answers: ANSWERS }), EXPECTED, {
      warnings: ['assumed-sheet'],
    });
    const twice = await workbookOf({ Old: ANSWERS.slice(0, 2), New: ANSWERS });
    await refuseAgents(twice, 'unclear-sheet', /"Old", "New".*\{ sheet: "Old" \}/);
    await checkAgents(twice, EXPECTED, { columns: { sheet: ['new'] } });
    await refuseAgents(twice, 'unknown-sheet', /Did you mean "New"/, { columns: { sheet: ['Neww'] } });
  });

  it('do not take failed formulas for blanks', async () => {
    const row = (cell: string): Promise<DataFile> => withRow(`<row r="4"><c r="A4"><v>1</v></c>${cell}</row>`);
    await refuseAgents(await row('<c r="B4" t="e"><v>#REF!</v></c>'), 'unknown-name', /row 4.*#REF!/);
    await refuseAgents(await row('<c r="B4"><f>B2</f><v></v></c>'), 'unknown-name', /never been calculated/);
  });

  it('may end in formatted blank rows, but not span a huge range', async () => {
    await checkAgents(await withRow('<row r="1048576"><c r="XFD1048576"/></row>'), EXPECTED);
    const strays = Array.from({ length: 2000 }, (_, at) => `<row r="${at + 4}"><c r="XFD${at + 4}"><v>1</v></c></row>`);
    await refuseAgents(await withRow(strays.join('')), 'too-large', /huge range/);
    await refuseAgents(await withRow('<row r="9999999999"></row>'), 'unreadable-file', /damaged/);
  });

  it('are refused past the unpacked limit, declared or not', async () => {
    const padded = await withRow(' '.repeat(2 ** 22));
    await refuseAgents(declaring(padded, 2 ** 30), 'too-large', /512 MB/);
    await refuseAgents(declaring(padded, 1000), 'too-large', /size that it declares/);
  });

  it('are refused when damaged or of another kind', async () => {
    const { bytes } = await workbookOf({ Answers: ANSWERS });
    await refuseAgents(fileOf(bytes.subarray(0, 500)), 'unreadable-file', /damaged/);
    await refuseAgents(fileOf(zipSync({ 'content.xml': strToU8('<a/>') })), 'unreadable-file', /not an .xlsx/);
    await refuseAgents(fileOf(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0)), 'unreadable-file', /old .xls/);
  });
});
