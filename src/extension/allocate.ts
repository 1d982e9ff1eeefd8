// From data files to a first economy beside them, which the set-up view then shows.
import * as vscode from 'vscode';
import { folderOf, pathFrom, unusedLike } from './folders.js';
import { fileNameOf } from './plain-text.js';
import { answerTo } from './results.js';
import type { Server } from './server.js';

export const DATA_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'soc', 'soi', 'toc', 'toi', 'cat', 'dat'];

/** Gives nothing if the user chooses no file. The text is not shown. */
export async function allocateFrom(
  server: Server,
  chosen: readonly vscode.Uri[],
): Promise<vscode.TextDocument | undefined> {
  const files = chosen.length > 0 ? chosen : await askForFiles('Choose the responses, and any list of the options');
  if (files.length === 0) return undefined;
  const stem = fileNameOf(files[0]).replace(/\.[^.]*$/, '');
  const target = await unusedLike(vscode.Uri.joinPath(files[0], '..', `${stem}.eps`));
  const paths = files.map((file) => pathFrom(target, file));
  const { text } = await answerTo('Reading', server.request('eps/draft', { uri: target.toString(), paths }));
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
  return vscode.workspace.openTextDocument(target);
}

export async function askForPathsFrom(economy: vscode.Uri): Promise<string[]> {
  return (await askForFiles('Choose the files to add', folderOf(economy))).map((file) => pathFrom(economy, file));
}

async function askForFiles(title: string, defaultUri?: vscode.Uri): Promise<vscode.Uri[]> {
  const filters = { 'Spreadsheets and preference files': DATA_EXTENSIONS };
  return (await vscode.window.showOpenDialog({ title, defaultUri, canSelectMany: true, filters })) ?? [];
}
