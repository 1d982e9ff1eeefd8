import type { Connection } from 'vscode-languageserver';
import { fromBase64, toBase64 } from '../text/base64.js';
import type { FileSource } from './host.js';
import type { ClientNotifications, ServerRequests } from './protocol.js';

/** A file crosses as one message, and a message is one string. */
const MOST_BYTES = 128 * 2 ** 20;

/** Files that the client reads, watches and writes for the server. */
export class ClientFiles implements FileSource {
  private readonly known = new Map<string, { readonly stamp?: string; readonly bytes: Uint8Array }>();
  private readonly listeners = new Map<string, Set<() => void>>();

  constructor(private readonly connection: Connection) {
    connection.onNotification('eps/fileChanged', ({ uri }: ClientNotifications['eps/fileChanged']) => {
      const known = this.known.get(uri);
      // A stamp can be too coarse to show a change.
      if (known) this.known.set(uri, { bytes: known.bytes });
      for (const listener of [...(this.listeners.get(uri) ?? [])]) listener();
    });
  }

  async read(uri: string): Promise<Uint8Array> {
    const known = this.known.get(uri);
    const answer = await this.ask('eps/readFile', { uri, knownStamp: known?.stamp, mostBytes: MOST_BYTES });
    if ('refused' in answer) throw new Error(answer.refused);
    if ('unchanged' in answer) return known!.bytes;
    const read = fromBase64(answer.base64);
    const latest = this.known.get(uri)?.bytes;
    const bytes = latest && haveSameBytes(latest, read) ? latest : read;
    if (this.listeners.has(uri)) this.known.set(uri, { stamp: answer.stamp, bytes });
    return bytes;
  }

  watch(uri: string, onChange: () => void): () => void {
    const listeners = this.listeners.get(uri) ?? new Set();
    if (listeners.size === 0) void this.connection.sendNotification('eps/watchFile', { uri });
    this.listeners.set(uri, listeners.add(onChange));
    return () => {
      if (!listeners.delete(onChange) || listeners.size > 0) return;
      this.listeners.delete(uri);
      this.known.delete(uri);
      void this.connection.sendNotification('eps/unwatchFile', { uri });
    };
  }

  /** Rejects with a reason for the user. */
  async write(uri: string, bytes: Uint8Array): Promise<void> {
    if (bytes.length > MOST_BYTES)
      throw new Error(`It would be larger than ${MOST_BYTES / 2 ** 20} MB. Use the command line for it.`);
    const answer = await this.ask('eps/writeFile', { uri, base64: toBase64(bytes) });
    if ('refused' in answer) throw new Error(answer.refused);
  }

  private ask<Method extends keyof ServerRequests>(
    method: Method,
    parameters: ServerRequests[Method][0],
  ): Promise<ServerRequests[Method][1]> {
    return this.connection.sendRequest(method, parameters);
  }
}

function haveSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
