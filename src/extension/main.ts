import * as vscode from 'vscode';
import { registerCommands } from './commands.js';
import { completePaths } from './path-completion.js';
import { handOverPostScript } from './postscript.js';
import { Previews } from './previews.js';
import { Server } from './server.js';
import { showSolvingStatus } from './solving-status.js';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context);
  const previews = new Previews(server, context);
  context.subscriptions.push(
    previews,
    showSolvingStatus(server),
    completePaths(),
    handOverPostScript(server),
    ...registerCommands(server, previews, context.extensionUri),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
