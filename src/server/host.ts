import type { Job, Progress, Reply } from './jobs.js';

/** What the server needs from the platform. */
export interface Host {
  /** For `file:` URIs. Without it, the client is asked for every file. */
  readonly disk?: Disk;
  startWorker(): WorkerHandle;
}

/** Files are named by URI. */
export interface FileSource {
  /** Gives the same array while the file is unchanged. Rejects with a reason for the user. */
  read(uri: string): Promise<Uint8Array>;
  /** Gives the function that ends the watch. The file need not exist. */
  watch(uri: string, onChange: () => void): () => void;
}

export interface Disk extends FileSource {
  /** The URI of a path from a folder, by the rules of the platform. */
  locate(folderUri: string, path: string): string;
}

/** The workspace as the client describes it. Trust can be granted while the server runs. */
export interface Workspace {
  folders: readonly string[];
  trusted: boolean;
}

/** What Node's worker threads and a browser's workers have in common. */
interface Thread {
  postMessage(job: Job): void;
  terminate(): unknown;
}

/** Pairs a worker's messages with its job. The platform passes on the worker's events to `receive` and `die`. */
export class WorkerHandle {
  isAlive = true;
  private waiting?: { resolve(reply: Reply): void; reject(reason: Error): void; onProgress?(progress: Progress): void };

  constructor(private readonly thread: Thread) {}

  /** One job at a time. Rejects with a reason for the user if the worker dies. */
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
