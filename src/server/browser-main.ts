// The server as a web worker, for VS Code on the web and for the playground. It has no disk, so the client gives it every file.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser.js';
import { WorkerHandle } from './host.js';
import { serve } from './server.js';

/** The bundle of browser-worker-main.ts, which the build puts here. A worker cannot be started from another origin's file. */
declare const JOB_WORKER_SCRIPT: string;

const jobWorkerUrl = URL.createObjectURL(new Blob([JOB_WORKER_SCRIPT], { type: 'text/javascript' }));

serve(
  (options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
  () => ({ startWorker }),
);

function startWorker(): WorkerHandle {
  const worker = new Worker(jobWorkerUrl, { name: 'EPS job' });
  const handle = new WorkerHandle(worker);
  worker.onmessage = ({ data }) => handle.receive(data);
  worker.onmessageerror = () => handle.die('Its answer was too large for the browser.');
  worker.onerror = (event) => {
    // Otherwise the client would take it for a failure of the server.
    event.preventDefault();
    handle.die(event.message ?? 'The browser did not let it start.');
  };
  return handle;
}
