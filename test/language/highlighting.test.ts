import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { KEYWORDS, SIGNS, STATEMENT_WORDS } from '../../src/language/syntax/grammar.js';
import { plainForm } from '../../src/language/syntax/words.js';
import { ROOT } from '../support/pipeline.js';

describe('the TextMate grammar', () => {
  let scopesOf;
  before(async () => {
    await oniguruma.loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
    const loadGrammar = async () => JSON.parse(readFileSync(join(ROOT, 'syntaxes/eps.tmLanguage.json'), 'utf8'));
    const grammar = await new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar }).loadGrammar(
      'source.eps',
    );
    scopesOf = (line) =>
      grammar
        .tokenizeLine(line, null)
        .tokens.flatMap(({ scopes }) => scopes.slice(1).map((scope) => scope.split('.')[0]));
  });

  it('knows every keyword of the grammar, and which of them start a statement', () => {
    for (const word of KEYWORDS)
      assert.match(scopesOf(`${word}(`)[0], STATEMENT_WORDS.has(word) ? /storage/ : /keyword|support|constant/, word);
  });

  it('knows no other keyword', () => {
    const lists = readFileSync(join(ROOT, 'syntaxes/eps.tmLanguage.json'), 'utf8').matchAll(/\(\?:([\p{L}|?]+)\)/gu);
    const words = [...lists].flatMap(([, list]) => list.replace(/(\w+)s\?/g, '$1|$1s').split('|'));
    assert.deepEqual(new Set(words.map(plainForm)), KEYWORDS);
  });

  it('knows every sign of the grammar that is not a bracket or punctuation', () => {
    for (const sign of SIGNS) if (!'(){}[],:'.includes(sign)) assert.equal(scopesOf(sign).length, 1, sign);
  });

  it('tells names from keywords, numbers and comments', () => {
    assert.deepEqual(scopesOf('agent ranking prefers e1 ≻ “a // b” > 2 // c'), [
      'storage',
      'variable',
      'keyword',
      'variable',
      'keyword',
      'string',
      'keyword',
      'constant',
      'comment',
    ]);
  });
});
