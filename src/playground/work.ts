import { fromBase64 } from '../text/base64.js';
import type { Example } from './embedded.js';

/** One economy with its data files: what would be a folder on a disk. */
export interface Work {
  readonly id: string;
  /** The name of the .eps file. */
  readonly name: string;
  readonly text: string;
  readonly dataFiles: DataFileBytes;
  /** When the browser was last given it to keep. Absent for an example or a link that has not been changed. */
  readonly keptAt?: number;
}

/** By the name of the file. */
export type DataFileBytes = ReadonlyMap<string, Uint8Array>;

export function newWork(name: string, text: string, dataFiles: DataFileBytes = new Map()): Work {
  return { id: crypto.getRandomValues(new Uint32Array(2)).join('-'), name, text, dataFiles };
}

export function workFromExample({ name, text, dataFiles }: Example): Work {
  const files = new Map(Object.entries(dataFiles).map(([file, base64]) => [file, fromBase64(base64)]));
  return newWork(name, text, files);
}

/** The URI by which the server knows a file of the work. The id stands where a host would, so no path leads out of it. */
export function uriIn({ id }: Work, name: string): string {
  return `playground://${id}/${encodeURIComponent(name)}`;
}

export function workIdInUri(uri: string): string {
  return uri.split('/')[2];
}

export function nameInUri(uri: string): string {
  return decodeURIComponent(uri.slice(uri.lastIndexOf('/') + 1));
}
