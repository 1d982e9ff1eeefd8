import { LSPClient, type LSPClientConfig, type Transport } from '@codemirror/lsp-client';
import type { SceneSource } from '../extension/scene-feed.js';
import type {
  ClientNotifications,
  InitializationOptions,
  PageServerName,
  Requests,
  ServerNotifications,
  ServerRequests,
  Status,
  WorkerOrder,
} from '../server/protocol.js';
import { embedded } from './embedded.js';
import { ServedFiles } from './served-files.js';

/** A draw of a large economy takes as long as it takes. This is the longest wait that a timer can hold. */
const NO_TIMEOUT = 2 ** 31 - 1;

/** The language server in its web worker, with its custom messages typed. */
export class ServerWorker implements SceneSource {
  readonly statuses = new Map<string, Status>();
  readonly served = new ServedFiles((uri) => this.notify('eps/fileChanged', { uri }));
  readonly client: LSPClient;
  isStopped = false;
  private jobWorkerUrl?: string;

  constructor(extensions: LSPClientConfig['extensions'], onStatus: () => void) {
    const listeners: { [Method in keyof ServerNotifications]: (parameters: ServerNotifications[Method]) => void } = {
      'eps/status': (status) => {
        this.statuses.set(status.uri, status);
        onStatus();
      },
      'eps/watchFile': ({ uri }) => this.served.watched.add(uri),
      'eps/unwatchFile': ({ uri }) => this.served.watched.delete(uri),
    };
    const initializationOptions: InitializationOptions = { solveOn: 'type', status: true, close: true, files: true };
    this.client = new LSPClient({
      extensions,
      initializationOptions,
      timeout: NO_TIMEOUT,
      unhandledNotification: (_, method, parameters) => listeners[method as keyof ServerNotifications]?.(parameters),
    });
    const url = URL.createObjectURL(new Blob([embedded.serverScript], { type: 'text/javascript' }));
    const worker = new Worker(url, { name: 'EPS in a page' satisfies PageServerName });
    worker.onerror = () => {
      this.isStopped = true;
      this.statuses.clear();
      onStatus();
    };
    this.client.connect(this.transportTo(worker));
  }

  async request<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
  ): Promise<Requests[Method][1]> {
    this.client.sync();
    try {
      return await this.client.request(method, parameters);
    } catch (error) {
      // The client rejects with the error as JSON carried it.
      throw new Error((error as { message: string }).message, { cause: error });
    }
  }

  notify<Method extends keyof ClientNotifications>(method: Method, parameters: ClientNotifications[Method]): void {
    this.client.sync();
    this.client.notification(method, parameters);
  }

  log(what: string, error: unknown): void {
    console.error(what, error);
  }

  private startJobWorker({ script, jobs, control }: WorkerOrder): void {
    const worker = new Worker((this.jobWorkerUrl ??= URL.createObjectURL(script)), { name: 'EPS job' });
    worker.postMessage(null, [jobs]);
    worker.onerror = ({ message }) => control.postMessage(message);
    control.onmessage = () => worker.terminate();
  }

  /** CodeMirror's client takes no requests from a server, so those for files are answered on the way to it. */
  private transportTo(worker: Worker): Transport {
    const receivers = new Set<(message: string) => void>();
    worker.onmessage = ({ data: message }) => {
      const answer = this.served.answerers[message.method as keyof ServerRequests];
      if ('jobs' in message) this.startJobWorker(message);
      else if (answer) worker.postMessage({ jsonrpc: '2.0', id: message.id, result: answer(message.params) });
      else for (const receive of receivers) receive(JSON.stringify(message));
    };
    return {
      send: (message) => worker.postMessage(JSON.parse(message)),
      subscribe: (receive) => receivers.add(receive),
      unsubscribe: (receive) => receivers.delete(receive),
    };
  }
}
