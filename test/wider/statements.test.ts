import assert from 'node:assert/strict';
import { audit, buildEconomy, compare, draw, solve } from '../../src/index.js';
import { diagnose, errorsOf, load, loadEconomyIn, sharedData } from '../support/pipeline.js';
import { assertPublishes } from './support.js';

const FILES = {
  'g.csv': 'Workshop,Places,Years\nart,4,\nband,4,8-9\n',
  'r.csv': `Name,Year,Class,Sex,Choice 1,Choice 2
s1,7,A,f,band,art
s2,7,A,m,art,band
s3,8,B,f,band,art
s4,8,B,m,band,art
s5,9,A,f,art,band
s6,9,B,,band,art
`,
  'saved.csv': 'agent,good\ns1,art\ns3,art\ns4,band\ngone,band\n',
};
const SCHOOL = 'goods from "g.csv" agents from "r.csv"\n';
const PLAIN = 'goods a, b, c quota each = 2 agents 1..4 prefer a > b > c\n';

const sharesOf = (loaded, good) =>
  loaded.agents.map((agent) => solve(loaded).share(agent, good).toFraction()).join(' ');
const bandUnder = async (statements, files) =>
  sharesOf(await load(SCHOOL + statements, { ...FILES, ...files }), 'band');

describe('a group', () => {
  it('goes by a column, whose name and values match as names in data files do', async () => {
    assert.equal(await bandUnder('group Young = year in {7..8} limit band for not Young = 0'), '1 0 1 1 0 0');
    assert.equal(await bandUnder('group B = CLASS in {b} quota band for B = 1'), '1 0 1/3 1/3 0 1/3');
    assert.equal(await bandUnder('quota each for each Class = 2'), '1 0 2/3 2/3 0 2/3');
    assert.equal(await bandUnder('quota band = 2 group Old = Year in {9} priority 1 for Old'), '1/3 0 1/3 1/3 0 1');
  });

  it('is whom a good admits', async () => {
    const loaded = await load(SCHOOL.replace('" agents', '" { admits: "Years", by: "Year" } agents'), FILES);
    assert.equal(sharesOf(loaded, 'band'), '0 0 1 1 0 1');
  });

  it('gets a warning for blank cells', async () => {
    const { message } = (await diagnose(`${SCHOOL}quota each for each Sex = 2`, FILES)).find(
      ({ code }) => code === 'blank-group',
    );
    assert.match(message, /"Sex" is blank for 1 agent: s6/);
  });

  it('has its quota under random priority too', async () => {
    const loaded = await load(`${PLAIN}quota a for {1, 2, 3} = 1`);
    assert.equal(sharesOf(loaded, 'a'), '1/3 1/3 1/3 1');
    assert.deepEqual(compare(loaded).mechanisms[1].agents[3].shares, { a: '1' });
  });
});

describe('a saved draw', () => {
  it('is kept, improved on or avoided', async () => {
    assert.equal(await bandUnder('quota band = 3 keep places from "saved.csv"'), '0 0 0 1 0 1');
    assert.equal(await bandUnder('quota band = 3 improve places from "saved.csv"'), '2/3 0 2/3 1 0 2/3');
    assert.equal(await bandUnder('avoid places from "saved.csv"'), '1 0 1 0 0 1');
  });

  it('has its numbers read as those of any other table are', async () => {
    const saved = { 'saved.csv': 'agent,good,units\ns1,art,1.0\ns3,art,１\ns4,band,\n' };
    assert.equal(await bandUnder('quota band = 3 keep places from "saved.csv"', saved), '0 0 0 1 0 1');
    const half = { ...FILES, 'saved.csv': 'agent,good,units\ns1,art,0.5\n' };
    const problems = await diagnose(`${SCHOOL}keep places from "saved.csv"`, half);
    assert.ok(problems.some(({ message }) => message.includes('"0.5" is not a number of places')));
  });

  it('has its rows counted that are left out', async () => {
    const problems = await diagnose(`${SCHOOL}withdraw s1 close band keep places from "saved.csv"`, FILES);
    assert.match(
      problems.find(({ code }) => code === 'places-left-out').message,
      /1 place of agents who are no longer there \(gone\); 1 place .* withdrawn \(s1\); 1 place .* closed \(s4\)/,
    );
  });

  it('finds a namesake whose twin has gone, by the address', async () => {
    const files = {
      'r.csv': 'Name,Email,Choice 1\nAnn,two@example.org,band\n',
      'saved.csv': 'agent,good\nAnn (one@example.org),band\nAnn (two@example.org),art\n',
    };
    assert.equal(await bandUnder('keep places from "saved.csv"', files), '0');
  });

  it('warns where only the address tells whose a place is, since a sister may give the same', async () => {
    const text = `${SCHOOL}keep places from "saved.csv"`;
    const warningsFor = async (name) => {
      const files = {
        ...FILES,
        'r.csv': 'Name,Email,Choice 1\nPupil 1,home@example.org,band\n',
        'saved.csv': `Name,Address,Gets\n${name},home@example.org,art\n`,
      };
      assert.equal(sharesOf(await load(text, files), 'art'), '1');
      return (await diagnose(text, files)).filter(({ code }) => code === 'renamed-agent');
    };
    const [{ message }] = await warningsFor('Pupil 2');
    assert.match(message, /row 2: no agent is called "Pupil 2" now, so this is taken for "Pupil 1"/);
    assert.deepEqual(await warningsFor('pupil 1'), []);
  });
});

