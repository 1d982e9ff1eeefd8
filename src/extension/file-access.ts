// What the server cannot reach itself: any file on the web, a virtual workspace, or the user's own computer seen from a remote window.
import * as vscode from 'vscode';
import type { ServerRequests } from '../server/protocol.js';
import { fromBase64, toBase64 } from '../text/base64.js';
import { messageOf } from '../text/phrases.js';
import { fileNameOf } from './plain-text.js';

type Read = ServerRequests['eps/readFile'];
type Write = ServerRequests['eps/writeFile'];

const { fs } = vscode.workspace;

export async function readForServer({ uri, knownStamp, mostBytes }: Read[0]): Promise<Read[1]> {
  const file = await asStored(vscode.Uri.parse(uri));
  try {
    const { type, size, mtime } = await fs.stat(file);
    if (type & vscode.FileType.Directory) return { refused: 'It is a folder. Name a file inside it.' };
    if (size > mostBytes) return { refused: `It is larger than ${mostBytes / 2 ** 20} MB, which is the limit here.` };
    // Some file systems keep no times.
    const stamp = mtime > 0 ? `${size} ${mtime}` : undefined;
    if (stamp !== undefined && stamp === knownStamp) return { unchanged: true };
    return { stamp, base64: toBase64(await fs.readFile(file)) };
  } catch (error) {
    const isMissing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
    return {
      refused: isMissing ? `There is no file at ${file.path}. Check the spelling and the folder.` : messageOf(error),
    };
  }
}

/** An economy's text has its accents composed, and the name of a file may have them apart. */
async function asStored(file: vscode.Uri): Promise<vscode.Uri> {
  if (file.path === file.path.normalize('NFD') || (await Promise.resolve(fs.stat(file)).catch(() => undefined)))
    return file;
  const folder = await asStored(vscode.Uri.joinPath(file, '..'));
  const entries = await Promise.resolve(fs.readDirectory(folder)).catch(() => []);
  const stored = entries.find(([name]) => name.normalize('NFC') === fileNameOf(file).normalize('NFC'));
  return vscode.Uri.joinPath(folder, stored?.[0] ?? fileNameOf(file));
}

export async function writeForServer({ uri, base64 }: Write[0]): Promise<Write[1]> {
  const file = vscode.Uri.parse(uri);
  const old = await Promise.resolve(fs.stat(file)).catch(() => undefined);
  if (fs.isWritableFileSystem(file.scheme) === false || (old?.permissions ?? 0) & vscode.FilePermission.Readonly)
    return { refused: 'It is read-only. Choose another name or folder.' };
  try {
    await fs.writeFile(file, fromBase64(base64));
    return { written: true };
  } catch (error) {
    return { refused: messageOf(error) };
  }
}

/** The files that the server has asked to hear about, by URI. */
export class FileWatches implements vscode.Disposable {
  private readonly watchers = new Map<string, vscode.Disposable>();

  constructor(private readonly onChange: (uri: string) => void) {}

  start(uri: string): void {
    this.end(uri);
    const file = vscode.Uri.parse(uri);
    // The folder is watched, since the file may be missing, and its name may look like a pattern.
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(file, '..'), '*'),
    );
    const tell = ({ path }: vscode.Uri): unknown =>
      path.normalize('NFC') === file.path.normalize('NFC') && this.onChange(uri);
    for (const onEvent of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) onEvent(tell);
    // A browser may tell of no changes in a local folder, not even those made in this window.
    const saves = vscode.workspace.onDidSaveTextDocument((saved) => tell(saved.uri));
    this.watchers.set(uri, vscode.Disposable.from(watcher, saves));
  }

  end(uri: string): void {
    this.watchers.get(uri)?.dispose();
    this.watchers.delete(uri);
  }

  dispose(): void {
    for (const uri of this.watchers.keys()) this.end(uri);
  }
}
