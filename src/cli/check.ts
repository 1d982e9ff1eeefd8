import { auditProblems, checkAnalysis } from '../language/check.js';
import { diagnosticsOf } from '../language/diagnostic.js';
import { format } from '../language/format.js';
import { unlistedProblems } from '../language/placement.js';
import type { Problem } from '../language/problem.js';
import { visible, visibleLines } from '../report/escape.js';
import { proofText } from '../report/proof.js';
import { avoidablyUnlisted } from '../solving/policies.js';
import { solutionOf } from '../solving/solution.js';
import { counted } from '../text/phrases.js';
import { analyseSource, parseSource, printProblems, problemsText, readSource, type SourceFile } from './source-file.js';
import { deliver, INPUT_ERROR } from './terminal.js';

interface CheckedFile {
  readonly source: SourceFile;
  readonly problems: readonly Problem[];
  readonly inputs: readonly string[];
  /** How each data file was read. */
  readonly readings: readonly { readonly path: string; readonly description: string }[];
  /** Present when there is no error. */
  readonly summary?: string;
}

export async function checkCommand(
  files: string[],
  { format, output, omitsProof = false }: { format: 'text' | 'json'; output?: string; omitsProof?: boolean },
): Promise<void> {
  const results: CheckedFile[] = [];
  for (const file of files) results.push(await checkFile(file, omitsProof));
  if (results.some(({ summary }) => summary === undefined)) process.exitCode = INPUT_ERROR;
  const pieces = format === 'json' ? [jsonOf(results)] : results.map((result) => textOf(result, output !== undefined));
  await deliver(
    pieces,
    output,
    results.flatMap(({ inputs }) => inputs),
  );
}

async function checkFile(file: string, omitsProof: boolean): Promise<CheckedFile> {
  const source = await readSource(file);
  const { analysis, inputs } = await analyseSource(file, source);
  const checked = checkAnalysis(analysis);
  const { valid } = checked;
  const advice = unlistedProblems(valid && avoidablyUnlisted(valid, () => solutionOf(valid)), analysis);
  const problems = [...checked.problems, ...advice, ...auditProblems(analysis, checked)];
  const readings = analysis.imports.flatMap(({ statement, description }) =>
    description ? [{ path: statement.path.text, description }] : [],
  );
  if (!valid) return { source, problems, inputs, readings };
  const { economy, proofs } = valid;
  const summary = `No errors in ${counted(economy.agentNames.length, 'agent')} and ${counted(economy.goodNames.length, 'good')}.${omitsProof ? '' : ` ${proofText(proofs)}`}`;
  return { source, problems, inputs, readings, summary };
}

/** Diagnostics go to standard error, as with every command, unless a file is to hold the whole report. */
function textOf({ source, problems, readings, summary }: CheckedFile, isForFile: boolean): string {
  if (!isForFile) printProblems(source, problems);
  const lines = [...readings.map(({ description }) => description), ...(summary ? [summary] : [])];
  return (
    (isForFile ? problemsText(source, problems) : '') +
    lines.map((line) => `${visible(`${source.label}: ${line}`)}\n`).join('')
  );
}

function jsonOf(results: readonly CheckedFile[]): string {
  const diagnostics = results.flatMap(({ source, problems }) =>
    diagnosticsOf(source.text, problems).map((diagnostic) => ({ file: source.label, ...diagnostic })),
  );
  const dataFiles = results.flatMap(({ source, readings }) =>
    readings.map((reading) => ({ file: source.label, ...reading })),
  );
  return `${visibleLines(JSON.stringify({ format: 1, diagnostics, dataFiles }, undefined, 2))}\n`;
}

export async function formatCommand(files: string[], { check }: { check?: boolean }): Promise<void> {
  for (const file of files) {
    const source = await readSource(file);
    const parsed = parseSource(source);
    const formatted = format(parsed);
    if (formatted === undefined) {
      printProblems(source, parsed.problems);
      process.exitCode = INPUT_ERROR;
    } else if (!check) {
      if (file === '-' || formatted !== source.text) await deliver([formatted], file, []);
    } else if (formatted !== source.text) {
      process.stderr.write(`${visible(source.label)}: needs formatting. Run "eps format" on it.\n`);
      process.exitCode = INPUT_ERROR;
    }
  }
}
