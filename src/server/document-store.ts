import type { TextDocument } from 'langium';
import type { Connection } from 'vscode-languageserver';
import type { ClientAbilities } from './abilities.js';
import { OpenDocument } from './open-document.js';
import type { Snapshot } from './places.js';
import type { Settings, Status } from './protocol.js';
import { Publisher } from './publisher.js';
import type { WorkerPool } from './worker-pool.js';
import { isUntitled, type WorkspaceFiles } from './workspace-files.js';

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
  private readonly entries = new Map<string, Entry>();
  private settings = DEFAULT_SETTINGS;
  private refreshing?: ReturnType<typeof setTimeout>;
  private reminding?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientAbilities,
    readonly files: WorkspaceFiles,
    readonly workers: WorkerPool,
    settings: unknown,
  ) {
    this.settings = changedSettings(this.settings, settings);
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
        hasCommands: this.client.hasCommands,
        canClose: this.client.canClose,
      }
    );
  }

  /** Opening counts as the first change. */
  changed(text: TextDocument): void {
    const entry = this.entries.get(text.uri);
    if (entry?.document.text !== text) return this.open(text);
    entry.document.invalidate();
    clearTimeout(entry.waiting);
    // An untitled economy is never saved, so waiting for a save would leave it with the result of its first text.
    const isSolved = this.settings.solveOn === 'type' || isUntitled(text.uri);
    const work = (): void => void (isSolved ? entry.document.solve() : entry.document.check());
    entry.waiting = setTimeout(work, Math.min(LONGEST_WAIT_MS, text.getText().length / CHARACTERS_PER_MS));
  }

  close(uri: string): void {
    const entry = this.entries.get(uri);
    this.entries.delete(uri);
    clearTimeout(entry?.waiting);
    entry?.document.close();
    entry?.publisher.close();
  }

  configure(settings: unknown): void {
    this.settings = changedSettings(this.settings, settings);
    this.refresh();
    if (this.settings.solveOn === 'type') for (const document of this.all) void document.solve();
  }

  private open(text: TextDocument): void {
    if (this.entries.has(text.uri)) this.close(text.uri);
    const document: OpenDocument = new OpenDocument(
      text,
      this.files,
      this.workers,
      () => this.get(text.uri) === document && publisher.update(),
    );
    const publisher = new Publisher(this.connection, this.client, document, () => this.refresh());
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
    if (!this.client.canRefresh(feature)) return;
    this.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => undefined);
  }
}

const DEFAULT_SETTINGS: Settings = { solveOn: 'save', numbers: 'fractions' };

/** The values are keys, so that the type checker asks for each new one. */
const VALUES: { [Name in keyof Settings]: Record<Settings[Name], true> } = {
  solveOn: { save: true, type: true },
  numbers: { fractions: true, decimals: true, percentages: true },
};

/** A client may send any JSON at all. What is not a value of a setting leaves that setting as it was. */
function changedSettings(settings: Settings, sent: unknown): Settings {
  const valid = Object.entries(VALUES).flatMap(([name, values]) => {
    const value = (Object(sent) as Record<string, unknown>)[name];
    return typeof value === 'string' && Object.hasOwn(values, value) ? [[name, value] as const] : [];
  });
  return { ...settings, ...Object.fromEntries(valid) };
}
