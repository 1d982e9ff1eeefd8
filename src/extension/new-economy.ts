import * as vscode from 'vscode';

/** From the build, since on the web an extension cannot list its own folders. */
declare const EXAMPLE_NAMES: readonly string[];

interface Example extends vscode.QuickPickItem {
  readonly text: string;
}

const blank: Example = {
  label: 'Blank economy',
  detail: 'An empty page. The preview says what it still needs.',
  text: '',
};

/** Each of these adds one idea to those before it. The other examples follow them, by name. */
const simplestFirst = ['example-1.eps', 'example-2.eps', 'course-seats.eps', 'shared-rooms.eps', 'budget.eps'];

/** Opens a blank economy, or a copy of one of the shipped examples, as an untitled buffer. */
export async function newEconomy(
  extensionUri: vscode.Uri,
  column: vscode.ViewColumn,
): Promise<vscode.TextDocument | undefined> {
  const examples = await examplesIn(vscode.Uri.joinPath(extensionUri, 'examples'));
  const picked = await vscode.window.showQuickPick([blank, ...examples], {
    title: 'New economy',
    placeHolder: 'What to start from',
    matchOnDetail: true,
  });
  if (!picked) return undefined;
  const document = await vscode.workspace.openTextDocument({ language: 'eps', content: picked.text });
  await vscode.window.showTextDocument(document, { viewColumn: column, preview: false });
  return document;
}

/** Examples with data files have folders of their own and are left out, since an untitled buffer has no folder. */
function examplesIn(folder: vscode.Uri): Promise<Example[]> {
  const read = async (name: string): Promise<Example> => {
    const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name)));
    return { label: name.replace(/\.eps$/, ''), detail: /^\/\/\s*(.*)/.exec(text)?.[1], text };
  };
  const others = EXAMPLE_NAMES.filter((name) => name.endsWith('.eps') && !simplestFirst.includes(name));
  return Promise.all([...simplestFirst, ...others.sort()].map(read));
}
