// The commands that write statements, and need no allocation for that.
import { closeStatements, isMendedByClosing } from '../language/floor-problems.js';
import { publish } from '../language/publish.js';
import { loadSolver } from '../node/assets.js';
import { closingSentences } from '../report/closing-view.js';
import { json, visible } from '../report/escape.js';
import { bestClosing } from '../solving/closing.js';
import { checkedFile, type Options } from './results.js';
import { printProblems } from './source-file.js';
import { deliver, progressOf } from './terminal.js';

export interface CloseOptions extends Options<'text' | 'json'> {
  readonly seconds?: number;
}

export async function closeCommand(file: string, { format, output, seconds }: CloseOptions): Promise<void> {
  const checked = await checkedFile(file, isMendedByClosing);
  if (!checked) return;
  const economy = checked.analysis.economy!;
  const closing = await bestClosing(economy, { seconds, loadSolver, onProgress: progressOf('Searching') });
  const names = closing.goods.map((good) => economy.goodNames[good]);
  const lines =
    format === 'json'
      ? [`{ "format": 1, "close": [${names.map(json).join(', ')}], "proved": ${closing.isProved} }`]
      : [...closingSentences(closing, economy).map((sentence) => `// ${visible(sentence)}`), ...closeStatements(names)];
  await deliver([`${lines.join('\n')}\n`], output, checked.inputs);
}

export async function publishCommand(file: string, { output }: Pick<Options<'text'>, 'output'>): Promise<void> {
  const checked = await checkedFile(file);
  if (!checked) return;
  const { text, warnings } = publish(checked.analysis);
  printProblems(checked.source, warnings);
  await deliver([text], output, checked.inputs);
}
