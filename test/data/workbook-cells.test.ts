import assert from 'node:assert/strict';
import { strToU8, zipSync } from 'fflate';
import { checkCase, fixtureFiles, type Case } from './cases.js';

const SAMPLES = fixtureFiles('workbooks');
const sample = (name: string, expected: Omit<Case, 'files'>): Case => ({
  economy: String(SAMPLES[`${name}.eps`]),
  files: SAMPLES,
  ...expected,
});

const listing = (name: string, goods: string, expected: Omit<Case, 'files'>): Case =>
  sample(name, { economy: `goods ${goods}\n${String(SAMPLES[`${name}.eps`])}`, ...expected });

interface Sheet {
  /** Rows of cells between commas. A cell that starts with `<` is XML, and a row that starts with `!` is hidden. */
  readonly rows: string;
  readonly name?: string;
  readonly state?: string;
  readonly merges?: readonly string[];
}

/** A workbook with no cell addresses, whose main part has an unusual place. */
function workbook(sheets: readonly Sheet[], { settings = '', prefix = '', strings = '' } = {}): Uint8Array {
  const cell = (text: string): string =>
    text.startsWith('<')
      ? text
      : /^[\d.]+$/.test(text)
        ? `<c><v>${text}</v></c>`
        : `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const row = (line: string): string =>
    `<row hidden="${line[0] === '!'}">${line.replace(/^!/, '').split(',').map(cell).join('')}</row>`;
  const links = (targets: string[][]): string =>
    `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="x/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const sheetXml = ({ rows, merges = [] }: Sheet): string =>
    `<worksheet><sheetData>${rows.split('\n').map(row).join('')}</sheetData><mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells></worksheet>`.replace(
      /<\/?/g,
      `$&${prefix}`,
    );
  const parts = {
    '_rels/.rels': links([['officeDocument', '/book/main.xml']]),
    'book/main.xml': `<workbook><sheets>${sheets.map(({ name = 'One', state = 'visible' }, at) => `<sheet name="${name}" state="${state}" r:id="r${at}"/>`).join('')}</sheets>${settings}</workbook>`,
    'book/_rels/main.xml.rels': links([
      ...sheets.map((_, at) => ['worksheet', `../data/${at}.xml`]),
      ['sharedStrings', 'texts.xml'],
      ['styles', 'looks.xml'],
    ]),
    'book/texts.xml': `<sst>${strings}</sst>`,
    'book/looks.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(sheets.map((sheet, at) => [`data/${at}.xml`, sheetXml(sheet)])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

type Options = Parameters<typeof workbook>[1];
const ofAgents = (sheets: Sheet[], expected: Omit<Case, 'files'>, options?: Options): Case => ({
  economy: 'goods A, B\nagents from "w.xlsx"',
  files: { 'w.xlsx': workbook(sheets, options) },
  ...expected,
});
const ofGoods = (sheet: Sheet, expected: Omit<Case, 'files'>, options?: Options): Case =>
  ofAgents([sheet], { economy: 'goods from "w.xlsx"\nagent s prefers {}', ...expected }, options);

const UNCALCULATED = { settings: '<calcPr fullCalcOnLoad="true"/>' };
const THREE_AGENTS = 'Al: A > B | Withdrawn: A > B | Cy: B > A';
const WITH_OLD = 'Ann: Old project > Art > Bio | Bo: Old project > Bio > Art | Cy: Art > Old project > Bio';
const never = (code: string) => ({ codes: [code], message: /never been calculated/ });

const KINDS: Record<string, Record<string, Case>> = {
  'a merged cell': {
    'of a supervisor': sample('merged-cells', { means: 'A = 1 | B = 1 | C = 1 | D = 3 | A+B+C = 1 | D = 3' }),
    'of a name in the long layout': ofAgents([{ rows: 'Name,Course,Rank\na,A,2\n,B,1\nb,A,1', merges: ['A2:A3'] }], {
      means: 'a: B > A | b: A',
    }),
    'that says how far an upper heading goes': {
      economy: 'agents from "r.xlsx" { header: "1-2", name: "Name", grid: "Rank A", "Rank B", ignore: "Notes" }',
      files: { 'r.xlsx': workbook([{ rows: 'Name,Rank,,\n,A,B,Notes\na,2,1,late', merges: ['A1:A2', 'B1:C1'] }]) },
      codes: ['goods-from-responses'],
      means: 'a: B > A',
      offers: ['a: B > A'],
    },
    'in a header of two rows': ofAgents([{ rows: 'Name,Choices,\n,1st,2nd\na,B,A', merges: ['A1:A2', 'B1:C1'] }], {
      means: 'a: B > A',
    }),
  },
  'a cell that is merged over several goods': {
    'as a position': sample('merged-tie', {
      economy: `goods Art, Bio, Chem\nagents from "merged-tie.xlsx" { best: "lowest" }`,
      means: 'Ann: Art ~ Bio > Chem | Bo: Art > Chem > Bio | Cy: Bio > Art > Chem',
    }),
    'as a capacity': sample('merged-capacity', {
      codes: ['merged-number'],
      means: 'Art = 2 | Bio = 2 | Chem = 1',
      offers: ['Art = 2 | Bio = 2 | Chem = 1', 'Art = 2 | Bio = 2 | Chem = 1'],
      message: /quota \{"Art", "Bio"\} = 2/,
    }),
    'but not one far from the table': ofAgents([{ rows: 'Name,1st\na,A', merges: ['XFD2:XFD1048576'] }], {
      means: 'a: A',
    }),
  },
  "a table's row of totals, in any language": {
    'below goods': sample('totals-de', { codes: ['rows-left-out'], means: 'Art = 1 | Bio = 2' }),
    'below agents': listing('totals-agents-de', 'Kunst, Bio', {
      codes: ['rows-left-out'],
      means: 'Ann: Kunst > Bio | Bo: Kunst > Bio | Cy: Bio > Kunst',
    }),
  },
  'a hidden column': {
    'of a grid': listing('hidden-column', '"Old project", Art, Bio', {
      codes: ['hidden-columns'],
      means: WITH_OLD,
      offers: ['Ann: Art > Bio | Bo: Bio > Art | Cy: Art > Bio', WITH_OLD],
    }),
  },
  'a value that is stored otherwise than it shows': {
    'a time of day': listing('date-choices', '"09:00:00", "10:30:00"', {
      means: 'Ann: 09:00:00 > 10:30:00 | Bo: 10:30:00 > 09:00:00',
    }),
    'a time that is a hair short of the hour': listing(
      'date-rounding',
      '"2026-03-02T09:00:00", "2026-03-02T10:00:00"',
      {
        means: 'Ann: T10 > T09 | Bo: T10 > T09 | Cy: T09 > T10'.replace(/T\d\d/g, '2026-03-02$&:00:00'),
      },
    ),
    'an escape in small letters': listing('escape-lower', 'Art, Bio', { means: 'Ann: Art > Bio | Bo: Bio > Art' }),
    'an escape in the result of a formula': ofAgents(
      [{ rows: 'Name,1st\na,<c t="str"><f>C9</f><v>A_x000d_</v></c>' }],
      { means: 'a: A' },
    ),
  },
  'a formula that failed': {
    'in a grouping column': sample('error-cell', { codes: ['failed-formula'], message: /"B".*"Supervisor".*#REF!/ }),
    'in a grid': ofAgents([{ rows: 'Name,A,B\na,1,<c t="e"><v>#DIV/0!</v></c>' }], {
      codes: ['bad-position'],
      message: /row 2.*#DIV\/0!/,
    }),
    'in a name': ofAgents([{ rows: 'Name,1st\n<c t="e"><v>#NAME?</v></c>,A' }], {
      codes: ['missing-name'],
      message: /#NAME\?/,
    }),
    'but not in a column that is not used': ofAgents([{ rows: 'Name,1st,Notes\na,A,<c t="e"><v>#REF!</v></c>' }], {
      means: 'a: A',
    }),
  },
  'a formula that was never calculated': {
    'as a quota of 0': sample('uncalculated-zero', {
      ...never('bad-quota'),
      offers: ['A = 0 | B = 1 | C = 1 | D = 1'],
    }),
    'as a quota that really is 0': sample('true-zero', {
      ...never('bad-quota'),
      offers: ['Art = 1 | Bio = 0'],
    }),
    'as a rating of 0': ofAgents(
      [{ rows: 'Name,A,B\na,1,<c><f>B2</f><v>0</v></c>' }],
      {
        economy: 'goods A, B\nagents from "w.xlsx" { best: "highest", unacceptable: "0" }',
        ...never('bad-position'),
        offers: ['a: A'],
      },
      UNCALCULATED,
    ),
    'but not one that gave 0': ofGoods({ rows: 'Name,Seats\nA,<c><f>1-1</f><v>0</v></c>' }, { means: 'A = 0' }),
    'with a prefix': sample('prefixed-xml', never('bad-quota')),
    'as a demand, with a prefix': ofAgents([{ rows: 'Name,Demand,1st\na,<c><f>1+1</f></c>,A' }], never('bad-demand'), {
      prefix: 'ss:',
    }),
    'as a choice of text': ofAgents([{ rows: 'Name,1st,2nd\na,A,<c t="str"><f>B9</f></c>' }], never('unknown-name')),
  },
  'a hidden row': {
    'of an agent': sample('hidden-row', {
      codes: ['hidden-rows'],
      means: THREE_AGENTS,
      offers: ['Al: A > B | Cy: B > A', THREE_AGENTS],
    }),
    'of a good': ofGoods(
      { rows: 'Name,Seats\n!A,1\nB,2' },
      { codes: ['hidden-rows'], means: 'A = 1 | B = 2', offers: ['B = 2', 'A = 1 | B = 2'] },
    ),
    'that is blank': ofAgents([{ rows: 'Name,1st\n!,\na,A' }], { means: 'a: A' }),
  },
  'a hidden sheet': {
    'with plainer headings': sample('hidden-sheet', { codes: ['unclear-header'], offers: ['Al: A > B | Cy: B > A'] }),
    'that comes first': ofAgents([{ name: 'Old', state: 'hidden', rows: 'Name,1st\nx,B' }, { rows: 'Name,1st\na,A' }], {
      means: 'a: A',
    }),
    'that is named': ofAgents([{ name: 'Old', state: 'hidden', rows: 'Name,1st\nx,B' }, { rows: 'Name,1st\na,A' }], {
      economy: 'goods A, B\nagents from "w.xlsx" { sheet: "Old" }',
      means: 'x: B',
    }),
  },
  'the noise of floats': {
    'in the result of a formula': sample('float-noise', { means: 'A = 55 | B = 1 | C = 1 | D = 1' }),
    'in a quota': ofGoods(
      { rows: 'Name,Seats\nA,2.9999999999999996\nB,0.30000000000000004' },
      { means: 'A = 3 | B = 3/10' },
    ),
    'in ratings that tie': ofAgents([{ rows: 'Name,A,B\na,0.3,0.30000000000000004' }], {
      economy: 'goods A, B\nagents from "w.xlsx" { best: "highest" }',
      means: 'a: A ~ B',
    }),
  },
  'an unusual workbook': {
    'with an empty last row': sample('empty-last-row', { means: THREE_AGENTS }),
    'with no cell references': sample('no-cell-references', { means: THREE_AGENTS }),
    'with dates for names': ofGoods({ rows: 'Name,Seats\n<c s="1"><v>46083</v></c>,1' }, { means: '2026-03-02 = 1' }),
    'with formatted text and guides to pronunciation': ofAgents(
      [{ rows: 'Name,1st\n<c t="s"><v>0</v></c>,A' }],
      { means: '学生&一: A' },
      { strings: '<si><r><t>学生</t></r><r><t>&amp;_x4E00_</t></r><rPh><t>ガクセイ</t></rPh></si>' },
    ),
    'with goods and agents on two sheets': ofAgents(
      [
        { name: 'List', rows: 'Project,Seats\nA,2\nB,1' },
        { name: 'Form', rows: 'Email,1st\nx@example.org,A' },
      ],
      {
        economy: 'goods from "w.xlsx" { sheet: "List" }\nagents from "w.xlsx" { sheet: "Form" }',
        means: 'A = 2 | B = 1 | x@example.org: A',
      },
    ),
  },
};

describe('workbooks that could be misread', () => {
  for (const [kind, cases] of Object.entries(KINDS)) {
    describe(kind, () => {
      for (const [name, each] of Object.entries(cases)) it(name, () => checkCase(each));
    });
  }

  it('has a case for every sample', () => {
    const economies = Object.values(KINDS).flatMap((cases) => Object.values(cases).map(({ economy }) => economy));
    for (const name of Object.keys(SAMPLES).filter((file) => file.endsWith('.eps')))
      assert.ok(
        economies.some((economy) => economy?.includes(name.replace('.eps', '.xlsx'))),
        name,
      );
  });
});
