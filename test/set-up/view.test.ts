import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { showTable } from '../../src/data/table-views.js';
import { draftEconomy } from '../../src/language/first-economy.js';
import { withNouns } from '../../src/panel/logic/nouns.js';
import { admissionEdits, evenSizeRules } from '../../src/panel/logic/option-rules.js';
import { withColumnShown } from '../../src/panel/logic/table-form.js';
import { inPlainWords } from '../../src/set-up/notices.js';
import { importsIn, statedSettings } from '../../src/set-up/tables.js';
import { fixtureFiles } from '../data/cases.js';
import { EXPORT_NAMES, exportNamed } from '../data/exports.js';
import { workbookOf } from '../data/support.js';
import { Allocation, JARGON } from './support.js';

const RESPONSES =
  'Name,Email,Year,Choice 1,Choice 2\nA,a@x.example,7,x,y\nB,b@x.example,8,x,z\nC,c@x.example,9,y,x\nD,d@x.example,9,z,x\n';
const OPTIONS = 'Name,Places,Min,Years\nx,3,1,8-9\ny,1,1,\nz,3,1,9\n';
const responses = { path: 'r.csv', use: 'agents' };

async function drafted(files) {
  const text = await draftEconomy(
    Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
  );
  return new Allocation(text, files);
}

/** Clicks the first button of a notice whose title matches. */
async function withFix(allocation, title) {
  const { notices, text: from } = await allocation.view();
  const { span, text } = notices.flatMap(({ fixes }) => fixes).find((fix) => title.test(fix.title));
  return allocation.change({ kind: 'text', from, to: from.slice(0, span.start) + text + from.slice(span.end) });
}

const codesOf = ({ notices }) => notices.map(({ code }) => code);

