import assert from 'node:assert/strict';
import { GrammarAST, AstUtils } from 'langium';
import { solve } from '../../src/index.js';
import { format } from '../../src/language/format.js';
import { EpsGrammar } from '../../src/language/generated/grammar.js';
import { exampleOf, KEYWORDS } from '../../src/language/syntax/grammar.js';
import { parse } from '../../src/language/syntax/parser.js';
import { forRandomCases } from '../support/dice.js';
import { load } from '../support/pipeline.js';

/**
 * Economies in which @ is a name, each with the keywords that mean something else at one of its places. These exceptions
 * are those of the first release. Never add to them: a keyword that needs it would take over a name.
 */
const USES = {
  'a good': [
    'goods @ , x quota { @ } = 2 quota x = 1 agent 1 demands 3 prefers @ > x agent 2 prefers x > @ allocation p { 1 : { @ : 1 } }',
  ],
  'the last good': ['agent 1 prefers only @ quota x = 1 quota { @ } = 1 goods x , @'],
  'the only good of a list': ['goods @ agent 1 prefers @ agent 2 prefers @', 'only from'],
  'a good with a quota': ['goods x , @ quota @ = 2 quota x = 1 agent 1 demands 3 prefers x > @', 'each all'],
  'a good in a table': ['goods x , @ rank { x : 1 @ : 2 { x , @ } : 2 } agent 1 demands 3 prefers x > @', 'all'],
  'a good in a condition': ['goods x , @ rank ( X ) = if @ in X then 1 else 0 agent 1 prefers x > @', 'if not'],
  'an agent': ['goods x agent @ prefers x allocation p { @ : { x : 1 } }'],
  'one of several agents': ['goods x agents @ , 1 demand 2 prefer x'],
  'the last of several agents': ['goods x agents 1 , @ demand 2 prefer x'],
  'a set': ['goods x , y set @ = { x , y } quota @ = 1 quota each in @ = 2 agent 1 prefers x > y', 'each all'],
  'a constant': [
    'goods x let @ = 2 quota x = @ agent 1 demands @ prefers x let y = @ * @ + min ( @ , 1 ) let z = @',
    'if not',
  ],
  'a weight': [
    'goods x weight @ = { x : 2 } rank ( X ) = @ ( X ) agent 1 demands 3 prefers x',
    'if not rank min max floor ceil',
  ],
  'a function': [
    'goods x quota x = @ ( 1 + 1 ) let @ ( k ) = 2 * k agent 1 demands 9 prefers x',
    'if not rank min max floor ceil',
  ],
  'a node and an item': [
    'goods x graph G = { x : { @ , y } } cover C = { x : { y , @ } } quota x = G ( x ) + C ( x ) agent 1 demands 9 prefers x',
  ],
  'a parameter': ['goods x rank ( @ ) = 2 | @ | + | @ & x | agent 1 demands 9 prefers x', 'all'],
  'an allocation': ['goods x agent 1 prefers x allocation @ { 1 : { x : 1 } }'],
};

const resultOf = async (text) => solve(await load(text)).toJSON();
const wordsFor = (exceptions = '') => [...KEYWORDS].filter((word) => !exceptions.split(' ').includes(word));

describe('every keyword of the grammar', () => {
  for (const [use, [template, exceptions]] of Object.entries(USES)) {
    it(`may be ${use}, on one line or across lines`, async () => {
      for (const word of wordsFor(exceptions)) {
        const expected = await resultOf(template.replaceAll('@', `"${word}"`));
        const text = template.replaceAll('@', word);
        for (const variant of [text, text.replaceAll(' ', '\n'), template.replaceAll(' @', `\n${word}`)])
          assert.deepEqual(await resultOf(variant).catch(String), expected, variant);
      }
    });
  }

  it(
    'is read and formatted as any other name, next to other keywords and with any line breaks',
    forRandomCases(1000, (random, show) => {
      const words = random.sample(Object.values(USES), 2).flatMap(([template, exceptions]) =>
        template.split(' ').map((word) => {
          const gap = random.pick([' ', ' ', '\n', '\n  ', ' // note\n']);
          return word === '@' ? { name: random.pick(wordsFor(exceptions)), gap } : { word, gap };
        }),
      );
      const written = (spell) => words.map(({ word, name, gap }) => (word ?? spell(name)) + gap).join('');
      const [bare, marked] = [parse(show(written((name) => name))), parse(written((name) => `${name}_`))];
      const kinds = ({ statements }) => statements.map((tokens) => tokens.map(({ kind }) => kind));
      assert.deepEqual([bare.problems, kinds(bare)], [[], kinds(marked)]);
      assert.equal(format(bare), format(marked).replaceAll('_', ''));
    }),
  );

  it('is a function before a bracket on any line, while `rank` may be a weight if a line break follows', () => {
    const kinds = (text) =>
      parse(text)
        .statements[0].slice(3)
        .map(({ kind }) => kind)
        .join(' ');
    assert.equal(kinds('let x = min\n(min, 1)'), 'min ( ID , NUMBER )');
    assert.equal(kinds('let x = rank\n(a)'), 'ID ( ID )');
  });
});

describe('every statement of the grammar', () => {
  const statement = EpsGrammar().rules.find(({ name }) => name === 'Statement');
  const names = AstUtils.streamAllContents(statement)
    .filter(GrammarAST.isRuleCall)
    .map(({ rule }) => rule.ref.name);
  for (const name of names) {
    it(`${name} has a tidy example, which starts a statement after a list or a formula`, () => {
      const example = exampleOf(name);
      assert.equal(format(parse(example)), `${example}\n`);
      for (const before of ['goods a', 'agent 1 prefers only a', 'let x = 2 * y', 'set S = a']) {
        for (const gap of [' ', '\n', '\n  ']) {
          const { problems, value } = parse(before + gap + example + gap + before);
          assert.deepEqual([problems, value.statements.length, value.statements[1].$type], [[], 3, name]);
        }
      }
    });
  }
});
