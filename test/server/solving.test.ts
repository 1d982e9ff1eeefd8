import assert from 'node:assert/strict';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { solved, turnTo, validationOf } from '../../src/server/kept-work.js';
import { WorkerPool } from '../../src/server/worker-pool.js';
import { upTo } from '../reference/polymatroid.js';
import { ALL_ROWS, clientForSuite } from '../support/client.js';
import { compile, example, folderWith } from '../support/pipeline.js';

const EXAMPLE = example('example-2.eps').replace('agent 1', 'agent ‸1');
const firstShare = async (document) => (await document.askEps('rows', ALL_ROWS)).rows[0].shares[0].share.fraction;

/** Its check needs a table of a million entries for each of thousands of terms, so it outlasts any test. */
const goods = upTo(20).map((good) => `g${good}`);
const ENDLESS = `goods ${goods}\nweight w = {${goods.map((good, index) => `${good}: ${index + 1}`)}}\nrank(X) = ${upTo(
  20_000,
)
  .map(() => 'max(w(X), 0)')
  .join(' + ')}\nagent 1 prefers only ‸g0`;

describe('solving in the language server', () => {
  const client = clientForSuite({ files: { 'agents.csv': 'name,1st choice\nx,a\n', 'old.csv': 'old' } });

  it('solves on open, marks the result after an edit, and solves again on save', async () => {
    const document = await client.openSolved(EXAMPLE);
    assert.match(await document.hover(), /^(?![^]*Out of date)[^]*16\/7/);
    document.replace('demands 4', 'demands 5');
    await document.diagnostics();
    assert.match(await document.hover(), /Out of date[^]*16\/7/);
    document.save();
    await document.status(({ revision, stale }) => revision === 2 && !stale);
    assert.match(await document.hover(), /^(?![^]*Out of date)[^]*5\/2/);
    assert.deepEqual(
      (await document.askEps('rows', ALL_ROWS)).rows.map(({ changed }) => changed),
      [[0, 1], [0, 2], [0, 2], [1]],
    );
  });

  it('keeps the last good result after a save with errors, and says what is wrong', async () => {
    const document = await client.openSolved(EXAMPLE);
    document.replace('else 8', 'else 13');
    const [{ code, range, data }] = await document.diagnostics((diagnostics) => diagnostics.length > 0);
    assert.deepEqual(
      [code, document.textAt(range), data.witness],
      ['not-submodular', 'rank', { X: ['a', 'b'], Y: ['a', 'c'] }],
    );
    document.save();
    const { revision, stale, problems } = await document.status(({ problems }) => problems.length > 0);
    assert.deepEqual([revision, stale, await firstShare(document)], [1, true, '16/7']);
    assert.match(problems[0].message, /not submodular/);
    assert.match((await document.askEps('latex')).refused, /line 8.*not submodular/);
  });

  it('never shows an old result as current in a burst of saves', async () => {
    const document = await client.openSolved(EXAMPLE);
    const looks = upTo(25).map((step) => {
      document.replace(`1 demands ${4 + step} `, `1 demands ${5 + step} `);
      document.save();
      return document.askEps('overview');
    });
    (await Promise.all(looks)).forEach(({ status, overview }, step) =>
      assert.ok(status.stale || overview.totalDemand >= 9 + step),
    );
    // An earlier version may have been solved on the way, so only a later revision can be the last one's.
    let look = await document.askEps('overview');
    while (look.status.stale) {
      await document.status(({ revision }) => revision > look.status.revision);
      look = await document.askEps('overview');
    }
    assert.equal(look.overview.totalDemand, 33);
  });

  it('answers while the worker is busy, and a newer edit ends that work', async () => {
    const document = client.open(ENDLESS);
    assert.match(await document.hover(), /Good g0[^]*Solving…/);
    client.notify('eps/cancel', { uri: document.uri });
    assert.equal((await document.status()).revision, 0);
    document.replace(document.text().split('\n')[2], 'rank(X) = |X| / 2');
    document.save();
    await document.status(({ revision }) => revision === 1);
    assert.equal(await firstShare(document), '1/2');
  });

  it('refreshes when a data file is saved, and shows its faults on the statement', async () => {
    const document = await client.openSolved('goods a\nagents from "agents.csv"');
    writeFileSync(join(client.folder, 'agents.csv'), 'name,1st choice\nx,a\ny,a\n');
    await document.status(({ revision }) => revision === 2);
    assert.equal(await firstShare(document), '1/2');
    writeFileSync(join(client.folder, 'agents.csv'), 'name,1st choice\nx,a\ny,a\nz,zebra\n');
    const [
      {
        range,
        relatedInformation: [{ location }],
      },
    ] = await document.diagnostics((diagnostics) => diagnostics.length > 0);
    assert.deepEqual(
      [document.textAt(range), location.uri, location.range.start.line],
      ['"agents.csv"', client.uriOf('agents.csv'), 3],
    );
    assert.ok((await document.askEps('overview')).status.stale);
  });

  it('keeps economies apart, also untitled ones', async () => {
    const [first, second] = [
      await client.openSolved(EXAMPLE),
      await client.openSolved('goods a\nagents 1, 2, 3 prefer a', 'untitled:Untitled-1'),
    ];
    assert.deepEqual([await firstShare(first), await firstShare(second)], ['16/7', '1/3']);
  });

  it('gives a PostScript figure one note and no errors', async () => {
    const document = await client.openSolved('%!PS-Adobe-3.0 EPSF-3.0\n0 0 moveto (((');
    assert.deepEqual(
      (await document.diagnostics()).map(({ code, severity }) => [code, severity]),
      [['postscript', 3]],
    );
    assert.ok((await document.status()).postscript);
  });

  it('serves the panel a window at a time, a draw and the lottery', async () => {
    const document = await client.openSolved(`goods a\nagents ${upTo(30).map((agent) => `p${agent}`)} prefer a`);
    const { total, rows } = await document.askEps('rows', { search: 'P2', offset: 1, limit: 2 });
    assert.deepEqual([total, rows.map(({ name }) => name)], [11, ['p20', 'p21']]);
    const [winner, ...others] = (await document.askEps('draw', { ...ALL_ROWS, seed: 's' })).rows.filter(
      ({ goods }) => goods.length > 0,
    );
    assert.deepEqual(others, []);
    assert.match((await document.askEps('drawText', { seed: 's' })).text, new RegExp(` ${winner.name} +a\n`));
    assert.deepEqual(
      (await document.askEps('lottery')).outcomes.map(({ probability }) => probability.fraction),
      Array(30).fill('1/30'),
    );
  });

  it('exports the text as it is now, saved or not', async () => {
    const document = await client.openSolved(EXAMPLE);
    document.replace('demands 4', 'demands 5');
    assert.deepEqual(await document.askEps('export', { format: 'csv', target: client.uriOf('old.csv') }), {
      written: true,
    });
    assert.match(readFileSync(join(client.folder, 'old.csv'), 'utf8'), /\n1,2\.500000,/);
    assert.match(
      (await document.askEps('export', { format: 'csv', target: client.uriOf('gone/x.csv') })).refused,
      /folder does not exist/,
    );
  });

  it('survives every request at every prefix of an example', async () => {
    const text = example('course-seats.eps') + example('audit.eps').split('c = 1')[1];
    const document = await client.openSolved(' ');
    for (let length = 1; length <= text.length; length++) {
      document.replace(document.text(), text.slice(0, length));
      const position = { line: document.text().split('\n').length - 1, character: 999 };
      const params = { position, range: { start: position, end: position }, context: { diagnostics: [] } };
      const methods = [
        'hover',
        'completion',
        'definition',
        'references',
        'documentSymbol',
        'foldingRange',
        'semanticTokens/full',
        'codeAction',
        'inlayHint',
        'codeLens',
        'formatting',
      ];
      const [, completions] = await Promise.all(methods.map((method) => document.ask(method, params)));
      assert.ok(Array.isArray(completions));
    }
  });

  it('follows its settings', async () => {
    const document = await client.openSolved(EXAMPLE);
    client.notify('workspace/didChangeConfiguration', { settings: { eps: { solveOn: 'type', numbers: 'decimals' } } });
    document.replace('demands 4', 'demands 6');
    await document.status(({ revision }) => revision === 2);
    assert.match(await document.hover(), /≈2\.6667/);
  });
});

