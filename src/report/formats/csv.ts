import { csvCell } from '../escape.js';
import type { Numerals } from '../numerals.js';
import type { Solution } from '../solution.js';

export function* csvReport({ economy: { goodNames, agentNames } }: Solution, numerals: Numerals): Generator<string> {
  yield `agent,${goodNames.map(csvCell).join(',')}\n`;
  for (let agent = 0; agent < agentNames.length; agent++)
    yield `${csvCell(agentNames[agent])},${numerals.row(agent).join(',')}\n`;
}

/** A line for each share that is not zero, each agent's best good first. */
export function* longCsvReport(solution: Solution, numerals: Numerals): Generator<string> {
  const { goodNames, agentNames } = solution.economy;
  const goods = goodNames.map((name) => `,${csvCell(name)},`);
  yield 'agent,good,share\n';
  for (let agent = 0; agent < agentNames.length; agent++) {
    const name = csvCell(agentNames[agent]);
    let lines = '';
    for (const bite of solution.bites(agent)) lines += `${name}${goods[bite.good]}${numerals.share(agent, bite)}\n`;
    yield lines;
  }
}
