import type { PanelAssets } from '../report/formats/html.js';
import { runJob, type Job, type JobHost } from './jobs.js';

/** The panel's bundle, which the build puts here. */
declare const PANEL_ASSETS: PanelAssets;

const host: JobHost = {
  panelAssets: () => PANEL_ASSETS,
  tell: (progress) => postMessage(progress),
  write: () => Promise.reject(new Error('A browser has no disk to write to.')),
};

onmessage = ({ data: job }: MessageEvent<Job>) => void runJob(job, host).then((reply) => postMessage(reply));
