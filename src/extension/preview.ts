import * as vscode from 'vscode';
import type { FromPanel, StudyRequest, ToPanel } from '../panel/hosts/host.js';
import type { Status, Subject } from '../server/protocol.js';
import { messageOf } from '../text/phrases.js';
import { asPlainText, fileNameOf, showError } from './plain-text.js';
import { saveFile, takeFigure } from './results.js';
import { SceneFeed } from './scene-feed.js';
import { isEconomy, settings, type Server } from './server.js';

const foldedSectionsKey = 'foldedSections';

/** One webview panel, which follows the active economy and acts on what the user does in it. */
export class Preview {
  document: vscode.TextDocument | undefined;
  private readonly feed: SceneFeed;
  /** The file to show, even while it is being opened or cannot be found. */
  private wanted: vscode.Uri | undefined;
  /** The last renaming of that file. It is noted beforehand, since its editor may move before the end is told. */
  private renaming: { readonly from: vscode.Uri; readonly to: vscode.Uri } | undefined;
  private isClosed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: Server,
    private readonly context: vscode.ExtensionContext,
  ) {
    this.feed = new SceneFeed(
      server,
      (message) => this.post(message),
      () => ({ numbers: settings().numbers, folded: context.globalState.get(foldedSectionsKey, []) }),
    );
    const subscriptions = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPanel) =>
        this.receive(message).catch((error) => server.log('The preview could not act.', error)),
      ),
      server.onStatus((uri) => uri === this.document?.uri.toString() && this.feed.send()),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('eps') && this.feed.send()),
      vscode.window.onDidChangeActiveTextEditor(() => this.followActiveEditor()),
      // Changing a document's language closes it and opens it again.
      vscode.workspace.onDidOpenTextDocument((opened) => {
        if (opened === vscode.window.activeTextEditor?.document) this.followActiveEditor();
      }),
      vscode.workspace.onDidCloseTextDocument((closed) => {
        if (closed !== this.document) return;
        if (closed.isUntitled) this.show(undefined);
        else if (this.wanted) void this.reopen(this.wanted);
      }),
      vscode.workspace.onWillRenameFiles(({ files }) => {
        const from = this.wanted;
        const to = from && files.map((file) => afterRenaming(from, file)).find((moved) => moved);
        this.renaming = to && { from, to };
      }),
      vscode.workspace.onDidRenameFiles(() => this.renaming && this.reopen(this.renaming.to)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
        if (textEditor.document === this.document) void this.feed.sendCursor(selections[0].active);
      }),
    );
    panel.onDidDispose(() => {
      this.isClosed = true;
      subscriptions.dispose();
    });
    loadPage(panel, context.extensionUri);
  }

  show(document: vscode.TextDocument | undefined): void {
    if (this.isClosed) return;
    this.document = document;
    this.wanted = document?.uri ?? this.wanted;
    this.panel.title = document ? `Preview ${fileNameOf(document.uri)}` : 'EPS Preview';
    const isRenamed = this.renaming?.to.toString() === document?.uri.toString();
    const renamedFrom = isRenamed ? this.renaming?.from.toString() : undefined;
    this.feed.follow(document && { uri: document.uri.toString(), name: fileNameOf(document.uri), renamedFrom });
    const editor = vscode.window.activeTextEditor;
    if (editor && editor.document === document) void this.feed.sendCursor(editor.selection.active);
  }

  /** The server keeps results for open documents only, so a previewed file is held open without an editor. */
  async reopen(uri: vscode.Uri): Promise<void> {
    this.wanted = uri;
    const document = await Promise.resolve(vscode.workspace.openTextDocument(uri)).catch(() => undefined);
    if (this.wanted === uri) this.show(isEconomy(document) ? document : undefined);
  }

  study(request: Omit<StudyRequest, 'id'>): void {
    this.feed.request(request);
  }

  sourceColumn(): vscode.ViewColumn {
    return columnFor(this.document?.uri, this.panel);
  }

  private followActiveEditor(): void {
    const active = vscode.window.activeTextEditor?.document;
    if (isEconomy(active) && active !== this.document) this.show(active);
  }

  private async receive(message: FromPanel): Promise<unknown> {
    const uri = this.document?.uri;
    switch (message.kind) {
      case 'ready':
        return this.feed.send();
      case 'question':
        return this.feed.answer(message);
      case 'revealName':
        return uri && revealName(this.server, uri, message.subject, this.panel);
      case 'revealProblem':
        return uri && revealPosition(uri, message.position, this.panel);
      case 'fix':
        return this.applyFix(message.edit);
      case 'save':
        return uri && saveFile(this.server, uri, message.file).catch((error) => showError(messageOf(error)));
      case 'takeFigure':
        return uri && takeFigure(this.server, uri, message);
      case 'fold':
        return this.context.globalState.update(foldedSectionsKey, message.folded);
      case 'solve':
      case 'cancel':
      case 'export':
      case 'newEconomy':
      case 'close':
        return vscode.commands.executeCommand(`eps.${message.kind}`, uri);
    }
  }

  /** The edit is for the text of the result on show, and would land in the wrong place in any other. */
  private async applyFix({
    range: { start, end },
    newText,
  }: Extract<FromPanel, { kind: 'fix' }>['edit']): Promise<void> {
    const { document } = this;
    if (!document || this.server.statuses.get(document.uri.toString())?.stale !== false) return;
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
    if ((await vscode.workspace.applyEdit(edit)) && !document.isUntitled) await document.save();
  }

  private post(message: ToPanel): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }
}

