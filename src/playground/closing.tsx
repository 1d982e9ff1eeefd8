import { untilClosingIsFound, type SceneSource } from '../extension/scene-feed.js';
import { showDialog } from './dialogs.js';
import type { Editor } from './editor.js';

interface Page {
  readonly server: SceneSource;
  readonly uri: string;
  readonly editor: Editor;
  tell(text: string): void;
}

/** Searches under a dialog, which keeps the text as it is, and adds the statement. Closing the dialog ends the search. */
export async function closeGoodsInPage(page: Page): Promise<void> {
  const title = 'Finding the best goods to close';
  const shown: { bar?: HTMLProgressElement | null; close?: () => void; isClosed?: boolean } = {};
  void showDialog<void>(title, (close) => {
    shown.close = close;
    return (
      <div class="waiting">
        <progress ref={(bar) => void (shown.bar = bar)} max={100} aria-label={title} />
        <button type="button" class="plain" onClick={() => close()}>
          Cancel
        </button>
      </div>
    );
  }).then(() => (shown.isClosed = true));
  const answer = await untilClosingIsFound(page.server, page.uri, (percent) => {
    if (shown.bar && percent > 0) shown.bar.value = percent;
    return !shown.isClosed;
  }).finally(shown.close);
  if (answer?.edit) page.editor.apply(answer.edit);
  if (answer) page.tell(answer.message);
}
