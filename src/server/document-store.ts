import type { TextDocument } from 'langium';
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { OpenDocument } from './open-document.js';
import type { Host } from './host.js';
import type { Snapshot } from './places.js';
import type { InitializationOptions, Settings, Status } from './protocol.js';
import { Publisher } from './publisher.js';
import { WorkerPool } from './worker-pool.js';

/** A file this long per millisecond of waiting: long files wait for a pause in typing, and short ones do not. */
const CHARACTERS_PER_MS = 2000;
const LONGEST_WAIT_MS = 800;
const REMINDER_MS = 1200;

interface Entry {
  readonly document: OpenDocument;
  readonly publisher: Publisher;
  waiting?: ReturnType<typeof setTimeout>;
}

/** The open economies of one client, and when each is checked and solved. */
export class DocumentStore {
  readonly workers: WorkerPool;
  private readonly entries = new Map<string, Entry>();
  private settings: Settings = { solveOn: 'save', numbers: 'fractions' };
  private refreshing?: ReturnType<typeof setTimeout>;
  private reminding?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
    private readonly capabilities: ClientCapabilities,
    private readonly options: InitializationOptions,
  ) {
    this.workers = new WorkerPool(host.startWorker);
    this.adopt(options);
  }

  get all(): OpenDocument[] {
    return [...this.entries.values()].map(({ document }) => document);
  }

  get(uri: string): OpenDocument | undefined {
    return this.entries.get(uri)?.document;
  }

  status(uri: string): Status {
    return (
      this.entries.get(uri)?.publisher.status() ?? {
        uri,
        revision: 0,
        stale: false,
        solving: false,
        problems: [],
        postscript: false,
      }
    );
  }

  async snapshot(uri: string): Promise<Snapshot | undefined> {
    const document = this.get(uri);
    return (
      document && {
        document,
        analysis: await document.analysis(),
        numbers: this.settings.numbers,
        hasCommands: this.options.commands === true,
      }
    );
  }

  /** Opening counts as the first change. */
  changed(text: TextDocument): void {
    const entry = this.entries.get(text.uri);
    if (entry?.document.text !== text) return this.open(text);
    entry.document.invalidate();
    clearTimeout(entry.waiting);
    const work = (): void => void (this.settings.solveOn === 'type' ? entry.document.solve() : entry.document.check());
    entry.waiting = setTimeout(work, Math.min(LONGEST_WAIT_MS, text.getText().length / CHARACTERS_PER_MS));
  }

  close(uri: string): void {
    const entry = this.entries.get(uri);
    this.entries.delete(uri);
    clearTimeout(entry?.waiting);
    entry?.document.close();
    entry?.publisher.close();
  }

  configure(settings: Partial<Settings> | undefined): void {
    this.adopt(settings);
    this.refresh();
    if (this.settings.solveOn === 'type') for (const document of this.all) void document.solve();
  }

  private adopt({ solveOn = this.settings.solveOn, numbers = this.settings.numbers }: Partial<Settings> = {}): void {
    this.settings = { solveOn, numbers };
  }

  private open(text: TextDocument): void {
    if (this.entries.has(text.uri)) this.close(text.uri);
    const document: OpenDocument = new OpenDocument(
      text,
      this.host,
      this.workers,
      () => this.get(text.uri) === document && publisher.update(),
    );
    const publisher = new Publisher(this.connection, document, () => this.refresh());
    this.entries.set(text.uri, { document, publisher });
    void document.solve();
  }

  /** Hints, lenses and colours can change with no edit. Several changes in a row make one request. */
  private refresh(): void {
    this.refreshing ??= setTimeout(() => {
      this.refreshing = undefined;
      for (const feature of ['inlayHint', 'codeLens', 'semanticTokens'] as const) this.askToRefresh(feature);
    }, 30);
    // VS Code drops a waiting update of lenses when the editor loses the focus, which would leave an old verdict standing.
    clearTimeout(this.reminding);
    this.reminding = setTimeout(() => this.askToRefresh('codeLens'), REMINDER_MS);
  }

  private askToRefresh(feature: 'inlayHint' | 'codeLens' | 'semanticTokens'): void {
    if (!this.capabilities.workspace?.[feature]?.refreshSupport) return;
    this.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => undefined);
  }
}
