import * as vscode from 'vscode';

interface Example extends vscode.QuickPickItem {
  readonly text: string;
}

/** Opens a copy of one of the shipped examples as an untitled buffer. */
export async function newEconomy(extensionUri: vscode.Uri, column: vscode.ViewColumn): Promise<void> {
  const picked = await vscode.window.showQuickPick(examplesIn(vscode.Uri.joinPath(extensionUri, 'examples')), {
    title: 'New economy',
    placeHolder: 'An example to start from',
    matchOnDetail: true,
  });
  if (!picked) return;
  const document = await vscode.workspace.openTextDocument({ language: 'eps', content: picked.text });
  await vscode.window.showTextDocument(document, column);
}

/** Examples with data files have folders of their own and are left out, since an untitled buffer has no folder. */
async function examplesIn(folder: vscode.Uri): Promise<Example[]> {
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const read = async (name: string): Promise<Example> => {
    const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name)));
    return { label: name.replace(/\.eps$/, ''), detail: /^\/\/\s*(.*)/.exec(text)?.[1], text };
  };
  return Promise.all(
    names
      .filter((name) => name.endsWith('.eps'))
      .sort()
      .map(read),
  );
}
