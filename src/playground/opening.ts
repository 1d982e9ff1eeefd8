// The ways to another work. The one that was open stays in the browser, if it was ever changed.
import { askToChoose, type DialogChoice } from './dialogs.js';
import { embedded } from './embedded.js';
import { takeFiles } from './incoming-files.js';
import { workInLink } from './links.js';
import { pickFiles } from './local-files.js';
import type { Playground } from './playground.js';
import { forgetWork, keptEconomies, keptWork, lastOpenWork } from './storage.js';
import { newWork, workFromExample, type Work } from './work.js';

export async function openFirstWork(playground: Playground): Promise<void> {
  try {
    const linked = await workInLink(location.hash);
    const work = linked ?? (await lastOpenWork());
    playground.open(work ?? firstExample());
    if (!work) playground.show({ isWelcoming: true });
  } catch (error) {
    playground.open(firstExample());
    throw error;
  }
}

export async function chooseNewEconomy(playground: Playground): Promise<void> {
  const work = await askToChoose<() => Work>('Start from an example', [
    { label: 'Blank economy', detail: 'An empty page.', value: () => newWork('economy.eps', '') },
    ...embedded.examples.map((example) => ({
      label: example.name.replace(/\.eps$/, ''),
      detail: openingComment(example.text),
      value: () => workFromExample(example),
    })),
  ]);
  if (work) playground.open(work());
}

export async function chooseWorkToOpen(playground: Playground): Promise<void> {
  const fromComputer = async (): Promise<void> => takeFiles(playground, await pickFiles());
  const kept = (await keptEconomies().catch(() => [])).map((economy): DialogChoice<() => Promise<void>> => ({
    label: economy.name,
    detail: `Kept in this browser. Changed ${new Date(economy.keptAt).toLocaleString()}.`,
    value: async () => playground.open(await keptWork(economy)),
  }));
  const files = { label: 'Files on this computer…', detail: 'An .eps file with its data files.', value: fromComputer };
  const open = await askToChoose('Open', [files, ...kept]);
  await open?.();
}

/** Another tab may have changed the same work, and the next key here would write over that. */
export async function catchUpWithOtherTabs(playground: Playground): Promise<void> {
  const economies = await keptEconomies().catch(() => []);
  const { id, keptAt = 0 } = playground.work;
  const newer = economies.find((economy) => economy.id === id && economy.keptAt > keptAt);
  if (newer) playground.open(await keptWork(newer));
}

export async function removeWork(playground: Playground): Promise<void> {
  const { work } = playground;
  const isSure = await askToChoose(
    `Remove ${work.name} from this browser?`,
    [
      { label: 'Keep it', value: false },
      { label: 'Remove it', value: true },
    ],
    'Its text and the copies of its data files cannot be brought back. Files on your computer stay as they are.',
  );
  if (!isSure) return;
  await forgetWork(work);
  playground.open(firstExample());
  playground.tell(`Removed ${work.name} from this browser.`);
}

function firstExample(): Work {
  return workFromExample(embedded.examples.find(({ name }) => name === 'example-2.eps')!);
}

/** Its first sentence, which may run over several lines. */
function openingComment(text: string): string | undefined {
  const comment = /^(?:\/\/.*\n)+/.exec(text)?.[0].replace(/^\/\/\s*/gm, '');
  return comment?.split(/(?<=\.)\s/)[0];
}
