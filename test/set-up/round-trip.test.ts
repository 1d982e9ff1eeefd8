// Whatever the view can select, the text that it writes reads back the same.
import assert from 'node:assert/strict';
import Papa from 'papaparse';
import { AIMS } from '../../src/core/rules.js';
import { columnOfLetters } from '../../src/text/letters.js';
import { showTable } from '../../src/data/table-views.js';
import { parse } from '../../src/language/syntax/parser.js';
import * as forms from '../../src/panel/logic/table-form.js';
import { questionOf } from '../../src/set-up/rules.js';
import { differenceOf } from '../../src/set-up/splicing.js';
import { importsIn, statedSettings, tableOf } from '../../src/set-up/tables.js';
import { forRandomCases } from '../support/dice.js';
import { Allocation } from './support.js';

const HEADINGS = [
  'Name',
  'name',
  'B',
  'A:C',
  'column A',
  '',
  '',
  'Say "hi"',
  'a\\b',
  'Two\nlines',
  '1',
  '名前',
  'Demand',
  'Student number',
  'Email',
  '1st choice',
  'x'.repeat(150),
  '“Smart”',
  'Quota',
  'Total',
];
const CELLS = [
  'Art',
  'Bio',
  'art',
  '1',
  '2',
  '2.0',
  '0',
  '',
  'yes',
  'no',
  'Art;Bio',
  'row 2',
  'a@x.example',
  '2-3',
  'He said "no"',
  'Total',
];
const NAMES = [
  'a',
  'each',
  'all',
  'not',
  'in',
  'for',
  'everyone',
  'or',
  '7',
  '007',
  '1.5',
  'Two words',
  'Say "hi"',
  'a\\',
  '// no',
  '名前',
  'min',
  'others',
  'a..b',
  'ρ',
  '{x}',
  'places',
];

/** Without what is absent, so that two forms can be compared. */
const plain = (value) => JSON.parse(JSON.stringify(value));

function randomClick({ pick, int, sample, chance }, kind, shown) {
  const { form, rows, columns, cells } = shown;
  const column = int(0, columns.length - 1);
  const { number: row, before, after } = pick(rows);
  const values = columns[column].values ?? [];
  const isRated = form.columns.grid ?? form.columns.position;
  const counting = forms.orderedCells(form, cells);
  const following = forms.columnsToExtendOver(kind, form, column, shown.width);
  const use = () => forms.withColumnUse(kind, form, column, pick(forms.columnMenu(kind, form, column)));
  const clicks = [
    ...[use, use, use],
    () =>
      forms.withRowUse(
        form,
        { row, before, after },
        pick(['data', 'headings', 'left out', ...(form.columns.grid ? ['places'] : [])]),
      ),
    () => ({
      ...form,
      where: values.length > 0 && chance(0.7) ? { column, values: sample(values, int(1, values.length)) } : undefined,
    }),
    ['agents', 'goods'].includes(kind) && (() => forms.withColumnShown(form, column, chance(0.7))),
    following.length > 0 &&
      (() =>
        forms.withColumnsAdded(
          form,
          forms.useOfColumn(forms.columnMenu(kind, form, column), form, column).roles[0],
          following,
        )),
    cells.length > 0 &&
      (() => forms.withCellMeaning(form, pick(cells), pick(['counts', 'blank', ...(isRated ? ['unacceptable'] : [])]))),
    isRated && (() => forms.withOthers(form, { scale: sample(counting), best: [] })),
    isRated && (() => forms.withOthers(form, { scale: [], best: [pick(['highest', 'lowest'])] })),
  ];
  return pick(clicks.filter(Boolean))();
}

