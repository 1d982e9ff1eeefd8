import assert from 'node:assert/strict';
import Papa from 'papaparse';
import { toFraction } from '../../src/core/ratio.js';
import { quote } from '../../src/language/syntax/words.js';
import { exportSolution } from '../../src/report/export.js';
import { decimalText, readable } from '../../src/text/numbers.js';
import { solutionOf } from '../../src/solving/solution.js';
import { F, upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { compile, example } from '../support/pipeline.js';

async function exported(text, format, notation) {
  const solved = solutionOf(await compile(text));
  return [...exportSolution(solved, format, notation, () => ({ script: '', style: '' }))].join('');
}

describe('numbers', () => {
  it('are rounded from the exact value, halves away from zero', () => {
    const big = 10n ** 30n;
    const cases = [
      [1n, 8n, 2],
      [big / 8n - 1n, big, 2],
      [-1n, 8n, 2],
      [-1n, 1000n, 2],
      [5n, 2n, 0],
      [9999n, 1000n, 2],
      [4n, 7n, 20],
    ];
    assert.deepEqual(
      cases.map(([n, d, digits]) => decimalText({ n, d }, digits)),
      ['0.13', '0.12', '-0.13', '0.00', '3', '10.00', '0.57142857142857142857'],
    );
  });

  it('are for people a short fraction, or a decimal that is marked if it is rounded', () => {
    const cases = [
      [32n, 14n],
      [0n, 5n],
      [-3n, 6n],
      [3581n, 15111n],
      [1n, 20000n],
      [1n, 30000001n],
      [10n ** 20n + 1n, 10n ** 20n],
      [1000001n, 10000n],
    ];
    assert.deepEqual(
      cases.map(([n, d]) => readable({ n, d })),
      ['16/7', '0', '-1/2', '≈0.2370', '0.00005', '≈0.000000033', '≈1.0000', '100.0001'],
    );
    assert.deepEqual(
      [
        [10n, 1n],
        [1n, 2n],
        [4n, 7n],
      ].map(([n, d]) => readable({ n, d }, 'decimals')),
      ['10', '0.5', '≈0.5714'],
    );
  });

  it(
    'are never shown as exact unless they are',
    forRandomCases(500, (random) => {
      const scale = 7n ** BigInt(random.int(0, 90));
      const value = { n: BigInt(random.int(0, 40000)) * scale, d: BigInt(random.int(1, 20000)) * scale };
      const text = readable(value);
      assert.ok(
        F(text.replace('≈', ''))
          .sub(toFraction(value))
          .abs()
          .lte(text.startsWith('≈') ? F(1, 20000) : 0),
        text,
      );
    }),
  );
});

describe('Example 2', () => {
  const expected = {
    csv: 'agent,a,b,c,g\n1,2.285714,1.714286,0.000000,0.000000\n',
    'csv-long': 'agent,good,share\n1,a,2.285714\n1,b,1.714286\n2,a,1.142857\n',
    markdown: '| agent | demand | a | b | c | g |\n|:--|--:|--:|--:|--:|--:|\n| 1 | 4 | 16/7 | 12/7 | 0 | 0 |\n',
    latex: '\\frac{16}{7} & \\frac{12}{7} & 0 & 0 \\cr\n',
    html: '"share":{"fraction":"16/7","decimal":"≈2.2857"',
  };
  for (const [format, part] of Object.entries(expected))
    it(`as ${format}`, async () => assert.ok((await exported(example('example-2.eps'), format)).includes(part)));
});

describe('a large economy as text', () => {
  it('is a summary that names the full export', async () => {
    const text = await exported(`goods a, b\nquota a = 100\nquota b = 200\nagents ${upTo(400)} prefer a > b`, 'text');
    assert.match(
      text,
      /400 agents.*\n[^]*1st choice +25\.0%\n.*2nd choice +50\.0%\n.*unmet +25\.0%\n[^]*S1 +1\/4 +100 +a[^]*--format csv-long/,
    );
  });
});

describe('awkward names stay text', () => {
  const names = [
    '=1+1',
    'a_b & 50%',
    'x|y',
    '__proto__',
    "St. Anne's, east",
    '</script><img src=x>',
    '[x](command:y)',
    '\u001b[2J',
    '\\input{x}',
    '2',
    '1',
  ];
  const text = `economy ${quote(names[5])}\ngoods ${names.map(quote)}\n${names.map((name) => `agent ${quote(name)} prefers only ${quote(name)}`).join('\n')}`;

  it('in JSON', async () => {
    const { goods, agents, totals } = JSON.parse(await exported(text, 'json'));
    assert.deepEqual([goods, Object.keys(totals).sort()], [names, names.toSorted()]);
    assert.deepEqual(
      agents.map(({ name, shares }) => [name, Object.entries(shares)]),
      names.map((name) => [name, [[name, '1']]]),
    );
  });

  it('in CSV', async () => {
    const cells = ["'=1+1", ...names.slice(1)];
    assert.deepEqual(
      Papa.parse((await exported(text, 'csv-long', 'exact')).trim()).data.slice(1),
      cells.map((cell) => [cell, cell, '1']),
    );
    assert.deepEqual(Papa.parse(await exported(text, 'csv')).data[0], ['agent', ...cells]);
  });

  it('in Markdown', async () => {
    const heading = (await exported(text, 'markdown')).split('\n').find((line) => line.startsWith('| agent'));
    assert.ok(
      heading.includes(
        String.raw`| =1+1 | a\_b \& 50% | x\|y | \_\_proto\_\_ | St. Anne's, east | \</script\>\<img src=x\> | \[x\](command:y) |`,
      ),
      heading,
    );
  });

  it('in LaTeX', async () => {
    const latex = await exported(text, 'latex');
    for (const name of [
      String.raw`a\_b \& 50\%`,
      String.raw`x\textbar{}y`,
      String.raw`\_\_proto\_\_`,
      String.raw`\textbackslash{}input\{x\}`,
    ])
      assert.ok(latex.includes(`\\mbox{${name}}`), name);
  });

  it('in a page', async () => {
    const page = await exported(text, 'html');
    assert.ok(!page.includes('<img'));
    assert.deepEqual(
      JSON.parse(/id="report">([^]*?)<\/script>/.exec(page)[1]).rows.map(({ name }) => name),
      names,
    );
  });

  it('in a terminal', async () => {
    for (const format of ['text', 'json', 'markdown', 'latex'])
      assert.ok(!(await exported(text, format)).includes('\u001b'), format);
  });
});
