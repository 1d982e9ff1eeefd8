import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'langium';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { CLI, folderWith } from './pipeline.js';

const KINDS = { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) };

/** What an editor of today says that it can do. */
const MODERN = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: ['markdown', 'plaintext'] },
      completionItemKind: KINDS,
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: KINDS },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    rename: { prepareSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
};

/** `eps lsp --stdio`, with a connection to it that is not listening yet. */
export function startServer(env = {}) {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, ...env },
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  return { server, connection };
}

/** An editor's side of the protocol, on a temporary workspace. */
export async function startClient({
  files = {},
  options = {},
  env = {},
  capabilities = MODERN,
  rootUri = undefined,
} = {}) {
  const folder = folderWith(files);
  const { server, connection } = startServer(env);
  const heard = [];
  let wake = () => {};
  connection.onNotification((method, params) => {
    heard.push({ method, ...params });
    wake();
  });
  connection.listen();
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const initialized = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: rootUri ?? uriOf(''),
    capabilities,
    initializationOptions: { commands: true, ...options },
  });
  await connection.sendNotification('initialized', {});

  let opened = 0;
  /** Opens a text, in which `‸` marks the cursor. */
  function open(marked, uri = uriOf(`economy-${++opened}.eps`)) {
    let text = TextDocument.create(uri, 'eps', 1, marked.replace('‸', ''));
    let since = heard.length;
    const textDocument = { uri };
    const position = text.positionAt(Math.max(0, marked.indexOf('‸')));
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'eps', version: 1, text: text.getText() },
    });

    /** The first such notification about this document since its last change or save. */
    async function told(method, test) {
      for (;;) {
        const found = heard
          .slice(since)
          .find((notice) => notice.method === method && notice.uri === uri && test(notice));
        if (found) return found;
        await new Promise((resolve) => (wake = resolve));
      }
    }
    return {
      uri,
      position,
      text: () => text.getText(),
      textAt: (range) => text.getText(range),
      applied: (edits) => TextDocument.applyEdits(text, edits),
      statuses: () => heard.filter((notice) => notice.method === 'eps/status' && notice.uri === uri),
      status: (test = ({ solving }) => !solving) => told('eps/status', test),
      diagnostics: async (test = () => true) =>
        (
          await told(
            'textDocument/publishDiagnostics',
            ({ version, diagnostics }) => version === text.version && test(diagnostics),
          )
        ).diagnostics,
      ask: (method, params = {}) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument, position, ...params }),
      askEps: (method, params = {}) => connection.sendRequest(`eps/${method}`, { uri, ...params }),
      hover: async () =>
        (await connection.sendRequest('textDocument/hover', { textDocument, position }))?.contents.value,
      replace(before, after) {
        assert.ok(text.getText().includes(before));
        text = TextDocument.create(uri, 'eps', text.version + 1, text.getText().replace(before, after));
        since = heard.length;
        connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: text.version },
          contentChanges: [{ text: text.getText() }],
        });
      },
      save() {
        since = heard.length;
        connection.sendNotification('textDocument/didSave', { textDocument });
      },
    };
  }

  return {
    connection,
    heard,
    serverCapabilities: initialized.capabilities,
    folder,
    uriOf,
    open,
    async openSolved(marked, uri) {
      const document = open(marked, uri);
      await document.status();
      await document.diagnostics();
      return document;
    },
    notify: (method, params) => connection.sendNotification(method, params),
    async stop() {
      await connection.sendRequest('shutdown');
      connection.sendNotification('exit');
      assert.deepEqual(await once(server, 'exit'), [0, null]);
      connection.dispose();
    },
  };
}

/** A client for the tests of one `describe`. */
export function clientForSuite(settings) {
  const client = {};
  before(async () => Object.assign(client, await startClient(settings)));
  after(() => client.stop());
  return client;
}

export const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 9999, character: 0 } };
export const ALL_ROWS = { search: '', offset: 0, limit: 100 };
