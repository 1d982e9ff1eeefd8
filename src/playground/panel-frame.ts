import type { Memory } from '../panel/hosts/host.js';
import type { FromPanel, ToPanel } from '../panel/hosts/messages.js';
import { embedded } from './embedded.js';
import { Preference } from './storage.js';

const PAGE = `<!doctype html>
<html lang="en" style="color-scheme: light dark">
<head><meta charset="utf-8"><title>Result</title></head>
<body><div id="root"></div></body>
</html>`;

/** The extension's panel, unchanged, in a frame that gives it what a webview does. */
export class PanelFrame {
  readonly memory = new Preference<Memory>('panel');
  private readonly frame = Object.assign(document.createElement('iframe'), { title: 'Result', srcdoc: PAGE });

  constructor(parent: Element, receive: (message: FromPanel) => void, onLoad: (frameWindow: Window) => void) {
    this.frame.onload = () => {
      const frameWindow = this.frame.contentWindow!;
      const add = (tag: 'style' | 'script', textContent: string): void =>
        frameWindow.document.head.append(Object.assign(frameWindow.document.createElement(tag), { textContent }));
      const api = {
        postMessage: receive,
        getState: () => this.memory.read(),
        setState: (memory: Memory) => this.memory.write(memory),
      };
      Object.assign(frameWindow, { acquireVsCodeApi: () => api });
      add('style', embedded.panel.style);
      add('script', embedded.panel.script);
      onLoad(frameWindow);
    };
    parent.append(this.frame);
  }

  post(message: ToPanel): void {
    this.frame.contentWindow?.postMessage(message, '*');
  }
}
