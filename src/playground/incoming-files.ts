// What becomes of files that are dropped on the page, or picked.
import { numbered } from '../extension/export-formats.js';
import { decodeText } from '../text/decode.js';
import { bytesOfFiles } from './local-files.js';
import type { Playground } from './playground.js';
import { newWork, uriIn, type DataFileBytes } from './work.js';

/** An .eps file opens with the others as its data. */
export async function takeFiles(playground: Playground, files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const read = await bytesOfFiles(files);
  const names = [...read.keys()];
  const economies = names.filter((name) => /\.eps$/i.test(name));
  if (economies.length > 1) throw new Error('Open one .eps file at a time, with its data files.');
  if (economies.length === 1) {
    const [name] = economies;
    const text = textOfEconomy(name, read.get(name)!);
    read.delete(name);
    return playground.adopt(newWork(name, text, read));
  }
  return takeDataFiles(playground, read);
}

/** They join an allocation that the user has begun, or one that is waiting for them. Otherwise they start a new one. */
function takeDataFiles(playground: Playground, files: DataFileBytes): Promise<void> {
  const { work, server, state } = playground;
  const isAwaited = [...files.keys()].some((name) => server.served.watchedAs(name).length > 0);
  const joins = !state.isWelcoming && (isAwaited || (playground.hasSetUp && work.keptAt !== undefined));
  return joins ? addToAllocation(playground, files) : startAllocation(playground, files);
}

export async function startAllocation(playground: Playground, files: DataFileBytes): Promise<void> {
  if (files.size === 0) return;
  const paths = [...files.keys()];
  const work = newWork('economy.eps', '', files);
  const { server } = playground;
  server.served.add(work);
  playground.tell(`Reading ${paths.join(', ')}…`);
  const draft = await server
    .request('eps/draft', { uri: uriIn(work, work.name), paths })
    .finally(() => server.served.remove(work));
  if ('refused' in draft) throw new Error(draft.refused);
  const responses = paths.find((path) => draft.text.includes(`agents from ${JSON.stringify(path)}`)) ?? paths[0];
  playground.adopt({ ...work, name: `${responses.replace(/\.[^.]*$/, '')}.eps`, text: draft.text });
}

/** A file that has the name of one that is there gets another name, so that the set-up can offer it and nothing is lost. */
export async function addToAllocation(playground: Playground, files: DataFileBytes): Promise<void> {
  const isAwaited = (name: string): boolean =>
    !playground.work.dataFiles.has(name) && playground.server.served.watchedAs(name).length > 0;
  const paths: string[] = [];
  for (const [name, bytes] of files) {
    if (isAwaited(name)) addDataFiles(playground, new Map([[name, bytes]]));
    else paths.push(addUnderFreeName(playground, name, bytes));
  }
  if (paths.length === 0) return;
  await playground.edit({ kind: 'addFiles', paths });
  playground.tell(`Added ${paths.join(' and ')}. Say what to do with ${paths.length > 1 ? 'them' : 'it'} under Files.`);
}

/** Gives the name. */
function addUnderFreeName(playground: Playground, name: string, bytes: Uint8Array): string {
  const free = freeName(playground, name);
  addDataFiles(playground, new Map([[free, bytes]]));
  return free;
}

export function freeName({ work }: Playground, name: string): string {
  let number = 1;
  while (work.dataFiles.has(numbered(name, number))) number++;
  return numbered(name, number);
}

export function addDataFiles(playground: Playground, files: DataFileBytes): void {
  if (files.size === 0) return;
  playground.change({ dataFiles: new Map([...playground.work.dataFiles, ...files]) });
}

export function removeDataFile(playground: Playground, name: string): void {
  playground.change({ dataFiles: new Map([...playground.work.dataFiles].filter(([other]) => other !== name)) });
}

function textOfEconomy(name: string, bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (text === undefined) throw new Error(`${name} is not text. Save it as UTF-8, and open it again.`);
  return text;
}
