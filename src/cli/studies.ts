import { defaultNotation } from '../report/export.js';
import { comparisonCsv, comparisonJson, comparisonText } from '../report/formats/comparison.js';
import { misreportsJson, misreportsText } from '../report/formats/misreports.js';
import { policiesCsv, policiesJson, policiesText } from '../report/formats/policies.js';
import { comparisonOf } from '../solving/comparison.js';
import { misreportsOf } from '../solving/misreports.js';
import { policiesOf } from '../solving/policies.js';
import type { SamplingOptions } from '../solving/random-priority.js';
import { counted } from '../text/phrases.js';
import { chosenNotation, solveAndWrite, type Options } from './results.js';
import { progressOf } from './terminal.js';

/** Past this, a search for all agents is likely to take minutes. */
const MANY_AGENTS = 500;

export type CompareOptions = Options<'text' | 'json' | 'csv'> & SamplingOptions & { readonly rules?: boolean };
export type MisreportOptions = Options<'text' | 'json'> & { readonly agent?: string };

export function compareCommand(file: string, options: CompareOptions): Promise<void> {
  if (options.rules) return comparePolicies(file, options);
  const write = { text: comparisonText, json: comparisonJson, csv: comparisonCsv }[options.format];
  return solveAndWrite(file, options, (solution) =>
    write(
      comparisonOf(solution, options, progressOf('Comparing')),
      chosenNotation(options) ?? defaultNotation(options.format),
    ),
  );
}

function comparePolicies(file: string, options: CompareOptions): Promise<void> {
  const write = { text: policiesText, json: policiesJson, csv: policiesCsv }[options.format];
  return solveAndWrite(file, options, (solution) =>
    write(
      solution.economy,
      policiesOf(solution, progressOf('Comparing')),
      chosenNotation(options) ?? defaultNotation(options.format),
    ),
  );
}

export function misreportCommand(file: string, options: MisreportOptions): Promise<void> {
  const write = { text: misreportsText, json: misreportsJson }[options.format];
  return solveAndWrite(file, options, (solution) => {
    const agentCount = solution.economy.agentNames.length;
    if (options.agent === undefined && agentCount > MANY_AGENTS)
      process.stderr.write(
        `Searching for ${counted(agentCount, 'agent')} can take very long, since each report is a new solve. --agent NAME searches for one.\n`,
      );
    return write(
      solution.economy,
      misreportsOf(solution, options.agent, progressOf('Searching')),
      chosenNotation(options) ?? defaultNotation(options.format),
    );
  });
}
