import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { range } from '../../src/core/sets.js';
import { proposalFor } from '../../src/extension/export-formats.js';
import { requestedFile } from '../../src/report/export.js';
import { nameOrder } from '../../src/report/name-order.js';
import { drawsOf } from '../../src/solving/draws.js';
import { solutionOf } from '../../src/solving/solution.js';
import { listsIn } from '../support/lists.js';
import { compile, ROOT } from '../support/pipeline.js';
import { sheetsIn } from '../support/workbook.js';

/** What an economy sends out. Unless it has `show`, the carried columns are given as headings with their cells. */
async function sent(text, { files, ofAgents = {}, ofGoods = {} } = {}) {
  const valid = await compile(text, files);
  const columns = (table) => Object.entries(table).map(([heading, cells]) => ({ heading, cells }));
  const carried = valid.economy.carried ?? { ofAgents: columns(ofAgents), ofGoods: columns(ofGoods) };
  const solution = solutionOf({ ...valid, economy: { ...valid.economy, carried } });
  const textOf = async (format, draw) => [...(await requestedFile(solution, { format, draw }))].join('');
  const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true, delimiter: ',' }).data;
  const draw = { seed: 'spring' };
  const [page, csv] = [await textOf('lists', draw), await textOf('explanations', draw)];
  const workbook = await requestedFile(solution, { format: 'draw-xlsx', draw });
  return {
    solution,
    workbook,
    sheets: sheetsIn(workbook),
    part: (name) => strFromU8(unzipSync(workbook)[`xl/${name}.xml`]),
    page,
    lists: listsIn(page),
    csv,
    letters: rowsOf(csv),
    lettersBeforeDraw: rowsOf(await textOf('explanations')),
  };
}

const pick = (rows, ...headings) => rows.map((row) => headings.map((heading) => row[heading]));

/** Nothing is left to chance. Pupil 3 wants only what is cancelled. */
const SCHOOL = 'economy "Day & night" goods Art, Band, Chess, Drama quota each = 3 close Chess agents from "r.csv"';
const school = (changes = {}) =>
  sent(SCHOOL, {
    files: {
      'r.csv': `Name,Email,Choice 1,Choice 2
Pupil 10,p10@school.example,Art,Band
Pupil 2,p2@school.example,Chess,Art
Pupil 4,p4@school.example,Band,Art
Pupil 4,p44@school.example,Band,
Pupil 3,p3@school.example,Chess,
pupil 1,p1@school.example,Art,`,
    },
    ofAgents: { Class: ['10A', '7B', '7B', '10A', '7b', ''] },
    ofGoods: { Room: ['R1', 'R2', 'R3', ''] },
    ...changes,
  });

const PERIODS = `goods a, b, c quota each = 2 periods Early, Late
  agent x prefers only a > b agent y prefers only c`;

describe('the order of names', () => {
  it('goes by the value of numbers, ignores case and accents, and does not depend on the order given', () => {
    const names = ['007', '7', '10', 'Ábel', 'adam', 'Łukasz', 'Lutz', 'Pupil 2', 'pupil 2', 'Pupil 2b', 'Pupil 10'];
    names.push(`Pupil ${'9'.repeat(20)}`, `Pupil 1${'0'.repeat(20)}`, 'Zoë', 'Άννα', 'βάσω', '학생 9', '학생 10');
    for (const given of [names, names.toReversed(), names.toSorted()])
      assert.deepEqual(
        nameOrder(given).map((at) => given[at]),
        names,
      );
  });
});

