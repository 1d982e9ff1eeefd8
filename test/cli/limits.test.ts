import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { upTo } from '../reference/polymatroid.js';
import { eps as uncapped } from '../support/cli.js';
import { folderWith } from '../support/pipeline.js';

const eps = (args, options) => uncapped(args, { memory: 1024, ...options });
const withRank = (formula, definitions = '') =>
  `goods a, b\n${definitions}\nrank(X) = ${formula}\nagent 1 demands 10^9 prefers a > b`;
const goods = (count) => upTo(count).map((good) => `g${good}`);
const codesOf = (input, cwd) =>
  JSON.parse(eps(['check', '-', '--format', 'json'], { input, cwd }).stdout).diagnostics.map(({ code }) => code);

describe('input past a limit is refused', () => {
  const refusals = {
    'deep brackets': [withRank(`${'('.repeat(100_000)}|X|${')'.repeat(100_000)}`), 'too-deep'],
    'brackets 101 deep': [withRank(`${'('.repeat(101)}|X|${')'.repeat(101)}`), 'too-deep'],
    'deep brackets in a set': [withRank(`|${'('.repeat(5000)}X${')'.repeat(5000)}|`), 'too-deep'],
    'a chain of minus signs': [withRank(`${'-'.repeat(100_000)}|X|`), 'too-deep'],
    'a chain of nots': [withRank(`if ${'not '.repeat(50_000)}a in X then 1 else 0`), 'too-deep'],
    'a chain of else ifs': [withRank(`${'if |X| == 9 then 1 else '.repeat(5000)}|X|`), 'too-deep'],
    'a chain of then ifs': [withRank(`${'if a in X then '.repeat(5000)}1${' else 0'.repeat(5000)}`), 'too-deep'],
    'a chain of powers': [withRank(`|X|${'^1'.repeat(5000)}`), 'too-deep'],
    'a chain of powers of counts': [withRank(`1${'^-|X - a|'.repeat(5000)}`), 'too-deep'],
    'a tower of powers': [withRank('9^9^9^9 * |X|'), 'number-too-large'],
    'a tower of powers of the count': [withRank('|X|^(9^(9 * |X|))'), 'number-too-large'],
    'constants that square each other': [
      withRank(
        'c99 * |X|',
        `let c0 = 10\n${upTo(99)
          .map((i) => `let c${i + 1} = c${i} * c${i}`)
          .join('\n')}`,
      ),
      'number-too-large',
    ],
    'a number of 1,001 digits': [withRank(`${'9'.repeat(1001)}|X|`), 'number-too-large'],
    'a table of 21 goods': [`goods ${goods(21)}\nrank { {g0}: 1 }\nagent 1 prefers {}`, 'table-too-large'],
    'a table of 20 goods with one row': [`goods ${goods(20)}\nrank { {g0}: 1 }\nagent 1 prefers {}`, 'missing-row'],
    'a million different long fractions': [
      `goods ${goods(20)}\nweight w = {${goods(20).map((good, i) => `${good}: 2^${i}`)}}\nrank(X) = w(X) / (w(X) + 7^900)\nagent 1 prefers {}`,
      'formula-too-costly',
    ],
    'more than 100,000 goods': [`goods ${goods(100_001)}`, 'too-many-goods'],
    '3,000 sets of 100,000 goods': [
      `goods g1..g100000\n${upTo(3000)
        .map((set) => `set S${set} = {g1..g100000}`)
        .join('\n')}\nagent 1 prefers {}`,
      'too-many-goods',
    ],
    'a file over 16 MB': [`goods a\n${' '.repeat(2 ** 24)}`, 'file-too-large'],
    'a binary file': [Buffer.from(upTo(5000).map((i) => (i * i * 31) % 251)), 'binary-file'],
    'a PostScript figure': [`%!PS-Adobe-3.0 EPSF-3.0\n${'0 0 moveto ('.repeat(2_000_000)}`, 'postscript'],
    'a binary PostScript figure': [Buffer.from([0xc5, 0xd0, 0xd3, 0xc6, 0, 1, 2]), 'postscript'],
    'an unclosed string of backslashes': [`goods "${'\\'.repeat(100_001)}`, 'syntax'],
    'megabytes of one sign': [`goods a ${'>'.repeat(2 ** 24 - 100)}`, 'file-too-large'],
  };
  for (const [name, [input, code]] of Object.entries(refusals))
    it(name, () => assert.deepEqual(codesOf(input), [code]));

  it('data paths that are missing, folders, or too large', () => {
    const folder = folderWith({
      'folder/x': '',
      'huge.csv': '',
      'billion.soi': '# NUMBER ALTERNATIVES: 1\n# ALTERNATIVE NAME 1: a\n1000000000: 1\n',
    });
    truncateSync(join(folder, 'huge.csv'), 2 ** 29 + 1);
    for (const [path, reason] of Object.entries({
      'gone.csv': /no file at/,
      folder: /is a folder/,
      'huge.csv': /512 MB/,
      'billion.soi': /5,000,000/,
    })) {
      const { status, stderr } = eps(['solve', '-'], { input: `goods a\nagents from "${path}"`, cwd: folder });
      assert.equal(status, 1);
      assert.match(stderr, reason);
    }
  });

  it('a workbook with more agents than a sheet has rows', () => {
    const input = 'goods a\nagents 1..1048576 prefer a';
    const { status, stderr } = eps(['draw', '-', '--format', 'xlsx', '-o', 'a.xlsx'], { input, cwd: folderWith({}) });
    assert.equal(status, 1);
    assert.match(stderr, /A sheet holds at most 1,048,576 rows/);
  });

  it('a draw from fifty million shares', () => {
    const input = 'goods g1..g100\nagents 1..500000 prefer g1..g100';
    assert.match(eps(['draw', '-', '--seed', '1'], { input }).stderr, /more than 25,000,000, which is the limit/);
  });

  it('problems beyond the cap, with errors first', () => {
    const warnings = upTo(300)
      .map((agent) => `agent ${agent} prefers a`)
      .join('\n');
    const codes = codesOf(`goods a, b\n${warnings}\nagent last prefers a > c`);
    assert.deepEqual([codes.length, codes.slice(-2)], [101, ['unknown-name', 'too-many-problems']]);
    assert.equal(codesOf('goods a b\n'.repeat(100_000)).length, 101);
  });
});

