import * as vscode from 'vscode';
import type { Action, FromPanel, StudyRequest, ToPanel } from '../panel/hosts/host.js';
import type { Status, Subject } from '../server/protocol.js';
import type { Edit } from '../set-up/view-data.js';
import { messageOf } from '../text/phrases.js';
import { applyTo } from './advice.js';
import { askForPathsFrom } from './allocate.js';
import { pathFrom } from './folders.js';
import { asPlainText, fileNameOf, showError } from './plain-text.js';
import { saveFile, takeFigure } from './results.js';
import { SceneFeed, type TextChange } from './scene-feed.js';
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
      (change) => this.apply(change),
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
      case 'addFiles':
        return uri && this.edit([{ kind: 'addFiles', paths: await askForPathsFrom(uri) }]);
      case 'save':
        return uri && this.save(uri, message).catch((error) => showError(messageOf(error)));
      case 'takeFigure':
        return uri && takeFigure(this.server, uri, message);
      case 'fold':
        return this.context.globalState.update(foldedSectionsKey, message.folded);
      case 'solve':
      case 'cancel':
      case 'export':
      case 'newEconomy':
      case 'close':
      case 'publish':
        return vscode.commands.executeCommand(`eps.${message.kind}`, uri);
    }
  }

  private async save(uri: vscode.Uri, { file, isKept }: Action & { kind: 'save' }): Promise<void> {
    const target = await saveFile(this.server, uri, file, isKept);
    if (!target || !isKept || uri !== this.document?.uri) return;
    const { seed, fingerprint = '' } = file.draw!;
    await this.edit([{ kind: 'savedDraw', draw: { path: pathFrom(uri, target), seed, fingerprint } }]);
  }

  private async edit(edits: readonly Edit[]): Promise<void> {
    const answer = await this.feed.change(edits);
    if ('refused' in answer) showError(answer.refused);
  }

  /** The text is saved, since whoever uses the set-up view may never see it. */
  private async apply({ from, to, edit }: TextChange): Promise<boolean> {
    const { document } = this;
    if (document?.getText() !== from) return false;
    if (from === to) return true;
    if (!(await applyTo(document, edit))) return false;
    if (!document.isUntitled) await document.save();
    return true;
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
