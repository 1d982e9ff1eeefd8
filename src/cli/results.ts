import type { Command } from 'commander';
import type { Economy, ValidEconomy } from '../core/economy.js';
import { range } from '../core/sets.js';
import type { Analysis } from '../language/analyse.js';
import { checkAnalysis } from '../language/check.js';
import { unlistedProblems } from '../language/placement.js';
import type { Problem } from '../language/problem.js';
import { panelAssets } from '../node/assets.js';
import { auditViews } from '../report/audit-views.js';
import { asFile, defaultNotation, exportSolution, withByteOrderMark, type FileContents } from '../report/export.js';
import { drawReport, lotteryReport, type AssignmentFormat } from '../report/formats/assignments.js';
import { auditJson, auditText } from '../report/formats/audit.js';
import { explanationReport, type ExplanationFormat } from '../report/formats/explanations.js';
import { listsPage } from '../report/formats/lists-page.js';
import { checkFitsWorkbook, drawWorkbook } from '../report/formats/workbook.js';
import type { ExportFormat } from '../report/panel-data.js';
import { agentNamed } from '../solving/agent-names.js';
import { drawsOf } from '../solving/draws.js';
import { lotteryOf } from '../solving/lottery.js';
import { avoidablyUnlisted } from '../solving/policies.js';
import { solutionOf, type Solution } from '../solving/solution.js';
import type { Notation } from '../text/numbers.js';
import { analyseSource, printProblems, readSource, type SourceFile } from './source-file.js';
import { clearProgress, deliver, INPUT_ERROR, progressOf, showProgress } from './terminal.js';

export interface Options<Format extends string> {
  readonly format: Format;
  readonly output?: string;
  readonly digits?: number;
  readonly exact?: boolean;
}

export function solveCommand(file: string, options: Options<ExportFormat>): Promise<void> {
  return solveAndWrite(file, options, (solution) =>
    exportSolution(solution, options.format, chosenNotation(options), panelAssets),
  );
}

export function auditCommand(file: string, options: Options<'text' | 'json'>): Promise<void> {
  return solveAndWrite(file, options, (solution) => {
    showProgress(() => 'Auditing…');
    const audits = auditViews(solution);
    return options.format === 'json' ? auditJson(audits) : auditText(audits);
  });
}

export function lotteryCommand(file: string, options: Options<AssignmentFormat>): Promise<void> {
  const { format } = options;
  return solveAndWrite(file, options, (solution) =>
    lotteryReport(solution.economy, lotteryOf(solution), format, chosenNotation(options) ?? defaultNotation(format)),
  );
}

export function drawCommand(
  file: string,
  options: Options<AssignmentFormat | 'xlsx' | 'lists' | 'html'> & { seed?: string; count: number },
  command: Command,
): Promise<void> {
  const { format, count, output = '-' } = options;
  if ((format === 'xlsx' || format === 'lists' || format === 'html') && count > 1)
    command.error(`error: --format ${format} holds one draw. Leave out --count, or use --format csv`);
  if (format === 'xlsx' && output === '-' && process.stdout.isTTY)
    command.error('error: a workbook cannot be shown here. Name a file for it, as in -o draw.xlsx');
  return solveAndWrite(file, options, (solution) => {
    const draws = drawsOf(solution, options.seed ?? crypto.randomUUID());
    showProgress(() => 'Drawing…');
    if (format === 'xlsx') return drawWorkbook(solution, draws);
    if (format === 'lists') return listsPage(solution.economy, draws);
    if (format === 'html') return exportSolution(solution, format, undefined, panelAssets, draws);
    return drawReport(solution.economy, draws, count, format);
  });
}

interface AcceptedFile {
  readonly source: SourceFile;
  readonly analysis: Analysis;
  readonly inputs: readonly string[];
  /** Absent only after an error that was passed over. */
  readonly valid?: ValidEconomy;
}

/** Prints the file's problems, but for those to pass over. After an error it sets the exit code, and gives nothing. */
export async function checkedFile(
  file: string,
  isPassedOver: (problem: Problem, analysis: Analysis) => boolean = () => false,
): Promise<AcceptedFile | undefined> {
  const source = await readSource(file);
  const { analysis, inputs } = await analyseSource(file, source);
  const { problems, valid } = checkAnalysis(analysis);
  const shown = problems.filter((problem) => !isPassedOver(problem, analysis));
  clearProgress();
  printProblems(source, shown);
  if (shown.every(({ severity }) => severity !== 'error')) return { source, analysis, inputs, valid };
  process.exitCode = INPUT_ERROR;
  return undefined;
}

/** `asStored` makes the changes that a file needs and standard output does not. */
export async function solveAndWrite(
  file: string,
  { format, output }: Options<string>,
  report: (solution: Solution) => FileContents | Promise<FileContents>,
  asStored = (pieces: Iterable<string>, economy: Economy): Iterable<string> => asFile(pieces, format, economy),
): Promise<void> {
  const checked = await checkedFile(file);
  if (!checked?.valid) return;
  const { source, analysis, inputs, valid } = checked;
  if (format === 'xlsx') checkFitsWorkbook(valid.economy.agentNames.length);
  const solution = solutionOf(valid, progressOf('Solving'));
  printProblems(
    source,
    unlistedProblems(
      avoidablyUnlisted(valid, () => solution),
      analysis,
    ),
  );
  const contents = await report(solution);
  const isAsItIs = (output ?? '-') === '-' || contents instanceof Uint8Array;
  await deliver(isAsItIs ? contents : asStored(contents, valid.economy), output, inputs);
}

export function chosenNotation({ digits, exact }: Options<ExportFormat>): Notation | undefined {
  return exact ? 'exact' : digits === undefined ? undefined : { digits };
}

interface ExplainOptions {
  readonly format?: ExplanationFormat;
  readonly output?: string;
  readonly seed?: string;
  readonly all?: boolean;
}

export function explainCommand(
  file: string,
  agent: string | undefined,
  { all = false, format = all ? 'csv' : 'text', output, seed }: ExplainOptions,
  command: Command,
): Promise<void> {
  if (all === (agent !== undefined)) command.error('error: name one agent after the file, or give --all for everyone');
  const report = (solution: Solution): Iterable<string> => {
    const { economy } = solution;
    const agents = agent === undefined ? range(economy.agentNames.length) : [agentNamed(agent, economy)];
    return explanationReport(solution, agents, seed === undefined ? undefined : drawsOf(solution, seed), format);
  };
  return solveAndWrite(file, { format, output }, report, format === 'csv' ? withByteOrderMark : undefined);
}
