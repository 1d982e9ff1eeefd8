// From spreadsheets to an economy. The server finds the questions, and this asks them.
import type { InitAnswers, InitQuestion } from '../language/first-economy.js';
import type { Requests } from '../server/protocol.js';
import { askForCount, askToChoose } from './dialogs.js';
import type { Playground } from './playground.js';
import { newWork, uriIn, type DataFileBytes, type Work } from './work.js';

/** The open work stays as it is until the last question is answered. */
export async function allocateFromFiles(playground: Playground, files: DataFileBytes): Promise<void> {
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
