import { URI, UriUtils } from 'langium';
import { Refusal } from '../core/refusal.js';
import type { ClientFiles } from './client-files.js';
import type { Disk, FileSource, Workspace } from './host.js';

/** Every file that economies name, by URI. Those on the server's own disk are reached there, and the rest through the client. */
export class WorkspaceFiles implements FileSource {
  constructor(
    private readonly workspace: Workspace,
    private readonly disk: Disk | undefined,
    private readonly client: ClientFiles | undefined,
  ) {}

  isOnDisk(uri: string): boolean {
    return this.disk !== undefined && uri.startsWith('file:');
  }

  /** The URI of a data file, from the path that the document has for it. Throws a reason for the user. */
  locate(documentUri: string, path: string): string {
    const folder = isUntitled(documentUri)
      ? this.workspace.folders.at(0)
      : UriUtils.dirname(URI.parse(documentUri)).toString();
    if (folder === undefined) throw new Error('Save the economy first, since paths start from its folder.');
    if (this.isOnDisk(folder)) return this.disk!.locate(folder, path);
    return UriUtils.resolvePath(URI.parse(folder), path.replaceAll('\\', '/')).toString();
  }

  async read(uri: string): Promise<Uint8Array> {
    if (this.isOnDisk(uri)) return this.disk!.read(uri);
    if (!this.isAllowed(uri))
      throw new Error(
        'It is outside the workspace, and the workspace is not trusted. Move the file into it, or trust the workspace.',
      );
    return this.clientOrThrow().read(uri);
  }

  watch(uri: string, onChange: () => void): () => void {
    const source = this.isOnDisk(uri) ? this.disk : this.isAllowed(uri) ? this.client : undefined;
    return source?.watch(uri, onChange) ?? (() => undefined);
  }

  /** For a file that is not on disk. `inputs` are files that must not be replaced. */
  async writeThroughClient(
    uri: string,
    bytes: Uint8Array,
    inputs: readonly string[],
  ): Promise<{ written: true } | Refusal> {
    try {
      if (inputs.some((input) => URI.parse(input).toString() === URI.parse(uri).toString()))
        throw new Error('The economy is read from it. Choose another name.');
      await this.clientOrThrow().write(uri, bytes);
      return { written: true };
    } catch (error) {
      return new Refusal('unwritable-file', `${URI.parse(uri).path} cannot be written. ${(error as Error).message}`);
    }
  }

  private clientOrThrow(): ClientFiles {
    if (this.client) return this.client;
    throw new Error('It is not on a disk, and this editor gives no other way to it. Use a folder on this computer.');
  }

  private isAllowed(uri: string): boolean {
    const { scheme, authority, path } = URI.parse(uri);
    const holdsIt = (folder: URI): boolean =>
      folder.scheme === scheme && folder.authority === authority && path.startsWith(folder.path.replace(/\/?$/, '/'));
    return this.workspace.trusted || this.workspace.folders.some((folder) => holdsIt(URI.parse(folder)));
  }
}

/** Whether the document has never been saved, and so has no folder. */
export function isUntitled(documentUri: string): boolean {
  return documentUri.startsWith('untitled:');
}
