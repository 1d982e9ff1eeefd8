import * as vscode from 'vscode';
import type { Server } from './server.js';

/** Encapsulated PostScript figures are also named .eps, and only their content tells them from economies. */
export function handOverPostScript(server: Server): vscode.Disposable {
  return server.onStatus(async (uri) => {
    if (!server.statuses.get(uri)?.postscript) return;
    const languages = await vscode.languages.getLanguages();
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
    if (document?.languageId !== 'eps') return;
    await vscode.languages.setTextDocumentLanguage(
      document,
      languages.includes('postscript') ? 'postscript' : 'plaintext',
    );
  });
}
