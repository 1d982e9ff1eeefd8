// From data files to an economy beside them. The server finds the questions, and this asks them.
import * as vscode from 'vscode';
import type { InitAnswers, InitQuestion, InitStep } from '../language/first-economy.js';
import { asPlainText, fileNameOf } from './plain-text.js';
import { answerTo } from './results.js';
import type { Server } from './server.js';

export const DATA_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'soc', 'soi', 'toc', 'toi', 'cat', 'dat'];

/** Gives nothing if the user thinks better of it, and then nothing has been written. */
export async function allocateFrom(
  server: Server,
  chosen: readonly vscode.Uri[],
): Promise<vscode.TextDocument | undefined> {
  const files = chosen.length > 0 ? chosen : await askForFiles();
  if (!files?.length) return undefined;
  const target = await unusedNameBeside(files[0]);
  const request = { uri: target.toString(), paths: files.map((file) => pathFrom(target, file)) };
  let answers: InitAnswers | undefined = {};
  while (answers) {
    const step: InitStep = await answerTo('Reading', server.request('eps/init', { ...request, answers }));
    if (!step.question) {
      await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(step.text));
      return (await vscode.window.showTextDocument(target, { preview: false })).document;
    }
    answers = await ask(step.question, answers);
  }
  return undefined;
}

function askForFiles(): Thenable<vscode.Uri[] | undefined> {
  return vscode.window.showOpenDialog({
    title: 'Choose the responses, and any list of goods or quotas',
    canSelectMany: true,
    filters: { 'Spreadsheets and preference files': DATA_EXTENSIONS },
  });
}

async function ask({ title, reason, options }: InitQuestion, answers: InitAnswers): Promise<InitAnswers | undefined> {
  if (options.length === 0) {
    const typed = await vscode.window.showInputBox({
      title,
      prompt: reason,
      ignoreFocusOut: true,
      validateInput: (text) => (/^\s*0*[1-9]\d{0,14}\s*$/.test(text) ? undefined : 'Give a whole number, 1 or more.'),
    });
    return typed === undefined ? undefined : { ...answers, places: Number(typed) };
  }
  const items = options.map(({ label, detail, answers }) => ({
    label: asPlainText(label),
    detail: detail && asPlainText(detail),
    answers,
  }));
  // A title wraps, while a placeholder is cut off after one line.
  const picked = await vscode.window.showQuickPick(items, {
    title: asPlainText(reason),
    placeHolder: title,
    ignoreFocusOut: true,
  });
  return picked?.answers;
}

async function unusedNameBeside(file: vscode.Uri): Promise<vscode.Uri> {
  const stem = fileNameOf(file).replace(/\.[^.]*$/, '');
  for (let number = 1; ; number++) {
    const uri = vscode.Uri.joinPath(file, '..', `${stem}${number === 1 ? '' : `-${number}`}.eps`);
    if (!(await Promise.resolve(vscode.workspace.fs.stat(uri)).catch(() => undefined))) return uri;
  }
}

function pathFrom(economy: vscode.Uri, file: vscode.Uri): string {
  const folders = economy.path.split('/').slice(0, -1);
  const steps = file.path.split('/');
  let shared = 0;
  while (shared < folders.length && folders[shared] === steps[shared]) shared++;
  return [...folders.slice(shared).map(() => '..'), ...steps.slice(shared)].join('/');
}
