import assert from 'node:assert/strict';
import { CellSource } from '../../src/data/cells/source.js';
import { judgeWithoutGoods } from '../../src/data/frozen/without-goods.js';
import { DataProblems } from '../../src/data/problems.js';
import { openSheet } from '../../src/data/reading/open.js';
import { repeatedSetsOf } from '../../src/data/reading/people.js';
import { readAnswers } from '../../src/data/rows/agent-rows.js';
import { statementLines } from '../../src/data/statement.js';
import * as library from '../../src/index.js';
import { analyse } from '../../src/language/analyse.js';
import { format } from '../../src/language/format.js';
import { publish } from '../../src/language/publish.js';
import { parse } from '../../src/language/syntax/parser.js';
import { fixtureFiles, understand, type Files } from './cases.js';
import { readAgents, readGoods } from './readers.js';
import { fileOf } from './support.js';

const analysed = (text: string, files: Files) =>
  analyse(parse(text), (path) => Promise.resolve(Buffer.from(files[path])));

/** What a table means under some roles, with the codes of its errors and warnings. */
async function read(table: string | Uint8Array, roles: string, before = '') {
  const { means, problems, goods } = await understand(`${before}\nagents from "r.csv" { ${roles} }`, {
    'r.csv': table,
  });
  const told = problems.filter(({ severity }) => severity !== 'info');
  return { means, goods, codes: told.map(({ code }) => code), message: told.map(({ message }) => message).join('\n') };
}

async function assertMeans(table: string | Uint8Array, roles: string, expected: string, before = '') {
  const { means, codes, message } = await read(table, roles, before);
  assert.deepEqual([means, codes], [expected, []], message);
}

async function assertRefused(table: string, roles: string, pattern: RegExp, before = '') {
  const { means, message } = await read(table, roles, before);
  assert.equal(means, undefined);
  assert.match(message, pattern);
}

describe('a header of several rows', () => {
  const SCALE = 'scale: "Yes", "Ifneedbe", unacceptable: "No"';
  const SLOTS = ['2027-05-03 09:00', '2027-05-03 14:00', '2027-05-04 09:00'];

  it('names goods by date and time, with a list of them and without', async () => {
    const written = fixtureFiles('first-tables/two-header-rows')['r.csv'].toString();
    for (const table of [written, written.replace('"2027-05-03","2027-05-03"', '2027-05-03,')]) {
      for (const before of ['', `goods "${SLOTS.join('", "')}"`]) {
        const { goods, means, message } = await read(table, `header: "1-2", ${SCALE}`, before);
        assert.deepEqual(goods, SLOTS, message);
        assert.match(means, /^Volunteer 1: 2027-05-03 09:00 > 2027-05-04 09:00 \| Volunteer 2/);
      }
    }
  });

  it('keeps a date that all columns share, and a range of times', async () => {
    const table = ',2027-05-03,\n,09:00 - 10:00,09:00 - 11:00\nVolunteer 1,Yes,No';
    const { goods } = await read(table, `header: "1-2", ${SCALE}`);
    assert.deepEqual(goods, ['2027-05-03 09:00 - 10:00', '2027-05-03 09:00 - 11:00']);
  });

  it('takes the options under a question for the goods', async () => {
    const table = [
      'Respondent ID,Collector ID,Who are you?,Rank these: best first,,,Comments',
      ',,Open-Ended Response,Lab A,Lab B,Art - advanced,',
      '101,7,Student 1,2,1,3,',
      '102,7,Student 2,1,3,2,none',
    ].join('\n');
    for (const before of ['', 'goods "Lab A", "Lab B", "Art - advanced"']) {
      await assertMeans(
        table,
        'header: "1-2", name: "Who are you? Open-Ended Response"',
        'Student 1: Lab B > Lab A > Art - advanced | Student 2: Lab A > Art - advanced > Lab B',
        before,
      );
    }
  });

  it('starts a middle cell anew under a new top cell', async () => {
    const file = fileOf('Title\nName,Size,,Staff\n,Pupils,,\n,Min,Max,Teacher\nArt,1,2,T');
    const { reading } = await readGoods(file, { header: ['2-4'], quota: ['Size Pupils Max'], ignore: ['B'] });
    assert.deepEqual(
      reading.columns.map(({ heading }) => heading),
      ['Name', 'Size Pupils Min', 'Size Pupils Max', 'Staff Teacher'],
    );
    assert.match(reading.source, /header in row 2 to row 4, after 1 title row/);
  });

  it('must be in the file', () => assertRefused('Name,Art\na,1', 'header: "1-5"', /"1-5" does not start and end/));
});

