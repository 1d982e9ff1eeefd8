import type { WorkerHandle } from './host.js';
import type { Job, Progress, Reply } from './jobs.js';

/** What Node's worker threads and a browser's workers have in common. */
interface Thread {
  postMessage(job: Job): void;
  terminate(): unknown;
}

/** Pairs a worker's messages with its job. The platform passes on the worker's events to `receive` and `die`. */
export class ThreadHandle implements WorkerHandle {
  isAlive = true;
  private waiting?: { resolve(reply: Reply): void; reject(reason: Error): void; onProgress?(progress: Progress): void };

  constructor(private readonly thread: Thread) {}

  ask(job: Job, onProgress?: (progress: Progress) => void): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject, onProgress };
      this.thread.postMessage(job);
    });
  }

  receive(message: Reply | Progress): void {
    if ('percent' in message) this.waiting?.onProgress?.(message);
    else this.waiting?.resolve(message);
  }

  /** The reason is for the user. */
  die(reason: string): void {
    this.isAlive = false;
    this.waiting?.reject(new Error(reason));
    void this.thread.terminate();
  }

  readonly end = (): void => this.die('It ended without an answer.');
}
