// What the browser keeps between visits. Some browsers keep nothing in a private window, and then these reject.
import { createStore, delMany, get, getMany, keys, setMany, type UseStore } from 'idb-keyval';
import type { DataFileBytes, Work } from './work.js';

/** A work without its data files, which are large, and so are written only when they change. */
export type KeptEconomy = Required<Omit<Work, 'dataFiles'>>;

interface OpenWork {
  readonly id: string;
  readonly unkept?: Work;
}

const ECONOMY = 'economy ';
const DATA_FILES = 'data files ';

let opened: UseStore | undefined;
const store = (): UseStore => (opened ??= createStore('eps-playground', 'works'));

/** The data files that the browser has been given for a work, by the work's id. */
const writtenFiles = new Map<string, WeakRef<DataFileBytes>>();

export async function keepWork({ dataFiles, ...economy }: Required<Work>): Promise<void> {
  const entries: [string, unknown][] = [[ECONOMY + economy.id, economy]];
  if (writtenFiles.get(economy.id)?.deref() !== dataFiles) entries.push([DATA_FILES + economy.id, dataFiles]);
  await setMany(entries, store());
  writtenFiles.set(economy.id, new WeakRef(dataFiles));
}

/** The latest first. */
export async function keptEconomies(): Promise<KeptEconomy[]> {
  const economyKeys = (await keys<string>(store())).filter((key) => key.startsWith(ECONOMY));
  const economies = await getMany<KeptEconomy>(economyKeys, store());
  return economies.filter((economy) => economy !== undefined).sort((a, b) => b.keptAt - a.keptAt);
}

export async function keptWork(economy: KeptEconomy): Promise<Work> {
  return { ...economy, dataFiles: (await get<DataFileBytes>(DATA_FILES + economy.id, store())) ?? new Map() };
}

export async function forgetWork({ id }: Work): Promise<void> {
  writtenFiles.delete(id);
  await delMany([ECONOMY + id, DATA_FILES + id], store());
}

/** The tab's own history holds this, so that each tab comes back to its own work. One that is not kept is small, and goes in whole. */
export function rememberOpenWork(work: Work): void {
  const state: OpenWork = { id: work.id, unkept: work.keptAt === undefined ? work : undefined };
  history.replaceState(state, '', location.href.split('#')[0]);
}

/** What this tab had open, or else the work that was changed last. Never rejects. */
export async function lastOpenWork(): Promise<Work | undefined> {
  const open = history.state as OpenWork | null;
  const economies = await keptEconomies().catch(() => []);
  const economy = economies.find(({ id }) => id === open?.id) ?? (open?.unkept ? undefined : economies.at(0));
  return economy ? keptWork(economy) : open?.unkept;
}

/** A small thing that the page can do without, so a browser that keeps nothing is no failure. */
export class Preference<Value> {
  constructor(private readonly name: string) {}

  read(): Value | undefined {
    try {
      return (JSON.parse(localStorage.getItem(`eps-playground ${this.name}`) ?? 'null') as Value | null) ?? undefined;
    } catch {
      return undefined;
    }
  }

  write(value: Value | undefined): void {
    try {
      localStorage.setItem(`eps-playground ${this.name}`, JSON.stringify(value ?? null));
    } catch {
      return;
    }
  }
}