describe('rules that cross or cannot all hold', () => {
  // The text, the code, what the message says, and the change that its advice asks for.
  const CASES = [
    [
      `${SCHOOL}quota each for each Class = 2 quota each for each Sex = 2`,
      'crossing-groups',
      /for Class A and the quota for Sex f .* as in: quota each for each Sex and each Class = 1/,
      ['each Sex = 2', 'each Sex and each Class = 1'],
    ],
    [
      `${PLAIN}quota a for {1, 2} = 1 minimum a for {2, 3} = 1`,
      'crossing-groups',
      /intersections/,
      ['{2, 3} = 1', '{2, 3} and not {1, 2} = 1'],
    ],
    [
      `${PLAIN}quota {a, b} for {1, 2} = 1`,
      'group-bound-on-set',
      /"quota each in"/,
      ['quota {a, b}', 'quota each in {a, b}'],
    ],
    [
      `${PLAIN}place 1..3 in a`,
      'cannot-place',
      /3 places in \{a\} for agents 1, 2, 3, but at most 2 .* Raise the quota/,
      [/$/, ' quota a = 3'],
    ],
    [
      `${PLAIN}place 1..3 in a or better`,
      'cannot-place',
      /3 places in \{a\} .* take one of these agents out/,
      ['1..3 in', '1, 2 in'],
    ],
    [
      `${PLAIN}place 1, 2 in a quota a for {1, 2} = 1`,
      'cannot-place',
      /The quota on \{a\} for .* is 1/,
      ['= 1', '= 2'],
    ],
    [`${PLAIN}place 1 in a place 1 in b`, 'cannot-place', /its demand is 1.* remove one/, ['place 1 in b', '']],
    [`${PLAIN}place 1 in a close a`, 'cannot-place', /is closed\. Open it again/, ['close a', '']],
    [
      `${PLAIN}place 1 in b or better limit b = 0`,
      'cannot-place',
      /over the limit of 0 on b\. Raise that/,
      ['b = 0', 'b = 1'],
    ],
    [
      `${PLAIN}agent 5 demands 2 prefers a > b > c place 5 in b or better`,
      'cannot-place',
      /without "or better"/,
      [' or better', ''],
    ],
    [
      `${SCHOOL}quota art = 1 keep places from "saved.csv"`,
      'cannot-place',
      /2 places in \{art\} for agents s1, s3/,
      [/$/, ' withdraw s3'],
    ],
    [`${PLAIN}place 1 in a withdraw 1`, 'withdrawn-agent', /Take the name out/, ['withdraw 1', '']],
    [`${PLAIN}minimum each = 2`, 'minimum-not-met', /"eps close"/, [/$/, ' close c']],
    [`${PLAIN}minimum c for {1} = 2`, 'minimum-not-met', /Only agent 1 .* Lower it/, ['{1} = 2', '{1} = 1']],
    [
      `${SCHOOL}quota art for each Class = 1 minimum art = 3`,
      'minimum-not-met',
      /for Class B is 1\. Lower it, or raise the quotas of the groups\. Or cancel/,
      ['Class = 1', 'Class = 2'],
    ],
    [
      `${PLAIN}unlisted last minimum c = 2 limit c for {1..3} = 0`,
      'minimum-not-met',
      /Only agent 4 .* Lower it, or open the goods to more agents\. Or cancel/,
      ['1..3', '1, 2'],
    ],
    [
      `${SCHOOL}limit band for Year = 0`,
      'unknown-name',
      /Year is a column.* write: each Year\. .* group Juniors = Year in/,
      ['for Year', 'for each Year'],
    ],
    [`${PLAIN}minimum c for {} = 1`, 'minimum-not-met', /no members/, [/$/, ' close c']],
    [`${PLAIN}periods x, y agent 5 demands 2 prefers a > b > c`, 'bad-periods', /demand/, ['demands 2', '']],
    [
      `${SCHOOL}periods x, y keep places from "saved.csv"`,
      'bad-periods',
      /economy of its own.* "avoid places from"/,
      ['periods x, y keep', 'avoid'],
    ],
    [
      'goods a, b rank { a: 1, b: 1, {a, b}: 3/2 } agent 1 prefers a > b periods x, y',
      'periods-need-network',
      /quotas that nest/,
      [/rank.*2 \}/, 'quota each = 1'],
    ],
    [`${SCHOOL}group G = Yaer in {7}`, 'unknown-column', /The columns are "Name", "Year", "Class"/, ['Yaer', 'Year']],
    [`${SCHOOL}group G = Year in {6}`, 'unknown-value', /Its values are "7", "8", "9"/, ['6', '7']],
    [`${PLAIN}close c draw by "eps-draw-9"`, 'bad-method', /eps-draw-3/, ['-9', '-3']],
  ];
  for (const [text, code, message, [before, after]] of CASES) {
    it(`get an error with a way out: ${text.split('\n').at(-1)}`, async () => {
      const [error] = await errorsOf(text, FILES);
      assert.equal(error?.code, code, error?.message);
      assert.match(error.message, message);
      assert.equal(draw(await load(text.replace(before, after), FILES), 'seed').method, 'eps-draw-3');
    });
  }
});

