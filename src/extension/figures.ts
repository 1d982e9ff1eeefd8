import * as vscode from 'vscode';
import type { Action } from '../panel/hosts/host.js';
import { besideEconomy } from './folders.js';
import { asPlainText, fileNameOf, messageOf, showError } from './plain-text.js';
import type { Server } from './server.js';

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
