// From a form's export to the letters, on the command line.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { fixtureFiles } from '../data/cases.js';
import { eps } from '../support/cli.js';
import { formExport, ODD_NAMES } from '../support/form-export.js';
import { folderWith } from '../support/pipeline.js';
import { listsIn } from '../support/lists.js';
import { sheetsIn } from '../support/workbook.js';

describe('eps init', () => {
  const init = (files, ...args) => {
    const cwd = folderWith(files);
    const shares = (file) =>
      JSON.parse(eps(['solve', file, '--format', 'json'], { cwd }).stdout).agents.map(({ shares }) => shares);
    return { ...eps(['init', ...args], { cwd }), cwd, shares };
  };

  it('names the flag for what the files leave open, and writes nothing until then', () => {
    const { status, stderr, cwd } = init({ 'r.csv': formExport() }, 'r.csv');
    assert.equal(status, 1);
    assert.match(stderr, /"Student 10" \(row 11, row 122\).* Add --repeats last/);
    assert.ok(!existsSync(join(cwd, 'r.eps')));
  });

  it('keeps two pupils of one name apart, and counts the last answer of each other pupil', () => {
    const { status, stdout, stderr, cwd, shares } = init(
      fixtureFiles('school'),
      'Responses.csv',
      'Workshops.csv',
      '--repeats',
      'last',
    );
    assert.equal(status, 0, stderr);
    assert.match(stdout + stderr, /different people, who all take part: "Pupil 4"/);
    assert.equal(shares('Responses.eps').length, 150);
    assert.doesNotMatch(readFileSync(join(cwd, 'Responses.eps'), 'utf8'), /identity/);
  });

  it('writes the aim that is asked for, and an even draw where demands exceed 1', () => {
    const written = (csv, ...flags) => init({ 'r.csv': csv }, 'r.csv', '-o', '-', ...flags);
    const single = 'Name,Choice 1,Choice 2\nA,x,y';
    assert.match(written(single, '--aim', 'most-first-choices').stdout, /\naim for most first choices\n$/);
    assert.match(written(single, '--aim', 'best average', '--place-everyone').stdout, /aim\.\naim for best average\n$/);
    assert.match(written(single, '--aim', 'best').stderr, /Give one of listed-choices, best-average/);
    assert.match(written('Name,Demand,Choice 1,Choice 2\nA,2,x,y').stdout, /\ndraw evenly\n$/);
  });

  it('says which files it does not use', () => {
    const files = {
      'r.csv': 'Name,Choice 1\nA,x',
      'r (1).csv': 'Name,Choice 1\nA,x\nB,x',
      'notes.csv': 'Room,Key\nHall,blue',
    };
    const { stderr, cwd, shares } = init(files, 'r.csv', 'r (1).csv', 'notes.csv');
    assert.match(stderr, /\[unused-file\]: "r \(1\)\.csv" is not used\. It has the columns/);
    assert.match(stderr, /\[unused-file\]: "notes\.csv" is not used/);
    assert.match(readFileSync(join(cwd, 'r.eps'), 'utf8'), /agents from "r\.csv"/);
    assert.equal(shares('r.eps').length, 1);
  });

  it('finds a file whose name has its accents apart', () => {
    const name = 'réponses.csv'.normalize('NFD');
    const { status, stderr, shares } = init({ [name]: 'Name,Choice 1\nA,x' }, name, '-o', 'r.eps');
    assert.equal(status, 0, stderr);
    assert.deepEqual(shares('r.eps'), [{ x: '1' }]);
  });

  it('says how many each statement would place', () => {
    const { status, stdout, cwd } = init(
      { 'r.csv': 'Name,Choice 1,Choice 2\nA,x,y\nB,x,\nC,z,\nD,z,\nE,w,v' },
      'r.csv',
    );
    assert.equal(status, 0);
    assert.match(stdout, /On average, 1\.5 of the 5 agents would get nothing/);
    assert.match(stdout, /"unlisted last" and "aim for listed choices" to the file\. This places 5 of the 5 agents/);
    assert.match(stdout, /"place everyone" to the file\. This places 4 of the 5 agents/);
    assert.match(eps(['init', 'r.csv'], { cwd }).stderr, /r\.eps exists already/);
  });

  it('takes a scale of numbers or of words, and lists of goods and quotas in any order', () => {
    const numbers = init({ 'r.csv': 'Name,x,y\nA,5,5\nB,3,0' }, 'r.csv', '--best', 'highest', '--unacceptable', '0');
    assert.deepEqual(numbers.shares('r.eps'), [{ y: '1' }, { x: '1' }]);
    const files = {
      'data/staff.csv': 'Supervisor,Capacity\nT,1\nU,2',
      'data/r.csv': 'Name,x,y,z\nA,Keen,Meh,Nope\nB,Keen,Nope,Meh',
      'data/projects.csv': 'Project,Supervisor\nx,T\ny,T\nz,U',
    };
    const flags = ['--scale', 'Keen', '--scale', 'Meh', '--unacceptable', 'Nope', '-o', 'e.eps'];
    assert.deepEqual(init(files, ...Object.keys(files), ...flags).shares('e.eps'), [
      { x: '1/2' },
      { x: '1/2', z: '1/2' },
    ]);
  });

  it('says what is wrong with a file that is missing, or holds no preferences', () => {
    assert.match(init({}, 'r.csv').stderr, /r\.csv cannot be read\. There is no file/);
    const { status, stderr } = init({ 'r.csv': '' }, 'r.csv');
    assert.equal(status, 1);
    assert.match(stderr, /r\.csv: there is nothing in it/);
  });
});