describe('a worker that runs out of memory', () => {
  const client = clientForSuite({ env: { EPS_WORKER_MEMORY_MB: '24' } });

  it('is reported, and the server goes on', async () => {
    const document = client.open(
      `${ENDLESS.split('\nrank')[0].replace(/: (\d+)/g, ': 2^$1')}\nrank(X) = w(X)^3\nagent 1 prefers only g0`,
    );
    const [{ code, message }] = await document.diagnostics((diagnostics) => diagnostics.length > 0);
    assert.deepEqual([code, /out of memory/.test(message)], ['solver-failed', true]);
    assert.equal(await firstShare(await client.openSolved(EXAMPLE)), '16/7');
  });

  it('ends only the reading of a data file that is too large for it', async () => {
    const rows = upTo(600_000).map((row) => `Someone with the number ${row},a\n`);
    writeFileSync(join(client.folder, 'large.csv'), `name,1st choice\n${rows.join('')}`);
    const document = client.open('goods a\nagents from "large.csv"');
    const [{ code, message }] = await document.diagnostics((diagnostics) => diagnostics.length > 0);
    assert.equal(code, 'unreadable-file');
    assert.match(message, /^large\.csv could not be read to the end\. .*out of memory/);
    assert.equal(await firstShare(await client.openSolved(EXAMPLE)), '16/7');
  });
});

