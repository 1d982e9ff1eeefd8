import type { Command } from 'commander';
import type { Economy } from '../core/economy.js';
import { Refusal } from '../core/refusal.js';
import { range } from '../core/sets.js';
import { withByteOrderMark } from '../report/export.js';
import { explanationReport, type ExplanationFormat } from '../report/formats/explanations.js';
import { drawsOf } from '../solving/draws.js';
import type { Solution } from '../solving/solution.js';
import { goodsText } from '../text/phrases.js';
import { nameMatcher } from '../text/search.js';
import { solveAndWrite } from './results.js';

interface Options {
  readonly format?: ExplanationFormat;
  readonly output?: string;
  readonly seed?: string;
  readonly all?: boolean;
}

export function explainCommand(
  file: string,
  agent: string | undefined,
  { all = false, format = all ? 'csv' : 'text', output, seed }: Options,
  command: Command,
): Promise<void> {
  if (all === (agent !== undefined)) command.error('error: name one agent after the file, or give --all for everyone');
  const report = (solution: Solution): Iterable<string> => {
    const { economy, result } = solution;
    const agents = agent === undefined ? range(economy.agentNames.length) : [agentNamed(agent, economy)];
    return explanationReport(result, agents, seed === undefined ? undefined : drawsOf(solution, seed), format);
  };
  return solveAndWrite(file, { format, output }, report, format === 'csv' ? withByteOrderMark : undefined);
}

/** By its name or, failing that, by its address. A near miss is never taken, since the letter would be another's. */
function agentNamed(name: string, { agentNames, addresses = [] }: Economy): number {
  const named = agentNames.indexOf(name.normalize('NFC'));
  const addressed = range(addresses.length).filter((agent) => addresses[agent].toLowerCase() === name.toLowerCase());
  if (named >= 0) return named;
  if (addressed.length === 1 && name !== '') return addressed[0];
  const isAlike = nameMatcher(name);
  const alike = range(agentNames.length).filter((agent) => isAlike(agentNames[agent]) || addressed.includes(agent));
  const hint =
    alike.length > 0
      ? `Give one of these names in full: ${goodsText(alike, agentNames, 6)}.`
      : `The agents are ${goodsText(range(agentNames.length), agentNames, 4)}.`;
  throw new Refusal(
    'unknown-name',
    `No agent is called ${JSON.stringify(name)}. ${hint} Put a name with spaces in quotes.`,
  );
}
