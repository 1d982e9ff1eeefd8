import type { Command } from 'commander';
import { range } from '../core/sets.js';
import { withByteOrderMark } from '../report/export.js';
import { explanationReport, type ExplanationFormat } from '../report/formats/explanations.js';
import { agentNamed } from '../solving/agent-names.js';
import { drawsOf } from '../solving/draws.js';
import type { Solution } from '../solving/solution.js';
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
