import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../src/node/write-file.js';
import { upTo } from '../reference/polymatroid.js';
import { eps } from '../support/cli.js';
import { CLI, example, folderWith } from '../support/pipeline.js';

const EXAMPLE = 'examples/example-2.eps';
const json = (...args) => JSON.parse(eps([...args, '--format', 'json']).stdout);

describe('the command line', () => {
  it('solves Example 2 as text', () => {
    const { status, stdout, stderr } = eps(['solve', EXAMPLE]);
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(
      stdout,
      /1 +4 +16\/7 +12\/7 +0 +0\n +2 +2 +8\/7 +0 +6\/7 +0\n +3 +1 +4\/7 +0 +3\/7 +0\n +4 +1 +0 +1 +0 +0\n/,
    );
    assert.match(stdout, /\{a\} ⊂ \{a, b, c, g\}[^]*S1 +4\/7 +4 +a\n +S2 +1 +8 +b, c, g/);
  });

  it('takes --digits and --exact', () => {
    assert.deepEqual(json('solve', EXAMPLE, '--digits', '2').agents[0].shares, { a: '2.29', b: '1.71' });
    assert.equal(eps(['solve', EXAMPLE, '--format', 'csv', '--exact']).stdout.split('\n')[1], '1,16/7,12/7,0,0');
  });

  it('checks several files, with the place and the source line', () => {
    const files = [EXAMPLE, 'examples/example-1-as-printed.eps'];
    const { status, stdout, stderr } = eps(['check', ...files]);
    assert.equal(status, 1);
    assert.match(stdout, /example-2\.eps: No errors in 4 agents and 4 goods/);
    assert.match(stderr, /as-printed\.eps:7:1: error \[not-submodular\].*\n {2}7 \| rank\(X\) = if.*\n {4}\| \^{4}\n$/);
    const {
      format,
      diagnostics: [{ message, ...diagnostic }],
    } = json('check', ...files);
    assert.deepEqual(
      [format, diagnostic],
      [
        1,
        {
          file: files[1],
          line: 7,
          column: 1,
          severity: 'error',
          code: 'not-submodular',
          witness: { X: ['e1', 'e2'], Y: ['e1', 'e3'] },
        },
      ],
    );
    assert.ok(stderr.includes(message));
  });

  it('says how each data file was read', () =>
    assert.match(eps(['check', 'examples/projects/projects.eps']).stdout, /responses\.csv.*1st choice/));

  it('audits, and exits 0 whatever the verdicts', () => {
    const { audits } = json('audit', 'examples/audit.eps');
    assert.deepEqual(
      audits.map(({ allocation, equalsEps, properties }) => [allocation, equalsEps, properties['exchange-fair'].holds]),
      [
        [null, true, true],
        ['lopsided', false, false],
        ['even', true, true],
      ],
    );
    const { status, stdout } = eps(['audit', 'examples/audit.eps']);
    assert.equal(status, 0);
    assert.match(stdout, /exchange-fair +NO +Agent 1 holds a/);
  });

  it('lists the lottery', () => {
    const { outcomes } = json('lottery', 'examples/example-1.eps');
    assert.deepEqual(
      outcomes.map(({ probability }) => probability),
      ['1/2', '1/2'],
    );
    assert.deepEqual(outcomes.map(({ assignment }) => JSON.stringify(assignment)).sort(), [
      '{"1":{"e1":1},"2":{"e2":1},"3":{"e3":1}}',
      '{"1":{"e2":1},"2":{"e1":1},"3":{"e3":1}}',
    ]);
    assert.match(
      eps(['lottery', 'examples/example-1.eps', '--format', 'csv']).stdout,
      /^outcome,probability,agent,good,units\n1,0\.500000,1,e[12],1\n/,
    );
  });

  it('makes a seed, with which the draws can be repeated', () => {
    const first = json('draw', EXAMPLE, '--count', '20');
    assert.deepEqual(json('draw', EXAMPLE, '--count', '20', '--seed', first.seed), first);
    assert.deepEqual(json('draw', EXAMPLE, '--seed', first.seed).draws, first.draws.slice(0, 1));
    assert.notEqual(json('draw', EXAMPLE).seed, first.seed);
    assert.ok(
      new Set(json('draw', EXAMPLE, '--count', '20', '--seed', 'a').draws.map((draw) => JSON.stringify(draw))).size > 1,
    );
    for (const format of ['text', 'csv'])
      assert.match(
        eps(['draw', EXAMPLE, '--seed', 'spring', '--format', format]).stdout,
        new RegExp(`spring[^]*eps-draw-1[^]*${first.fingerprint}`),
      );
  });

  it('names a set with a fractional rank, and then writes nothing', () => {
    const { status, stdout, stderr } = eps(['draw', '-'], { input: 'goods a\nquota a = 1/2\nagent 1 prefers a' });
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /fractional-rank.*rank\{a\} = 1\/2/);
  });

  it('formats in place, or only checks', () => {
    const cwd = folderWith({ 'x.eps': 'goods a,b', 'broken.eps': 'goods a b' });
    const statuses = [['--check', 'x.eps'], ['x.eps'], ['--check', 'x.eps'], ['broken.eps']].map(
      (args) => eps(['format', ...args], { cwd }).status,
    );
    assert.deepEqual(
      [statuses, ...['x.eps', 'broken.eps'].map((file) => readFileSync(join(cwd, file), 'utf8'))],
      [[1, 0, 0, 1], 'goods a, b\n', 'goods a b'],
    );
    assert.equal(eps(['format', '-'], { input: 'goods a,b' }).stdout, 'goods a, b\n');
  });

  it('exits 1 for errors in the input and 2 for a wrong call', () => {
    for (const args of [
      ['solve', 'gone.eps'],
      ['solve', 'examples'],
      ['solve', 'examples/example-1-as-printed.eps'],
    ])
      assert.equal(eps(args).status, 1, `${args}`);
    const wrong = [
      [],
      ['slove'],
      ['solve'],
      ['lsp'],
      ['draw', EXAMPLE, '--count', '0'],
      ['draw', EXAMPLE, '--seed', ''],
    ];
    for (const flags of [
      ['--format', 'pdf'],
      ['--digits', '-1'],
      ['--digits', '2', '--exact'],
    ])
      wrong.push(['solve', EXAMPLE, ...flags]);
    for (const args of wrong) assert.equal(eps(args).status, 2, `${args}`);
  });

  it('reads .eps files in other encodings, and paths with spaces, accents and backslashes', () => {
    const text = 'goods Économie\r\nagents from "données\\réponses 1.csv"\r\n';
    const files = {
      'wide.eps': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'old.eps': Buffer.from(text, 'latin1'),
      'données/réponses 1.csv': 'name,1st choice\nZoë,Économie\n',
    };
    const folder = folderWith(files);
    for (const file of ['wide.eps', 'old.eps'])
      assert.deepEqual(json('solve', join(folder, file)).agents[0].shares, { Économie: '1' });
  });

  it('ends quietly when the pipe is closed', async () => {
    const child = spawn(process.execPath, [CLI, 'solve', '-', '--format', 'csv-long']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    child.stdin.end(`goods a, b\nagents ${upTo(50_000)} prefer a > b`);
    assert.deepEqual([await once(child, 'close'), stderr], [[0, null], '']);
  });
});

