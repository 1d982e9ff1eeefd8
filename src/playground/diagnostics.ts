// The server's diagnostics with their quick fixes, which CodeMirror's own client leaves out.
import { setDiagnostics, type Diagnostic as ShownDiagnostic } from '@codemirror/lint';
import { LSPPlugin, serverDiagnostics, type LSPClient, type LSPClientExtension } from '@codemirror/lsp-client';
import type { EditorView } from '@codemirror/view';
import type { CodeAction, CodeActionParams, Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';

const SEVERITIES = { 1: 'error', 2: 'warning', 3: 'info', 4: 'hint' } as const;

/** The one fix that is a command and no edit is the search for goods to close. */
export function diagnosticsWithFixes(onClose: () => void): LSPClientExtension {
  return {
    editorExtension: serverDiagnostics().editorExtension,
    clientCapabilities: {
      textDocument: {
        publishDiagnostics: { versionSupport: true },
        codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
      },
    },
    notificationHandlers: {
      'textDocument/publishDiagnostics': (client, published: PublishDiagnosticsParams) => {
        void show(client, published, onClose);
        return true;
      },
    },
  };
}

async function show(
  client: LSPClient,
  { uri, version, diagnostics }: PublishDiagnosticsParams,
  onClose: () => void,
): Promise<void> {
  const file = client.workspace.getFile(uri);
  const view = file?.getView();
  const plugin = view && LSPPlugin.get(view);
  if (!file || !view || !plugin || file.version !== version) return;
  const { doc } = view.state;
  const fixes = await fixesBetween(plugin, 0, doc.length);
  // A newer text gets diagnostics of its own.
  if (view.state.doc !== doc || file.version !== version) return;

  const shown = diagnostics.map((diagnostic): ShownDiagnostic => ({
    from: plugin.fromPosition(diagnostic.range.start),
    to: plugin.fromPosition(diagnostic.range.end),
    severity: SEVERITIES[diagnostic.severity ?? 1],
    message: diagnostic.message,
    actions: fixes
      .filter((fix) => isFixOf(fix, diagnostic))
      .map(({ title, command }) => ({
        name: title,
        apply: (_, from, to) => (command ? onClose() : void applyFix(view, title, from, to)),
      })),
  }));
  view.dispatch(setDiagnostics(view.state, shown));
}

function isFixOf({ diagnostics = [] }: CodeAction, { range, message }: Diagnostic): boolean {
  return diagnostics.some(
    (fixed) => fixed.message === message && JSON.stringify(fixed.range) === JSON.stringify(range),
  );
}

/** The fix is asked for again, since the text may have changed since it was offered. */
async function applyFix(view: EditorView, title: string, from: number, to: number): Promise<void> {
  const plugin = LSPPlugin.get(view)!;
  const { doc } = view.state;
  const fix = (await fixesBetween(plugin, from, to)).find((offered) => offered.title === title);
  if (view.state.doc !== doc) return;
  const changes = Object.values(fix?.edit?.changes ?? {})
    .flat()
    .map(({ range, newText }) => ({
      from: plugin.fromPosition(range.start),
      to: plugin.fromPosition(range.end),
      insert: newText,
    }));
  view.dispatch({ changes, scrollIntoView: true });
  view.focus();
}

async function fixesBetween(plugin: LSPPlugin, from: number, to: number): Promise<CodeAction[]> {
  plugin.client.sync();
  const fixes = await plugin.client.request<CodeActionParams, CodeAction[] | null>('textDocument/codeAction', {
    textDocument: { uri: plugin.uri },
    range: { start: plugin.toPosition(from), end: plugin.toPosition(to) },
    context: { diagnostics: [] },
  });
  return fixes ?? [];
}
