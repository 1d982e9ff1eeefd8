// What becomes of files that are dropped on the page, or picked.
import type { InitAnswers, InitQuestion } from '../language/first-economy.js';
import type { Requests } from '../server/protocol.js';
import { decodeText } from '../text/decode.js';
import { askForCount, askToChoose, type DialogChoice } from './dialogs.js';
import { bytesOfFiles } from './local-files.js';
import type { Playground } from './playground.js';
import { newWork, uriIn, type DataFileBytes, type Work } from './work.js';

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

/** Those that the open economy is waiting for go to it. Otherwise they start a new one, if nothing else can be meant. */
async function takeDataFiles(playground: Playground, files: DataFileBytes): Promise<void> {
  const { work, server } = playground;
  const named = [...files.keys()].filter((name) => server.served.watchedAs(name).length > 0);
  if (named.some((name) => !work.dataFiles.has(name))) return addDataFiles(playground, files);

  const choices: DialogChoice<() => unknown>[] = [];
  if (named.length > 0) {
    const detail = `${work.name} then reads the new ${named.join(' and ')}.`;
    choices.push({ label: 'Replace the old data', detail, value: () => addDataFiles(playground, files) });
  }
  const downloads = [...files].flatMap(([name, bytes]) =>
    named.includes(name) ? [] : earlierDownloads(playground, name, bytes).map((old) => ({ name, old })),
  );
  for (const { name, old } of downloads) {
    const value = (): void => {
      addDataFiles(playground, files);
      useInPlaceOf(playground, name, old);
    };
    choices.push({ label: `Use ${name} in place of ${old}`, detail: 'The rules stay as they are.', value });
  }
  const others = [...work.dataFiles].filter(([name]) => !files.has(name) && !downloads.some(({ old }) => old === name));
  if (others.length > 0 && work.keptAt !== undefined) {
    const value = (): unknown => allocateFromFiles(playground, new Map([...others, ...files]));
    const detail = `It uses ${[...files.keys(), ...others.map(([name]) => name)].join(' and ')}.`;
    choices.push({
      label: downloads.length > 0 ? 'Start again with the new file' : 'Start again with all the files',
      detail,
      value,
    });
  }
  const startNew = (): Promise<void> => allocateFromFiles(playground, files);
  if (choices.length === 0) return startNew();
  choices.push({
    label: 'Start a new allocation',
    detail: 'It uses only what you have just brought.',
    value: startNew,
  });
  const take = await askToChoose(`What should be done with ${[...files.keys()].join(' and ')}?`, choices);
  await take?.();
}

/** The files in use that have this name but for a browser's "(1)", or the same first line. */
export function earlierDownloads({ work, server }: Playground, name: string, bytes: Uint8Array): string[] {
  const stemOf = (file: string): string => file.replace(/ ?\(\d+\)(?=\.\w+$)/, '');
  const firstLineOf = (file: Uint8Array): string | undefined =>
    decodeText(file.subarray(0, Math.max(0, file.indexOf(10))))?.trim();
  const firstLine = firstLineOf(bytes);
  const isAlike = ([old, oldBytes]: [string, Uint8Array]): boolean =>
    stemOf(old) === stemOf(name) || (Boolean(firstLine) && firstLineOf(oldBytes) === firstLine);
  return [...work.dataFiles]
    .filter(isAlike)
    .flatMap(([old]) => (old !== name && server.served.watchedAs(old).length > 0 ? old : []));
}

/** Changes the paths in the text, and drops the old file. The new one must have been added. */
export function useInPlaceOf(playground: Playground, name: string, old: string): void {
  const { text } = playground.work;
  const changed = text.replace(
    /(\bfrom\s*)("(?:[^"\\\n]|\\.)*"|[“„'‘][^”“"'’\n]*.)/g,
    (whole, start: string, path: string) =>
      path.slice(1, -1).normalize('NFC').split(/[/\\]/).at(-1) === old.normalize('NFC')
        ? `${start}${JSON.stringify(name)}`
        : whole,
  );
  if (changed === text) throw new Error(`The text does not name ${old} plainly. Type ${name} in its place.`);
  removeDataFile(playground, old);
  playground.editor.replaceText(changed);
  playground.tell(`${name} is now read in place of ${old}.`);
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

// From spreadsheets to an economy. The server finds the questions, and this asks them.

/** The open work stays as it is until the last question is answered. */
async function allocateFromFiles(playground: Playground, files: DataFileBytes): Promise<void> {
  const [first] = files.keys();
  const work = newWork(`${first.replace(/\.[^.]*$/, '')}.eps`, '', files);
  const { served } = playground.server;
  served.add(work);
  const text = await economyText(playground, work).finally(() => served.remove(work));
  if (text !== undefined) playground.adopt({ ...work, text });
}

async function economyText(playground: Playground, work: Work): Promise<string | undefined> {
  const request = { uri: uriIn(work, work.name), paths: [...work.dataFiles.keys()] };
  let answers: InitAnswers | undefined = {};
  while (answers) {
    playground.tell(`Reading ${request.paths.join(', ')}…`);
    const step: Requests['eps/init'][1] = await playground.server.request('eps/init', { ...request, answers });
    playground.show({ notice: undefined });
    if ('refused' in step) throw new Error(step.refused);
    if (!step.question) return step.text;
    answers = await ask(step.question, answers);
  }
  return undefined;
}

async function ask({ title, reason, options }: InitQuestion, answers: InitAnswers): Promise<InitAnswers | undefined> {
  const choices = options.map((option) => ({ ...option, value: option.answers }));
  if (choices.length > 0) return askToChoose(title, choices, reason);
  const places = await askForCount(title, reason);
  return places === undefined ? undefined : { ...answers, places };
}
