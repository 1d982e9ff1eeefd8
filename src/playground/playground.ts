import type { Position } from 'vscode-languageserver';
import { closeGoodsInPage } from './closing.js';
import { SceneFeed } from '../extension/scene-feed.js';
import type { Scene, ToPanel } from '../panel/hosts/host.js';
import { Editor, languageFeatures } from './editor.js';
import { ServerWorker } from './server-worker.js';
import { keepWork, Preference, rememberOpenWork } from './storage.js';
import { newWork, uriIn, type DataFileBytes, type Work } from './work.js';

/** What the page shows round the editor and the panel. */
export interface PageState {
  readonly work: Work;
  /** A narrow screen has room for one of the two. */
  readonly side: 'text' | 'result';
  readonly notice?: { readonly text: string; readonly isError: boolean };
}

/** The one open work, with the editor, the server and the panel's feed kept in step with it. */
export class Playground {
  state: PageState = { work: newWork('economy.eps', ''), side: 'result' };
  readonly server = new ServerWorker(
    languageFeatures(() => this.attempt(() => closeGoodsInPage(this))),
    () => {
      void this.feed.send();
      this.show({});
    },
  );
  readonly foldedSections = new Preference<Scene['folded']>('folded sections');
  /** The last change, until the browser has kept it or the user has saved it. */
  unkept: Work | undefined;
  readonly editor: Editor;
  readonly feed: SceneFeed;

  constructor(
    editorParent: Element,
    postToPanel: (message: ToPanel) => void,
    private readonly onState: (state: PageState) => void,
  ) {
    this.feed = new SceneFeed(this.server, postToPanel, () => ({
      numbers: 'fractions',
      folded: this.foldedSections.read() ?? [],
    }));
    this.editor = new Editor(editorParent, this.server.client, {
      onText: (text) => this.change({ text }),
      onCursor: (position) => void this.feed.sendCursor(position),
    });
  }

  get work(): Work {
    return this.state.work;
  }

  get uri(): string {
    return uriIn(this.work, this.work.name);
  }

  /** The server hears of an edit only after a pause in the typing. */
  get isResultCurrent(): boolean {
    return this.editor.isSynced && this.server.statuses.get(this.uri)?.stale === false;
  }

  /** The data files that the text does not read. That is known only once it has a result. */
  get unusedFiles(): string[] {
    if (!this.isResultCurrent || this.server.statuses.get(this.uri)?.revision === 0) return [];
    return [...this.work.dataFiles.keys()].filter((name) => this.server.served.watchedAs(name).length === 0);
  }

  open(work: Work): void {
    this.server.served.remove(this.work);
    this.show({ work, side: work.text === '' ? 'text' : 'result', notice: undefined });
    rememberOpenWork(work);
    this.server.statuses.clear();
    this.editor.open(this.uri, work.text);
    this.server.served.add(work);
    this.feed.follow({ uri: this.uri, name: work.name });
  }

  /** For work that the user has brought or made, which is kept even if it is never changed. */
  adopt(work: Work): void {
    this.open({ ...work, keptAt: Date.now() });
    this.change({});
  }

  change(change: { readonly text?: string; readonly dataFiles?: DataFileBytes }): void {
    const work = { ...this.work, ...change, keptAt: Date.now() };
    this.show({ work });
    this.server.served.add(work);
    this.unkept = work;
    keepWork(work).then(
      () => this.unkept === work && (this.unkept = undefined),
      () => this.complain('This browser is not keeping your work. Use Save before you leave the page.'),
    );
  }

  select(start: Position, end = start): void {
    this.show({ side: 'text' });
    this.editor.select(start, end);
  }

  tell(text: string): void {
    this.show({ notice: { text, isError: false } });
  }

  complain(text: string): void {
    this.show({ notice: { text, isError: true } });
  }

  /** Runs what the user has asked for, and tells them why if it fails. */
  attempt(task: () => unknown): void {
    (async () => task())().catch((error: Error) => this.complain(error.message));
  }

  show(change: Partial<PageState>): void {
    this.state = { ...this.state, ...change };
    this.onState(this.state);
  }
}
