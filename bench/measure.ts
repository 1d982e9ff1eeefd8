import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { CLI } from '../test/support/pipeline.js';
import { scratch } from './inputs.js';

const MEMORY_PROBE = scratch('probe.cjs');
writeFileSync(
  MEMORY_PROBE,
  "process.on('exit', () => require('fs').writeSync(3, String(process.resourceUsage().maxRSS)));",
);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const time = (ms) =>
  ms < 100 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(ms < 995 ? 2 : 1)} s`;
export const ratio = (ms, baseline, name) =>
  `${time(ms)} = ${(ms / baseline).toFixed(1)} × ${name} (${time(baseline)})`;

/** The median time of a call in this process, after one call to warm up. */
export async function timeCall(work, repeats = 7) {
  await work();
  const times = [];
  for (let run = 0; run < repeats; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** The median time and the peak memory of each Node process, with output to a file. They take turns, to share any noise. */
export function timeProcesses(commands, repeats = 5) {
  const runs = commands.map(() => []);
  for (let round = 0; round < repeats; round++) {
    commands.forEach((args, index) => {
      const file = openSync(scratch('output'), 'w');
      const start = performance.now();
      const { status, output } = spawnSync(process.execPath, ['--require', MEMORY_PROBE, ...args], {
        stdio: ['ignore', file, 'pipe', 'pipe'],
        encoding: 'utf8',
      });
      runs[index].push({ ms: performance.now() - start, megabytes: Math.round(Number(output[3]) / 1024) });
      closeSync(file);
      if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${output[2]}`);
    });
  }
  return runs.map((each) => ({
    ms: median(each.map(({ ms }) => ms)),
    megabytes: Math.max(...each.map(({ megabytes }) => megabytes)),
  }));
}

export const eps = (command, { economy }, ...flags) => [CLI, command, economy, ...flags];
export const whole = (files) => eps('solve', files, '--format', 'csv-long');
export const drawOf = (files) => eps('draw', files, '--seed', 'a', '--format', 'csv');
export const bareRead = ({ data }) => [fileURLToPath(new URL('bare-read.js', import.meta.url)), data];
