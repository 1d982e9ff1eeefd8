// The commands that write statements for the user.
import * as vscode from 'vscode';
import { asPlainText } from './plain-text.js';
import { answerTo } from './results.js';
import { untilClosingIsFound, type TextChange } from './scene-feed.js';
import { Server } from './server.js';

/** Searches with progress and Cancel, and adds the statement to the economy. */
export async function findGoodsToClose(server: Server, document: vscode.TextDocument): Promise<void> {
  const uri = document.uri.toString();
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: 'Finding the best goods to close',
    cancellable: true,
  };
  const answer = await vscode.window.withProgress(options, (progress, token) => {
    let shown = 0;
    return untilClosingIsFound(server, uri, (percent) => {
      progress.report({ increment: percent - shown });
      shown = percent;
      return !token.isCancellationRequested;
    });
  });
  if (answer?.edit) {
    await applyTo(document, answer.edit);
    server.notify('eps/solve', { uri });
  }
  if (answer) void vscode.window.showInformationMessage(asPlainText(answer.message));
}

export function applyTo(document: vscode.TextDocument, { range, newText }: TextChange['edit']): Thenable<boolean> {
  const { start, end } = range;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
  return vscode.workspace.applyEdit(edit);
}

export async function openPublished(server: Server, uri: vscode.Uri): Promise<void> {
  const { text, warnings } = await answerTo('Writing', server.request('eps/publish', { uri: uri.toString() }));
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'eps', content: text }));
  for (const warning of warnings.slice(0, 3)) void vscode.window.showWarningMessage(asPlainText(warning));
}