describe('a published economy', () => {
  const TEXTS = [
    PLAIN,
    `${PLAIN}agent x demands 2 prefers a ~ b > c break ties with seed "t" unlisted last agent y prefers c`,
    `${PLAIN}agent x prefers a ~ b > c break ties with seed "t" aim for fewest last choices`,
    'goods a, b, c // of Ann\nset S = {a, b} let n = 2 rank(X) = min(n|X & S|, 3) /* Ann */ + |X - S| agents Ann, Bo, Cy demand 2 prefer a > b > c',
    'goods a, b rank { a: 2, b: 1, {a, b}: 2 } agents Ann, Bo, Cy prefer a > b allocation x { Ann: {a: 1} }',
    'goods others, "x y" agents Ann, Bo prefer "others" unlisted last',
    `${SCHOOL}quota band = 3 improve places from "saved.csv" withdraw s2 quota each for each Class = 2`,
    `${SCHOOL}avoid places from "saved.csv" periods x, y`,
  ];
  for (const text of TEXTS) {
    it(`has no name, and the draws of: ${text.split('\n').at(-1)}`, async () => {
      assert.doesNotMatch(await assertPublishes(text, FILES), /Ann|Bo|s\d|Class|csv/);
    });
  }
});

describe('the rules about people', () => {
  it('can be given to buildEconomy', async () => {
    const built = await buildEconomy({
      goods: ['a', 'b', 'c'],
      agents: ['x', 'y', 'z'].map((name) => ({ name, prefers: ['a', 'b', 'c'] })),
      quotas: [
        { goods: ['a', 'b', 'c'], each: true, capacity: 3 },
        { goods: ['a'], for: ['x', 'y'], capacity: 1 },
      ],
      places: [{ agent: 'z', goods: ['b'] }],
      closed: ['c'],
      periods: ['am', 'pm'],
    });
    const { timetable } = draw(built, 'seed');
    assert.deepEqual([...timetable.get('z').values()].sort(), ['a', 'b']);
    assert.notEqual(timetable.get('x').get('am'), timetable.get('y').get('am'));
    await assert.rejects(buildEconomy({ goods: ['a'], agents: [], places: [{ agent: 'x', goods: [] }] }), {
      code: 'bad-argument',
    });
  });

  it('leave a tie its position when a sure place completes the list', async () => {
    const text = `goods a, b, c, d quota each = 1 quota {a, b, c} = 1 aim for best average
      agent 1 prefers only a > b > d agent 2 prefers only a ~ b > c place 1, 2 in d or better`;
    assert.equal(sharesOf(await load(text), 'c'), '0 0');
  });

  for (const [folder, settings, statement, good, shares] of [
    ['rule-eligibility', '{ admits: "Grades", by: "Grade" }', '', 'Welding', '0 0'],
    ['rule-mix-within-group', '', 'quota each for each Gender = 1', 'Art', '1/2 1/2 1/2 1/2'],
    [
      'rule-pre-assigned',
      '',
      '{ choices: "Choice 1", "Choice 2" } keep places from "r.csv" { good: "Already placed" }',
      'Bio',
      '1 1/2 1/2 0',
    ],
  ]) {
    it(`say what ${folder} needs`, async function () {
      const text = `goods from "g.csv" ${settings} agents from "r.csv" ${statement}`;
      assert.equal(sharesOf(await loadEconomyIn(sharedData(this, `tables/${folder}`, 'inputs'), text), good), shares);
    });
  }
});

