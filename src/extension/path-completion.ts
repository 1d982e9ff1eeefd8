// This is the extension's work, since only it can list a folder wherever the workspace is.
import * as vscode from 'vscode';
import { DATA_EXTENSIONS } from './allocate.js';
import { folderOf } from './folders.js';

/** The path so far, as its folders and the start of a name. */
const OPEN_PATH = /\b(?:goods?|quotas?|agents?|places)\s+from\s*"((?:[^"]*\/)?)([^"/]*)$/;

export function completePaths(): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider('eps', { provideCompletionItems }, '"', '/');
}

async function provideCompletionItems(
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.CompletionItem[]> {
  const { text } = document.lineAt(position);
  const typed = OPEN_PATH.exec(text.slice(0, position.character));
  const base = folderOf(document.uri);
  if (!typed || !base) return [];
  const [, folders, start] = typed;
  const folder = folders.startsWith('/') ? base.with({ path: folders }) : vscode.Uri.joinPath(base, folders);
  const entries = await Promise.resolve(vscode.workspace.fs.readDirectory(folder)).catch(() => []);
  const rest = /^[^"/]*(?=["/])/.exec(text.slice(position.character))?.[0] ?? '';
  const range = new vscode.Range(position.translate(0, -start.length), position.translate(0, rest.length));

  // Excel keeps a file that starts with ~$ beside each open workbook.
  return entries
    .filter(([name]) => !/^(\.|~\$)/.test(name))
    .flatMap(([name, type]): vscode.CompletionItem[] => {
      const insertText = name.replace(/["\\]/g, '\\$&');
      if (!(type & vscode.FileType.Directory)) {
        const isData = DATA_EXTENSIONS.includes(name.split('.').at(-1)!.toLowerCase());
        return isData
          ? [{ label: name, kind: vscode.CompletionItemKind.File, insertText, range, sortText: `0${name}` }]
          : [];
      }
      const command = { command: 'editor.action.triggerSuggest', title: '' };
      const kind = vscode.CompletionItemKind.Folder;
      return [{ label: name, kind, insertText: `${insertText}/`, range, command, sortText: `1${name}` }];
    });
}
