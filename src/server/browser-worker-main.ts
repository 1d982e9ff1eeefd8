import type { PanelAssets } from '../report/formats/html.js';
import { fromBase64 } from '../text/base64.js';
import { runJob, type Job, type JobHost, type Progress, type Reply } from './jobs.js';

/** The panel's bundle, which the build puts here. */
declare const PANEL_ASSETS: PanelAssets;
/** The WebAssembly of HiGHS, compressed, in base64. */
declare const PACKED_SOLVER: string;

const host: Omit<JobHost, 'tell'> = {
  panelAssets: () => PANEL_ASSETS,
  loadSolver: async () => {
    const unpacked = new Blob([fromBase64(PACKED_SOLVER) as BlobPart])
      .stream()
      .pipeThrough(new DecompressionStream('gzip'));
    return new Uint8Array(await new Response(unpacked).arrayBuffer());
  },
  write: () => Promise.reject(new Error('A browser has no disk to write to.')),
};

// The one message to the worker itself brings the port for its jobs.
onmessage = ({ ports: [jobs] }: MessageEvent) => {
  const tell = (message: Progress | Reply): void => jobs.postMessage(message);
  jobs.onmessage = ({ data: job }: MessageEvent<Job>) => void runJob(job, { ...host, tell }).then(tell);
};
