import * as vscode from 'vscode';
import { nameBeside, numbered } from './export-formats.js';
import { fileNameOf } from './plain-text.js';

/** Where an economy's paths start. One that was never saved has the workspace's folder, if there is one. */
export function folderOf(economy: vscode.Uri): vscode.Uri | undefined {
  return economy.scheme === 'untitled'
    ? vscode.workspace.workspaceFolders?.[0]?.uri
    : vscode.Uri.joinPath(economy, '..');
}

/** A file to propose, which has the economy's name and then the ending. */
export function besideEconomy(economy: vscode.Uri, ending: string): vscode.Uri | undefined {
  const folder = folderOf(economy);
  return folder && vscode.Uri.joinPath(folder, nameBeside(fileNameOf(economy), ending));
}

/** The file itself, or else the first of `name-2.ending`, `name-3.ending` and so on that does not exist. */
export async function unusedLike(file: vscode.Uri): Promise<vscode.Uri> {
  for (let number = 1; ; number++) {
    const uri = vscode.Uri.joinPath(file, '..', numbered(fileNameOf(file), number));
    if (!(await Promise.resolve(vscode.workspace.fs.stat(uri)).catch(() => undefined))) return uri;
  }
}

/** The path by which an economy names a file. */
export function pathFrom(economy: vscode.Uri, file: vscode.Uri): string {
  const folders = folderOf(economy)?.path.replace(/\/$/, '').split('/');
  if (!folders) return file.fsPath;
  const steps = file.path.split('/');
  let shared = 0;
  while (shared < folders.length && folders[shared] === steps[shared]) shared++;
  return [...folders.slice(shared).map(() => '..'), ...steps.slice(shared)].join('/');
}
