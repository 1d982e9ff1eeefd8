// The server as a web worker, for VS Code on the web and for the playground. It has no disk, so the client gives it every file.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser.js';
import { WorkerHandle } from './host.js';
import type { PageServerName, WorkerOrder } from './protocol.js';
import { serve } from './server.js';

/** The bundle of browser-worker-main.ts, which the build puts here. A worker cannot be started from another origin's file. */
declare const JOB_WORKER_SCRIPT: string;

const script = new Blob([JOB_WORKER_SCRIPT], { type: 'text/javascript' });
const scriptUrl = URL.createObjectURL(script);

serve(
  (options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
  () => ({ startWorker }),
);

/** Jobs go through a channel of their own, whoever starts the worker. */
function startWorker(): WorkerHandle {
  const { port1: jobs, port2 } = new MessageChannel();
  const start = self.name === ('EPS in a page' satisfies PageServerName) ? startInPage : startHere;
  const terminate = start(port2, (reason) => handle.die(reason || 'The browser did not let it start.'));
  const handle = new WorkerHandle({ postMessage: (job) => jobs.postMessage(job), terminate });
  jobs.onmessage = ({ data }) => handle.receive(data);
  jobs.onmessageerror = () => handle.die('Its answer was too large for the browser.');
  return handle;
}

function startHere(jobs: MessagePort, onError: (reason?: string) => void): () => void {
  const worker = new Worker(scriptUrl, { name: 'EPS job' });
  worker.postMessage(null, [jobs]);
  worker.onerror = (event) => {
    // Otherwise the client would take it for a failure of the server.
    event.preventDefault();
    onError(event.message);
  };
  return () => worker.terminate();
}

/** While Firefox's workers are watched, as by its remote control, one that starts another now and then waits for ever. */
function startInPage(jobs: MessagePort, onError: (reason?: string) => void): () => void {
  const { port1: control, port2 } = new MessageChannel();
  control.onmessage = ({ data }) => onError(data);
  postMessage({ script, jobs, control: port2 } satisfies WorkerOrder, { transfer: [jobs, port2] });
  return () => control.postMessage('end');
}
