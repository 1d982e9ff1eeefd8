import { unwatchFile, watchFile } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { asOnDisk, DataFiles, isInside, resolveDataPath } from '../node/data-files.js';
import { WorkerHandle, type Disk, type Workspace } from './host.js';
import { serve } from './server.js';

const POLL_MS = 400;
const WORKER_MEMORY_MB = Number(process.env.EPS_WORKER_MEMORY_MB) || 4096;

// An error in the work on one document must not end the service for all the others.
process.on('unhandledRejection', (reason) => console.error(reason));

serve(
  (options) => createConnection(ProposedFeatures.all, options),
  (workspace) => ({ disk: nodeDisk(workspace), startWorker }),
);

function nodeDisk(workspace: Workspace): Disk {
  const files = new DataFiles();
  const folders = (): string[] =>
    workspace.folders.filter((uri) => uri.startsWith('file:')).map((uri) => fileURLToPath(uri));
  return {
    locate: (folderUri, path) => pathToFileURL(resolveDataPath(fileURLToPath(folderUri), path)).href,
    read: async (uri) => files.read(fileURLToPath(uri), workspace.trusted ? undefined : folders()),
    // Polling serves every editor, and also sees files that are replaced, missing for a while, or on a network drive.
    watch: (uri, onChange) => {
      const path = fileURLToPath(uri);
      if (!workspace.trusted && !isInside(path, folders())) return () => undefined;
      const stored = asOnDisk(path);
      watchFile(stored, { interval: POLL_MS, persistent: false }, onChange);
      return () => {
        unwatchFile(stored, onChange);
        files.forget(path);
      };
    },
  };
}

function startWorker(): WorkerHandle {
  const worker = new Worker(join(__dirname, 'worker.cjs'), {
    resourceLimits: { maxOldGenerationSizeMb: WORKER_MEMORY_MB },
  });
  const handle = new WorkerHandle(worker);
  worker.on('message', (message) => handle.receive(message));
  worker.on('error', (error: NodeJS.ErrnoException) =>
    handle.die(
      error.code === 'ERR_WORKER_OUT_OF_MEMORY'
        ? `It ran out of memory, of which it has ${WORKER_MEMORY_MB} MB.`
        : error.message,
    ),
  );
  worker.on('exit', handle.end);
  worker.unref();
  return handle;
}
