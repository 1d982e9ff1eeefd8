import type { Result } from '../../core/result.js';
import type { AmountWriter } from '../amount-writer.js';
import { csvCell } from '../escape.js';

export function* csvReport(result: Result, amounts: AmountWriter): Generator<string> {
  const { goodNames, agentNames } = result.economy;
  yield `agent,${goodNames.map(csvCell).join(',')}\n`;
  for (let agent = 0; agent < agentNames.length; agent++)
    yield `${csvCell(agentNames[agent])},${amounts.cells(result, agent).join(',')}\n`;
}

/** A line for each share that is not zero, each agent's best good first. */
export function* longCsvReport(result: Result, amounts: AmountWriter): Generator<string> {
  const { goodNames, agentNames } = result.economy;
  const goods = goodNames.map((name) => `,${csvCell(name)},`);
  yield 'agent,good,share\n';
  for (let agent = 0; agent < agentNames.length; agent++) {
    const name = csvCell(agentNames[agent]);
    let lines = '';
    for (const { good, amount } of result.row(agent).shares) lines += `${name}${goods[good]}${amounts.write(amount)}\n`;
    yield lines;
  }
}
