import assert from 'node:assert/strict';
import { fromBase64, toBase64 } from '../../src/text/base64.js';
import { ALL_ROWS, clientForSuite } from '../support/client.js';

const ROOT = 'memory://host/course';
const reading = (path) => `goods a\nagents from "${path}"\n`;
const namesIn = async (document) => (await document.askEps('rows', ALL_ROWS)).rows.map(({ name }) => name);

describe('files that only the client can reach', () => {
  const client = clientForSuite({ options: { files: true, trusted: false }, rootUri: ROOT });
  const files = new Map();
  const sent = [];
  const noticesOf = (method) => client.heard.filter((notice) => notice.method === method).map(({ uri }) => uri);

  before(() => {
    // The stamp is the length, which is too coarse to show every change.
    client.connection.onRequest('eps/readFile', ({ uri, knownStamp }) => {
      if (!files.has(uri)) return { refused: 'There is no such file.' };
      const stamp = String(files.get(uri).length);
      if (stamp === knownStamp) return { unchanged: true };
      sent.push(uri);
      return { stamp, base64: Buffer.from(files.get(uri)).toString('base64') };
    });
    client.connection.onRequest('eps/writeFile', ({ uri, base64 }) => {
      if (uri.includes('locked')) return { refused: 'It is read-only.' };
      files.set(uri, Buffer.from(base64, 'base64').toString());
      return { written: true };
    });
  });

  it('are sent once, read again when they change, and let go when no economy names them', async () => {
    const data = `${ROOT}/data/my%20agents.csv`;
    files.set(data, 'name,1st choice\nZoë,a\n');
    const document = await client.openSolved(reading('../data/my agents.csv'), `${ROOT}/spring/economy.eps`);
    assert.deepEqual(await namesIn(document), ['Zoë']);
    document.replace('goods a', 'goods  a');
    await document.diagnostics();
    assert.deepEqual([sent, noticesOf('eps/watchFile')], [[data], [data]]);

    files.set(data, 'name,1st choice\nNoë,a\n');
    await client.notify('eps/fileChanged', { uri: data });
    await document.status(({ revision, stale }) => revision === 2 && !stale);
    assert.deepEqual(await namesIn(document), ['Noë']);

    document.replace(document.text(), 'goods a\nagent 1 prefers a\n');
    await document.diagnostics();
    assert.deepEqual(noticesOf('eps/unwatchFile'), [data]);
  });

  it('may be missing at first', async () => {
    const document = await client.openSolved(reading('late.csv'), 'untitled:Untitled-1');
    assert.match((await document.diagnostics())[0].message, /late\.csv cannot be read\. There is no such file/);
    files.set(`${ROOT}/late.csv`, 'name,1st choice\nx,a\n');
    await client.notify('eps/fileChanged', { uri: `${ROOT}/late.csv` });
    await document.status(({ revision }) => revision === 1);
  });

  it('are not asked for outside an untrusted workspace', async () => {
    files.set(`${ROOT}-2/x.csv`, 'name,1st choice\nx,a\n');
    const document = await client.openSolved(reading('../course-2/x.csv'), `${ROOT}/outside.eps`);
    assert.match((await document.diagnostics())[0].message, /not trusted/);
    assert.ok(![...sent, ...noticesOf('eps/watchFile')].includes(`${ROOT}-2/x.csv`));
  });

  it('take an export, unless they are inputs or the client refuses', async () => {
    files.set(`${ROOT}/in.csv`, 'name,1st choice\nZoë,a\n');
    const document = await client.openSolved(reading('in.csv'), `${ROOT}/export.eps`);
    const exportTo = (target) => document.askEps('export', { format: 'csv', target });
    assert.deepEqual(await exportTo('vscode-local:/out.csv'), { written: true });
    assert.match(files.get('vscode-local:/out.csv'), /^\ufeff[^]*\nZoë,1/);
    assert.match((await exportTo(`${ROOT}/%69n.csv`)).refused, /The economy is read from it/);
    assert.equal(
      (await exportTo(`${ROOT}/locked.csv`)).refused,
      '/course/locked.csv cannot be written. It is read-only.',
    );
  });

  it('cross as base64 at any length', () => {
    for (const length of [0, 1, 2, 3, 12_287, 12_288, 12_289, 100_000]) {
      const bytes = Uint8Array.from({ length }, (_, index) => index * 7);
      assert.equal(toBase64(bytes), Buffer.from(bytes).toString('base64'));
      assert.deepEqual(fromBase64(toBase64(bytes)), bytes);
    }
  });
});

describe('a client that reads no files for the server', () => {
  const client = clientForSuite();

  it('has its economies solved wherever they are, and is told why their files are out of reach', async () => {
    const plain = await client.openSolved('goods a\nagent 1 prefers a\n', `${ROOT}/plain.eps`);
    assert.match((await plain.askEps('export', { format: 'csv', target: `${ROOT}/x.csv` })).refused, /not on a disk/);
    const importing = await client.openSolved(reading('x.csv'), `${ROOT}/importing.eps`);
    assert.match((await importing.diagnostics())[0].message, /not on a disk/);
  });
});
