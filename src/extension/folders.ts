import * as vscode from 'vscode';
import { fileNameOf } from './plain-text.js';

/** Where an economy's paths start. One that was never saved has the workspace's folder, if there is one. */
export function folderOf(economy: vscode.Uri): vscode.Uri | undefined {
  return economy.scheme === 'untitled'
    ? vscode.workspace.workspaceFolders?.[0]?.uri
    : vscode.Uri.joinPath(economy, '..');
}

/** A file to propose, which has the economy's name and then the suffix. */
export function besideEconomy(economy: vscode.Uri, suffix: string): vscode.Uri | undefined {
  const folder = folderOf(economy);
  return folder && vscode.Uri.joinPath(folder, `${fileNameOf(economy).replace(/\.eps$/i, '')}-${suffix}`);
}
