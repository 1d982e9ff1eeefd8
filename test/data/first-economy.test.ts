import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { draftEconomy, unusedNote } from '../../src/language/first-economy.js';
import { format } from '../../src/language/format.js';
import { parse } from '../../src/language/syntax/parser.js';
import { fixtureFiles, understand, type Files } from './cases.js';
import { fileOf, workbookOf } from './support.js';

async function drafted(files: Files) {
  const text = await draftEconomy(Object.entries(files).map(([name, content]) => fileOf(content, name)));
  const { problems, means } = await understand(text, files);
  const asked = problems.filter(({ severity, fixes }) => severity !== 'info' && fixes).map(({ code }) => code);
  return { text, means, asked };
}

/** The questions that the analysis of a draft raises. Any other folder has none. */
const ASKED = {
  'blank-names-eat-first-good': ['missing-name'],
  'capacity-column-unnoticed': ['unused-numbers'],
  'capacity-file-dropped': ['unclear-columns'],
  'class-column-taken-for-good': ['doubtful-good', 'repeated-good'],
  'extra-column-becomes-good': ['ties', 'doubtful-good'],
  'files-given-wrong-roles': ['unused-column'],
  'long-bids-taken-for-grid': ['ties'],
  'no-choice-answer-becomes-good': ['doubtful-good'],
  'row-per-day-taken-for-repeat': ['rows-differ'],
  'rule-eligibility': ['unused-admissions'],
  'rule-pre-assigned': ['unclear-columns'],
  'two-header-rows': ['ties'],
  'two-questions-one-list': ['unclear-columns'],
};

describe('the draft of an economy', () => {
  it('is complete where nothing is in doubt, with the last answers and one place each', async () => {
    const { text, means } = await drafted({ 'r.csv': 'Time,Name,Choice 1\n9:00,a,p\n9:01,b,q\n9:02,a,q' });
    const roles = ['header: "1"', 'name: "Name"', 'choices: "Choice 1"', 'repeats: "last"', 'ignore: "Time"'];
    assert.ok(text.includes(`\nagents from "r.csv" {\n  ${roles.join('\n  ')}\n}\n`), text);
    assert.match(text, /\nquota each = 1\n$/);
    assert.equal(means, 'b: q | a: q');
    assert.equal(format(parse(text)), text);
  });

  for (const folder of readdirSync(new URL('../fixtures/first-tables', import.meta.url))) {
    it(`leaves the doubts of ${folder} to its analysis, whichever file comes first`, async () => {
      const files = Object.entries(fixtureFiles(`first-tables/${folder}`));
      const [one, other] = await Promise.all(
        [files, files.toReversed()].map((each) => drafted(Object.fromEntries(each))),
      );
      assert.deepEqual(one.asked, ASKED[folder] ?? [], one.text);
      assert.equal(other.text, one.text);
    });
  }

  it('leaves only the doubtful roles out for the school', async () => {
    const { 'Responses (1).csv': next, ...files } = fixtureFiles('school');
    const { text, asked } = await drafted({ ...files, 'next.csv': next });
    assert.deepEqual(asked, ['unused-column', 'unused-admissions', 'namesakes']);
    assert.match(text, /quota: "Max pupils"\n\}/);
    assert.match(text, /ignore: "Timestamp", "Year", "Class"/);
    assert.ok(text.includes(`\n${unusedNote('next.csv')} `));
  });

  it('asks whether goods in one cell are in order', async () => {
    const { asked } = await drafted({ 'r.csv': 'Name,Select your choices (any order)\na,Art; Bio\nb,Chem' });
    assert.deepEqual(asked, ['assumed-order']);
  });

  it('notes each sheet that it does not use', async () => {
    const { bytes } = await workbookOf({
      'Read "me"': [['Notes']],
      Form: [
        ['Name', 'Choice 1'],
        ['a', 'p'],
      ],
    });
    const note = '// "w.xlsx", sheet "Read \\"me\\"", is not used.';
    assert.equal(unusedNote('w.xlsx', 'Read "me"'), note);
    assert.ok((await drafted({ 'w.xlsx': bytes })).text.includes(`\n${note} `));
  });

  it('is written for files that cannot be read, too', async () => {
    assert.match((await drafted({ 'r.csv': new Uint8Array(100) })).text, /\nagents from "r\.csv"\n$/);
    assert.equal(await draftEconomy([]), '\n');
  });
});
