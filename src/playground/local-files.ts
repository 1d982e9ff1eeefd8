// The ways in and out for files on the user's computer.

export function blobOf(content: Uint8Array | string): Blob {
  return new Blob([content as BlobPart], { type: 'application/octet-stream' });
}

export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(blobOf(content));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // A browser may ask where to save before it reads the file.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

/** Gives no files if the user cancels. */
export function pickFiles(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Takes files that are dropped anywhere in a window, before the editor can paste them or the browser can open them. */
export function acceptDrops(target: Window, onFiles: (files: File[]) => void): void {
  const take = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) target.addEventListener(type, take, true);
}

/** Rejects with a reason for the user. */
export async function bytesOfFiles(files: readonly File[]): Promise<Map<string, Uint8Array>> {
  const read = new Map<string, Uint8Array>();
  for (const file of files) {
    const name = file.name.normalize('NFC');
    if (read.has(name)) throw new Error(`Two of the files are named ${file.name}. Rename one of them.`);
    const buffer = await file.arrayBuffer().catch(() => {
      throw new Error(`${file.name} cannot be read. If it is a folder, choose the files inside it.`);
    });
    read.set(name, new Uint8Array(buffer));
  }
  return read;
}
