import { LanguageClient } from 'vscode-languageclient/browser.js';
import { extensionWith } from './activation.js';

/** The bundle of server/browser-main.ts, which the build puts here. VS Code starts no worker from a remote extension's file. */
declare const SERVER_SCRIPT: string;

export const { activate, deactivate } = extensionWith((context, options) => {
  const script = URL.createObjectURL(new Blob([SERVER_SCRIPT], { type: 'text/javascript' }));
  const worker = new Worker(script, { name: 'EPS server' });
  context.subscriptions.push({ dispose: () => worker.terminate() });
  return new LanguageClient('eps', 'EPS', options, worker);
});
