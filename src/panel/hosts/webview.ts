import type { FromPanel, Memory, PanelHost, Questions, Scene, ToPanel } from './host.js';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPanel): void;
  getState(): Memory | undefined;
  setState(memory: Memory): void;
};

type Answer = Questions[keyof Questions][1] | undefined;

/** Gets its data from the extension. */
export function webviewHost(): PanelHost {
  const host = acquireVsCodeApi();
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  let scene: Scene | undefined;

  return {
    watch(listener) {
      window.addEventListener('message', ({ data: message }: MessageEvent<ToPanel>) => {
        if (message.kind === 'answer') {
          waiting.get(message.id)?.(message.answer);
          waiting.delete(message.id);
        } else if (message.kind === 'scene') listener((scene = message.scene));
        else if (message.kind === 'cursor' && scene) listener((scene = { ...scene, cursor: message.cursor }));
      });
      // Whatever was sent before the page listened is lost, so the extension sends it again on this word.
      host.postMessage({ kind: 'ready' });
    },
    ask: (name, question) =>
      new Promise((resolve) => {
        waiting.set(++lastId, resolve as (answer: Answer) => void);
        host.postMessage({ kind: 'question', id: lastId, serial: scene?.result?.serial, name, question });
      }),
    act: (action) => host.postMessage(action),
    memory: { read: () => host.getState(), write: (memory) => host.setState(memory) },
  };
}
