import assert from 'node:assert/strict';
import { clientForSuite, EVERYWHERE } from '../support/client.js';
import { diagnose } from '../support/pipeline.js';

const TEXT = `goods g1..g3, z
let k = 1
let f(k) = min(k, 2)
let h(n) = n + k
graph G = {g1: {z, v}}
vectors V = {g2: [k, 2]}
cover C = {g3: {k}, z: {k}}
rank(X) = f(|X|) + G(X) + V(X) + C(X)
agents 1..9 prefer g3..g1 > z
`;
const at = (marked) => TEXT.replace(marked.replace('‸', ''), marked);

describe('ranges, functions and classical rank functions in an editor', () => {
  const client = clientForSuite({});
  const renamed = async (source, newName) => {
    const document = client.open(source);
    return document.applied((await document.ask('rename', { newName })).changes[document.uri]);
  };
  const offered = async (source) =>
    (await client.open(source).ask('completion')).map(({ textEdit }) => textEdit.newText);

  it('have hovers', async () => {
    for (const [marked, expected] of [
      ['= ‸f(|X|)', /Function f[^]*min/],
      ['min(‸k', /Variable k/],
      ['n + ‸k', /Constant k\*\* = 1/],
      ['+ ‸G(X)', /Graph G[^]*no cycle/],
      ['‸vectors', /dimension/],
      ['g3..‸g1', /Good g1/],
      ['1..‸9', /Agent 9/],
    ])
      assert.match(await client.open(at(marked)).hover(), expected);
  });

  it('are completed', async () => {
    assert.deepEqual((await offered(`${TEXT}let m(p, q) = ‸`)).slice(0, 8), ['p', 'q', 'k', 'G', 'V', 'C', 'f', 'h']);
    assert.deepEqual(await offered(`${TEXT}cover D = {‸`), ['g1', 'g2', 'g3', 'z']);
    assert.deepEqual(await offered(`${TEXT}cover D = {z: {‸`), []);
    const snippets = (await offered(`${TEXT}‸`)).filter((text) => /^(graph|vectors|cover|let) /.test(text));
    assert.equal(snippets.length, 4);
    for (const snippet of snippets) {
      const filled = snippet.replace(/\$\{\d:([^}]*)\}/g, '$1');
      assert.deepEqual(await diagnose(`goods a, b\n${filled}\nagent 1 demands 9 prefers {}`), []);
    }
  });

  it('are outlined and coloured', async () => {
    const document = client.open(TEXT);
    const symbols = await document.ask('documentSymbol');
    assert.deepEqual(
      [...symbols[0].children, ...symbols.slice(1)].map(({ name }) => name).join(' '),
      'g1..g3 z k f h G V C rank 1..9',
    );
    const { data } = await client.open('goods g1..g30\nlet f(k) = k').ask('semanticTokens/full');
    assert.deepEqual(data, [0, 6, 2, 0, 1, 0, 4, 3, 0, 1, 1, 4, 1, 3, 1, 0, 2, 1, 4, 1, 0, 5, 1, 4, 0]);
  });

  it('are renamed, but not nodes, items or variables of the same name', async () => {
    assert.equal(await renamed(at('let ‸f'), 'min'), TEXT.replaceAll(' f(', ' "min"('));
    assert.equal(await renamed(at('f(‸k)'), 'n'), TEXT.replace('f(k) = min(k', 'f(n) = min(n'));
    assert.equal(await renamed(at('let ‸k'), 'c'), TEXT.replace(/(let |\+ |\[)k/g, '$1c'));
    assert.equal(await renamed(at('g3, ‸z'), 'y'), TEXT.replace(/ z\b/g, ' y'));
    await assert.rejects(renamed(at('let ‸k'), 'n'), /already that of a parameter/);
    await assert.rejects(renamed(at('{‸g2'), 'y'), /part of a range/);
    await assert.rejects(renamed('goods a1, ‸a2, a3 agent 1 prefers a1 /* all */ .. a3', 'y'), /part of a range/);
  });

  it('show the total of a range at its end', async () => {
    const document = await client.openSolved('goods g1..g3, z agent 1 demands 4 prefers g1..g3 > z');
    const hints = await document.ask('inlayHint', { range: EVERYWHERE });
    assert.deepEqual(
      hints.map(({ label }) => label),
      ['3', '1'],
    );
  });
});

describe('a table that is not submodular, in an editor', () => {
  const client = clientForSuite({});

  it('has the rows of its witness underlined, and is mended from any of them', async () => {
    const text = 'goods a, b\nrank {\n  {a}: 1\n  ‸{b}: 2\n  {a, b}: 5 // both\n}\nagent 1 demands 3 prefers a > b';
    const document = client.open(text);
    const diagnostics = await document.diagnostics((found) => found.length > 0);
    assert.deepEqual(
      diagnostics.map(({ range }) => document.textAt(range)),
      ['rank', '{a}: 1', '{b}: 2', '{a, b}: 5'],
    );
    for (const range of [...diagnostics.map(({ range }) => range), EVERYWHERE]) {
      const [{ title, edit }, ...others] = await document.ask('codeAction', { range, context: { diagnostics: [] } });
      assert.deepEqual([title, others], ['Lower {a, b} from 5 to 3', []]);
      assert.equal(document.applied(edit.changes[document.uri]), document.text().replace('5', '3'));
    }
  });
});