describe('the audit of an economy with fixed places', () => {
  it('says that its figures leave them out', async () => {
    const text =
      'goods a, b quota each = 2 limit each = 1 agent 1 demands 2 prefers a > b agent 2 prefers a > b place 1 in a';
    const [{ properties }] = audit(await load(text));
    const { reason } = properties['envy-free'];
    assert.match(
      reason,
      /Agent 1 envies .* it holds 0 per unit of demand, and agent 2 holds 1, apart from fixed places\./,
    );
  });
});

describe('a shortage', () => {
  const ALL_PLACED = `${PLAIN}place everyone `;
  // The statements, the remedies that are named, and a change by the last of them.
  const CASES = [
    ['quota each for {1..4} = 1', 'more places or higher quotas for groups', ['= 1', '= 2']],
    ['close b, c', 'more places or opening more goods to them', ['b, c', 'c']],
    [
      'agent 5 demands 2 prefers only c limit c = 1',
      'more places, longer lists for them or higher limits',
      ['c = 1', 'c = 2'],
    ],
    [
      'agent 5 prefers only a place 1, 2 in a',
      'more places, longer lists for them or fewer fixed or kept places',
      ['1, 2 in', '1 in'],
    ],
  ];
  for (const [statements, remedies, [before, after]] of CASES) {
    it(`names all that would help: ${statements}`, async () => {
      const shortageIn = async (text) => (await diagnose(text)).find(({ code }) => code === 'not-everyone-fits');
      assert.equal(/Only (.*) would help\.$/.exec((await shortageIn(ALL_PLACED + statements)).message)[1], remedies);
      assert.equal(await shortageIn(ALL_PLACED + statements.replace(before, after)), undefined);
    });
  }
});

describe('a name in a rule about people', () => {
  const files = {
    'r.csv': `Name,Email,Home class,Choice 1,Choice 2
Pupil 1,p1@x.example,A,First Aid,Film & Sound
Pupil 4,p4@x.example,A,First Aid,Film & Sound
Pupil 4,p9@x.example,B,Film & Sound,First Aid
`,
  };
  const start = 'goods "First Aid", "Film & Sound" quota each = 3\nagents from "r.csv" { distinct: "Email" }\n';
  const errorIn = async (statement) => (await errorsOf(start + statement, files))[0];

  const ADVICE = {
    'withdraw "Pupil 4"': 'Did you mean "Pupil 4 (p4@x.example)" or "Pupil 4 (p9@x.example)"?',
    'withdraw "p1@x.example"': 'Did you mean "Pupil 1"?',
    'withdraw "Pupli 1"': 'Did you mean "Pupil 1"?',
    'withdraw "Pupil 2"': 'Check the spelling, or take the name out if that agent has left the data file.',
  };
  for (const [statement, advice] of Object.entries(ADVICE))
    it(`is never taken for another person: ${statement}`, async () =>
      assert.equal((await errorIn(statement)).message.replace(/^There is no agent named ".*?"\. /, ''), advice));

  const QUOTED = [
    'withdraw «Pupil 1»',
    'place «Pupil 1» in "First Aid"',
    'place "Pupil 1" in «First Aid» or better',
    'close «Film & Sound»',
    'group G = {«Pupil 1»}',
    'group G = «Home class» in {A}',
    'quota «First Aid» = 2',
    'quota each for each «Home class» = 2',
    'periods «Monday morning», Tuesday',
  ];
  for (const marked of QUOTED) {
    it(`is told to be put in quotes: ${marked}`, async () => {
      const { message } = await errorIn(marked.replace(/[«»]/g, ''));
      assert.equal(/needs quotes.* Write (.*)\.$/.exec(message)?.[1], `"${/«(.*)»/.exec(marked)[1]}"`, message);
      assert.equal(await errorIn(marked.replace(/[«»]/g, '"')), undefined);
    });
  }
});
