import type { Draws } from '../../solving/draws.js';
import type { Solution } from '../../solving/solution.js';
import { awardOf, holdingsText } from '../awards.js';
import { csvCell, json, visible } from '../escape.js';
import { explanationsOf } from '../explanation.js';
import { jsonItems } from './json.js';

export type ExplanationFormat = 'text' | 'json' | 'csv';

/** The CSV has a row for each agent, as a mail merge needs. */
export function* explanationReport(
  solution: Solution,
  agents: readonly number[],
  draws: Draws | undefined,
  format: ExplanationFormat,
): Generator<string> {
  const { economy } = solution;
  const explanations = explanationsOf(solution);
  const drawn = draws?.draw(0);
  const sentencesOf = (agent: number): string[] => explanations.sentences(agent, drawn);
  if (format === 'json') {
    yield `{\n  "format": 1,\n${draws ? `  "seed": ${json(draws.seed)},\n` : ''}  "agents": [`;
    yield* jsonItems(agents, (agent) =>
      json({ name: economy.agentNames[agent], ticket: agent + 1, sentences: sentencesOf(agent) }),
    );
    yield '\n  ]\n}\n';
  } else if (format === 'text') {
    for (const [index, agent] of agents.entries())
      yield `${index === 0 ? '' : '\n'}${[economy.agentNames[agent], ...sentencesOf(agent)].map(visible).join('\n  ')}\n`;
  } else {
    yield `${['agent', economy.addresses && 'address', drawn && 'gets', 'explanation', 'ticket'].filter(Boolean).join(',')}\n`;
    for (const agent of agents) {
      const gets = drawn && holdingsText(awardOf(economy, drawn, agent).goods, economy.goodNames);
      const cells = [
        economy.agentNames[agent],
        economy.addresses?.[agent],
        gets,
        sentencesOf(agent).join(' '),
        String(agent + 1),
      ];
      yield `${cells.flatMap((cell) => (cell === undefined ? [] : csvCell(cell))).join(',')}\n`;
    }
  }
}
