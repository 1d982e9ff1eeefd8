// The ways out of the page. The server writes a result through the page, which makes a download of it.
import { EXPORT_OFFERS, nameBeside, proposalFor } from '../extension/export-formats.js';
import type { Action } from '../panel/hosts/host.js';
import type { ExportFormat, FileRequest } from '../report/panel-data.js';
import { askToChoose, showToCopy } from './dialogs.js';
import { addDataFiles, freeName } from './incoming-files.js';
import { linkTo } from './links.js';
import { download } from './local-files.js';
import type { Playground } from './playground.js';
import { uriIn } from './work.js';

export function saveEconomy(playground: Playground): void {
  const { work, server, uri } = playground;
  server.notify('eps/solve', { uri });
  download(work.name, work.text);
  playground.unkept = undefined;
  const advice =
    work.dataFiles.size > 0 ? ' Keep it in one folder with its data files. Click a name to save that file.' : '';
  playground.tell(`Saved ${work.name} with your downloads.${advice}`);
}

export async function copyLink(playground: Playground): Promise<void> {
  const link = await linkTo(playground.work);
  const cautions = [
    playground.server.served.watched.size > 0 && 'It holds the text, and none of the data files.',
    location.protocol === 'file:' && 'It works only on this computer, since this page is a file here.',
  ].filter(Boolean);
  await copy(playground, 'a link to this economy', link, cautions.join(' '));
}

export async function saveOrCopyFigure(
  playground: Playground,
  { name, format, drawing }: Action & { kind: 'takeFigure' },
): Promise<void> {
  const { text } = await playground.server.request('eps/figure', { format, drawing });
  if (format === 'tikz')
    return copy(playground, `the ${name} as TikZ`, text, 'Your document needs \\usepackage{tikz}.');
  const fileName = nameBeside(playground.work.name, `${name}.svg`);
  download(fileName, text);
  playground.tell(`Saved ${fileName} with your downloads.`);
}

export async function saveExport(playground: Playground): Promise<void> {
  const choices = Object.entries(EXPORT_OFFERS).map(([format, { label, description }]) => ({
    label,
    detail: description,
    value: format as ExportFormat,
  }));
  const format = await askToChoose<ExportFormat | 'public'>('Export the allocation', [
    ...choices,
    {
      label: 'Economy to publish',
      detail: 'ticket numbers in place of names, so that anyone can check the draw',
      value: 'public',
    },
  ]);
  if (format === 'public') await savePublished(playground);
  else if (format) await saveResult(playground, { format });
}

export async function savePublished(playground: Playground): Promise<void> {
  const answer = await playground.server.request('eps/publish', { uri: playground.uri });
  if ('refused' in answer) throw new Error(answer.refused);
  const name = nameBeside(playground.work.name, 'public.eps');
  download(name, answer.text);
  playground.tell([`Saved ${name} with your downloads.`, ...answer.warnings.slice(0, 3)].join(' '));
}

/** The page keeps a copy of a draw that `isKept`, since it cannot read the download again. */
export async function saveResult(playground: Playground, file: FileRequest, isKept = false): Promise<void> {
  const { work, server, uri } = playground;
  const name = freeName(playground, nameBeside(work.name, proposalFor(file).ending));
  playground.tell(`Writing ${name}…`);
  // In a folder of its own, a download can never be taken for one of the data files.
  const answer = await server.request('eps/export', {
    ...file,
    uri,
    target: uriIn({ ...work, id: 'downloads' }, name),
  });
  if ('refused' in answer) throw new Error(answer.refused);
  const bytes = server.served.takeWritten(name);
  if (isKept && playground.work.id === work.id) {
    const { seed, fingerprint = '' } = file.draw!;
    addDataFiles(playground, new Map([[name, bytes]]));
    await playground.edit({ kind: 'savedDraw', draw: { path: name, seed, fingerprint } });
  }
  download(name, bytes);
  playground.tell(`Saved ${name} with your downloads.`);
}

/** A browser may keep its clipboard from the page, and then the user has to do it. */
async function copy(playground: Playground, what: string, text: string, advice: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    playground.tell(`Copied ${what}. ${advice}`);
  } catch {
    await showToCopy(`Copy ${what}`, text, advice);
  }
}
