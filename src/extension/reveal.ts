// From the preview to the source.
import * as vscode from 'vscode';
import type { Status, Subject } from '../server/protocol.js';
import { asPlainText, fileNameOf } from './plain-text.js';
import type { Server } from './server.js';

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

export async function revealPosition(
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
