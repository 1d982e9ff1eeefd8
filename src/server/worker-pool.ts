import { Refusal } from '../core/refusal.js';
import type { WorkerHandle } from './host.js';
import type { Job, Jobs, Progress } from './jobs.js';

/** A check and a solve often run side by side. */
const MOST_IDLE = 2;
/** Starting a worker takes longer than most jobs, so one that is no longer wanted gets this long to finish by itself. */
const GRACE_MS = 150;

/** Runs each job in a worker of its own, so that none waits for another. */
export class WorkerPool {
  private idle: WorkerHandle[];

  constructor(private readonly start: () => WorkerHandle) {
    this.idle = Array.from({ length: MOST_IDLE }, start);
  }

  /** Gives the job's output, a `Refusal` if it failed, or undefined if the signal ended it. */
  async run<Kind extends keyof Jobs>(
    kind: Kind,
    input: Jobs[Kind][0],
    signal?: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<Jobs[Kind][1] | Refusal | undefined> {
    if (signal?.aborted) return undefined;
    this.idle = this.idle.filter(({ isAlive }) => isAlive);
    const worker = this.idle.pop() ?? this.start();
    let ending: ReturnType<typeof setTimeout> | undefined;
    const onAbort = (): void => void (ending = setTimeout(worker.end, GRACE_MS));
    signal?.addEventListener('abort', onAbort);

    const reply = await worker.ask({ kind, input } as Job, onProgress).catch(({ message }: Error) => ({
      code: 'solver-failed',
      message: `The solver stopped. ${message} Save to try again, or use the command line.`,
    }));
    signal?.removeEventListener('abort', onAbort);
    clearTimeout(ending);
    if (worker.isAlive && this.idle.length < MOST_IDLE) this.idle.push(worker);
    else worker.end();

    if (signal?.aborted) return undefined;
    return 'output' in reply ? (reply.output as Jobs[Kind][1]) : new Refusal(reply.code, reply.message);
  }
}
