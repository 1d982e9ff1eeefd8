// The playground uses this file too, so it knows nothing of VS Code.
import type { OfTheText, Question, Scene, ShownResult, StudyRequest, ToPanel } from '../panel/hosts/host.js';
import type { Requests, Status } from '../server/protocol.js';
import type { Edit } from '../set-up/view-data.js';

/** What the feed needs of the language server. */
export interface SceneSource {
  /** The latest status of each open economy, by URI. */
  readonly statuses: ReadonlyMap<string, Status>;
  readonly isStopped: boolean;
  /** Rejects with an `Error`. */
  request<Method extends keyof Requests>(method: Method, parameters: Requests[Method][0]): Promise<Requests[Method][1]>;
  log(what: string, error: unknown): void;
}

export type TextChange = Extract<Requests['eps/change'][1], { from: string }>;

const OF_THE_TEXT: readonly Question['name'][] = [
  'setUp',
  'table',
  'repeats',
  'people',
  'close',
  'change',
] satisfies OfTheText[];

const solving: Scene['status'] = { stale: false, solving: true, problems: [] };
const failed = (message: string): Scene['status'] => ({ stale: false, solving: false, problems: [{ message }] });

/**
 * Supplies the panel with one document's data. A status never goes out with the result of another revision,
 * so an old result cannot pass for a current one.
 */
export class SceneFeed {
  private document: Scene['document'];
  private postedDocument: Scene['document'];
  private fetched: { readonly revision: number; readonly result: Promise<ShownResult | undefined> } | undefined;
  private lastSerial = 0;
  private study: Scene['request'];
  private cursor: Scene['cursor'] = [];
  private changing: Promise<unknown> = Promise.resolve();

  /** `apply` makes a change to the text, and gives false if the text is no longer the one that it is for. */
  constructor(
    private readonly server: SceneSource,
    private readonly post: (message: ToPanel) => void,
    private readonly preferences: () => Pick<Scene, 'numbers' | 'folded'>,
    private readonly apply: (change: TextChange) => boolean | Promise<boolean>,
  ) {}

  follow(document: Scene['document']): void {
    if (document?.uri !== this.document?.uri || document?.renamedFrom !== this.document?.renamedFrom) {
      this.document = document;
      this.fetched = undefined;
      this.cursor = [];
      this.study = undefined;
    }
    void this.send();
  }

  /** Has the panel start a study of the document that is followed. */
  request(study: Omit<StudyRequest, 'id'>): void {
    this.study = { ...study, id: Date.now() };
    void this.send();
  }

  async send(): Promise<void> {
    const { document } = this;
    const status = document && this.server.statuses.get(document.uri);
    if (!status?.revision) this.fetched = undefined;
    else if (this.fetched?.revision !== status.revision) {
      this.fetched = { revision: status.revision, result: this.fetchResult(status.uri) };
    }

    const postScene = (scene: Pick<Scene, 'status' | 'result'>): void => {
      // Whatever changed during the wait has started a send of its own.
      if (document !== this.document || status !== (document && this.server.statuses.get(document.uri))) return;
      this.postedDocument = document;
      this.post({
        kind: 'scene',
        scene: { ...scene, ...this.preferences(), document, cursor: this.cursor, request: this.study },
      });
    };
    // Another document's result must not linger under this one's title.
    const lingering = setTimeout(() => document !== this.postedDocument && postScene({ status: solving }), 200);
    try {
      // The server solves a document as soon as it is opened, so one without a status is being solved.
      const assumed = this.server.isStopped ? failed('The EPS server has stopped. Reload the window.') : solving;
      postScene({ status: status ?? assumed, result: await this.fetched?.result });
    } catch (error) {
      this.fetched = undefined;
      postScene({ status: failed((error as Error).message) });
    } finally {
      clearTimeout(lingering);
    }
  }

  async sendCursor({ line, character }: Requests['eps/subjectsAt'][0]['position']): Promise<void> {
    const { document } = this;
    if (!document) return;
    const parameters = { uri: document.uri, position: { line, character } };
    const cursor = await this.server.request('eps/subjectsAt', parameters).catch(() => []);
    if (document !== this.document || JSON.stringify(cursor) === JSON.stringify(this.cursor)) return;
    this.cursor = cursor;
    this.post({ kind: 'cursor', cursor });
  }

  /** Always replies, because the panel waits for one answer before it asks the next question. */
  async answer({ id, serial, name, question }: Question): Promise<void> {
    const isCurrent = (): boolean =>
      OF_THE_TEXT.includes(name) || (this.fetched !== undefined && serial === this.lastSerial);
    let answer: Requests[`eps/${Question['name']}`][1] | undefined;
    try {
      if ('edits' in question) answer = await this.change(question.edits);
      else if (this.document && isCurrent()) {
        answer = await this.server.request(`eps/${name}`, { ...question, uri: this.document.uri });
      }
    } catch (error) {
      if (name === 'rows') this.server.log('The preview got no rows.', error);
      else answer = { refused: (error as Error).message };
    }
    this.post({ kind: 'answer', id, answer: isCurrent() ? answer : undefined });
  }

  /** Changes are made in turn, since each is worked out for the text that the one before has left. */
  change(edits: readonly Edit[]): Promise<Requests['eps/change'][1]> {
    const { document } = this;
    const made = this.changing.then(async () => {
      const answer = document && (await this.server.request('eps/change', { uri: document.uri, edits }));
      const isSettled = answer && ('refused' in answer || (document === this.document && (await this.apply(answer))));
      return isSettled ? answer : { refused: 'The text changed just then. Try once more.' };
    });
    this.changing = made.catch(() => undefined);
    return made;
  }

  private async fetchResult(uri: string): Promise<ShownResult | undefined> {
    const serial = ++this.lastSerial;
    const { overview } = await this.server.request('eps/overview', { uri });
    if (!overview) return undefined;
    if (overview.large) return { serial, overview, rows: [] };
    const { rows } = await this.server.request('eps/rows', { uri, search: '', offset: 0, limit: overview.agentCount });
    return { serial, overview, rows };
  }
}

/** Asks until the search is done, and throws its refusal. It is ended, with no answer, once `goesOn` gives false. */
export async function untilClosingIsFound(
  server: Pick<SceneSource, 'request'>,
  uri: string,
  goesOn: (percent: number) => boolean,
): Promise<Extract<Requests['eps/close'][1], { message: string }> | undefined> {
  for (;;) {
    const answer = await server.request('eps/close', { uri });
    if ('refused' in answer) throw new Error(answer.refused);
    if (!goesOn('percent' in answer ? answer.percent : 100))
      return void (await server.request('eps/close', { uri, cancel: true }));
    if ('message' in answer) return answer;
  }
}
