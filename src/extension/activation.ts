import type * as vscode from 'vscode';
import { registerCommands } from './commands.js';
import { completePaths } from './path-completion.js';
import { handOverPostScript } from './postscript.js';
import { Previews } from './previews.js';
import { Server, type ClientMaker } from './server.js';
import { showSolvingStatus } from './solving-status.js';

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
