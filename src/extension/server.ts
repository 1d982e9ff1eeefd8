import * as vscode from 'vscode';
import { State, type BaseLanguageClient, type LanguageClientOptions } from 'vscode-languageclient';
import type {
  ClientNotifications,
  InitializationOptions,
  Requests,
  ServerNotifications,
  Settings,
  Status,
} from '../server/protocol.js';
import { FileWatches, readForServer, writeForServer } from './file-access.js';

export type ClientMaker = (context: vscode.ExtensionContext, options: LanguageClientOptions) => BaseLanguageClient;

/** The language server, with its custom messages typed. */
export class Server {
  /** The latest status of each open economy, by URI. */
  readonly statuses = new Map<string, Status>();
  private readonly statusChanged = new vscode.EventEmitter<string>();
  /** Gives the URI of a document whose status has changed or been dropped. */
  readonly onStatus = this.statusChanged.event;
  private readonly client: BaseLanguageClient;

  constructor(context: vscode.ExtensionContext, makeClient: ClientMaker) {
    this.client = makeClient(context, {
      documentSelector: [{ language: 'eps' }],
      middleware: { didOpen: async (document, next) => (isEconomy(document) ? next(document) : undefined) },
      synchronize: { configurationSection: 'eps' },
      initializationOptions: (): InitializationOptions => ({
        ...settings(),
        trusted: vscode.workspace.isTrusted,
        commands: true,
        status: true,
        files: true,
      }),
    });
    const watches = new FileWatches((uri) => void this.notify('eps/fileChanged', { uri }));
    context.subscriptions.push(
      this.statusChanged,
      watches,
      this.client.onRequest('eps/readFile', readForServer),
      this.client.onRequest('eps/writeFile', writeForServer),
      this.onNotification('eps/watchFile', ({ uri }) => watches.start(uri)),
      this.onNotification('eps/unwatchFile', ({ uri }) => watches.end(uri)),
      this.onNotification('eps/status', (status) => {
        this.statuses.set(status.uri, status);
        this.statusChanged.fire(status.uri);
      }),
      // A server that restarts counts revisions anew, and finishes no solve that it had begun.
      this.client.onDidChangeState(({ newState }) => {
        if (newState !== State.Stopped) return;
        watches.dispose();
        for (const uri of this.statuses.keys()) this.forget(uri);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => this.forget(document.uri.toString())),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.notify('eps/trustGranted', {})),
    );
  }

  get isStopped(): boolean {
    return this.client.state === State.Stopped;
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  request<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
  ): Promise<Requests[Method][1]> {
    return this.client.sendRequest(method, parameters);
  }

  notify<Method extends keyof ClientNotifications>(
    method: Method,
    parameters: ClientNotifications[Method],
  ): Promise<void> {
    return this.client.sendNotification(method, parameters);
  }

  /** For failures that the user did not ask for and can do nothing about. They go to the EPS output channel. */
  log(what: string, error: unknown): void {
    this.client.error(what, error, false);
  }

  private onNotification<Method extends keyof ServerNotifications>(
    method: Method,
    listener: (parameters: ServerNotifications[Method]) => void,
  ): vscode.Disposable {
    return this.client.onNotification(method, listener);
  }

  private forget(uri: string): void {
    if (this.statuses.delete(uri)) this.statusChanged.fire(uri);
  }
}

export function settings(): Settings {
  const section = vscode.workspace.getConfiguration('eps');
  return { solveOn: section.get('solveOn', 'save'), numbers: section.get('numbers', 'fractions') };
}

/** Whether the server knows the document. It knows no read-only view from outside the workspace, such as the old side of a diff. */
export function isEconomy(document: vscode.TextDocument | undefined): document is vscode.TextDocument {
  if (document?.languageId !== 'eps') return false;
  const { scheme } = document.uri;
  const { fs, workspaceFolders = [] } = vscode.workspace;
  return (
    ['file', 'untitled'].includes(scheme) ||
    fs.isWritableFileSystem(scheme) === true ||
    workspaceFolders.some(({ uri }) => uri.scheme === scheme)
  );
}