describe('the set-up writes what reads back the same', () => {
  it(
    'for any uses of the columns, the rows and the cells',
    forRandomCases(120, async (dice, show) => {
      const { pick, int, chance } = dice;
      const width = chance(0.1) ? 16 : int(2, 6);
      const row = (texts) => Array.from({ length: width }, () => pick(texts));
      const body = Array.from({ length: int(3, 6) }, (_, at) =>
        chance(0.1) ? [] : [`P${at}`, ...row(CELLS).slice(1)],
      );
      const csv = Papa.unparse([
        ['First', ...row(HEADINGS).slice(1)],
        ...(chance(0.3) ? [row(HEADINGS)] : []),
        ...body,
        row(['Art', 'Bio']),
      ]);
      const kind = pick(['agents', 'agents', 'goods', 'quotas']);
      const allocation = new Allocation(
        `// Mine.\ngoods Art, Bio\n${kind} from "t.csv" { header: "1" name: "A" /* also mine */ }\n`,
        { 't.csv': csv },
      );
      const file = { name: 't.csv', bytes: Buffer.from(csv) };
      const statement = () => importsIn(parse(allocation.text))[0];
      const shown = () => showTable({ kind, file, settings: statedSettings(statement()), goods: [] }, 0, 50);
      for (let click = 0; click < 6; click++) {
        const form = { ...randomClick(dice, kind, await shown()), undecided: undefined };
        await allocation.change({ kind: 'form', table: tableOf(statement()), form });
        show(`${csv}\n${allocation.text}\n${JSON.stringify(form)}`);
        assert.deepEqual(parse(allocation.text).problems, []);
        assert.match(allocation.text, /^\/\/ Mine\.\n[^]*\/\* also mine \*\//);

        // Where no column has the names or the addresses, one that tells people apart may turn out to. That is written out too.
        const read = { ...(await shown()).form, undecided: undefined };
        const { name, email } = read.columns;
        const telling = ['name', 'email', 'distinct', 'identity'].flatMap((role) => form.columns[role] ?? []);
        assert.ok(
          [...(name ?? []), ...(email ?? [])].every((column) => telling.includes(column)),
          'An unused column was taken.',
        );
        assert.deepEqual(plain(read), plain({ ...form, columns: { name, email, ...form.columns } }));

        const reading = (await allocation.analysis()).imports.find((report) => report.reading)?.reading;
        for (const { letter, roles } of reading?.columns ?? []) {
          const selected = Object.keys(read.columns).filter((role) =>
            read.columns[role].includes(columnOfLetters(letter)),
          );
          assert.deepEqual(roles.filter((role) => !['ignore', 'where'].includes(role)).sort(), selected.sort(), letter);
        }
      }
    }),
  );

  it(
    'for any rules, whatever the names',
    forRandomCases(200, async ({ pick, int, sample, chance }, show) => {
      const name = () => pick(NAMES);
      const whom = () => pick([{ each: name() }, { group: name() }, { group: name(), isNegated: true }]);
      const makers = [
        () => ({
          kind: pick(['quota', 'minimum', 'limit']),
          ...(chance(0.6) && { good: name() }),
          ...(chance(0.5) && { whom: whom() }),
          value: int(0, 30),
        }),
        () => ({ kind: 'priority', whom: whom(), value: int(1, 3) }),
        () => ({ kind: 'group', name: name(), column: name(), values: sample(NAMES, int(0, 3)) }),
        () => ({ kind: pick(['goods', 'close']), good: name() }),
        () => ({ kind: 'withdraw', agent: name() }),
        () => ({ kind: 'place', agent: name(), good: name() }),
        () => ({ kind: 'periods', periods: sample(NAMES, int(1, 3)) }),
        () => ({ kind: 'policy', ...(chance(0.8) && { aim: pick(AIMS) }) }),
        () => ({ kind: pick(['unlisted last', 'draw evenly']) }),
      ];
      const lineBreak = pick(['\n', '\r\n']);
      const own = ['// Mine.', 'close x, /* inner */ y withdraw z // trailing', 'quota {x, y} = 1/2'];
      const allocation = new Allocation(own.join(lineBreak) + pick(['', lineBreak]));
      const expected = new Map((await allocation.view()).rules.map((rule) => [questionOf(rule), rule]));
      for (let click = 0; click < 8; click++) {
        const remove = chance(0.4) ? sample([...expected.values()], Math.min(expected.size, 2)) : [];
        const add = Array.from({ length: int(0, 2) }, () => pick(makers)());
        for (const rule of remove) expected.delete(questionOf(rule));
        for (const rule of add) expected.set(questionOf(rule), rule);
        const before = allocation.text;
        const { rules, written, text } = await allocation.change({ kind: 'rules', remove, add });
        show(text);
        assert.deepEqual(parse(text).problems, []);
        assert.deepEqual(new Set(rules), new Set(expected.values()));
        assert.deepEqual(written, ['quota {x, y} = 1/2']);
        assert.deepEqual(
          parse(text).comments.map((comment) => comment.text),
          ['// Mine.', '/* inner */', '// trailing'],
        );
        assert.deepEqual([...new Set(text.match(/\r?\n/g))], [lineBreak]);
        const { span, text: inserted } = differenceOf(before, text);
        assert.equal(before.slice(0, span.start) + inserted + before.slice(span.end), text);
      }
    }),
  );
});
