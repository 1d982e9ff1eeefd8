// What data files mean together with the rules of an economy.
import assert from 'node:assert/strict';
import { solve } from '../../src/index.js';
import { analyse } from '../../src/language/analyse.js';
import { parse } from '../../src/language/syntax/parser.js';
import { load } from '../support/pipeline.js';
import { fixtureFiles, type Files } from './cases.js';

async function problemsOf(text: string, files: Files) {
  return (await analyse(parse(text), (path) => Promise.resolve(Buffer.from(files[path])))).problems;
}

async function sharesOf(text: string, files: Files) {
  const { agents } = JSON.parse(JSON.stringify(solve(await load(text, files))));
  return agents.map(({ shares }) =>
    Object.entries(shares)
      .map(([good, share]) => `${share} ${good}`)
      .join(' + '),
  );
}

async function mended(text: string, files: Files, code: string) {
  const [{ span, text: added }] = (await problemsOf(text, files)).find((problem) => problem.code === code).fixes;
  const after = text.slice(0, span.start) + added + text.slice(span.end);
  assert.ok(!(await problemsOf(after, files)).some((problem) => problem.code === code));
  return after;
}

const sample = (name: string): [string, Files] => {
  const files = fixtureFiles(`tables/${name}`);
  return [String(files['economy.eps']), files];
};
const codesOf = async (text: string, files: Files) => (await problemsOf(text, files)).map(({ code }) => code);

describe('quotas of groups alone', () => {
  const responses = 'Name,Choice 1,Choice 2\nA,x,y\nB,x,y';
  const others: [string, Files][] = [
    [
      'goods x, y\nquotas from "q.csv"\nagents from "r.csv"',
      { 'q.csv': 'Room,Capacity,Members\nHall,2,"x, y"', 'r.csv': responses },
    ],
    [
      'goods from "g.csv"\nquotas from "q.csv"\nagents from "r.csv"',
      { 'g.csv': 'Thema;Betreuer\nx;M\ny;N', 'q.csv': 'Betreuer;Plätze\nM;2\nN;1', 'r.csv': responses },
    ],
  ];

  it('keep their result, with a warning whose fix gives each good one place', async () => {
    const [text, files] = sample('shared-cap-lifts-one-each');
    assert.deepEqual(await sharesOf(text, files), ['1 p1', '1 p1', '1 p1']);
    assert.deepEqual(await sharesOf(await mended(text, files, 'only-shared-quotas'), files), [
      '1/3 p1 + 1/2 p2 + 1/6 p3',
      '1/3 p1 + 1/2 p2 + 1/6 p3',
      '1/3 p1 + 2/3 p3',
    ]);
    for (const [text, files] of others) {
      assert.deepEqual(await sharesOf(text, files), ['1 x', '1 x']);
      const after = await mended(text, files, 'only-shared-quotas');
      assert.deepEqual(await sharesOf(after, files), ['1/2 x + 1/2 y', '1/2 x + 1/2 y']);
    }
  });

  it('get no warning when they are typed, or let no good be given twice', async () => {
    assert.deepEqual(await codesOf('goods x, y\nquota all = 2\nagents from "r.csv"', { 'r.csv': responses }), []);
    assert.deepEqual(
      await codesOf(others[0][0], { ...others[0][1], 'q.csv': 'Room,Capacity,Members\nHall,1,"x, y"' }),
      [],
    );
  });
});

describe('an agent who may get one good twice', () => {
  it('is offered a limit', async () => {
    const [text, files] = sample('same-course-twice');
    assert.match((await problemsOf(text, files))[0].message, /^2 agents may .* as s1 may with c1\./);
    const after = await mended(text, files, 'same-good-twice');
    assert.deepEqual(await sharesOf(after, files), ['1 c1 + 1 c2', '1 c2 + 1 c3', '1 c1']);
  });

  it('is found in a grid and in the long layout, unless each good has one place', async () => {
    for (const table of ['Name,Demand,x,y\nA,2,1,2', 'Student,Course,Rank,Demand\nA,x,1,2\nA,y,2,2']) {
      const [text, files] = ['goods x, y\nquota each = 2\nagents from "r.csv"', { 'r.csv': table }];
      assert.deepEqual(await sharesOf(await mended(text, files, 'same-good-twice'), files), ['1 x + 1 y']);
      assert.deepEqual(await codesOf(text.replace('2', '1'), files), []);
    }
  });
});

describe('unlisted last', () => {
  it('places those who gave no answer', async () => {
    const [text, files] = sample('place-non-responders');
    assert.deepEqual(await sharesOf(`${text}\nunlisted last`, files), ['1 x', '1 x', '1 y', '1 y']);
  });

  const refusals: [string, string, string][] = [
    ['r.csv', 'best: "highest", unacceptable: "0"', 'Name,x,y,z\nA,5,0.0,\nB,5,0,0'],
    ['r.csv', 'scale: "Keen", unacceptable: "No"', 'Name,Project,Rank\nA,x,Keen\nA,y,No\nB,x,Keen\nB,y,No\nB,z,no'],
    [
      'r.cat',
      'unacceptable: "No"',
      [
        'DATA TYPE: cat',
        'NUMBER ALTERNATIVES: 3',
        'NUMBER CATEGORIES: 2',
        'CATEGORY NAME 1: Yes',
        'CATEGORY NAME 2: No',
      ]
        .concat(['x', 'y', 'z'].map((name, at) => `ALTERNATIVE NAME ${at + 1}: ${name}`))
        .map((line) => `# ${line}\n`)
        .join('') + '1: 1,2\n1: 1,{2,3}\n',
    ],
  ];
  for (const [name, settings, table] of refusals) {
    it(`gives nobody a good that they refused, with ${settings} in ${name}`, async () => {
      const text = `goods x, y, z\nagents from "${name}" { ${settings} }\nunlisted last`;
      assert.deepEqual(await sharesOf(text, { [name]: table }), ['1/2 x + 1/2 z', '1/2 x']);
    });
  }
});

describe('a minimum', () => {
  const agents = 'agents 1, 2, 3 prefer y > x';
  const expected = Array(3).fill('2/3 x + 1/3 y');

  it('is offered for a quota with the sign of one', async () => {
    const [text, files] = sample('minimum-size');
    assert.deepEqual(await sharesOf(await mended(text, files, 'syntax'), files), expected);
  });

  it('is kept from a file of goods, and from a file of quotas', async () => {
    const table = { 't.csv': 'Name,Capacity,Min size\nx,3,2\ny,3,' };
    assert.deepEqual(await sharesOf(`goods from "t.csv" { minimum: "Min size" }\n${agents}`, table), expected);
    const text = `goods x, y\nquotas from "t.csv" { minimum: "Min size" }\n${agents}`;
    assert.deepEqual(await sharesOf(text, table), expected);
    assert.deepEqual(await sharesOf(`${text}\nrank(X) = 5 * |X|`, table), expected);
    const group = { 't.csv': 'Room,Capacity,Min size,Members\nHall,3,2,x\nLab,3,0,y' };
    assert.deepEqual(await sharesOf(`${text}\nquota each = 3`, group), expected);
  });
});

it('a file of goods keeps its quotas beside a rank function', async () => {
  const text = 'goods from "g.csv"\nrank(X) = 5 * |X|\nagent 1 demands 4 prefers x';
  assert.deepEqual(await sharesOf(text, { 'g.csv': 'Name,Capacity\nx,3' }), ['3 x']);
});
