import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { extensionWith } from './activation.js';

export const { activate, deactivate } = extensionWith((context, options) => {
  const server = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
  return new LanguageClient('eps', 'EPS', server, options);
});
