import * as vscode from 'vscode';
import { messageOf } from '../text/phrases.js';
import { findGoodsToClose, openPublished } from './advice.js';
import { allocateFrom } from './allocate.js';
import { newEconomy } from './new-economy.js';
import { showError } from './plain-text.js';
import type { Previews } from './previews.js';
import { askAndDraw, copyAsLatex, exportAllocation } from './results.js';
import { isEconomy, type Server } from './server.js';

/** Menus pass a URI, code lenses pass one as a string, and the palette passes nothing. */
type Target = vscode.Uri | string | undefined;

export function registerCommands(server: Server, previews: Previews, extensionUri: vscode.Uri): vscode.Disposable[] {
  const onEconomy =
    (run: (document: vscode.TextDocument, detail: unknown) => unknown) => async (target: Target, detail?: unknown) => {
      const document = await economyFor(target, previews);
      if (document) await run(document, detail);
      else showError('Open an economy first: an .eps file, or one from the command “EPS: New Economy”.');
    };
  const commands: Record<string, (target: Target, selected?: unknown) => Promise<void>> = {
    'eps.openPreview': onEconomy((document) => previews.open(document, vscode.ViewColumn.Beside)),
    'eps.openPreviewHere': onEconomy((document) => previews.open(document, vscode.ViewColumn.Active)),
    'eps.solve': onEconomy(({ uri }) => server.notify('eps/solve', { uri: uri.toString() })),
    'eps.cancel': onEconomy(({ uri }) => server.notify('eps/cancel', { uri: uri.toString() })),
    'eps.export': onEconomy(({ uri }) => exportAllocation(server, uri)),
    'eps.copyAsLatex': onEconomy(({ uri }) => copyAsLatex(server, uri)),
    'eps.draw': onEconomy(({ uri }) => askAndDraw(server, uri)),
    'eps.allocateFromSpreadsheet': async (target, selected) => {
      // The Explorer also passes all files that are selected. The one that was clicked gives the economy its name.
      const others = (Array.isArray(selected) ? (selected as vscode.Uri[]) : []).filter(
        (uri) => String(uri) !== String(target),
      );
      const document = await allocateFrom(server, target instanceof vscode.Uri ? [target, ...others] : []);
      if (document) previews.open(document, vscode.ViewColumn.Active);
    },
    'eps.compare': onEconomy((document) => previews.open(document, vscode.ViewColumn.Beside, { kind: 'compare' })),
    'eps.comparePolicies': onEconomy((document) =>
      previews.open(document, vscode.ViewColumn.Beside, { kind: 'policies' }),
    ),
    'eps.close': onEconomy((document) => findGoodsToClose(server, document)),
    'eps.publish': onEconomy(({ uri }) => openPublished(server, uri)),
    'eps.misreport': onEconomy((document, name) => {
      const agent = typeof name === 'string' ? name : undefined;
      previews.open(document, vscode.ViewColumn.Beside, { kind: 'misreport', agent });
    }),
    'eps.newEconomy': async () => {
      const document = await newEconomy(extensionUri, previews.sourceColumn());
      if (document) previews.open(document, vscode.ViewColumn.Beside);
    },
  };
  // VS Code would show an uncaught error with its links live, and errors can quote names.
  return Object.entries(commands).map(([id, run]) =>
    vscode.commands.registerCommand(id, (target: Target, selected?: unknown) =>
      run(target, selected).catch((error) => showError(messageOf(error))),
    ),
  );
}

/** With no target, a command is for the economy in view, or the last one opened when a walkthrough covers it. */
async function economyFor(target: Target, previews: Previews): Promise<vscode.TextDocument | undefined> {
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  const candidates =
    uri instanceof vscode.Uri
      ? [await vscode.workspace.openTextDocument(uri)]
      : [
          vscode.window.activeTextEditor?.document,
          previews.document,
          ...vscode.window.visibleTextEditors.map((editor) => editor.document),
          ...vscode.workspace.textDocuments.toReversed(),
        ];
  return candidates.find(isEconomy);
}
