import assert from 'node:assert/strict';
import { once } from 'node:events';
import { ALL_ROWS, clientForSuite, EVERYWHERE, startClient, startServer } from '../support/client.js';

const MISSPELT = 'goods apple, pear\nagent 1 prefers aple > pear\n';
const fixesOf = (document, only) =>
  document.ask('codeAction', { range: EVERYWHERE, context: { diagnostics: [], only } });

describe('a client with the capabilities of the first LSP', () => {
  const client = clientForSuite({ capabilities: { workspace: { applyEdit: true } }, options: { commands: undefined } });
  const solved = async (text) => {
    const document = client.open(text);
    await document.diagnostics();
    return document;
  };

  it('is offered nothing that it has not named', () => {
    const { renameProvider, codeActionProvider, executeCommandProvider } = client.serverCapabilities;
    assert.deepEqual([renameProvider, codeActionProvider], [true, true]);
    assert.deepEqual(executeCommandProvider, { commands: ['eps.applyFix'] });
  });

  it('gets plain hovers, in which names stand as they were typed, and no status', async () => {
    const document = await solved('goods "*a_`b`*"\nagent "‸[x]" prefers "*a_`b`*"\n');
    let contents;
    do ({ contents } = await document.ask('hover'));
    while (!contents.value.includes('Demand'));
    assert.deepEqual(contents, {
      kind: 'plaintext',
      value:
        'Agent [x]\n\nDemand 1\n\n- 1 of *a_`b`*, from time 0 to 1, when its demand was met\n\nIn plain words\n\n- You were sure to get your 1st choice, *a_`b`*.',
    });
    assert.deepEqual(document.statuses(), []);
  });

  it('gets completions with plain help, old kinds and no snippet syntax', async () => {
    const items = await (await solved('goods a\n‸')).ask('completion');
    assert.match(items.find(({ label }) => label === 'let').documentation, /^let [^`]+$/);
    assert.doesNotMatch(JSON.stringify(items), /\$\{|markdown/);
    const goods = await (await solved('goods a\nagent 1 prefers ‸')).ask('completion');
    assert.equal(goods.find(({ label }) => label === 'a').kind, 12);
  });

  it('gets a flat outline of old kinds', async () => {
    const document = await solved('goods a\nagent 1 prefers a\n');
    assert.deepEqual(
      (await document.ask('documentSymbol')).map(({ name, kind, containerName, location }) => [
        name,
        kind,
        containerName,
        location.uri,
      ]),
      [
        ['goods', 10, undefined, document.uri],
        ['a', 14, 'goods', document.uri],
        ['1', 5, undefined, document.uri],
      ],
    );
  });

  it('gets diagnostics without related places', async () => {
    const [diagnostic] = await client.open('goods a, a\nagent 1 prefers a\n').diagnostics();
    assert.equal(diagnostic.relatedInformation, undefined);
  });

  it('gets quick fixes as commands, which have it make the edit', async () => {
    const document = await solved(MISSPELT);
    const [fix] = await fixesOf(document);
    let text;
    client.connection.onRequest('workspace/applyEdit', ({ edit }) => {
      text = document.applied(edit.changes[document.uri]);
      return { applied: true };
    });
    await client.connection.sendRequest('workspace/executeCommand', fix);
    assert.equal(text, MISSPELT.replace('aple', 'apple'));
  });
});

describe('a client of today', () => {
  const client = clientForSuite({ options: { commands: false, status: true } });

  it('gets the status that it asked for, a prepared rename and related places', async () => {
    const document = await client.openSolved('goods a, a\nagent 1 prefers a\n');
    assert.equal((await document.diagnostics())[0].relatedInformation.length, 1);
    assert.deepEqual(client.serverCapabilities.renameProvider, { prepareProvider: true });
  });

  it('gets only the kinds of action that it asks for', async () => {
    const document = await client.openSolved(MISSPELT);
    const counts = [];
    for (const only of [undefined, ['quickfix'], ['source', ''], ['source.organizeImports'], ['quick'], ['quickfix.x']])
      counts.push((await fixesOf(document, only)).length > 0);
    assert.deepEqual(counts, [true, true, true, false, false, false]);
  });

  it('keeps its settings when it sends something that is none', async () => {
    const document = await client.openSolved('goods a\nagents ‸1, 2 prefer a\n');
    const sent = [{ eps: { numbers: 'decimals' } }, { eps: null }, null, { eps: 3 }, { eps: { numbers: null } }];
    for (const settings of [...sent, { eps: { numbers: 'toString', solveOn: [] } }])
      await client.notify('workspace/didChangeConfiguration', { settings });
    assert.match(await document.hover(), /\*\*0\.5\*\*/);
    assert.deepEqual(
      client.heard.filter(({ method }) => method === 'window/logMessage'),
      [],
    );
  });

  it('has an untitled economy solved after each edit', async () => {
    const document = await client.openSolved('goods a\nagents 1, 2 prefer a\n', 'untitled:Untitled-1');
    document.replace('1, 2', '1, 2, 3');
    await document.status(({ revision, stale }) => revision === 2 && !stale);
  });

  it('searches without regard to accents or case', async () => {
    const names = [
      'José',
      'Jose\u0301phine',
      'JOSEF',
      'Straße',
      'Søren',
      'Łukasz',
      'İlkay',
      'Οδυσσέας',
      'がく',
      'かく',
    ];
    const document = await client.openSolved(`goods a\nagents ${names.map((name) => `"${name}"`)} prefer a`);
    const found = {
      jose: 3,
      ' JOSÉ ': 3,
      strasse: 1,
      soren: 1,
      lukasz: 1,
      ilkay: 1,
      ΟΔΥΣΣΕΑΣ: 1,
      οδυσ: 1,
      か: 1,
      x: 0,
    };
    for (const [search, count] of Object.entries(found))
      assert.equal((await document.askEps('rows', { ...ALL_ROWS, search })).total, count, search);
  });
});

describe('the order of messages', () => {
  it('refuses requests and drops notifications before initialize and after shutdown', async () => {
    const { server, connection } = startServer();
    const heard = [];
    connection.onNotification((method) => heard.push(method));
    connection.listen();
    const textDocument = { uri: 'untitled:a', languageId: 'eps', version: 1, text: 'goods a' };
    const outline = () => connection.sendRequest('textDocument/documentSymbol', { textDocument });
    const initialize = () => connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    try {
      await assert.rejects(outline(), { code: -32002 });
      await assert.rejects(connection.sendRequest('shutdown'), { code: -32002 });
      await connection.sendNotification('textDocument/didOpen', { textDocument });
      await initialize();
      assert.equal(await outline(), null);
      await assert.rejects(initialize(), { code: -32600 });
      await connection.sendRequest('shutdown');
      await connection.sendNotification('textDocument/didOpen', { textDocument });
      await assert.rejects(outline(), { code: -32600 });
      await assert.rejects(connection.sendRequest('shutdown'), { code: -32600 });
    } finally {
      connection.sendNotification('exit');
    }
    assert.deepEqual(await once(server, 'exit'), [0, null]);
    connection.dispose();
    assert.deepEqual(heard, []);
  });

  it('offers no quick fix to a client that could not make it', async () => {
    const client = await startClient({ capabilities: {} });
    try {
      assert.deepEqual(await fixesOf(await client.openSolved(MISSPELT)), []);
    } finally {
      await client.stop();
    }
  });
});
