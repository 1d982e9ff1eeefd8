import type { Position } from 'vscode-languageserver';
import { closeGoodsInPage } from './closing.js';
import { SceneFeed } from '../extension/scene-feed.js';
import type { Scene, ToPanel } from '../panel/hosts/host.js';
import type { Edit } from '../set-up/view-data.js';
import { Editor, languageFeatures } from './editor.js';
import { ServerWorker } from './server-worker.js';
import { keepWork, Preference, rememberOpenWork } from './storage.js';
import { newWork, uriIn, type DataFileBytes, type Work } from './work.js';

/** What the page shows round the editor and the panel. */
export interface PageState {
  readonly work: Work;
  /** A narrow screen has room for one of the two. */
  readonly side: 'text' | 'result';
  /** A wide one has room for both, but whoever allocates from a spreadsheet need not see the text. */
  readonly isTextFolded: boolean;
  /** On a first visit, the two ways in cover the work. */
  readonly isWelcoming: boolean;
  readonly notice?: { readonly text: string; readonly isError: boolean };
}

/** The one open work, with the editor, the server and the panel's feed kept in step with it. */
export class Playground {
  state: PageState = { work: newWork('economy.eps', ''), side: 'result', isTextFolded: false, isWelcoming: false };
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
    this.feed = new SceneFeed(
      this.server,
      postToPanel,
      () => ({ numbers: 'fractions', folded: this.foldedSections.read() ?? [] }),
      ({ from, edit }) => {
        const fits = this.work.text.replace(/\r\n?/g, '\n') === from;
        if (fits) this.editor.apply(edit);
        this.show({ notice: undefined });
        return fits;
      },
    );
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

  get hasSetUp(): boolean {
    return this.server.statuses.get(this.uri)?.setUp !== undefined;
  }

  /** The data files that the text does not name. That is known only once it has a result. */
  get unusedFiles(): string[] {
    const status = this.server.statuses.get(this.uri);
    // The server hears of an edit only after a pause in the typing.
    if (!this.editor.isSynced || !status?.revision || status.stale) return [];
    const isNamed = (name: string): boolean =>
      this.server.served.watchedAs(name).length > 0 || this.work.text.includes(JSON.stringify(name));
    return [...this.work.dataFiles.keys()].filter((name) => !isNamed(name));
  }

  open(work: Work): void {
    this.server.served.remove(this.work);
    const side = work.text === '' ? 'text' : 'result';
    this.show({ work, side, isTextFolded: work.dataFiles.size > 0, isWelcoming: false, notice: undefined });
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

  /** Rejects with a reason for the user. */
  async edit(edit: Edit): Promise<void> {
    const answer = await this.feed.change([edit]);
    if ('refused' in answer) throw new Error(answer.refused);
  }

  select(start: Position, end = start): void {
    this.show({ side: 'text', isTextFolded: false });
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
