import assert from 'node:assert/strict';
import { solve } from '../../src/index.js';
import { analyse } from '../../src/language/analyse.js';
import { parse } from '../../src/language/syntax/parser.js';
import { diagnose, example, load } from '../support/pipeline.js';

const resultOf = async (text, files) => solve(await load(text, files)).toJSON();

/** The value of a number, read off as the total of a good with that quota and a far greater demand. */
async function valueOf(expression, definitions = '') {
  const text = `goods a, b, c\n${definitions}\nquota each = 0\nquota a = ${expression}\nagent 1 demands 10^9 prefers only a`;
  return (await resultOf(text)).totals.a;
}

describe('numbers, sets and conditions', () => {
  const definitions = 'set S = {a, b}\nlet n = later + 1\nlet later = 2\nweight w = {a: 3, b: 1/2,}';
  const values = {
    '0.1 + .2': '3/10',
    '2 + 3 * 4 - 8 / 2 / 2': '12',
    '10 - 3 - 2': '5',
    '2^3^2': '512',
    '5 + -2^2': '1',
    '2^-2 + (-1)^3 + 0^0': '1/4',
    '4|S|': '8',
    '1/2|S|': '1',
    '3|S|^2': '12',
    'n|all|': '9',
    'floor(7/2) + ceil(7/2) + floor(-1/2)': '6',
    'min(4, 2, 3) + max(1, 5)': '7',
    '|all - S + a & S| + |{}| + |∅|': '2',
    '|(all - S + a) & S|': '1',
    '|{S, c}|': '3',
    'w(all) + w(c)': '7/2',
    'if 1 < n and not n + 1 > 4 and not c in S then 1 else 2': '1',
    'if c not in S or 1/0 = 1 then 1 else 1/0': '1',
    'if n != 3 then 1 else if n >= 4 then 2 else 3': '3',
    'if a ∈ S ∩ all and 2 × 3 ≥ 6 and 1 ≠ 2 and 1 ≤ 1 then 7 − 2 · |S ∖ b ∪ c| else 0': '3',
  };
  for (const [expression, value] of Object.entries(values)) {
    it(`${expression} is ${value}`, async () => assert.equal(await valueOf(expression, definitions), value));
  }
});

describe('names', () => {
  it('may be in any script, whole numbers, or quoted, and are compared in NFC', async () => {
    const { goods, agents } = await resultOf(
      `goods Zoë, 数学, e_1, ranking, 007, "CS-101", “art history”, "say \\"hi\\"", "C:\\new"\nagents 007, 7, ranking prefer only "${'Zoë'.normalize('NFD')}" > "数学"`,
    );
    assert.deepEqual(goods, ['Zoë', '数学', 'e_1', 'ranking', '007', 'CS-101', 'art history', 'say "hi"', 'C:\\new']);
    assert.deepEqual(
      agents.map(({ name, shares }) => [name, shares]),
      ['007', '7', 'ranking'].map((name) => [name, { Zoë: '1/3', 数学: '1/3' }]),
    );
  });

  it('may be a keyword in a formula where it cannot be misread', async () => {
    assert.equal(
      await valueOf(
        'weight(set) + floor + max(max, 1)',
        'weight weight = {a: 4}\nset set = {a}\nlet floor = 1\nlet max = 2',
      ),
      '7',
    );
  });
});

describe('statements', () => {
  it('come in any order, with any line breaks, comments and pasted signs', async () => {
    const text = example('example-2.eps').replace(/\/\/.*/g, '');
    const expected = await resultOf(text);
    const lines = text.trim().split(/\n+/);
    const rewritten = [
      lines.join(' '),
      [...lines.slice(3), ...lines.slice(0, 3).reverse()].join('\r\n'),
      text.replace('Shopping centre', 'Shopping_centre').replaceAll(' ', ' /* gap */\r').replace('_', ' '),
      `\ufeff${text
        .replaceAll(' > ', '\u00a0≻\u00a0')
        .replace('rank', 'ρ')
        .replace('<=', '≤')
        .replace(/"(.*)"/, '“$1”')}`,
    ];
    for (const variant of rewritten) assert.deepEqual(await resultOf(variant), expected);
  });

  it('give a good the most specific of its quotas, and share the others', async () => {
    const quotas =
      'set S = {b, c}\nset One = {d}\nquota each = 2\nquota each in S = 3\nquota c = 5\nquota One = 9\nquota {e} = 7';
    const { totals } = await resultOf(
      `goods a, b, c\ngoods d, e\n${quotas}\nagent 1 demands 99 prefers a > b > c > d > e`,
    );
    assert.deepEqual(totals, { a: '2', b: '3', c: '5', d: '2', e: '7' });
  });

  it('mix with data files, where only a row that names a good sets its own quota', async () => {
    const files = {
      'goods.csv': 'name,seats,teacher\nb,4,T1\nc,,T2\nd,,T3\n',
      'quotas.csv': 'name,quota\nT2,9\nD,6\n',
      'agents.csv': 'name,demand,1st,2nd,3rd\nx,99,b,c,d\n',
    };
    const text =
      'goods a\ngoods from "goods.csv"\nquota each = 2\nquotas from "quotas.csv"\nagent first prefers only a\nagents from "agents.csv"\nagent last prefers {}';
    const { agents, totals } = await resultOf(text, files);
    assert.deepEqual(
      [agents.map(({ name }) => name), totals],
      [['first', 'x', 'last'], { a: '1', b: '4', c: '2', d: '6' }],
    );
  });

  it('do not parse a data file again unless it, or the goods, have changed', async () => {
    const bytes = Buffer.from('name,1st choice\nx,a\n');
    const namesFor = async (goods, contents) =>
      (await analyse(parse(`goods ${goods}\nagents from "x.csv"`), async () => contents)).economy.agentNames;
    const first = await namesFor('a', bytes);
    assert.equal(await namesFor('a // an edit', bytes), first);
    assert.notEqual(await namesFor('a', Buffer.from(bytes)), first);
    assert.notEqual(await namesFor('b, a', bytes), first);
  });

  it('read the columns that they name', async () => {
    const files = { 'x.csv': 'id,marks,first,second\n1,2,2,1\n2,1,1,2\n' };
    const text = 'goods 1, 2\nagents from "x.csv" { name: "id", choices: "first", "second" }';
    assert.deepEqual(await diagnose(text, files), []);
    assert.deepEqual(
      (await resultOf(text, files)).agents.map(({ shares }) => shares),
      [{ 2: '1' }, { 1: '1' }],
    );
  });
});

describe('a statement that is in the grammar but has no meaning', () => {
  it('is an error', async () => {
    const parsed = parse('goods a agent 1 prefers a place everyone');
    Object.assign(parsed.value.statements.at(-1), { $type: 'Reserve' });
    const { problems, economy } = await analyse(parsed);
    assert.equal(economy, undefined);
    assert.match(problems[0].message, /has no meaning/);
  });
});
