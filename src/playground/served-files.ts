import type { ServerRequests } from '../server/protocol.js';
import { fromBase64, toBase64 } from '../text/base64.js';
import { nameInUri, workIdInUri, type DataFileBytes, type Work } from './work.js';

type Answerers = {
  readonly [Method in keyof ServerRequests]: (parameters: ServerRequests[Method][0]) => ServerRequests[Method][1];
};

/** The files as the server sees them. A work has no folders, so a path leads to the file that has its last name. */
export class ServedFiles {
  /** The URIs of the files that the open economy names, whether they are here or not. */
  readonly watched = new Set<string>();
  private readonly filesByWork = new Map<string, DataFileBytes>();
  private readonly stamps = new WeakMap<Uint8Array, string>();
  private readonly written = new Map<string, Uint8Array>();
  private lastStamp = 0;

  readonly answerers: Answerers = {
    'eps/readFile': ({ uri, knownStamp, mostBytes }) => {
      const name = nameInUri(uri);
      const bytes = this.bytesAt(uri);
      if (!bytes) return { refused: `This page has no file named ${name}. Drop that file on the page.` };
      if (this.watchedAs(name).filter((other) => workIdInUri(other) === workIdInUri(uri)).length > 1)
        return { refused: `Two paths end in ${name}, and this page has no folders. Rename one of the two files.` };
      if (bytes.length > mostBytes)
        return {
          refused: `It is larger than ${mostBytes / 2 ** 20} MB, which is the limit here. Use the command line.`,
        };
      if (!this.stamps.has(bytes)) this.stamps.set(bytes, String(++this.lastStamp));
      const stamp = this.stamps.get(bytes);
      return stamp === knownStamp ? { unchanged: true } : { stamp, base64: toBase64(bytes) };
    },
    'eps/writeFile': ({ uri, base64 }) => {
      this.written.set(nameInUri(uri), fromBase64(base64));
      return { written: true };
    },
  };

  constructor(private readonly onChange: (uri: string) => void) {}

  /** Serves the work's files, in the place of any that it had before. */
  add({ id, dataFiles }: Work): void {
    const before = new Map([...this.watched].map((uri) => [uri, this.bytesAt(uri)]));
    this.filesByWork.set(id, dataFiles);
    for (const [uri, bytes] of before) if (this.bytesAt(uri) !== bytes) this.onChange(uri);
  }

  remove({ id }: Work): void {
    this.filesByWork.delete(id);
  }

  /** What the server has written under this name. */
  takeWritten(name: string): Uint8Array {
    const bytes = this.written.get(name)!;
    this.written.delete(name);
    return bytes;
  }

  watchedAs(name: string): string[] {
    return [...this.watched].filter((uri) => nameInUri(uri).normalize('NFC') === name.normalize('NFC'));
  }

  private bytesAt(uri: string): Uint8Array | undefined {
    // Work that was kept by an earlier version may have a name with its accents apart.
    const files = [...(this.filesByWork.get(workIdInUri(uri)) ?? [])];
    return files.findLast(([name]) => name.normalize('NFC') === nameInUri(uri).normalize('NFC'))?.[1];
  }
}
