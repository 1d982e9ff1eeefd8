import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { DataFile } from '../../src/data/rows.js';
import { runs } from '../support/dice.js';
import { readAgents, readGoods, readQuotas } from './readers.js';
import { fileOf, linesOf, rowsOf, workbookOf } from './support.js';

const GOODS = ['Algebra', 'Économie', 'Data, applied', "St. Anne's, east", 'a_b & 50%', '__proto__', '=1+1', 'Lab "B"'];
const NAMES = ['007', 'Zoë', 'Smith, J', '=1+1', '__proto__', 'x|y', '190001'];
const RUNS = { seed: 20260302, numRuns: runs(300) };

const styles = fc.record({
  format: fc.constantFrom(',', ';', '\t', ',', ';', 'workbook'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be', 'latin1'),
  hasMark: fc.boolean(),
  hasSepLine: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quotesAll: fc.boolean(),
  letterCase: fc.constantFrom('toString', 'toUpperCase', 'toLowerCase'),
  padding: fc.constantFrom('', ' ', '\u00a0'),
  titles: fc.subarray([['Student choices; spring, 2026'], [], ['Exported:', '2026-03-02']]),
  padsTitles: fc.boolean(),
  hasBlankRows: fc.boolean(),
  extras: fc.subarray(['Timestamp', 'Marks', 'Comments', 'Campus', '']),
  extrasLead: fc.boolean(),
});
type Style = typeof styles extends fc.Arbitrary<infer Value> ? Value : never;

async function save([header, ...body]: string[][], style: Style): Promise<DataFile> {
  const extraCell = (heading: string, row: number): string =>
    ({
      Timestamp: `2026/03/02 9:1${row}`,
      Marks: `${row + 1}`,
      Comments: 'My first choice; thanks,\nall',
      Campus: 'North',
    })[heading] ?? '';
  const widen = (cells: string[], extras: string[]): string[] =>
    style.extrasLead ? [...extras, ...cells] : [...cells, ...extras];
  const top = widen(header, style.extras).map((cell) => cell[style.letterCase]());
  const rows = [
    ...style.titles.map((title) => (style.padsTitles ? top.map((_, at) => title[at] ?? '') : title)),
    top,
    ...body.flatMap((cells, row) => {
      const filled = widen(
        cells,
        style.extras.map((heading) => extraCell(heading, row)),
      );
      return style.hasBlankRows ? [filled, filled.map(() => '')] : [filled];
    }),
  ].map((cells) => cells.map((cell) => style.padding + cell + style.padding));
  if (style.format === 'workbook') {
    return workbookOf({
      Data: rows.map((cells) => cells.map((cell) => (/^[1-9]\d*$/.test(cell) ? Number(cell) : cell || null))),
    });
  }
  const quoted = (cell: string): string =>
    style.quotesAll || cell.includes(style.format) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = [
    ...(style.hasSepLine ? [`sep=${style.format}`] : []),
    ...rows.map((cells) => cells.map(quoted).join(style.format)),
  ];
  const text = (style.hasMark && style.encoding !== 'latin1' ? '\uFEFF' : '') + lines.join(style.lineEnd);
  return fileOf(
    style.encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, style.encoding),
  );
}

const LAYOUTS: Record<string, (lists: string[][], spell: (good: string) => string) => string[][]> = {
  choices: (lists, spell) => [
    ['Name', ...GOODS.map((_, at) => `Choice ${at + 1}`)],
    ...lists.map((list, agent) => [NAMES[agent], ...GOODS.map((_, at) => spell(list[at] ?? ''))]),
  ],
  grid: (lists) => [
    ['Student ID', ...GOODS.map((good) => `Rank these [${good}]`)],
    ...lists.map((list, agent) => [NAMES[agent], ...GOODS.map((good) => String(list.indexOf(good) + 1 || ''))]),
  ],
  'one cell': (lists, spell) => [
    ['Name', 'Your ranking'],
    ...lists.map((list, agent) => [NAMES[agent], `${list.map(spell).join(';')};`]),
  ],
  long: (lists, spell) => [
    ['agent', 'good', 'position'],
    ...lists.flatMap((list, agent) => list.map((good, at) => [NAMES[agent], spell(good), String(at + 1)]).reverse()),
  ],
};

/** In a code page, Zoë could be the Lithuanian Zoė, and that gets a warning. */
const rowsIn = (read) =>
  rowsOf({ ...read, problems: read.problems.filter(({ message }) => !/"\s*Zoë\s*" is right/.test(message)) });

describe('the same table, however it is saved', () => {
  const profiles = fc.array(fc.shuffledSubarray(GOODS, { minLength: 1 }), { minLength: 1, maxLength: NAMES.length });
  for (const [layout, tabulate] of Object.entries(LAYOUTS)) {
    it(`gives the same agents in the layout ${layout}`, () =>
      fc.assert(
        fc.asyncProperty(profiles, styles, async (lists, style) => {
          const file = await save(
            tabulate(lists, (good) => good[style.letterCase]()),
            style,
          );
          const expected = lists.map((list, agent) => `${NAMES[agent]}: ${list.join(' > ')}`);
          assert.deepEqual(linesOf(rowsIn(await readAgents(file, {}, GOODS)), GOODS), expected);
        }),
        RUNS,
      ));
  }

  it('gives the same goods and quotas', () =>
    fc.assert(
      fc.asyncProperty(styles, async (style) => {
        const half = style.format === ';' ? '2,5' : '2.5';
        const goodsFile = await save(
          [['Project', 'Seats', 'Supervisor'], ...GOODS.map((good, at) => [good, half, NAMES[at % 2]])],
          style,
        );
        const goods = rowsIn(await readGoods(goodsFile, {}));
        assert.deepEqual(
          goods.map(({ name, quota }) => [name, quota]),
          GOODS.map((good) => [good, { n: 5n, d: 2n }]),
        );
        const quotasFile = await save(
          [
            ['Supervisor', 'Capacity'],
            [NAMES[1], '3'],
            [NAMES[0], half],
          ],
          style,
        );
        const quotas = rowsIn(await readQuotas(quotasFile, {}, { goods, sets: new Map() }));
        assert.deepEqual(
          quotas.map((quota) => `${quota.goods.join()}: ${quota.capacity.n}`),
          ['1,3,5,7: 3', '0,2,4,6: 5'],
        );
      }),
      RUNS,
    ));
});
