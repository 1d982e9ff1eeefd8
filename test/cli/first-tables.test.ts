// Tables that are easily misread: `eps init` reads each rightly, or asks and gives a statement that does.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixtureFiles, understand, type Files } from '../data/cases.js';
import { eps } from '../support/cli.js';
import { folderWith } from '../support/pipeline.js';

interface Case {
  readonly flags?: string;
  readonly status?: number;
  /** The code and the place of the question. With none, nothing but what was assumed may be warned of. */
  readonly asks?: RegExp;
  /** What the economy means as it is written, or with the offer that starts with each of these words. */
  readonly means: string | Record<string, string>;
}

const CASES: Record<string, Case> = {
  'blank-names-eat-first-good': {
    flags: '--best highest',
    status: 1,
    asks: /error \[missing-name\]: r\.csv, row 2, column "Name"/,
    means: {
      'each is to go by its row':
        'row 2: Clay > Robots > Stage | row 3: Clay > Stage > Robots | row 4: Robots > Stage > Clay | row 5: Stage > Clay ~ Robots',
    },
  },
  'capacity-column-unnoticed': {
    asks: /warning \[unused-numbers\]: g\.csv, row 1, column "sections"/,
    means: { 'they are quotas': 'K1 = 3 | K2 = 1 | K3 = 2 | T1: K1 > K2 | T2: K1 > K3 | T3: K1' },
  },
  'capacity-file-dropped': {
    asks: /warning \[unused-column\]: g\.csv, row 1, column "最少人数"/,
    means: '1 = 3 | 2 = 2 | 3 = 2 | 0101: 1 > 2 > 3 | 0102: 1 > 3 > 2 | 0103: 1 > 2 > 3 | 0104: 2 > 3 > 1',
  },
  'class-column-taken-for-good': {
    asks: /warning \[doubtful-good\]: r\.csv, row 1, column "Class"/,
    means: { 'each row': 'Student 1: Pottery > Juggling | Student 2: Juggling > Radio | Student 3: Radio > Pottery' },
  },
  'extra-column-becomes-good': {
    flags: '--best highest --unacceptable 0',
    asks: /warning \[doubtful-good\]: r\.csv, row 1, column "Shifts wanted"/,
    means: {
      'it says how many':
        'Tutor 1 ×2: Mon early > Mon late | Tutor 2: Mon late > Tue early | Tutor 3 ×2: Tue early > Mon early ~ Mon late | Tutor 4: Mon early > Tue early',
    },
  },
  'files-given-wrong-roles': {
    means:
      'Soil = 2 | Rivers = 1 | Dunes = 1 | Student 1: Soil > Rivers | Student 2: Soil > Dunes | Student 3: Rivers > Soil',
  },
  'headerless-loses-first-person': {
    means:
      'Player 1: Flute > Drum > Harp | Player 2: Drum > Harp > Flute | Player 3: Harp > Flute | Player 4: Drum > Flute > Harp',
  },
  'long-bids-taken-for-grid': {
    flags: '--scale yes --scale maybe',
    means: 'Reviewer 1: 11 > 12 | Reviewer 2: 12 ~ 13 | Reviewer 3: 13 > 11',
  },
  'needless-header-question': {
    means: 'Sec-1 = 12 | Sec-2 = 12 | Sec-3 = 10 | Student 1: Sec-1 > Sec-2 | Student 2: Sec-2 > Sec-3',
  },
  'no-choice-answer-becomes-good': {
    asks: /warning \[doubtful-good\]: r\.csv, row 2, column "2nd choice": "No further choice"/,
    means: {
      '"No further choice" stands':
        'Student 1: Algebra | Student 2: Algebra > Botany | Student 3: Algebra > Botany > Civics | Student 4: Botany',
    },
  },
  'priority-column': { means: 'ann: a > b | bob: b > a' },
  'ranking-cell-no-hint': {
    means: 'Student 1: Lab A > Lab B > Lab C | Student 2: Lab C > Lab A > Lab B | Student 3: Lab B > Lab C > Lab A',
  },
  'row-per-day-taken-for-repeat': {
    flags: '--repeats last',
    asks: /warning \[rows-differ\]: r\.csv, row 1, column "Day"/,
    means: {
      '"Mon"': 'Student 1: Chess > Yoga | Student 2: Yoga > Chess | Student 3: Chess > Film',
      '"Tue"': 'Student 1: Film > Chess | Student 2: Film > Yoga | Student 3: Yoga > Film',
    },
  },
  'rule-eligibility': {
    asks: /warning \[unused-admissions\]: g\.csv, column "Grades"/,
    means: 'Welding = 2 | Clay = 2 | Student 1: Welding > Clay | Student 2: Clay > Welding',
  },
  'rule-mix-within-group': {
    means:
      'Art = 2 | Bio = 2 | Student 1: Art > Bio | Student 2: Art > Bio | Student 3: Bio > Art | Student 4: Bio > Art',
  },
  'rule-pre-assigned': {
    status: 1,
    asks: /error \[unclear-columns\]: r\.csv, row 1: column "Already placed"/,
    means: {},
  },
  'two-header-rows': {
    flags: '--scale Yes --scale Ifneedbe --unacceptable No',
    means:
      'Volunteer 1: 2027-05-03 09:00 > 2027-05-04 09:00 | Volunteer 2: 2027-05-03 14:00 ~ 2027-05-04 09:00 | Volunteer 3: 2027-05-03 14:00 > 2027-05-03 09:00',
  },
  'two-questions-one-list': {
    status: 1,
    asks: /error \[unclear-columns\]: r\.csv, row 1/,
    means: {
      '"Morning': 'Camper 1: Canoe > Clay | Camper 2: Clay > Canoe | Camper 3: Canoe > Clay',
      '"Afternoon': 'Camper 1: Ropes > Songs | Camper 2: Songs > Ropes | Camper 3: Songs > Ropes',
    },
  },
};