describe('where', () => {
  const DAYS = 'Name,Day,Choice 1\na,Mon,x\na,Tue,y\nb,mon,y\nc,Wed,z\nd,,x';

  it('keeps the rows with one of its values, and says how many are left out', async () => {
    await assertMeans(DAYS, 'where: "Day", "Mon"', 'a: x | b: y');
    await assertMeans(DAYS, 'where: "Day", "Tue", "Wed", "", ignore: "Day"', 'a: y | c: z | d: x');
    const { reading } = await readAgents(fileOf(DAYS), { where: ['Day', 'Mon'] }, ['x', 'y']);
    assert.match(reading.remarks[0], /"Mon" in "Day" count, which leaves out 3 rows, with "Tue", "Wed", ""/);
    assert.deepEqual(reading.columns[1].roles, ['where']);
  });

  it('takes its column for no good', () =>
    assertMeans('Name,Round,x,y\na,1,1,2\na,2,2,1', 'where: "Round", "2.0"', 'a: y > x'));

  it('works on a list of goods', async () => {
    const { rows } = await readGoods(fileOf('Name,Day,Places\nx,Mon,1\nx,Tue,2'), { where: ['Day', 'Tue'] });
    assert.deepEqual(
      rows.map(({ name, quota }) => [name, quota.n]),
      [['x', 2n]],
    );
  });

  it('refuses what cannot be meant', async () => {
    await assertRefused(DAYS, 'where: "Day"', /where names only a column/);
    await assertRefused(DAYS, 'where: "Day", "Tuu"', /column "Day": no row has "Tuu" here.*Did you mean "Tue"/);
    await assertRefused(DAYS, 'where: "Date", "Mon"', /no column is headed "Date"/);
  });
});

describe('blank', () => {
  const layouts = {
    choices: 'Name,Choice 1,Choice 2,Choice 3\na,q,"No, thanks",p\nb,p,"no, thanks",',
    'one cell': 'Name,Ranking\na,"q;No, thanks;p"\nb,"p > No, thanks"',
    'a grid': 'Name,p,q\na,2,1\nb,1,"No, thanks"',
    'the long layout': 'Name,Good,Rank\na,q,1\na,p,2\nb,"No, thanks",2\nb,p,1\nb,q,"No, thanks"',
  };
  for (const [layout, table] of Object.entries(layouts)) {
    it(`empties cells in ${layout}, and rules nothing out`, async () => {
      for (const before of ['', 'goods p, q'])
        await assertMeans(table, 'blank: "No, thanks"', 'a: q > p | b: p', before);
      const { rows } = await readAgents(fileOf(table), { blank: ['No, thanks'] }, ['p', 'q']);
      assert.equal(rows.ruledOut.size, 0);
    });
  }

  it('leaves names alone', () => assertMeans('Name,x,y\n0,1,0\n1,0.0,1', 'blank: "0"', '0: x | 1: y'));

  it('cannot also mean no', () =>
    assertRefused('Name,x,y\na,1,0', 'blank: "0", unacceptable: "0"', /"0" is blank, and has another meaning/));
});

