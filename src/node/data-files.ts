import { existsSync, readdirSync } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { MAX_SIZES } from '../core/max-sizes.js';
import { reasonOf } from './reasons.js';

/** Reads regular files from disk, and gives the same bytes again for as long as a file has not changed. */
export class DataFiles {
  private readonly known = new Map<string, { readonly stamp: string; readonly bytes: Uint8Array }>();

  /** Rejects with a reason for the user. With `allowedFolders`, files outside them are refused, wherever links lead. */
  async read(path: string, allowedFolders?: readonly string[]): Promise<Uint8Array> {
    try {
      // The first check comes before the disk is touched, since on Windows a path may name another machine.
      if (
        allowedFolders &&
        !(
          isInside(path, allowedFolders) &&
          isInside(await realpath(asOnDisk(path)), await Promise.all(allowedFolders.map((folder) => realpath(folder))))
        )
      ) {
        throw new Error(
          'It is outside the workspace, and the workspace is not trusted. Move the file into it, or trust the workspace.',
        );
      }
      const stored = asOnDisk(path);
      const status = await stat(stored);
      if (status.isDirectory()) throw new Error('It is a folder. Name a file inside it.');
      if (!status.isFile()) throw new Error('It is not a regular file.');
      if (status.size > MAX_SIZES.dataBytes)
        throw new Error(`It is larger than ${MAX_SIZES.dataBytes / 2 ** 20} MB, which is the limit.`);
      const stamp = [status.ino, status.size, status.mtimeMs, status.ctimeMs].join();
      if (this.known.get(path)?.stamp !== stamp) this.known.set(path, { stamp, bytes: await readFile(stored) });
      return this.known.get(path)!.bytes;
    } catch (error) {
      this.forget(path);
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      throw new Error(isMissing ? `There is no file at ${path}. Check the spelling and the folder.` : reasonOf(error), {
        cause: error,
      });
    }
  }

  forget(path: string): void {
    this.known.delete(path);
  }
}

/** A path as an economy writes it, from the economy's folder. Windows separators work everywhere. */
export function resolveDataPath(folder: string, path: string): string {
  return resolve(folder, path.replaceAll('\\', '/'));
}

/** An economy's text has its accents composed. A name on the disk may have them apart, as one from a Mac often does. */
export function asOnDisk(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = asOnDisk(dirname(path));
  try {
    const stored = readdirSync(folder).find((name) => name.normalize('NFC') === basename(path).normalize('NFC'));
    return join(folder, stored ?? basename(path));
  } catch {
    return path;
  }
}

export function isInside(path: string, folders: readonly string[]): boolean {
  return folders.map((folder) => relative(folder, path)).some((way) => way.split(sep)[0] !== '..' && !isAbsolute(way));
}