describe('writing a file', () => {
  it('replaces it only on success, and never replaces an input', () => {
    const cwd = folderWith({
      'x.eps': 'goods é\nagents from "in.csv"',
      'in.csv': 'name,1st choice\nx,é\n',
      'bad.eps': 'goods',
      'out.csv': 'old',
    });
    const attempts = [
      ['bad.eps', 'out.csv'],
      ['x.eps', 'in.csv'],
      ['x.eps', 'x.eps'],
      ['x.eps', 'gone/out.csv'],
      ['x.eps', '.'],
    ];
    for (const [file, output] of attempts)
      assert.equal(eps(['solve', file, '--format', 'csv', '-o', output], { cwd }).status, 1);
    assert.equal(readFileSync(join(cwd, 'out.csv'), 'utf8'), 'old');
    assert.equal(eps(['solve', 'x.eps', '--format', 'csv', '-o', 'out.csv'], { cwd }).stdout, '');
    assert.equal(readFileSync(join(cwd, 'out.csv'), 'utf8'), '\ufeffagent,é\nx,1.000000\n');
    assert.deepEqual(readdirSync(cwd).sort(), ['bad.eps', 'in.csv', 'out.csv', 'x.eps']);
  });

  it('leaves the old file whole if it fails halfway', async () => {
    const folder = folderWith({ 'out.txt': example('example-2.eps') });
    function* failing() {
      yield 'x'.repeat(2 ** 20);
      throw new Error('halfway');
    }
    await assert.rejects(writeAtomically(join(folder, 'out.txt'), failing()), /halfway/);
    assert.deepEqual(
      [readdirSync(folder), readFileSync(join(folder, 'out.txt'), 'utf8')],
      [['out.txt'], example('example-2.eps')],
    );
  });
});