describe('the workbook', () => {
  it('has people in the order of their names, and the carried columns last', async () => {
    const { sheets } = await school();
    assert.deepEqual(sheets['By agent'], [
      ['Name', 'Address', 'Gets', 'Choice', 'Ticket', 'Class', 'Room'],
      ['pupil 1', 'p1@school.example', 'Art', 1, 6, 'R1'],
      ['Pupil 2', 'p2@school.example', 'Art', 2, 2, '7B', 'R1'],
      ['Pupil 3', 'p3@school.example', 5, '7b'],
      ['Pupil 4 (p4@school.example)', 'p4@school.example', 'Band', 1, 3, '7B', 'R2'],
      ['Pupil 4 (p44@school.example)', 'p44@school.example', 'Band', 1, 4, '10A', 'R2'],
      ['Pupil 10', 'p10@school.example', 'Art', 1, 1, '10A', 'R1'],
    ]);
    assert.deepEqual(sheets['By good'].slice(0, 4), [
      ['Good', 'Name', 'Address', 'Choice', 'Class', 'Room'],
      ['Art', 'pupil 1', 'p1@school.example', 1, 'R1'],
      ['Art', 'Pupil 2', 'p2@school.example', 2, '7B', 'R1'],
      ['Art', 'Pupil 10', 'p10@school.example', 1, '10A', 'R1'],
    ]);
    assert.deepEqual(sheets.Unplaced.slice(1), [['Pupil 3', 'p3@school.example', 1, '7b']]);
    assert.deepEqual(sheets['Free places'][1], ['Band', 1, 'R2']);
  });

  it('prints a page wide under its title, with repeated and frozen headings and filters', async () => {
    const { part } = await school();
    const sheet = part('worksheets/sheet1');
    for (const wanted of [
      'fitToPage="1"',
      'fitToWidth="1" fitToHeight="0"',
      'state="frozen"',
      '<autoFilter ref="A1:G7"/>',
      '&amp;LDay &amp;&amp; night&amp;RBy person',
    ])
      assert.ok(sheet.includes(wanted), wanted);
    assert.doesNotMatch(sheet, /paperSize/);
    assert.match(part('workbook'), /Print_Titles" localSheetId="1">&#39;By good&#39;!\$1:\$1</);
    assert.match(part('worksheets/sheet5'), /orientation="portrait".*<\/worksheet>/);
    assert.match(part('worksheets/sheet5'), /<row r="5" ht="32"/, 'the fingerprint takes two lines');
  });

  it('takes more than 26 columns, and turns the paper for them', async () => {
    const ofAgents = Object.fromEntries(range(700).map((at) => [`Q${at}`, [`answer ${at}`]]));
    const { part } = await sent('goods a agent x prefers a', { ofAgents });
    const cells = [...part('worksheets/sheet1').matchAll(/<c r="([A-Z]+)2"/g)].map(([, letters]) => letters);
    assert.deepEqual(
      [25, 26, 51, 52, 701, 702].map((at) => cells[at]),
      ['Z', 'AA', 'AZ', 'BA', 'ZZ', 'AAA'],
    );
    assert.match(part('worksheets/sheet1'), /autoFilter ref="A1:AAB2".*orientation="landscape"/);
  });

  it('is read back whatever its carried columns are headed, as is the table for letters', async () => {
    const text = 'goods a, b quota each = 2 agent x prefers a agent y prefers b agent z prefers b';
    const headings = [
      'Name',
      'agent',
      'Gets',
      'GOOD',
      'Places',
      ' units',
      'Pla\u200bces',
      'Address',
      'draw',
      'outcome',
      'Ticket',
    ];
    const all = (cells) => Object.fromEntries(headings.map((heading) => [heading, cells]));
    const { workbook, csv, sheets } = await sent(text, { ofAgents: all(['0', 'a', '2']), ofGoods: all(['b', '0']) });
    assert.equal(new Set(sheets['By agent'][0]).size, 4 + 2 * headings.length);
    assert.ok(['Places (person)', 'Places (option)'].every((heading) => sheets['By agent'][0].includes(heading)));
    for (const [name, contents] of Object.entries({ 'draw.xlsx': workbook, 'letters.csv': csv })) {
      const { economy } = await compile(`${text} keep places from "${name}"`, { [name]: contents });
      assert.deepEqual(
        [...economy.rules.fixed].sort(),
        [0, 1, 1].map((good, agent) => [agent, [{ good, units: 1 }]]),
      );
    }
  });

  it('is still read as release 0.2.0 saved it', async () => {
    const folder = join(ROOT, 'test', 'fixtures', 'release-0.2.0');
    const read = (name) => readFileSync(join(folder, 'examples', 'projects', name));
    const files = Object.fromEntries(
      ['projects.csv', 'supervisors.csv', 'responses.csv'].map((name) => [name, read(name)]),
    );
    const saved = readFileSync(join(folder, 'draw.xlsx'));
    const { sheets } = await sent(`${read('projects.eps')}\nkeep places from "draw.xlsx"`, {
      files: { ...files, 'draw.xlsx': saved },
    });
    const places = (book) => book['By agent'].map((row) => row.slice(0, 2)).sort();
    assert.deepEqual(places(sheets), places(sheetsIn(saved)));
  });
});

describe('the page to print', () => {
  it('has a list for each option, for those without a place, and for each class', async () => {
    const { lists } = await school();
    const byOption = ['Name', 'Class'];
    const byClass = ['Name', 'Goes to', 'Room'];
    assert.deepEqual(
      Object.entries(lists),
      Object.entries({
        Art: {
          about: 'Room: R1 · 3 people',
          headings: byOption,
          rows: [
            ['pupil 1', ''],
            ['Pupil 2', '7B'],
            ['Pupil 10', '10A'],
          ],
        },
        Band: {
          about: 'Room: R2 · 2 people',
          headings: byOption,
          rows: [
            ['Pupil 4', '7B'],
            ['Pupil 4', '10A'],
          ],
        },
        Chess: { about: 'Room: R3 · Cancelled', headings: [], rows: [] },
        Drama: { about: 'Nobody', headings: [], rows: [] },
        'Without a place': { about: '1 person', headings: byOption, rows: [['Pupil 3', '7b']] },
        'Class: 7B': {
          about: '3 people',
          headings: byClass,
          rows: [
            ['Pupil 2', 'Art', 'R1'],
            ['Pupil 3', 'No place', ''],
            ['Pupil 4', 'Band', 'R2'],
          ],
        },
        'Class: 10A': {
          about: '2 people',
          headings: byClass,
          rows: [
            ['Pupil 4', 'Band', 'R2'],
            ['Pupil 10', 'Art', 'R1'],
          ],
        },
        'Class: not given': { about: '1 person', headings: byClass, rows: [['pupil 1', 'Art', 'R1']] },
      }),
    );
  });

  it('links to every list, and has the record under each', async () => {
    const { page, solution } = await school();
    const all = (pattern) => [...page.matchAll(pattern)].map(([, part]) => part);
    assert.deepEqual(all(/href="#(.*?)"/g), all(/<section id="(.*?)"/g));
    const records = all(/<tfoot>(.*?)<\/tfoot>/g);
    assert.equal(records.length, 8);
    const { fingerprint } = drawsOf(solution, 'spring');
    for (const record of records) assert.match(record, new RegExp(`Day &#38; night.*Seed: spring.*${fingerprint}`));
  });

  it('shows no choice, chance, ticket or address, and none of our own words', async () => {
    assert.doesNotMatch((await school()).page, /school\.example|choice|chance|ticket|agent|good|economy/i);
  });

  it('numbers namesakes whom nothing else tells apart', async () => {
    const { lists } = await school({ ofAgents: {} });
    assert.deepEqual(lists.Band.rows, [['Pupil 4 (1 of 2)'], ['Pupil 4 (2 of 2)']]);
  });

  it('has no lists for a column whose values nearly all differ, or are all blank', async () => {
    const { lists } = await school({ ofAgents: { Locker: ['1', '2', '3', '4', '5', '5'], Note: Array(6).fill('') } });
    assert.deepEqual(Object.keys(lists), ['Art', 'Band', 'Chess', 'Drama', 'Without a place']);
    assert.deepEqual(lists.Art.headings, ['Name', 'Locker', 'Note']);
  });

  it('has a list for each period, and a timetable for each class', async () => {
    const { lists, letters } = await sent(PERIODS, {
      ofAgents: { Class: ['7A', '7A'] },
      ofGoods: { Room: ['Ra', 'Rb', 'Rc'] },
    });
    const timetable = pick(letters, 'agent', 'option_Early', 'option_Late');
    for (const good of 'abc')
      for (const [at, period] of ['Early', 'Late'].entries())
        assert.deepEqual(
          lists[`${good} – ${period}`].rows,
          timetable.filter((row) => row[at + 1] === good).map(([name]) => [name, '7A']),
        );
    assert.deepEqual(lists['Class: 7A'].headings, ['Name', 'Early', 'Late']);
    assert.deepEqual(
      lists['Class: 7A'].rows,
      timetable.map(([name, ...goods]) => [
        name,
        ...goods.map((good) => (good ? `${good} Room: R${good}` : 'No place')),
      ]),
    );
    assert.deepEqual(lists['With places missing'].rows, [['y', '7A', '1']]);
  });

  it('counts the places of someone who has several', async () => {
    const { lists } = await sent('goods a, b quota each = 2 agent x demands 3 prefers a > b agent y prefers only b', {
      ofAgents: { Team: ['T', 'T'] },
    });
    assert.deepEqual(lists.a.rows, [['x', 'T', '2']]);
    assert.deepEqual(lists['Team: T'].rows, [
      ['x', 'a', '2'],
      ['x', 'b', '1'],
      ['y', 'b', '1'],
    ]);
  });

  it('keeps what people typed as text, and lets nothing run or load', async () => {
    const odd = '<script>"&</td>';
    const name = JSON.stringify(odd);
    const { page, lists } = await sent(
      `economy ${name} goods ${name} quota each = 2 agents ${name}, y prefer ${name}`,
      {
        ofAgents: { [odd]: [odd, odd] },
        ofGoods: { [odd]: [odd] },
      },
    );
    assert.doesNotMatch(page, /<script/);
    assert.deepEqual(lists[odd].rows, [
      [odd, odd],
      ['y', odd],
    ]);
    const hash = createHash('sha256')
      .update(/<style>(.*)<\/style>/s.exec(page)[1])
      .digest('base64');
    assert.ok(
      page.includes(
        `default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'none'; style-src 'sha256-${hash}'`,
      ),
    );
  });

  it('needs a draw, and is proposed under a name of its own', async () => {
    await assert.rejects(requestedFile((await school()).solution, { format: 'lists' }), /A draw needs a seed/);
    assert.equal(proposalFor({ format: 'lists', draw: { seed: '1' } }).ending, 'lists.html');
  });
});

describe('the role show', () => {
  it('carries columns from the data files into all that is sent out', async () => {
    const files = { 'g.csv': 'Name,Places,Room\nArt,2,R1', 'r.csv': 'Name,Class,Choice 1\ny,7A,Art\nx,7A,Art' };
    const { sheets, lists, letters } = await sent(
      'goods from "g.csv" { show: "Room", "Places" } agents from "r.csv" { show: "Class" }',
      { files },
    );
    assert.deepEqual(sheets['By agent'].slice(0, 2), [
      ['Name', 'Gets', 'Choice', 'Ticket', 'Class', 'Room', 'Places (option)'],
      ['x', 'Art', 1, 2, '7A', 'R1', '2'],
    ]);
    assert.deepEqual(lists['Class: 7A'].rows[0], ['x', 'Art', 'R1', '2']);
    assert.deepEqual(pick(letters, 'agent', 'Class', 'Room')[0], ['y', '7A', 'R1']);
  });
});

describe('the table for letters', () => {
  const FIRST = ['first_choice', 'first_choice_chance'];

  it('has plain columns after the released ones, and each letter starts with the outcome', async () => {
    const { letters, lettersBeforeDraw } = await school();
    const plain = ['option', 'choice', ...FIRST, 'first_choice_status', 'Class', 'Room'];
    assert.deepEqual(Object.keys(letters[0]), ['agent', 'address', 'gets', 'explanation', 'ticket', ...plain]);
    assert.deepEqual(pick([letters[0], letters[1], letters[4]], ...plain), [
      ['Art', '1', 'Art', '100%', '', '10A', 'R1'],
      ['Art', '2', 'Chess', '0%', 'cancelled', '7B', 'R1'],
      ['', '', 'Chess', '0%', 'cancelled', '7b', ''],
    ]);
    for (const { option, explanation } of letters)
      assert.ok(explanation.startsWith(`The draw gave you ${option || 'no place'}`));
    assert.deepEqual(Object.keys(lettersBeforeDraw[0]), [
      'agent',
      'address',
      'explanation',
      'ticket',
      ...FIRST,
      'first_choice_status',
      'Class',
    ]);
  });

  for (const [what, text, expected] of [
    ['a plain choice', 'agents 1..3 prefer a > b', ['a', '33%']],
    ['a small chance', 'agents 1..300 prefer a', ['a', '<1%']],
    ['a near certainty', 'quota a = 299 quota {b, c} = 1 agents 1..300 prefer a', ['a', '>99%']],
    ['a tie', 'agents 1..4 prefer a ~ b > c', ['a, b', '50%']],
    ['a tie that is broken', 'agent 1 prefers a ~ b agent 2 prefers only c break ties with seed "s"', ['a, b', '100%']],
    ['several places', 'quota each = 5 agents 1, 2 demand 4 prefer a > b', ['a', '100%']],
    ['a tie and several places', 'agents 1..8 demand 2 prefer a ~ b > c', ['a, b', '25%']],
    ['a barred choice', 'agents 1, 2 prefer a > b limit a for {1} = 0', ['a', '0%']],
    ['a fixed place', 'agents 1, 2 prefer a > b place 1 in b', ['a', '']],
    ['an assured place', 'agents 1, 2 prefer a > b > c place 1 in b or better', ['a', '50%']],
  ]) {
    it(`gives the chance of the first choice, for ${what}`, async () => {
      assert.deepEqual(pick((await sent(`goods a, b, c ${text}`)).letters, ...FIRST)[0], expected);
    });
  }

  it('gives no chance where the shares do not tell it', async () => {
    const { letters, solution } = await sent(
      'goods a, b agent 1 demands 9 prefers a ~ b agent 2 prefers only a agent 3 prefers only b break ties with seed "s"',
    );
    assert.equal(solution.result.row(0).shares.length, 2);
    assert.deepEqual(pick(letters, ...FIRST)[0], ['a, b', '']);
  });

  it('marks fixed places and barred choices, and leaves out what was not listed', async () => {
    const files = { 'r.csv': 'Name,Choice 1\nx,a\ny,a\nz,' };
    const { letters } = await sent(
      'goods a, b quota each = 2 agents from "r.csv" unlisted last place x in a limit a for {y} = 0',
      { files },
    );
    assert.deepEqual(pick(letters, 'choice', ...FIRST, 'first_choice_status', 'fixed'), [
      ['1', 'a', '', '', 'yes'],
      ['', 'a', '0%', 'not open', ''],
      ['', '', '', '', ''],
    ]);
    assert.match(letters[0].explanation, /^You have a, your 1st choice\./);
  });

  it('numbers several goods, best first, and keeps every heading apart', async () => {
    const { letters } = await sent('goods a, b quota each = 2 agent x demands 3 prefers b > a agent y prefers only a', {
      ofAgents: { 'Option 1': ['=1+1', ''], Room_2: ['mine', ''], Ticket: ['bus', ''] },
      ofGoods: { Room: ['Ra', 'Rb'] },
    });
    assert.deepEqual(
      Object.entries(letters[0]).slice(4),
      Object.entries({
        option_1: 'b',
        choice_1: '1',
        places_1: '2',
        option_2: 'a',
        choice_2: '2',
        places_2: '1',
        first_choice: 'b',
        first_choice_chance: '100%',
        'Option 1 (person)': "'=1+1",
        Room_2: 'mine',
        'Ticket (person)': 'bus',
        Room_1: 'Rb',
        'Room_2 (option)': 'Ra',
      }),
    );
    assert.deepEqual(pick(letters, 'option_1', 'option_2', 'Room_2 (option)')[1], ['a', '', '']);
  });
});