/** Where a file is after it, or a folder that holds it, has been renamed. Nothing if the renaming is of something else. */
function afterRenaming(
  uri: vscode.Uri,
  { oldUri, newUri }: vscode.FileRenameEvent['files'][number],
): vscode.Uri | undefined {
  if (!`${uri.toString()}/`.startsWith(`${oldUri.toString()}/`)) return undefined;
  return newUri.with({ path: newUri.path + uri.path.slice(oldUri.path.length) });
}

/** Gives the webview a page that can run the panel's bundle and nothing else, with no way to the network. */
function loadPage(panel: vscode.WebviewPanel, extensionUri: vscode.Uri): void {
  const { webview } = panel;
  const bundles = vscode.Uri.joinPath(extensionUri, 'dist');
  const addressOf = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundles, file)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;

  panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
  webview.options = { enableScripts: true, localResourceRoots: [bundles] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>EPS preview</title>
    <link rel="stylesheet" href="${addressOf('panel.css')}">
  </head>
  <body>
    <div id="root"></div>
    <script nonce="${nonce}" src="${addressOf('panel.js')}"></script>
  </body>
</html>`;
}

// From the preview to the source.

type Position = NonNullable<Status['problems'][number]['position']>;

export async function revealName(
  server: Server,
  economyUri: vscode.Uri,
  subject: Subject,
  panel: vscode.WebviewPanel,
): Promise<void> {
  const tell = (message: string): void => void vscode.window.showInformationMessage(asPlainText(message));
  const location = await server.request('eps/locate', { ...subject, uri: economyUri.toString() });
  if (!location) return tell(`The ${subject.kind} “${subject.name}” is not in the text as it is now.`);
  const uri = vscode.Uri.parse(location.uri);
  const { start, end } = location.range;
  try {
    await select(uri, start, end, columnFor(economyUri, panel));
  } catch {
    // A workbook, or a very large file, does not open as text.
    tell(`The ${subject.kind} “${subject.name}” comes from row ${start.line + 1} of ${fileNameOf(uri)}.`);
  }
}

async function revealPosition(
  economyUri: vscode.Uri,
  position: Position | undefined,
  panel: vscode.WebviewPanel,
): Promise<void> {
  const place = position ?? { line: 0, character: 0 };
  await select(economyUri, place, place, columnFor(economyUri, panel));
}

/** The column where the economy is in view, or else one that does not cover the preview. */
export function columnFor(economyUri: vscode.Uri | undefined, panel: vscode.WebviewPanel): vscode.ViewColumn {
  const editor = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === economyUri?.toString(),
  );
  const other = vscode.window.tabGroups.all.find((group) => group.viewColumn !== panel.viewColumn);
  return editor?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.Beside;
}

async function select(uri: vscode.Uri, start: Position, end: Position, viewColumn: vscode.ViewColumn): Promise<void> {
  const selection = new vscode.Range(start.line, start.character, end.line, end.character);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(uri), { viewColumn, selection });
}