function init(files: Files, flags = '') {
  const cwd = folderWith(files);
  const names = Object.keys(files).sort().reverse();
  const { status, stdout, stderr } = eps(['init', ...names, '-o', 'e.eps', ...flags.split(' ').filter(Boolean)], {
    cwd,
  });
  const text = readFileSync(join(cwd, 'e.eps'), 'utf8');
  /** The economy with the statement that is offered after these words. */
  const taking = (when: string): string => {
    const offer = stderr.split(/ (?=If )|\n/).find((sentence) => sentence.startsWith(`If ${when}`));
    assert.ok(offer, stderr);
    const statement = offer.split(', write: ')[1];
    return text.replace(new RegExp(`^${statement.split(' ')[0]} from "[^"]*"( \\{[^}]*\\})?`, 'm'), statement);
  };
  const run = (economy: string, ...args: string[]) => {
    writeFileSync(join(cwd, 'e.eps'), economy);
    return eps([args[0], 'e.eps', ...args.slice(1)], { cwd });
  };
  const sharesOf = (economy: string) =>
    JSON.parse(run(economy, 'solve', '--format', 'json').stdout).agents.map(({ shares }) => shares);
  return { status, stdout, stderr, text, taking, run, sharesOf };
}

const folder = (name: string): Files => fixtureFiles(`first-tables/${name}`);

