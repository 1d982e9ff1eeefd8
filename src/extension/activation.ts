import * as vscode from 'vscode';
import { registerCommands } from './commands.js';
import { completePaths } from './path-completion.js';
import { asPlainText, fileNameOf } from './plain-text.js';
import { Previews } from './previews.js';
import { Server, type ClientMaker } from './server.js';

/** What VS Code asks of an extension's entry. */
interface Extension {
  activate(context: vscode.ExtensionContext): Promise<void>;
  deactivate(): Promise<void>;
}

/** The desktop and the web differ only in how the server is started. */
export function extensionWith(makeClient: ClientMaker): Extension {
  let server: Server | undefined;
  return {
    async activate(context) {
      server = new Server(context, makeClient);
      const previews = new Previews(server, context);
      context.subscriptions.push(
        previews,
        showSolvingStatus(server),
        completePaths(),
        handOverPostScript(server),
        ...registerCommands(server, previews, context.extensionUri),
      );
      await server.start();
    },
    deactivate: async () => server?.stop(),
  };
}

/** Encapsulated PostScript figures are also named .eps, and only their content tells them from economies. */
function handOverPostScript(server: Server): vscode.Disposable {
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

/** Most solves are over sooner than this, and an item for them would only flicker. */
const delayMilliseconds = 200;

/** A status bar item for as long as an economy is being solved. A click on it cancels. */
function showSolvingStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('solving', vscode.StatusBarAlignment.Left);
  item.name = 'EPS Solving';
  item.tooltip = 'Click to cancel';
  let timer: NodeJS.Timeout | undefined;

  const subscription = server.onStatus(() => {
    const solving = [...server.statuses.values()].find((status) => status.solving);
    if (solving) {
      const progress = solving.percent === undefined ? '' : ` ${solving.percent}%`;
      item.text = `$(sync~spin) Solving ${asPlainText(fileNameOf(vscode.Uri.parse(solving.uri)))}${progress} $(close)`;
      item.command = { title: 'Cancel Solving', command: 'eps.cancel', arguments: [solving.uri] };
      timer ??= setTimeout(() => item.show(), delayMilliseconds);
    } else {
      clearTimeout(timer);
      timer = undefined;
      item.hide();
    }
  });
  return vscode.Disposable.from(subscription, item, { dispose: () => clearTimeout(timer) });
}
