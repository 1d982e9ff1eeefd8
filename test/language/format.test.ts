import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { format } from '../../src/language/format.js';
import { parse } from '../../src/language/syntax/parser.js';
import { forRandomCases } from '../support/dice.js';
import { randomEconomy, SUPPLIES } from '../support/economies.js';
import { example, ROOT } from '../support/pipeline.js';

const formatted = (text) => format(parse(text));
const examples = readdirSync(join(ROOT, 'examples'), { recursive: true })
  .filter((name) => name.endsWith('.eps'))
  .map(example);

describe('the formatter', () => {
  const cases = {
    '  goods a,b  agent 1 prefers a>b': 'goods a, b\nagent 1 prefers a > b\n',
    'rank ( X )=min( 4 | X&{ a,b } | ,- 1 / 2+w (X) ^ 2 )': 'rank(X) = min(4|X & {a, b}|, -1/2 + w(X)^2)\n',
    'rank{\n{a}:1 // one\n// two\n      {b}:2\n  }': 'rank {\n  {a}: 1 // one\n  // two\n  {b}: 2\n}\n',
    '// top\r\n\r\n\r\n\r\ngoods a,\r\nb   // kept': '// top\r\n\r\ngoods a,\r\n  b   // kept\r\n',
    'allocation p{1:{a:1}} agents from"x.csv"{name:"A"}':
      'allocation p { 1: {a: 1} }\nagents from "x.csv" { name: "A" }\n',
    'let x=1/ /*half*/2': 'let x = 1/ /*half*/ 2\n',
  };
  for (const [text, expected] of Object.entries(cases))
    it(`lays out ${JSON.stringify(text)}`, () => assert.equal(formatted(text), expected));

  it('leaves the examples as they are', () => assert.deepEqual(examples.map(formatted), examples));

  it('refuses a file with a syntax error', () => assert.equal(formatted('goods a b'), undefined));

  it(
    'keeps every token and comment, and is idempotent',
    forRandomCases(200, (random, show) => {
      const original = random.chance(0.5)
        ? random.pick(examples)
        : randomEconomy(random, random.pick(Object.keys(SUPPLIES))).text;
      const gaps = [' ', ' ', '  ', '\t', '\n', '\n\n\n ', ' /* a */ ', ' // b\n', ' /* c\n d */'];
      const text = show(
        parse(original)
          .statements.flat()
          .map((token) => token.text + random.pick(gaps))
          .join(''),
      );
      const content = ({ statements, comments }) =>
        [...statements.flat(), ...comments].map(({ kind, text }) => kind + text);
      assert.deepEqual(content(parse(formatted(text))), content(parse(text)));
      assert.equal(formatted(formatted(text)), formatted(text));
    }),
  );
});