describe('long but ordinary input works', () => {
  const totals = {
    'brackets 100 deep': [withRank(`${'('.repeat(100)}|X|${')'.repeat(100)}`), '1'],
    'calls 100 deep': [withRank(`${'min(1 * '.repeat(100)}|X|${' + 0, 5)'.repeat(100)}`), '1'],
    '100 else ifs': [withRank(`${'if |X| == 9 then 1 else '.repeat(100)}|X|`), '1'],
    'a sum of 20,000 terms': [
      withRank(
        upTo(20_000)
          .map(() => '2 * min(|X|, 1) - 1^1 * min(|X|, 1)')
          .join(' + '),
      ),
      '20000',
    ],
    'a sum of 5,000 ifs': [
      withRank(
        upTo(5000)
          .map(() => '(if a in X then 1 else 0)')
          .join(' + '),
      ),
      '5000',
    ],
    'a chain of 20,000 constants': [
      withRank(
        'c0 * |X|',
        `${upTo(20_000)
          .map((i) => `let c${i} = c${i + 1} + 1`)
          .join('\n')}\nlet c20000 = 0`,
      ),
      '20000',
    ],
    'a number of 1,000 digits': [withRank(`${'9'.repeat(1000)}|X|`), '1000000000'],
    'a list of 20,000 goods': [
      `goods a, ${goods(20_000)}\nquota all = 5\nagent 1 demands 9 prefers a > ${goods(20_000).join(' > ')}`,
      '5',
    ],
    'a union of 20,000 sets': [
      `goods a, ${goods(20_000)}\nquota a + ${goods(20_000).join(' + ')} = 5\nagent 1 demands 9 prefers only a`,
      '5',
    ],
    '20,000 inline agents': [
      `goods a, ${goods(19)}\n${upTo(20_000)
        .map((agent) => `agent ${agent} prefers a > ${goods(19).join(' > ')}`)
        .join('\n')}`,
      '1',
    ],
  };
  for (const [name, [input, total]] of Object.entries(totals)) {
    it(name, () => assert.equal(JSON.parse(eps(['solve', '-', '--format', 'json'], { input }).stdout).totals.a, total));
  }
});