describe('show', () => {
  const files = {
    'g.csv': 'Project,Places,Room,Teacher\nx,2,Room 71,T\ny,2,,T',
    'q.csv': 'Teacher,Capacity\nT,3',
    'r.csv': 'Name,Class,Choice 1,Choice 2\na,Class 7A,x,y\nb,Class 7B,y,x\nc,Class 7C,x,',
    'long.csv': 'Name,class,House,Good,Rank\nd,,Red,x,1\nd,Class 8A,,y,2',
  };
  const economy = (...[goods, agents, long]: string[]) => `
    goods z quota z = 1 goods from "g.csv" { ${goods} } quotas from "q.csv"
    agent t prefers only z
    agents from "r.csv" { ${agents} } agents from "long.csv" { good: "Good", position: "Rank" ${long} } withdraw b`;
  const shown = economy('show: "Room", "Teacher"', 'show: "Class", "Choice 1"', 'show: "House", "Class"');

  it('carries cells by the numbers of those who take part', async () => {
    assert.deepEqual((await analysed(shown, files)).economy.carried, {
      ofAgents: [
        { heading: 'Class', cells: ['', 'Class 7A', 'Class 7C', 'Class 8A'] },
        { heading: 'Choice 1', cells: ['', 'x', 'x', ''] },
        { heading: 'House', cells: ['', '', '', 'Red'] },
      ],
      ofGoods: [
        { heading: 'Room', cells: ['', 'Room 71', ''] },
        { heading: 'Teacher', cells: ['', 'T', 'T'] },
      ],
    });
    assert.equal((await analysed(economy('', '', ''), files)).economy.carried, undefined);
  });

  it('changes no draw, and is not published', async () => {
    const outcome = async (text: string) => {
      const loaded = await library.loadEconomy(text, { readFile: (name) => Buffer.from(files[name]) });
      const { fingerprint, assignment } = library.draw(loaded, 'seed');
      return [fingerprint, [...assignment], publish(await analysed(text, files)).text];
    };
    assert.deepEqual(await outcome(shown), await outcome(economy('', '', '')));
  });

  it('refuses a formula that failed', () =>
    assertRefused('Name,Class,Choice 1\na,#REF!,x', 'show: "Class"', /row 2, column "Class": the formula gave/));
});

describe('fixed', () => {
  const files = fixtureFiles('first-tables/rule-pre-assigned');
  const fixedIn = async (text: string, given: Files = files) => {
    const { economy, problems } = await analysed(text, given);
    assert.deepEqual(
      problems.filter(({ severity }) => severity !== 'info'),
      [],
    );
    return [...economy.rules.fixed].flatMap(([agent, holdings]) =>
      holdings.map(({ good, units }) => `${economy.agentNames[agent]}: ${units} ${economy.goodNames[good]}`),
    );
  };
  const text = 'goods from "g.csv" agents from "r.csv" { fixed: "Already placed" }';

  it('gives places for certain, also to someone with no list', async () =>
    assert.deepEqual(await fixedIn(text), ['Student 1: 1 Bio', 'Student 4: 1 Art']));

  it('lets go of whoever is withdrawn', async () =>
    assert.deepEqual(await fixedIn(`${text} withdraw "Student 1"`), ['Student 4: 1 Art']));

  it('names goods that nobody lists, and several in a cell', async () => {
    const table = 'Name,Demand,Has,Choice 1\na,3,z; x; z,x\nb,1,,x';
    assert.deepEqual(await fixedIn('agents from "r.csv" { fixed: "Has" } quota each = 2', { 'r.csv': table }), [
      'a: 1 x',
      'a: 2 z',
    ]);
  });

  it('counts a cell once that the long layout repeats', async () => {
    const table = 'Name,Has,Good,Rank\na,y,x,1\na,y,y,2';
    assert.deepEqual(await fixedIn('agents from "r.csv" { fixed: "Has" }', { 'r.csv': table }), ['a: 1 y']);
  });

  it('names the row of a place that cannot be', async () => {
    await assertRefused('Name,Has,Choice 1\na,q,x', 'fixed: "Has"', /row 2, column "Has": "q" is not one/, 'goods x');
    await assertRefused('Name,Has,Choice 1\na,x;y,x', 'fixed: "Has"', /row 2 of r.csv.*its demand is 1/);
  });
});

describe('places across a row', () => {
  const GRID = 'Name,x,y\nPlaces,2,3\na,1,2\nb,2,1';

  it('are the quotas of a grid', async () => {
    for (const row of ['row 2', 'places'])
      await assertMeans(GRID, `places: "${row}"`, 'x = 2 | y = 3 | a: x > y | b: y > x');
    await assertMeans(',2,3\nName,x,y\na,1,2', 'places: "row 1", header: "2"', 'x = 2 | y = 3 | a: x > y');
  });

  it('yield to the text', () =>
    assertMeans(GRID, 'places: "row 2"', 'y = 3 | a: x > y | b: y > x', 'goods x, y quota x = 1'));

  it('are refused where they make no sense', async () => {
    await assertRefused(GRID, 'places: "row 9"', /"row 9" matches no row/);
    await assertRefused(GRID, 'places: "1"', /"1" matches the rows 3, 4/);
    await assertRefused(GRID.replace('3', 'many'), 'places: "row 2"', /row 2, column "y": the quota "many"/);
    await assertRefused('Name,Choice 1\nPlaces,2\na,x', 'places: "row 2"', /this is no grid/);
  });

  it('may be a list of goods', async () => {
    const goods = 'goods from "g.csv" { turned: "yes", header: "none", name: "A", quota: "B" }';
    const { means, problems } = await understand(`${goods} agent 1 prefers others`, { 'g.csv': 'x,y,z\n2,3,1' });
    assert.equal(means, 'x = 2 | y = 3 | z = 1', problems[0]?.message);
  });
});

