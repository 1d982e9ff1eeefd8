import type { TracedResult } from '../../core/result.js';
import type { Draws } from '../../solving/draws.js';
import { listed } from '../../text/phrases.js';
import { awardOf } from '../awards.js';
import { csvCell, json, visible } from '../escape.js';
import { Explanations } from '../explanation.js';

export type ExplanationFormat = 'text' | 'json' | 'csv';

/** The CSV has a row for each agent, as a mail merge needs. */
export function* explanationReport(
  result: TracedResult,
  agents: readonly number[],
  draws: Draws | undefined,
  format: ExplanationFormat,
): Generator<string> {
  const { economy } = result;
  const explanations = new Explanations(result);
  const drawn = draws?.draw(0);
  const headings = ['agent', economy.addresses && 'address', drawn && 'gets', 'explanation'];
  if (format === 'csv') yield `${headings.filter(Boolean).join(',')}\n`;
  if (format === 'json') yield `{\n  "format": 1,\n${draws ? `  "seed": ${json(draws.seed)},\n` : ''}  "agents": [`;
  for (const [index, agent] of agents.entries()) {
    const name = economy.agentNames[agent];
    const sentences = explanations.sentences(agent, drawn);
    if (format === 'text') {
      yield `${index === 0 ? '' : '\n'}${visible(name)}\n${sentences.map((line) => `  ${visible(line)}\n`).join('')}`;
    } else if (format === 'json') {
      yield `${index === 0 ? '' : ','}\n    ${json({ name, sentences })}`;
    } else {
      const gets =
        drawn &&
        awardOf(economy, drawn, agent)
          .goods.map(({ good, units }) => (units === 1 ? '' : `${units} × `) + listed(economy.goodNames[good]))
          .join(', ');
      const cells = [name, economy.addresses?.[agent], gets, sentences.join(' ')];
      yield `${cells.flatMap((cell) => (cell === undefined ? [] : csvCell(cell))).join(',')}\n`;
    }
  }
  if (format === 'json') yield '\n  ]\n}\n';
}
