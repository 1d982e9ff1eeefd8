// The commands that take a result out of the editor. The server works each from the text as it is now.
import * as vscode from 'vscode';
import type { Action } from '../panel/hosts/host.js';
import type { ExportFormat, FileRequest, RefusalView } from '../report/panel-data.js';
import { messageOf } from '../text/phrases.js';
import { EXPORT_OFFERS, proposalFor } from './export-formats.js';
import { besideEconomy, unusedLike } from './folders.js';
import { asPlainText, fileNameOf, showError } from './plain-text.js';
import type { Server } from './server.js';

export async function exportAllocation(server: Server, uri: vscode.Uri): Promise<void> {
  const items = Object.entries(EXPORT_OFFERS).map(([format, item]) => ({ ...item, format: format as ExportFormat }));
  const picked = await vscode.window.showQuickPick(items, { title: 'Export the allocation', placeHolder: 'Format' });
  if (picked) await saveFile(server, uri, { format: picked.format });
}

/** Gives where it was saved, if it was. A file that `isKept` is proposed a name that no earlier one has. */
export async function saveFile(
  server: Server,
  uri: vscode.Uri,
  file: FileRequest,
  isKept = false,
): Promise<vscode.Uri | undefined> {
  const { label, extension, ending } = proposalFor(file);
  const proposed = besideEconomy(uri, ending);
  const target = await vscode.window.showSaveDialog({
    title: `Export as ${label}`,
    defaultUri: isKept && proposed ? await unusedLike(proposed) : proposed,
    filters: { [label]: [extension] },
  });
  if (!target) return undefined;

  const parameters = { ...file, uri: uri.toString(), target: target.toString() };
  await answerTo('Exporting', server.request('eps/export', parameters));
  void vscode.window.showInformationMessage(asPlainText(`Exported to ${fileNameOf(target)}.`));
  return target;
}

export async function copyAsLatex(server: Server, uri: vscode.Uri): Promise<void> {
  const { text } = await answerTo('Writing LaTeX', server.request('eps/latex', { uri: uri.toString() }));
  await vscode.env.clipboard.writeText(text);
  void vscode.window.showInformationMessage('Copied the allocation as LaTeX.');
}

export async function askAndDraw(server: Server, uri: vscode.Uri): Promise<void> {
  const seed = await vscode.window.showInputBox({
    title: 'Draw an assignment',
    prompt: 'Keep this random seed or type your own. The same seed and economy give the same draw on any computer.',
    value: crypto.randomUUID().slice(-12),
    validateInput: (typed) => (typed === '' ? 'A seed can be any text, but not empty.' : undefined),
  });
  if (seed === undefined) return;
  const { text } = await answerTo('Drawing', server.request('eps/drawText', { uri: uri.toString(), seed }));
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'plaintext', content: text }),
  );
}

/** Shows progress while the server works, and throws its refusal for the command to report. */
export async function answerTo<Answer extends object>(
  title: string,
  request: Promise<Answer | RefusalView>,
): Promise<Answer> {
  const answer = await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title }, () => request);
  if ('refused' in answer) throw new Error(answer.refused);
  return answer;
}

/** Saves a figure of the preview as SVG, or copies it as TikZ. `uri` is that of the economy. */
export async function takeFigure(
  server: Server,
  uri: vscode.Uri,
  { name, format, drawing }: Action & { kind: 'takeFigure' },
): Promise<void> {
  try {
    const { text } = await server.request('eps/figure', { format, drawing });
    const done = format === 'svg' ? await saveSvg(text, uri, name) : await copyTikz(text, name);
    if (done) void vscode.window.showInformationMessage(asPlainText(done));
  } catch (error) {
    showError(`The figure could not be ${format === 'svg' ? 'saved' : 'copied'}. ${messageOf(error)}`);
  }
}

async function copyTikz(text: string, name: string): Promise<string> {
  await vscode.env.clipboard.writeText(text);
  return `Copied the ${name} as TikZ. Your document needs \\usepackage{tikz}.`;
}

async function saveSvg(text: string, uri: vscode.Uri, name: string): Promise<string | undefined> {
  const target = await vscode.window.showSaveDialog({
    title: `Save the ${name} as SVG`,
    defaultUri: besideEconomy(uri, `${name}.svg`),
    filters: { SVG: ['svg'] },
  });
  if (!target) return undefined;
  // Not every dialog adds the ending, and a slip must not overwrite the economy or its data.
  if (!/\.svg$/i.test(target.path)) throw new Error(`Give it a name that ends in .svg, not ${fileNameOf(target)}.`);
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
  return `Saved the ${name} as ${fileNameOf(target)}.`;
}