describe('an answer for one set of rows', () => {
  const TABLE = [
    'Name,Email,Choice 1',
    'a,a@x.example,x',
    'b,b1@x.example,x',
    'c,c@x.example,x',
    'A,a@x.example,y',
    'b,b2@x.example,y',
    'c,c@x.example,y',
  ].join('\n');

  it('overrules repeats, and raises no warning', async () => {
    await assertMeans(TABLE, 'first: "A", last: "B2@x.example", "c", "gone"', 'a: x | b: y | c: y');
    await assertMeans(
      TABLE,
      'repeats: "last", first: "c", all: "b"',
      'b (b1@x.example): x | c: x | A: y | b (b2@x.example): y',
    );
    await assertMeans(TABLE, 'repeats: "all", last: "b", "c"', 'a: x | A: y | b: y | c: y');
  });

  it('leaves the other sets in doubt', async () =>
    assert.deepEqual((await read(TABLE, 'last: "c"')).codes, ['namesakes', 'same-person']));

  it('is given once', () => assertRefused(TABLE, 'last: "a", all: "a@x.example"', /after last and after all/));

  it('is listed with each set', async () => {
    const setsUnder = async (settings) => {
      const problems = new DataProblems('r.csv');
      const request = { kind: 'agents', start: 'agents', source: new CellSource(fileOf(TABLE)), settings, problems };
      const { sheet } = await openSheet(request, judgeWithoutGoods());
      const roles = { name: [0], email: [1], choices: [2] };
      const sets = repeatedSetsOf(sheet, roles, readAnswers(sheet, roles));
      assert.deepEqual(problems.list(), []);
      return sets;
    };
    assert.deepEqual(await setsUnder({ repeats: ['last'], first: ['c'], all: ['c'] }), [
      { rows: [1, 4], counts: [false, true], key: 'a', keys: [], areNamesakes: false },
      { rows: [2, 5], counts: [true, true], key: 'b', keys: [], areNamesakes: true },
      { rows: [3, 6], counts: [true, false], key: 'c', keys: ['c', 'c'], own: 'first', areNamesakes: false },
    ]);
    assert.ok((await setsUnder({})).every(({ counts }) => counts.every(Boolean)));
  });
});

describe('a complete statement', () => {
  it('has a line for each role, as the formatter leaves it', async () => {
    const file = fileOf('Title\nTime,Name,Student number,Year,x,y,Notes\n9:00,a,77,7,1,2,');
    const { reading } = await readAgents(file, {}, ['x', 'y']);
    const text = `${statementLines('agents', 'r.csv', reading.complete)}\n`;
    const roles = [
      'header: "2"',
      'name: "Name"',
      'grid: "x", "y"',
      'best: "lowest"',
      'ignore: "Time", "Year", "Notes"',
    ];
    assert.equal(text, `agents from "r.csv" {\n  ${roles.join('\n  ')}\n}\n`);
    assert.equal(format(parse(text)), text);
  });

  it('leaves ignored columns to groups', async () => {
    const { groups, economy } = await analysed(
      `goods from "g.csv" { admits: "Years", by: "Year" } agents from "r.csv" { ignore: "Year" }
       group Young = Year in {7} quota each for each Year = 1`,
      { 'g.csv': 'Name,Places,Years\nx,2,8', 'r.csv': 'Name,Year,Choice 1\na,7,x\nb,8,x' },
    );
    assert.deepEqual([[...groups.values()], economy.rules.strikes[0].group], [[[0]], [0]]);
  });

  it('lets a quotas file group by an ignored column only where nothing else fits', async () => {
    const files = { 'g.csv': 'Project,First,Second\nx,T,U\ny,U,T\nz,U,U', 'q.csv': 'Name,Capacity\nT,1\nU,2' };
    const text = 'goods from "g.csv" { ignore: "Second" } quotas from "q.csv" agent 1 prefers others';
    assert.deepEqual(
      (await analysed(text, files)).supply.quotas.map(({ goods }) => goods),
      [[0], [1, 2]],
    );
  });
});
