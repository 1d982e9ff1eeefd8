import type { TextDocument } from 'langium';
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { OpenEconomy } from './document.js';
import type { Host } from './host.js';
import type { View } from './places.js';
import type { InitializationOptions, Settings, Status } from './protocol.js';
import { Publisher } from './publisher.js';
import { Workers } from './workers.js';

/** A file this long per millisecond of waiting: long files wait for a pause in typing, and short ones do not. */
const CHARACTERS_PER_MS = 2000;
const LONGEST_WAIT_MS = 800;
const REMINDER_MS = 1200;

interface Entry {
  readonly economy: OpenEconomy;
  readonly publisher: Publisher;
  waiting?: ReturnType<typeof setTimeout>;
}

/** The open economies of one client, and when each is checked and solved. */
export class Economies {
  readonly workers: Workers;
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
    this.workers = new Workers(host.startWorker);
    this.adopt(options);
  }

  get all(): OpenEconomy[] {
    return [...this.entries.values()].map(({ economy }) => economy);
  }

  get(uri: string): OpenEconomy | undefined {
    return this.entries.get(uri)?.economy;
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

  async view(uri: string): Promise<View | undefined> {
    const economy = this.get(uri);
    return (
      economy && {
        economy,
        analysis: await economy.analysis(),
        numbers: this.settings.numbers,
        hasCommands: this.options.commands === true,
      }
    );
  }

  /** Opening counts as the first change. */
  changed(text: TextDocument): void {
    const entry = this.entries.get(text.uri);
    if (entry?.economy.text !== text) return this.open(text);
    entry.economy.invalidate();
    clearTimeout(entry.waiting);
    const work = (): void => void (this.settings.solveOn === 'type' ? entry.economy.solve() : entry.economy.check());
    entry.waiting = setTimeout(work, Math.min(LONGEST_WAIT_MS, text.getText().length / CHARACTERS_PER_MS));
  }

  close(uri: string): void {
    const entry = this.entries.get(uri);
    this.entries.delete(uri);
    clearTimeout(entry?.waiting);
    entry?.economy.close();
    entry?.publisher.close();
  }

  configure(settings: Partial<Settings> | undefined): void {
    this.adopt(settings);
    this.refresh();
    if (this.settings.solveOn === 'type') for (const economy of this.all) void economy.solve();
  }

  private adopt({ solveOn = this.settings.solveOn, numbers = this.settings.numbers }: Partial<Settings> = {}): void {
    this.settings = { solveOn, numbers };
  }

  private open(text: TextDocument): void {
    if (this.entries.has(text.uri)) this.close(text.uri);
    const economy: OpenEconomy = new OpenEconomy(
      text,
      this.host,
      this.workers,
      () => this.get(text.uri) === economy && publisher.update(),
    );
    const publisher = new Publisher(this.connection, economy, () => this.refresh());
    this.entries.set(text.uri, { economy, publisher });
    void economy.solve();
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
