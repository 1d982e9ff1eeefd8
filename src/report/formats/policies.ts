import type { Economy } from '../../core/economy.js';
import { ZERO, type Ratio } from '../../core/ratio.js';
import { range } from '../../core/sets.js';
import type { ComparedPolicy } from '../../solving/policies.js';
import { written, type Notation } from '../../text/numbers.js';
import { json, visible } from '../escape.js';
import { notesOnPolicies, policiesView } from '../policies-view.js';
import { aligned } from './columns.js';
import { jsonItems } from './json.js';

export function* policiesText(
  economy: Economy,
  compared: readonly ComparedPolicy[],
  notation: Notation,
): Generator<string> {
  const { verdict, basis, headings, policies, notes } = policiesView(economy, compared, notation);
  if (economy.title) yield `${visible(economy.title)}\n\n`;
  yield `${verdict}\n${basis}\n\n`;
  // A heading of several words takes two lines, so that the table fits a terminal.
  const lines = headings.map((heading) => /^(?:(.*) )?(.*)$/.exec(heading)!);
  yield* aligned([
    ...[1, 2].map((line) => ['', ...lines.map((words) => words[line] ?? '')]),
    ...policies.map(({ name, cells }) => [name, ...cells]),
  ]);
  yield `\n${notes.join('\n')}\n`;
}

export function* policiesJson(
  economy: Economy,
  compared: readonly ComparedPolicy[],
  notation: Notation,
): Generator<string> {
  const write = (value: Ratio): string => written(value, notation);
  yield '{\n  "format": 1,\n  "policies": [';
  yield* jsonItems(compared, ({ name, byChoice, unlisted, unmet, meanChoice, enviousCount, uncertainCount }) =>
    json({
      name,
      choices: byChoice.map(write),
      notListed: write(unlisted),
      unmet: write(unmet),
      meanChoice: meanChoice ? write(meanChoice) : null,
      envious: enviousCount,
      leftToChance: uncertainCount,
    }),
  );
  yield `\n  ],\n  "notes": ${json(notesOnPolicies(economy))}\n}\n`;
}

export function* policiesCsv(_: Economy, compared: readonly ComparedPolicy[], notation: Notation): Generator<string> {
  const choices = range(Math.max(...compared.map(({ byChoice }) => byChoice.length)));
  const headings = choices.map((choice) => `choice ${choice + 1},`).join('');
  yield `policy,${headings}not listed,nothing,mean choice,envy another,left to chance\n`;
  for (const { name, byChoice, unlisted, unmet, meanChoice, enviousCount, uncertainCount } of compared) {
    const amounts = [...choices.map((choice) => byChoice.at(choice) ?? ZERO), unlisted, unmet, meanChoice];
    yield `${[name, ...amounts.map((amount) => amount && written(amount, notation)), enviousCount, uncertainCount].join()}\n`;
  }
}
