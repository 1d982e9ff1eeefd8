import { fileURLToPath } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { loadSolver, panelAssets } from '../node/assets.js';
import { writeAtomically } from '../node/write-file.js';
import { runJob, type Job, type JobHost } from './jobs.js';

const host: JobHost = {
  panelAssets,
  loadSolver,
  tell: (progress) => parentPort!.postMessage(progress),
  write: (target, pieces, inputs) =>
    writeAtomically(
      fileURLToPath(target),
      pieces,
      inputs.filter((uri) => uri.startsWith('file:')).map((uri) => fileURLToPath(uri)),
    ),
};

parentPort!.on('message', (job: Job) => void runJob(job, host).then((reply) => parentPort!.postMessage(reply)));
