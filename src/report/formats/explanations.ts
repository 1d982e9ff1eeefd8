import type { Draws } from '../../solving/draws.js';
import type { Solution } from '../../solving/solution.js';
import { awardOf, holdingsText } from '../awards.js';
import { headingsOf } from '../carried.js';
import { csvCell, json, visible } from '../escape.js';
import { explanationsOf } from '../explanation.js';
import { letterFields, type LetterField } from '../letter-fields.js';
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
    const { agentNames, goodNames, addresses } = economy;
    const awards = drawn && agentNames.map((_, agent) => awardOf(economy, drawn, agent));
    const told: LetterField[] = [
      { heading: 'agent', cellOf: (agent) => agentNames[agent] },
      ...(addresses ? [{ heading: 'address', cellOf: (agent: number) => addresses[agent] }] : []),
      ...(awards ? [{ heading: 'gets', cellOf: (agent: number) => holdingsText(awards[agent].goods, goodNames) }] : []),
      { heading: 'explanation', cellOf: (agent) => sentencesOf(agent).join(' ') },
      { heading: 'ticket', cellOf: (agent) => String(agent + 1) },
    ];
    const fields = [...told, ...letterFields(solution.result, awards, headingsOf(told))];
    yield `${headingsOf(fields).map(csvCell).join(',')}\n`;
    for (const agent of agents) yield `${fields.map((field) => csvCell(field.cellOf(agent))).join(',')}\n`;
  }
}
