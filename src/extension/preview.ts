import * as vscode from 'vscode';
import type { FromPanel, ToPanel } from '../panel/hosts/messages.js';
import { loadPage } from './page.js';
import { fileNameOf } from './plain-text.js';
import { columnFor, revealName, revealPosition } from './reveal.js';
import { SceneFeed } from './scene-feed.js';
import { isEconomy, type Server } from './server.js';

/** One webview panel, which follows the active economy and acts on what the user does in it. */
export class Preview {
  document: vscode.TextDocument | undefined;
  private readonly feed: SceneFeed;
  private isClosed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: Server,
    extensionUri: vscode.Uri,
  ) {
    this.feed = new SceneFeed(server, (message) => this.post(message));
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
        else void this.reopen(closed.uri);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
        if (textEditor.document === this.document) void this.feed.sendCursor(selections[0].active);
      }),
    );
    panel.onDidDispose(() => {
      this.isClosed = true;
      subscriptions.dispose();
    });
    loadPage(panel, extensionUri);
  }

  show(document: vscode.TextDocument | undefined): void {
    if (this.isClosed) return;
    this.document = document;
    this.panel.title = document ? `Preview ${fileNameOf(document.uri)}` : 'EPS Preview';
    this.feed.follow(document?.uri);
    const editor = vscode.window.activeTextEditor;
    if (editor && editor.document === document) void this.feed.sendCursor(editor.selection.active);
  }

  /** The server keeps results for open documents only, so a previewed file is held open without an editor. */
  async reopen(uri: vscode.Uri): Promise<void> {
    const before = this.document;
    const document = await Promise.resolve(vscode.workspace.openTextDocument(uri)).catch(() => undefined);
    if (this.document === before) this.show(isEconomy(document) ? document : undefined);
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
      case 'solve':
      case 'cancel':
      case 'export':
      case 'newEconomy':
        return vscode.commands.executeCommand(`eps.${message.kind}`, uri);
    }
  }

  private post(message: ToPanel): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }
}
