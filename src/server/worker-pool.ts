import type { Declaration, Economy } from '../core/economy.js';
import { Refusal } from '../core/refusal.js';
import type { RunDataTask } from '../data/tasks.js';
import type { WorkerHandle } from './host.js';
import type { Job, Jobs, Progress } from './jobs.js';
import type { WorkIds } from './kept-work.js';

/** One keeps the last result, while the other reads or checks. */
const MOST_IDLE = 2;
/** Starting a worker takes longer than most jobs, so one that is no longer wanted gets this long to finish by itself. */
const GRACE_MS = 150;

/** What a worker has kept from its last job on an economy. */
interface Kept extends WorkIds {
  /** Counts up from solve to solve. 0 if it has not solved that economy. */
  readonly solvedAt: number;
}

/** Runs each job in a worker of its own, so that none waits for another. If it can, it picks one that has done a part of the work. */
export class WorkerPool {
  private idle: WorkerHandle[];
  private readonly kept = new WeakMap<WorkerHandle, Kept>();
  private readonly ids = new WeakMap<object, number>();
  private count = 0;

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
    const { worker, job } = this.assign(kind, input);
    let ending: ReturnType<typeof setTimeout> | undefined;
    const onAbort = (): void => void (ending = setTimeout(worker.end, GRACE_MS));
    signal?.addEventListener('abort', onAbort);

    const reply = await worker.ask(job, onProgress).catch(({ message }: Error) => ({
      code: 'solver-failed',
      message: `${kind === 'data' ? 'Reading' : 'The solver'} stopped. ${message} Save to try again, or use the command line.`,
    }));
    signal?.removeEventListener('abort', onAbort);
    clearTimeout(ending);
    if ('code' in reply && reply.code === 'solver-failed') this.kept.delete(worker);
    this.idle = this.byWorth([...this.idle, worker]);
    if (this.idle.length > MOST_IDLE) this.idle.shift()!.end();

    if (signal?.aborted) return undefined;
    return 'output' in reply ? (reply.output as Jobs[Kind][1]) : new Refusal(reply.code, reply.message);
  }

  readonly runDataTask: RunDataTask = async (name, ...inputs) => {
    const output = await this.run('data', { name, inputs });
    if (output instanceof Refusal) throw output;
    return output!.answer as never;
  };

  private assign(kind: keyof Jobs, input: object): { worker: WorkerHandle; job: Job } {
    const { economy, declaration = economy?.declaration } = input as { economy?: Economy; declaration?: Declaration };
    const ids = declaration && { supply: this.idOf(declaration), economy: economy && this.idOf(economy) };
    const hasKept = (worker: WorkerHandle, economyId: number | undefined): boolean =>
      ids !== undefined && this.kept.get(worker)?.supply === ids.supply && this.kept.get(worker)?.economy === economyId;
    const idle = this.byWorth(this.idle);
    const keeper = idle.findLast((worker) => hasKept(worker, ids?.economy));
    const worker = keeper ?? idle.find((other) => hasKept(other, undefined)) ?? idle[0] ?? this.start();
    this.idle = idle.filter((other) => other !== worker);
    const solvedAt = kind === 'solve' ? ++this.count : keeper ? this.kept.get(keeper)!.solvedAt : 0;
    if (ids) this.kept.set(worker, { ...ids, solvedAt });
    return { worker, job: { kind, ids, input: keeper ? { ...input, economy: undefined } : input } };
  }

  /** The living ones, with the one whose loss matters least first. */
  private byWorth(workers: readonly WorkerHandle[]): WorkerHandle[] {
    const solvedAt = (worker: WorkerHandle): number => this.kept.get(worker)?.solvedAt ?? 0;
    return workers.filter(({ isAlive }) => isAlive).sort((a, b) => solvedAt(a) - solvedAt(b));
  }

  private idOf(work: object): number {
    if (!this.ids.has(work)) this.ids.set(work, ++this.count);
    return this.ids.get(work)!;
  }
}
