import { closeGoodsInPage } from './closing.js';
import type { FromPanel, Memory, ToPanel } from '../panel/hosts/host.js';
import type { Subject } from '../server/protocol.js';
import { embedded } from './embedded.js';
import { addToAllocation } from './incoming-files.js';
import { bytesOfFiles, pickFiles } from './local-files.js';
import { chooseNewEconomy } from './opening.js';
import type { Playground } from './playground.js';
import { saveExport, saveOrCopyFigure, savePublished, saveResult } from './saving.js';
import { Preference } from './storage.js';
import { nameInUri } from './work.js';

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

/** Does what the panel asks for. Its questions go to the server as they are. */
export function actForPanel(playground: Playground, message: FromPanel): unknown {
  const { feed, server, uri } = playground;
  switch (message.kind) {
    case 'ready':
      return feed.send();
    case 'question':
      return feed.answer(message);
    case 'revealName':
      return showDeclaration(playground, message.subject);
    case 'revealProblem':
      return playground.select(message.position ?? { line: 0, character: 0 });
    case 'save':
      return saveResult(playground, message.file, message.isKept);
    case 'publish':
      return savePublished(playground);
    case 'addFiles':
      return pickFiles()
        .then(bytesOfFiles)
        .then((files) => addToAllocation(playground, files));
    case 'takeFigure':
      return saveOrCopyFigure(playground, message);
    case 'fold':
      return playground.foldedSections.write(message.folded);
    case 'solve':
    case 'cancel':
      return server.notify(`eps/${message.kind}`, { uri });
    case 'export':
      return saveExport(playground);
    case 'newEconomy':
      return chooseNewEconomy(playground);
    case 'close':
      return closeGoodsInPage(playground);
    default:
      // A new action is a type error here until it has its case.
      return message satisfies never;
  }
}

async function showDeclaration(playground: Playground, subject: Subject): Promise<void> {
  const { uri } = playground;
  const location = await playground.server.request('eps/locate', { ...subject, uri });
  const what = `The ${subject.kind} “${subject.name}”`;
  if (!location) playground.tell(`${what} is not in the text as it is now.`);
  else if (location.uri === uri) playground.select(location.range.start, location.range.end);
  else playground.tell(`${what} comes from row ${location.range.start.line + 1} of ${nameInUri(location.uri)}.`);
}
