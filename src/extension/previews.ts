import * as vscode from 'vscode';
import type { Memory, StudyRequest } from '../panel/hosts/host.js';
import { Preview } from './preview.js';
import { isEconomy, type Server } from './server.js';

const viewType = 'eps.preview';

/** Keeps the window's one preview: opens it, and brings it back after a reload. */
export class Previews implements vscode.Disposable {
  private preview: Preview | undefined;
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(viewType, {
    deserializeWebviewPanel: (panel, memory: Memory | undefined) => this.restore(panel, memory),
  });

  constructor(
    private readonly server: Server,
    private readonly context: vscode.ExtensionContext,
  ) {}

  get document(): vscode.TextDocument | undefined {
    return this.preview?.document;
  }

  open(document: vscode.TextDocument, viewColumn: vscode.ViewColumn, study?: Omit<StudyRequest, 'id'>): void {
    const preserveFocus = viewColumn === vscode.ViewColumn.Beside;
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    const panel = this.preview?.panel;
    // A preview that is already beside the text stays where the user has put it.
    const isBeside = preserveFocus && panel?.viewColumn !== vscode.window.activeTextEditor?.viewColumn;
    if (panel) panel.reveal(isBeside ? undefined : viewColumn, preserveFocus);
    else this.adopt(vscode.window.createWebviewPanel(viewType, 'Preview', { viewColumn, preserveFocus }, options));
    this.preview?.show(document);
    if (study) this.preview?.study(study);
    // Whoever asks for the preview wants the result of the text that they see, saved or not.
    void this.server.notify('eps/solve', { uri: document.uri.toString() });
  }

  /** Where text opens without covering the preview. */
  sourceColumn(): vscode.ViewColumn {
    return this.preview?.panel.active ? this.preview.sourceColumn() : vscode.ViewColumn.Active;
  }

  dispose(): void {
    this.serializer.dispose();
  }

  private async restore(panel: vscode.WebviewPanel, memory: Memory | undefined): Promise<void> {
    // A hidden tab is restored only when it is shown, by which time the user may have opened another preview.
    this.preview?.panel.dispose();
    const preview = this.adopt(panel);
    const active = vscode.window.activeTextEditor?.document;
    if (isEconomy(active)) preview.show(active);
    else if (memory?.uri) await preview.reopen(vscode.Uri.parse(memory.uri));
  }

  private adopt(panel: vscode.WebviewPanel): Preview {
    panel.onDidDispose(() => (this.preview = undefined));
    return (this.preview = new Preview(panel, this.server, this.context));
  }
}
