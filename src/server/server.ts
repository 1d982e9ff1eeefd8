import { TextDocument } from 'langium';
import {
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { codeLenses } from './features/code-lenses.js';
import { completions } from './features/completion.js';
import { dataLinks } from './features/data-links.js';
import { foldingRanges } from './features/folding.js';
import { formatting } from './features/formatting.js';
import { hover } from './features/hover.js';
import { inlayHints } from './features/inlay-hints.js';
import { definition, highlights, references } from './features/navigation.js';
import { outline } from './features/outline.js';
import { quickFixes } from './features/quick-fixes.js';
import { prepareRename, rename } from './features/rename.js';
import { LEGEND, semanticTokens } from './features/semantic-tokens.js';
import type { Host, Workspace } from './host.js';
import type { Snapshot } from './places.js';
import type { InitializationOptions, Settings } from './protocol.js';
import { answerRequests } from './requests.js';
import { DocumentStore } from './document-store.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['>', '{', '|', '"'] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  inlayHintProvider: true,
  codeLensProvider: {},
  documentLinkProvider: {},
  documentFormattingProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Only open files are ever read, so the PostScript figures in a workspace cost nothing. */
export function serve(connection: Connection, createHost: (workspace: Workspace) => Host): void {
  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    const workspace = {
      folders: workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []),
      trusted: options.trusted !== false,
    };
    const documents = new DocumentStore(connection, createHost(workspace), capabilities, options);
    followClient(connection, documents, workspace);
    provideFeatures(
      connection,
      documents,
      capabilities.textDocument?.completion?.completionItem?.snippetSupport === true,
    );
    answerRequests(connection, documents);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'eps' } };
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
    documents.configure((settings as { eps?: Settings } | null)?.eps),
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

function provideFeatures(connection: Connection, documents: DocumentStore, hasSnippets: boolean): void {
  const on =
    <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
      feature: (snapshot: Snapshot, params: Params) => Answer | undefined,
    ) =>
    async (params: Params): Promise<Answer | null> => {
      const snapshot = await documents.snapshot(params.textDocument.uri);
      return (snapshot && feature(snapshot, params)) ?? null;
    };
  connection.onHover(on(hover));
  connection.onCompletion(on((snapshot, params) => completions(snapshot, params, hasSnippets)));
  connection.onDefinition(on(definition));
  connection.onReferences(on(references));
  connection.onDocumentHighlight(on(highlights));
  connection.onPrepareRename(on(prepareRename));
  connection.onRenameRequest(on(rename));
  connection.onDocumentSymbol(on(outline));
  connection.onFoldingRanges(on(foldingRanges));
  connection.onRequest('textDocument/semanticTokens/full', on(semanticTokens));
  connection.onCodeAction(on(quickFixes));
  connection.languages.inlayHint.on(on(inlayHints));
  connection.onCodeLens(on(codeLenses));
  connection.onDocumentLinks(on(dataLinks));
  connection.onDocumentFormatting(on(formatting));
}
