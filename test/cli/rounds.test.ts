import assert from 'node:assert/strict';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { eps } from '../support/cli.js';
import { folderWith, ROOT, sharedData } from '../support/pipeline.js';
import { sheetsIn } from '../support/workbook.js';

/** Runs commands in a copy of the folder. */
function workIn(folder) {
  const cwd = folderWith({});
  cpSync(folder, cwd, { recursive: true });
  const run = (...args) => {
    const { status, stdout, stderr } = eps(args, { cwd });
    assert.equal(status, 0, stderr);
    return stdout;
  };
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const rowsOf = (name) => Papa.parse(read(name).trim(), { header: true }).data;
  const drawn = (file, seed) => JSON.parse(run('draw', file, '--seed', seed, '--format', 'json'));
  return { cwd, run, read, rowsOf, drawn };
}

const placesIn = ({ draws: [first] }) =>
  new Map(Object.entries(first).map(([name, goods]) => [name, Object.keys(goods)[0]]));

describe('an activity week at a school', () => {
  it('goes from the two files to a saved draw, and through late changes', function () {
    const { cwd, run, read, rowsOf, drawn } = workIn(sharedData(this, 'school', 'inputs'));
    const write = (name, text) => writeFileSync(join(cwd, name), text);
    write(
      'week.eps',
      `goods from "Workshops.csv" { minimum: "Min pupils", admits: "Years", by: "Year" }
       agents from "Responses.csv" { repeats: "last", distinct: "Email Address" }
       place everyone
       place "Pupil 7" in Drama\n`,
    );
    assert.match(eps(['check', 'week.eps'], { cwd }).stderr, /minimum-not-met.*"eps close"/);
    const { close, proved } = JSON.parse(run('close', 'week.eps', '--format', 'json'));
    assert.ok(proved && close.includes('School Newspaper'));
    appendFileSync(join(cwd, 'week.eps'), run('close', 'week.eps'));

    const pupilOf = (file, name) =>
      rowsOf(file).findLast((row) => [row['Your full name'], `Pupil 4 (${row['Email Address']})`].includes(name));
    const assertKeepsRules = (file, places) => {
      assert.equal(places.get('Pupil 7'), 'Drama');
      for (const workshop of rowsOf('Workshops.csv')) {
        const pupils = [...places.keys()].filter((name) => places.get(name) === workshop.Workshop);
        const [least, most] = close.includes(workshop.Workshop)
          ? [0, 0]
          : [workshop['Min pupils'], workshop['Max pupils']];
        assert.ok(least <= pupils.length && pupils.length <= most, workshop.Workshop);
        for (const name of workshop.Years ? pupils : []) assert.notEqual(pupilOf(file, name).Year, '7');
      }
    };
    const before = placesIn(drawn('week.eps', 'May'));
    assert.equal(before.size, 150);
    assertKeepsRules('Responses.csv', before);
    run('draw', 'week.eps', '--seed', 'May', '--format', 'xlsx', '-o', 'draw.xlsx');

    const letters = JSON.parse(run('explain', 'week.eps', '--all', '--seed', 'May', '--format', 'json')).agents;
    for (const words of [
      /Rock Climbing, was not open to you/,
      /School Newspaper, was cancelled/,
      /Drama was fixed before/,
    ])
      assert.ok(
        letters.some(({ sentences }) => words.test(sentences.join(' '))),
        String(words),
      );

    assert.match(
      eps(['explain', 'week.eps', 'Pupil 4'], { cwd }).stderr,
      /in full: Pupil 4 \(p4@school\.example\), Pupil 4 \(p150@school\.example\)\.\n/,
    );

    const later = read('week.eps').replace('Responses.csv', 'Responses (1).csv');
    write('keep.eps', `${later}keep places from "draw.xlsx"`);
    const kept = placesIn(drawn('keep.eps', 'June'));
    assert.deepEqual(
      [...before].filter(([name, good]) => good && kept.get(name) !== good),
      [['Pupil 1', before.get('Pupil 1')]],
    );
    assertKeepsRules('Responses (1).csv', kept);
    assert.match(run('draw', 'keep.eps', '--seed', 'June'), /^Nobody moved\.$/m);

    // A free place in a crowded workshop gives somebody a reason to move.
    write('improve.eps', `${later}improve places from "draw.xlsx"\nquota Robotics = 15`);
    const amended = drawn('improve.eps', 'June');
    const improved = placesIn(amended);
    const movers = [...improved].filter(([name, good]) => before.get(name) && before.get(name) !== good);
    const printed = run('draw', 'improve.eps', '--seed', 'June').split('\nMoved\n')[1].replace(/ +/g, ' ');
    assert.ok(movers.length > 0);
    assert.equal(printed.match(/ from /g).length, movers.length);
    for (const [name, good] of movers) {
      const choices = Object.values(pupilOf('Responses (1).csv', name)).slice(5, 9);
      assert.ok(choices.includes(good) && choices.indexOf(good) < choices.indexOf(before.get(name)), name);
      assert.ok(printed.includes(` ${name} from ${before.get(name)} to ${good}\n`), name);
    }

    run('publish', 'improve.eps', '-o', 'public.eps');
    assert.doesNotMatch(read('public.eps'), /pupil|@|\.csv|\.xlsx|Year/i);
    assert.deepEqual([...placesIn(drawn('public.eps', 'June')).values()], [...improved.values()]);
  });
});

describe('the example of an activity day', () => {
  const { cwd, run, read, rowsOf, drawn } = workIn(join(ROOT, 'examples', 'activity-day'));

  it('has the draws that its comments say', () => {
    assert.equal(run('draw', 'activity-day.eps', '--seed', 'June', '--format', 'csv'), read('day-draw.csv'));
    assert.equal(run('draw', 'activity-evening.eps', '--seed', 'July', '--format', 'csv'), read('evening-draw.csv'));
  });

  it('gives the same timetables in JSON, CSV and the workbook', () => {
    const [timetable] = drawn('activity-day.eps', 'June').timetables;
    const expected = rowsOf('day-draw.csv').map(({ agent, period, good }) => [agent, period, good]);
    assert.deepEqual(
      Object.entries(timetable).flatMap(([name, own]) => Object.entries(own).map((entry) => [name, ...entry])),
      expected,
    );
    run('draw', 'activity-day.eps', '--seed', 'June', '--format', 'xlsx', '-o', 'day.xlsx');
    const [headings, ...rows] = sheetsIn(readFileSync(join(cwd, 'day.xlsx')))['By agent'];
    assert.deepEqual(
      rows.map((row) => ['Name', 'Period', 'Gets'].map((heading) => row[headings.indexOf(heading)])),
      expected,
    );
  });

  it('repeats no activity in the evening, and says who moved after it', () => {
    const had = rowsOf('day-draw.csv').map(({ agent, good }) => `${agent} ${good}`);
    assert.deepEqual(
      rowsOf('evening-draw.csv').filter(({ agent, good }) => had.includes(`${agent} ${good}`)),
      [],
    );
    assert.deepEqual(drawn('activity-evening-amended.eps', 'August').moved, [
      [{ agent: 'Pupil 14', from: ['Football'], to: ['Climbing'] }],
    ]);
  });

  it('is published with one warning for its small classes', () => {
    const { stderr } = eps(['publish', 'activity-day.eps'], { cwd });
    assert.equal(stderr.match(/small-group/g).length, 1);
    assert.match(stderr, /only 4 agents in the group of Class 7A, and fewer than 5 in 5 other groups/);
  });
});
