import type { WorkspaceFiles } from './workspace-files.js';

/** The data files of one document: reads them, and watches those that its last analysis used. */
export class DataWatch {
  private readonly watches = new Map<string, () => void>();
  private isClosed = false;

  constructor(
    private readonly files: WorkspaceFiles,
    private readonly documentUri: string,
    private readonly onChange: () => void,
  ) {}

  get uris(): string[] {
    return [...this.watches.keys()];
  }

  uriOf(path: string): string | undefined {
    try {
      return this.files.locate(this.documentUri, path);
    } catch {
      return undefined;
    }
  }

  /** The watch starts first, so that no change can slip in between. */
  readonly read = async (path: string): Promise<Uint8Array> => {
    const uri = this.files.locate(this.documentUri, path);
    if (!this.isClosed && !this.watches.has(uri)) this.watches.set(uri, this.files.watch(uri, this.onChange));
    return this.files.read(uri);
  };

  close(): void {
    this.isClosed = true;
    this.keepOnly([]);
  }

  keepOnly(paths: readonly string[]): void {
    const kept = new Set(paths.map((path) => this.uriOf(path)));
    for (const [uri, end] of this.watches) {
      if (kept.has(uri)) continue;
      end();
      this.watches.delete(uri);
    }
  }
}