describe('an untrusted workspace', () => {
  const client = clientForSuite({ options: { trusted: false }, files: { 'inside.csv': 'name\na\n' } });

  it('reads no file outside it, even through a link, until it is trusted', async () => {
    const outside = join(folderWith({ 'goods.csv': 'name\na\n' }), 'goods.csv');
    symlinkSync(outside, join(client.folder, 'link.csv'));
    const documents = [];
    for (const path of ['inside.csv', outside, 'link.csv'])
      documents.push(await client.openSolved(`goods from "${path}"\nagent 1 prefers a`));
    assert.deepEqual(await documents[0].diagnostics(), []);
    for (const document of documents.slice(1)) assert.match((await document.diagnostics())[0].message, /not trusted/);
    client.notify('eps/trustGranted', {});
    for (const document of documents)
      assert.equal((await document.status(({ revision }) => revision > 0)).stale, false);
  });
});

describe('the workers of a server', () => {
  it('prove and solve an economy once, and are sent it once, for a check, a solve and two draws', async () => {
    const jobs = [];
    const pool = new WorkerPool(() => {
      const worker = {
        isAlive: true,
        end: () => undefined,
        ask: async (job) => (jobs.push({ ...job, worker }), { output: {} }),
      };
      return worker;
    });
    const [economy, other] = [{ declaration: {} }, { declaration: {} }];
    await pool.run('check', { declaration: economy.declaration });
    await pool.run('solve', { economy });
    await pool.run('placed', { economy: other });
    await pool.run('data', {});
    await pool.run('draw', { economy });
    await pool.run('draw', { economy });
    assert.deepEqual(
      jobs.map(({ kind, worker, input }) => [kind, worker === jobs[0].worker, input.economy !== undefined]),
      [
        ['check', true, false],
        ['solve', true, true],
        ['placed', false, true],
        ['data', false, false],
        ['draw', true, false],
        ['draw', true, false],
      ],
    );
  });

  it('keep a proof and a result for as long as they are asked about the same economy', async () => {
    const [{ economy }, { economy: other }] = [
      await compile(example('example-2.eps')),
      await compile(example('example-1.eps')),
    ];
    turnTo({ supply: 1 }, undefined);
    validationOf(economy.declaration, undefined);
    const first = solved(turnTo({ supply: 1, economy: 2 }, economy));
    assert.equal(solved(turnTo({ supply: 1, economy: 2 }, undefined)), first);
    assert.equal(solved(turnTo({ supply: 1, economy: 3 }, structuredClone(economy))).supply, first.supply);
    assert.equal(solved(turnTo({ supply: 4, economy: 5 }, other)).supply.goodCount, 3);
  });
});
