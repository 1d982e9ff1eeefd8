import * as vscode from 'vscode';
import { asPlainText, fileNameOf } from './plain-text.js';
import type { Server } from './server.js';

/** Most solves are over sooner than this, and an item for them would only flicker. */
const delayMilliseconds = 200;

/** A status bar item for as long as an economy is being solved. A click on it cancels. */
export function showSolvingStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('solving', vscode.StatusBarAlignment.Left);
  item.name = 'EPS Solving';
  item.tooltip = 'Click to cancel';
  let timer: NodeJS.Timeout | undefined;

  const subscription = server.onStatus(() => {
    const solving = [...server.statuses.values()].find((status) => status.solving);
    if (solving) {
      const progress = solving.percent === undefined ? '' : ` ${solving.percent}%`;
      item.text = `$(sync~spin) Solving ${asPlainText(fileNameOf(vscode.Uri.parse(solving.uri)))}${progress} $(close)`;
      item.command = { title: 'Cancel Solving', command: 'eps.cancel', arguments: [solving.uri] };
      timer ??= setTimeout(() => item.show(), delayMilliseconds);
    } else {
      clearTimeout(timer);
      timer = undefined;
      item.hide();
    }
  });
  return vscode.Disposable.from(subscription, item, { dispose: () => clearTimeout(timer) });
}
