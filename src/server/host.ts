import type { Job, Reply } from './jobs.js';

/** What the server needs from the platform. Files are named by URI. */
export interface Host {
  /** The URI of a data file, from the path that the document has for it. Throws a reason for the user. */
  locate(documentUri: string, path: string): string;
  /** Gives the same array while the file is unchanged. Rejects with a reason for the user. */
  read(uri: string): Promise<Uint8Array>;
  /** Gives the function that ends the watch. The file need not exist. */
  watch(uri: string, onChange: () => void): () => void;
  startWorker(): WorkerHandle;
}

/** The workspace as the client describes it. Trust can be granted while the server runs. */
export interface Workspace {
  folders: readonly string[];
  trusted: boolean;
}

export interface WorkerHandle {
  /** One job at a time. Rejects with a reason for the user if the worker dies. */
  ask(job: Job): Promise<Reply>;
  readonly isAlive: boolean;
  end(): void;
}
