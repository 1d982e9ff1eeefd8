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

export interface WorkerHandle {
  /** One job at a time. Rejects with a reason for the user if the worker dies. */
  ask(job: Job, onProgress?: (progress: Progress) => void): Promise<Reply>;
  readonly isAlive: boolean;
  end(): void;
}
