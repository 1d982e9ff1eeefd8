import * as vscode from 'vscode';
import { nameBeside } from './export-formats.js';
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