describe('a draw to send out', () => {
  let cwd, drawn;
  const run = (...args) => eps(args, { cwd });
  before(() => {
    cwd = folderWith({ 'r.csv': formExport() });
    run('init', 'r.csv', '--places', '9', '--repeats', 'last', '--unlisted-last');
    drawn = JSON.parse(run('draw', 'r.eps', '--seed', '=seed', '--format', 'json').stdout);
  });
  const projectOf = (name) => Object.keys(drawn.draws[0][name])[0];

  it('is a workbook that agrees with the draw and the form, with names as text', () => {
    run('draw', 'r.eps', '--seed', '=seed', '--format', 'xlsx', '-o', 'draw.xlsx');
    const sheets = sheetsIn(readFileSync(join(cwd, 'draw.xlsx')));
    assert.deepEqual(Object.keys(sheets), ['By agent', 'By good', 'Unplaced', 'Free places', 'Record']);
    const form = new Map(
      Papa.parse(formExport().trim())
        .data.slice(1)
        .map(([, address, name, ...choices]) => [name, { address, choices }]),
    );
    const expected = Object.keys(drawn.draws[0]).map((name, agent) => {
      const { address, choices } = form.get(name);
      return [name, address, projectOf(name), choices.indexOf(projectOf(name)) + 1 || 'not listed', agent + 1];
    });
    assert.deepEqual(
      sheets['By agent'].slice(1).sort((a, b) => a[4] - b[4]),
      expected,
    );
    for (const name of ODD_NAMES) assert.ok(expected.some(([other]) => other === name));
    assert.deepEqual(
      sheets['By good']
        .slice(1)
        .map(([good, name]) => [name, good])
        .sort(),
      expected.map(([name, , good]) => [name, good]).sort(),
    );
    assert.equal(sheets.Unplaced.length, 1);
    const taken = (project) => expected.filter(([, , good]) => good === project).length;
    for (const [project, free] of sheets['Free places'].slice(1)) assert.equal(free, 9 - taken(project));
    assert.equal(
      sheets['Free places'].slice(1).reduce((sum, [, free]) => sum + free, 0),
      15,
    );
    const record = Object.fromEntries(sheets.Record);
    const count = (choice) => expected.filter((row) => row[3] === choice).length;
    assert.deepEqual(
      ['Seed', 'Fingerprint', '1st choices', '3rd choices', 'Not listed', 'Free places in all'].map(
        (item) => record[item],
      ),
      ['=seed', drawn.fingerprint, count(1), count(3), count('not listed'), 15],
    );
  });

  it('is a workbook whatever people have typed', () => {
    const goods = [...Object.getOwnPropertyNames(Object.prototype), '<&>', '_x0041_', 'y'.repeat(40_000)];
    const rows = goods.map((good, at) => `p${at},${good}`);
    const cwd = folderWith({ 'r.csv': ['Name,Choice 1', ...rows].join('\n'), 'r.eps': 'agents from "r.csv"' });
    eps(['draw', 'r.eps', '--seed', '1', '--format', 'xlsx', '-o', 'draw.xlsx'], { cwd });
    const sheets = sheetsIn(readFileSync(join(cwd, 'draw.xlsx')));
    assert.deepEqual(
      sheets['By agent'].slice(1).map(([, gets]) => gets),
      goods.with(-1, `${'y'.repeat(32_766)}…`),
    );
  });

  it('lists who lacks what, and what is free under a shared quota or a rank function', () => {
    for (const [supply, free] of [
      [
        'quota each = 3 quota {b, c} = 4',
        [
          ['b', 1],
          ['c', 2],
        ],
      ],
      [
        'rank(X) = 3 * |X|',
        [
          ['b', '1 or more'],
          ['c', '1 or more'],
        ],
      ],
    ]) {
      const input = `goods a, b, c ${supply} agent 1 demands 4 prefers only a agent 2 demands 2 prefers only b`;
      eps(['draw', '-', '--format', 'xlsx', '-o', 'small.xlsx'], { cwd, input });
      const sheets = sheetsIn(readFileSync(join(cwd, 'small.xlsx')));
      assert.deepEqual(sheets['By agent'], [
        ['Name', 'Gets', 'Choice', 'Places', 'Ticket'],
        ['1', 'a', 1, 3, 1],
        ['2', 'b', 1, 2, 2],
      ]);
      assert.deepEqual([sheets.Unplaced.slice(1), sheets['Free places'].slice(1)], [[['1', 1]], free]);
    }
    assert.equal(run('draw', 'r.eps', '--format', 'xlsx', '--count', '2').status, 2);
  });

  it('is a page with a list for each project, of one draw', () => {
    run('draw', 'r.eps', '--seed', '=seed', '--format', 'lists', '-o', 'lists.html');
    const lists = listsIn(readFileSync(join(cwd, 'lists.html'), 'utf8'));
    assert.deepEqual(
      Object.entries(lists)
        .flatMap(([project, { rows }]) => rows.map(([name]) => [name, project]))
        .sort(),
      Object.keys(drawn.draws[0])
        .map((name) => [name, projectOf(name)])
        .sort(),
    );
    assert.equal(run('draw', 'r.eps', '--format', 'lists', '--count', '2').status, 2);
  });

  it('is explained to everyone, in a table for a mail merge', () => {
    run('explain', 'r.eps', '--all', '--seed', '=seed', '-o', 'letters.csv');
    const { data } = Papa.parse(readFileSync(join(cwd, 'letters.csv'), 'utf8').trim(), { header: true });
    assert.equal(data.length, 120);
    for (const { agent, address, gets, explanation } of data) {
      assert.equal(gets, projectOf(agent === "'=1+1" ? '=1+1' : agent));
      assert.match(address, /^s\d+@example\.org$/);
      assert.ok(explanation.startsWith(`The draw gave you ${gets}`));
    }
    const { stdout } = run('explain', 'r.eps', 'S1@example.org', '--seed', '=seed');
    assert.equal(stdout.replace(/\s+/g, ' ').trim(), `Student 1 ${data[0].explanation}`);
  });

  it('is explained to no near namesake', () => {
    assert.match(
      run('explain', 'r.eps', 'student 3').stderr,
      /There is no agent named "student 3"\. .*Student 3, Student 30/,
    );
    assert.equal(run('explain', 'r.eps').status, 2);
  });
});