describe('eps init on tables that are easily misread', () => {
  for (const name of readdirSync(new URL('../fixtures/first-tables', import.meta.url))) {
    it(`reads ${name}`, async () => {
      const { flags, status = 0, asks, means } = CASES[name];
      const files = folder(name);
      const result = init(files, flags);
      assert.equal(result.status, status, result.stderr);
      if (asks) assert.match(result.stderr, asks);
      else assert.doesNotMatch(result.stderr, /warning \[(?!assumed-columns)|error/);
      if (typeof means === 'string') return assert.equal((await understand(result.text, files)).means, means);
      for (const [when, meaning] of Object.entries(means))
        assert.equal((await understand(result.taking(when), files)).means, meaning);
    });
  }

  it('offers to keep Student 1 from Welding', () => {
    const { taking, sharesOf } = init(folder('rule-eligibility'));
    assert.deepEqual(sharesOf(taking('it does (')), [{ Clay: '1' }, { Clay: '1' }]);
  });

  it('leaves a column for a rule that mixes each good', () => {
    const { text, sharesOf } = init(folder('rule-mix-within-group'));
    assert.deepEqual(sharesOf(`${text}quota each for each Gender = 1`), Array(4).fill({ Art: '1/2', Bio: '1/2' }));
  });

  it('offers to fix the places that are settled', () => {
    const { taking, sharesOf } = init(folder('rule-pre-assigned'));
    const half = { Art: '1/2', Bio: '1/2' };
    assert.deepEqual(sharesOf(taking('"Already placed" names')), [{ Bio: '1' }, half, half, { Art: '1' }]);
  });

  it('offers one day at a time before it is told which answer counts', () => {
    const { status, stderr } = init(folder('row-per-day-taken-for-repeat'));
    assert.equal(status, 1);
    assert.match(stderr, /Their rows differ in "Day"\..*\{ where: "Day", "Mon" \}/);
  });

  it('says so when it takes unknown headings for the only thing that they can be', () => {
    const { status, stderr } = init({ 'r.csv': 'Name,Choice 1\na,Savi', 'g.csv': 'Paja,Kerros\nSavi,2\nTanssi,1' });
    assert.equal(status, 0);
    assert.match(stderr, /warning \[assumed-columns\]: g\.csv, row 1: .*\(Savi: at most 2\)/);
    assert.doesNotMatch(init(folder('needless-header-question')).stderr, /warning/);
  });

  it('asks about an empty column of a grid', async () => {
    const files = { 'r.csv': 'Name,Art,Bio,Spare\na,1,2,\nb,2,1,' };
    const { stderr, taking } = init(files);
    assert.match(stderr, /column "Spare": this column was read as a good, although it is empty/);
    assert.deepEqual((await understand(taking('it does not matter'), files)).goods, ['Art', 'Bio']);
  });

  it('asks whether the goods in one cell are in order', async () => {
    const files = { 'r.csv': 'Name,Select your choices (any order)\na,Art; Bio\nb,Chem; Art' };
    const { stderr, taking } = init(files);
    assert.match(stderr, /\[assumed-order\]: r\.csv, row 1, column "Select your choices \(any order\)"/);
    assert.equal((await understand(taking('they are all equally'), files)).means, 'a: Art ~ Bio | b: Art ~ Chem');
  });

  describe('the school', () => {
    const { 'Responses.csv': responses, 'Workshops.csv': workshops } = fixtureFiles('school');
    let school: ReturnType<typeof init>;
    before(() => (school = init({ 'r.csv': responses, 'g.csv': workshops }, '--repeats last')));

    it('is asked about its minimums and its years, with statements that work', () => {
      assert.match(school.stderr, /warning \[unused-column\]: g\.csv, row 1, column "Min pupils"/);
      assert.match(school.stderr, /warning \[unused-admissions\]: g\.csv, column "Years".* by their "Year"/);
      assert.match(school.run(school.taking('at least so many'), 'check').stdout, /Robotics: at least 8/);
      const [admitted, all] = [school.taking('it does ('), school.text].map(
        (text) => school.sharesOf(text).filter((shares) => shares['Rock Climbing']).length,
      );
      assert.ok(admitted > 0 && admitted !== all);
    });

    it('hears nothing of ranks or of eating', () => {
      const rules = [
        '',
        'minimum each = 11',
        'minimum each = 13',
        'quota all = 100 place "Pupil 1" in Chess unlisted last',
      ];
      const outputs = rules.flatMap((rule) =>
        [['draw'], ['explain', '--all']].map((command) => school.run(school.text + rule, ...command, '--seed', 's')),
      );
      assert.equal(outputs[1].status, 0, outputs[1].stderr);
      for (const { stdout, stderr } of [school, ...outputs])
        assert.doesNotMatch(stdout + stderr, /\brank\b|\beat(s|en|ing)?\b/i);
    });
  });
});
