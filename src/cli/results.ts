import { eat } from '../core/eating/eat.js';
import { check } from '../language/check.js';
import { panelAssets } from '../node/panel-assets.js';
import { drawsOf, lotteryOf } from '../report/chance.js';
import { asFile, defaultNotation, exportSolution, type Solved } from '../report/export.js';
import { drawReport, lotteryReport, type AssignmentFormat } from '../report/formats/assignments.js';
import { auditJson, auditText } from '../report/formats/audit.js';
import type { Notation } from '../report/numbers.js';
import { Solution } from '../report/solution.js';
import { auditViews } from '../report/verdicts.js';
import type { ExportFormat } from '../report/view.js';
import { printProblems } from './diagnostics.js';
import { analyseSource, readSource } from './source.js';
import { clearProgress, deliver, INPUT_ERROR, showProgress } from './terminal.js';

interface Options<Format extends ExportFormat> {
  readonly format: Format;
  readonly output?: string;
  readonly digits?: number;
  readonly exact?: boolean;
}

export function solveCommand(file: string, options: Options<ExportFormat>): Promise<void> {
  return solveAndWrite(file, options, (solved) =>
    exportSolution(solved, options.format, chosenNotation(options), panelAssets),
  );
}

export function auditCommand(file: string, options: Options<'text' | 'json'>): Promise<void> {
  return solveAndWrite(file, options, ({ solution, supply }) => {
    showProgress(() => 'Auditing…');
    const audits = auditViews(solution, supply);
    return options.format === 'json' ? auditJson(audits) : auditText(audits);
  });
}

export function lotteryCommand(file: string, options: Options<AssignmentFormat>): Promise<void> {
  const { format } = options;
  return solveAndWrite(file, options, ({ solution, supply }) =>
    lotteryReport(
      solution.economy,
      lotteryOf(solution, supply),
      format,
      chosenNotation(options) ?? defaultNotation(format),
    ),
  );
}

export function drawCommand(
  file: string,
  options: Options<AssignmentFormat> & { seed?: string; count: number },
): Promise<void> {
  return solveAndWrite(file, options, ({ solution, supply }) => {
    const draws = drawsOf(solution, supply, options.seed ?? crypto.randomUUID());
    showProgress(() => 'Drawing…');
    return drawReport(solution.economy, draws, options.count, options.format);
  });
}

async function solveAndWrite(
  file: string,
  { format, output }: Options<ExportFormat>,
  report: (solved: Solved) => Iterable<string>,
): Promise<void> {
  const source = await readSource(file);
  const { analysis, inputs } = await analyseSource(file, source);
  const { problems, valid } = check(analysis);
  clearProgress();
  printProblems(source, problems);
  if (!valid) {
    process.exitCode = INPUT_ERROR;
    return;
  }
  const { economy, supply, methods } = valid;
  const schedule = eat(economy.agents, supply, (time) => showProgress(() => `Solving… ${Math.floor(100 * time)}%`));
  const pieces = report({ solution: new Solution(economy, schedule), supply, methods });
  await deliver(output === undefined || output === '-' ? pieces : asFile(pieces, format, economy), output, inputs);
}

function chosenNotation({ digits, exact }: Options<ExportFormat>): Notation | undefined {
  return exact ? 'exact' : digits === undefined ? undefined : { digits };
}
