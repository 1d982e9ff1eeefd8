import { TextDocument } from 'langium';
import {
  TextDocuments,
  type Connection,
  type ConnectionOptions,
  type TextDocumentIdentifier,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { format } from '../language/format.js';
import { APPLY_FIX, ClientAbilities } from './abilities.js';
import { ClientFiles } from './client-files.js';
import { DocumentStore } from './document-store.js';
import { agentActions, closingActions, quickFixes } from './features/code-actions.js';
import { codeLenses } from './features/code-lenses.js';
import { completions } from './features/completion.js';
import { hover } from './features/hover-texts.js';
import { inlayHints } from './features/inlay-hints.js';
import { dataLinks, definition, highlights, references } from './features/navigation.js';
import { foldingRanges, outline } from './features/outline.js';
import { prepareRename, rename } from './features/rename.js';
import { semanticTokens } from './features/semantic-tokens.js';
import type { Host, Workspace } from './host.js';
import { Lifecycle } from './lifecycle.js';
import { rangeOf, type Snapshot } from './places.js';
import type { InitializationOptions } from './protocol.js';
import { answerRequests } from './requests.js';
import { WorkerPool } from './worker-pool.js';
import { WorkspaceFiles } from './workspace-files.js';

/** Only open files are ever read, so the PostScript figures in a workspace cost nothing. */
export function serve(
  connect: (options: ConnectionOptions) => Connection,
  createHost: (workspace: Workspace) => Host,
): void {
  const lifecycle = new Lifecycle(connect);
  const { connection } = lifecycle;
  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    const workspace = {
      folders: workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []),
      trusted: options.trusted !== false,
    };
    const client = new ClientAbilities(capabilities, options);
    const { disk, startWorker } = createHost(workspace);
    const files = new WorkspaceFiles(workspace, disk, client.hasFiles ? new ClientFiles(connection) : undefined);
    const documents = new DocumentStore(connection, client, files, new WorkerPool(startWorker), options);
    followClient(connection, documents, workspace);
    provideFeatures(connection, documents, client);
    answerRequests(connection, documents);
    connection.onShutdown(() => {
      lifecycle.phase = 'shutDown';
      for (const document of documents.all) document.close();
    });
    lifecycle.phase = 'running';
    return { capabilities: client.serverCapabilities(), serverInfo: { name: 'eps' } };
  });
  connection.listen();
}

function followClient(connection: Connection, documents: DocumentStore, workspace: Workspace): void {
  const texts = new TextDocuments(TextDocument);
  texts.onDidChangeContent(({ document }) => documents.changed(document));
  texts.onDidSave(({ document }) => documents.get(document.uri)?.save());
  texts.onDidClose(({ document }) => documents.close(document.uri));
  texts.listen(connection);

  const rereadData = (): void => {
    for (const document of documents.all.filter(({ data }) => data.uris.length > 0)) {
      document.data.keepOnly([]);
      document.reload();
    }
  };
  connection.onDidChangeConfiguration(({ settings }) =>
    documents.configure((settings as { eps?: unknown } | null)?.eps),
  );
  connection.onDidChangeWatchedFiles(rereadData);
  connection.onNotification(
    'workspace/didChangeWorkspaceFolders',
    ({ event }: { event: Record<'added' | 'removed', { uri: string }[]> }) => {
      workspace.folders = [
        ...workspace.folders.filter((folder) => event.removed.every(({ uri }) => uri !== folder)),
        ...event.added.map(({ uri }) => uri),
      ];
      rereadData();
    },
  );
  connection.onNotification('eps/trustGranted', () => {
    workspace.trusted = true;
    rereadData();
  });
  connection.onNotification('eps/solve', ({ uri }: { uri: string }) => documents.get(uri)?.save());
  connection.onNotification('eps/cancel', ({ uri }: { uri: string }) => documents.get(uri)?.cancel());
}

function provideFeatures(connection: Connection, documents: DocumentStore, client: ClientAbilities): void {
  const on =
    <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
      feature: (snapshot: Snapshot, params: Params) => Answer | undefined,
    ) =>
    async (params: Params): Promise<Answer | null> => {
      const snapshot = await documents.snapshot(params.textDocument.uri);
      return (snapshot && feature(snapshot, params)) ?? null;
    };
  connection.onHover(on((snapshot, params) => client.hover(hover(snapshot, params))));
  connection.onCompletion(
    on((snapshot, params) => client.completions(completions(snapshot, params, client.hasSnippets))),
  );
  connection.onDefinition(on(definition));
  connection.onReferences(on(references));
  connection.onDocumentHighlight(on(highlights));
  connection.onPrepareRename(on(prepareRename));
  connection.onRenameRequest(on(rename));
  connection.onDocumentSymbol(on((snapshot, { textDocument }) => client.symbols(outline(snapshot), textDocument.uri)));
  connection.onFoldingRanges(on(foldingRanges));
  connection.onRequest('textDocument/semanticTokens/full', on(semanticTokens));
  connection.onCodeAction(
    on((snapshot, params) =>
      client.codeActions(
        [...quickFixes(snapshot, params), ...closingActions(snapshot, params), ...agentActions(snapshot, params)],
        params.context?.only,
      ),
    ),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_FIX && edit) await connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
    return null;
  });
  connection.languages.inlayHint.on(on(inlayHints));
  connection.onCodeLens(on(codeLenses));
  connection.onDocumentLinks(on(dataLinks));
  connection.onDocumentFormatting(on(formatting));
}

export function formatting({ analysis: { parsed }, document }: Snapshot): TextEdit[] {
  const newText = format(parsed) ?? parsed.text;
  return newText === parsed.text ? [] : [{ range: rangeOf(document, { start: 0, end: parsed.text.length }), newText }];
}