describe('the set-up', () => {
  it('accounts for every file and sheet, and offers a file with the same columns as a new version', async () => {
    const { bytes } = await workbookOf({
      Options: [
        ['Name', 'Places'],
        ['x', 2],
        ['y', 2],
        ['z', 2],
      ],
      Notes: [['Ask again']],
    });
    const files = { 'r.csv': RESPONSES, 'book.xlsx': bytes, 'late.csv': `${RESPONSES}E,e@x.example,7,y,z\n` };
    const allocation = new Allocation('goods from "book.xlsx" { sheet: "Options" }\nagents from "r.csv"', files);
    const { tables } = await allocation.change({ kind: 'addFiles', paths: ['late.csv', 'gone.csv', 'r.csv'] });
    assert.deepEqual(
      tables.map(({ path, sheet, use, replaces, fault }) => [
        path,
        sheet,
        use ?? replaces.map((old) => old.path),
        fault,
      ]),
      [
        ['book.xlsx', 'Options', 'goods', undefined],
        ['r.csv', undefined, 'agents', undefined],
        ['book.xlsx', 'Notes', [], undefined],
        ['late.csv', undefined, ['r.csv'], undefined],
        ['gone.csv', undefined, [], 'There is no such file.'],
      ],
    );
    const after = await allocation.change(
      { kind: 'replace', table: responses, by: { path: 'late.csv' } },
      { kind: 'use', table: { path: 'book.xlsx', sheet: 'Notes' } },
    );
    assert.equal(after.people.count, 5);
    assert.deepEqual(
      after.tables.filter(({ use, isMeant }) => !use && !isMeant).map(({ path }) => path),
      ['gone.csv'],
    );
  });

  it('leaves the same person out of the next download, and never whoever now has that row', async () => {
    const next = RESPONSES.replace(/\nA,.*/, '').replace(/,Year|,\d(?=,)/g, '');
    const statement =
      'agents from "r.csv" { name: "Name", ignore: "Year", skip: "c@x.example", "a@x.example", "row 3" }';
    const allocation = new Allocation(statement, { 'r.csv': RESPONSES, 'next.csv': next });
    await allocation.change({ kind: 'replace', table: responses, by: { path: 'next.csv' } });
    assert.deepEqual((await allocation.analysis()).economy.agentNames, ['B', 'D']);
  });

  it('keeps a doubt about a column until that is settled, and then writes every role out', async () => {
    const files = { 'r.csv': RESPONSES, 'g.csv': OPTIONS.replace('Years', 'Years,Room').replace(/\n(.+)/g, '\n$1,R') };
    const allocation = await drafted(files);
    const settings = async () => statedSettings(importsIn((await allocation.analysis()).parsed)[0]);
    const file = { name: 'g.csv', bytes: Buffer.from(files['g.csv']) };
    const { form } = await showTable({ kind: 'goods', file, settings: await settings(), goods: [] }, 0, 1);
    const view = await allocation.change({
      kind: 'form',
      table: { path: 'g.csv', use: 'goods' },
      form: withColumnShown(form, 4, true),
    });
    assert.deepEqual(codesOf(view), ['unused-column', 'unused-admissions']);
    await withFix(allocation, /^It does not matter/);
    assert.deepEqual(codesOf(await withFix(allocation, /^It does not matter/)), []);
    assert.deepEqual(await settings(), {
      header: ['1'],
      name: ['Name'],
      quota: ['Places'],
      show: ['Room'],
      ignore: ['Min', 'Years'],
    });
  });

  it('asks which end is the best, and settles that by itself only when the draw is saved', async () => {
    const allocation = new Allocation('agents from "r.csv"', { 'r.csv': 'Name,x,y\nA,1,2\nB,2,1\n' });
    assert.deepEqual(
      codesOf(await allocation.change({ kind: 'settings', table: responses, changes: { repeats: ['all'] } })),
      ['assumed-direction'],
    );
    const draw = { path: 'a "b".xlsx', seed: 'June \\ 2', fingerprint: 'other' };
    const { saved, text } = await allocation.change({ kind: 'savedDraw', draw });
    assert.deepEqual(saved, { ...draw, isCurrent: false });
    assert.match(text, /^ {2}best: "lowest"$/m);
    assert.equal((await allocation.change({ kind: 'savedDraw' })).saved, undefined);
  });

  it('proposes neither rooms as places, nor one person for all who are called "anonymous"', async () => {
    const finnish = await (await drafted(exportNamed('google-forms-grid-finnish').files)).view();
    assert.match(finnish.notices[0].fixes.map(({ title }) => title).join(), /"Paikkoja" holds/);
    const anonymous = await drafted({ 'r.csv': RESPONSES.replace(/^[A-D],.*?,/gm, 'anonymous,,') });
    assert.deepEqual(
      (await anonymous.view()).notices.map(({ code, step }) => [code, step]),
      [['duplicate-name', 'people']],
    );
  });

  it('refuses a change that is for another text', async () => {
    const allocation = new Allocation('agents from "r.csv"', { 'r.csv': RESPONSES });
    await assert.rejects(allocation.change({ kind: 'text', from: '', to: 'x' }), /changed in the meantime/);
    await assert.rejects(
      allocation.change({ kind: 'use', table: { path: 'r.csv', use: 'goods' } }),
      /changed in the meantime/,
    );
  });

  it('narrows and widens who is admitted, and leaves no idle group behind', async () => {
    const text =
      'goods from "g.csv" { name: "Name", quota: "Places", admits: "Years", by: "Year", ignore: "Min" }\nagents from "r.csv"';
    const allocation = new Allocation(text, { 'r.csv': RESPONSES, 'g.csv': OPTIONS });
    const admit = async (option, values) => {
      const view = await allocation.view();
      const after = await allocation.change(...admissionEdits(view, view.options[option], 'Year', values));
      return [
        after.options.map(({ admitted = ['all'] }) => admitted.join('')).join(' '),
        Boolean(after.admitsBy?.from),
        after.rules.length,
      ];
    };
    assert.deepEqual(await admit(1, ['7']), ['89 7 9', true, 2]);
    assert.deepEqual(await admit(1, ['7', '8', '9']), ['89 all 9', true, 0]);
    assert.deepEqual(await admit(2, ['8', '9']), ['89 all 89', false, 3]);
    assert.deepEqual(await admit(0, []), [' all 89', false, 4]);
  });

  it('evens the sizes as far as the places allow', async () => {
    const sizes = async (text) => {
      const allocation = new Allocation(`agents from "r.csv"\n${text}`, { 'r.csv': RESPONSES });
      const add = evenSizeRules(await allocation.view());
      return (
        add &&
        (await allocation.change({ kind: 'rules', add })).options.map(
          ({ minimum = 0, places }) => `${minimum}-${places}`,
        )
      );
    };
    assert.deepEqual(await sizes(''), ['1-2', '1-2', '1-2']);
    assert.deepEqual(await sizes('quota each = 9 close z'), ['2-2', '2-2', '0-2']);
    assert.deepEqual(await sizes('quota each = 9 quota x = 0'), ['0-0', '1-2', '1-2']);
    assert.deepEqual(await sizes('quota each = 9 quota y = 1'), ['1-2', '1-1', '1-2']);
    assert.equal(await sizes('quota each = 1 quota x = 0'), undefined);
    assert.equal(await sizes('quota each = 9 quota x = 5/2'), undefined);
  });

  it("puts the user's nouns in, and leaves quoted texts alone", () => {
    const nouns = { person: 'child', option: 'activity' };
    assert.equal(
      withNouns('An option, a person, the people\'s options, "option" and People.', nouns),
      'An activity, a child, the children\'s activities, "option" and Children.',
    );
    assert.equal(
      withNouns("An option for people's sake", { person: 'pupil', option: 'class' }),
      "A class for pupils' sake",
    );
    assert.equal(
      inPlainWords('goods.csv: "good agent" is not a good, but as good as a quota.'),
      'goods.csv: "good agent" is not an option, but as good as a number of places.',
    );
  });

  describe('uses no word of the mathematics, and never tells what to type', () => {
    const check = async (allocation) => {
      const { notices } = await allocation.view();
      const texts = notices.flatMap(({ message, fixes }) => [message, ...fixes.map(({ title }) => title)]);
      for (const text of texts) {
        assert.doesNotMatch(text.replace(/"[^"]*"|\S+\.csv/g, ''), JARGON);
        assert.doesNotMatch(text, /write: |[{}]|"(quota|limit|unlisted|place) \w+/);
      }
      return notices;
    };
    const folders = ['tables', 'first-tables'].flatMap((kind) =>
      readdirSync(new URL(`../fixtures/${kind}`, import.meta.url)).map((name) => fixtureFiles(`${kind}/${name}`)),
    );

    it('about a table', async () => {
      let count = 0;
      for (const files of [...folders, ...EXPORT_NAMES.map((name) => exportNamed(name).files)]) {
        const tables = Object.entries(files).filter(([name]) => /\.(csv|xlsx)$/.test(name));
        count += (await check(await drafted(Object.fromEntries(tables)))).length;
      }
      assert.ok(count > 30, `Only ${count} notices were seen.`);
    });

    for (const [code, step, rules] of [
      ['minimum-not-met', 'options', 'quota each = 3 minimum each = 2'],
      ['minimum-not-met', 'options', 'quota each = 1 minimum x = 2'],
      ['minimum-not-met', 'options', 'quota each = 3 minimum y = 3'],
      ['missing-quota', 'options', 'quota x = 1'],
      ['not-everyone-fits', 'rules', 'quota each = 1 place everyone'],
      ['cannot-place', 'people', 'quota each = 1 place A in x place B in x'],
      ['cannot-place', 'people', 'quota each = 1 place A in x place A in y'],
      ['cannot-place', 'people', 'quota each = 1 place A in x close x'],
      ['cannot-place', 'people', 'group G = Year in {7} limit x for G = 0 place A in x'],
      ['unknown-name', 'people', 'withdraw Gone'],
      ['unknown-name', 'options', 'close gone'],
      ['unknown-name', 'options', 'quota each = 1 quota gone = 2'],
      ['unknown-value', 'rules', 'group G = Year in {6}'],
      ['unknown-column', 'rules', 'quota each for each Class = 1'],
      ['no-agents', 'files', 'withdraw A, B, C, D'],
      ['bad-priority', 'rules', 'group G = Year in {7} priority 0 for G'],
      [
        'crossing-groups',
        'rules',
        'quota each = 3 group G = Year in {7, 9} group H = Year in {8, 9} quota each for G = 2 quota each for H = 2',
      ],
    ]) {
      it(`about ${rules}`, async () => {
        const notices = await check(new Allocation(`agents from "r.csv"\n${rules}`, { 'r.csv': RESPONSES }));
        assert.deepEqual([notices[0].code, notices[0].step], [code, step]);
      });
    }
  });
});
