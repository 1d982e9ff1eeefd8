import type { TextDocument } from 'langium';
import { traitsOf } from '../core/economy.js';
import { Refusal } from '../core/refusal.js';
import { analyse, type Analysis } from '../language/analyse.js';
import { allocationProblems, allProblems } from '../language/check.js';
import { unlistedProblems } from '../language/placement.js';
import { FILE_START, type Problem } from '../language/problem.js';
import { parse, unparsed } from '../language/syntax/parser.js';
import { pathsNamedIn } from '../set-up/notes.js';
import { DataWatch } from './data-watch.js';
import type { CheckOutput, Progress } from './jobs.js';
import { haveSameInputs, solvedVersionOf, type SolvedVersion } from './solved-version.js';
import type { WorkerPool } from './worker-pool.js';
import type { WorkspaceFiles } from './workspace-files.js';

/** One state of the text and its data files. The next edit ends all work on it. */
interface Version {
  readonly ended: AbortController;
  analysing?: Promise<Analysis>;
  analysis?: Analysis;
  checking?: Promise<void>;
  checked?: CheckOutput;
  solving?: AbortController;
  percentSolved?: number;
  failure?: Refusal;
}

/** An open .eps file: its present version, and its last good result. `onChange` hears of every step in either. */
export class OpenDocument {
  readonly data: DataWatch;
  solved?: SolvedVersion;
  /** Why the last attempt to solve gave no result. */
  solveErrors: readonly Problem[] = [];
  /** Counts the analyses, while the text names data files. A half-typed statement does not end that. */
  setUpSerial?: number;
  private analysisCount = 0;
  private version: Version = { ended: new AbortController() };
  /** The last version that was analysed. Its syntax tree still serves if only data changed, and all of it if nothing did. */
  private earlier?: Version;

  constructor(
    readonly text: TextDocument,
    files: WorkspaceFiles,
    private readonly workers: WorkerPool,
    private readonly onChange: () => void,
  ) {
    this.data = new DataWatch(files, text.uri, () => this.reload());
  }

  /** The analysis of the present version, if it is ready. */
  get analysed(): Analysis | undefined {
    return this.version.analysis;
  }

  get checked(): CheckOutput | undefined {
    return this.version.checked;
  }

  get isSolving(): boolean {
    return this.version.solving !== undefined;
  }

  /** Known only for a solve that takes a while. */
  get percentSolved(): number | undefined {
    return this.isSolving ? this.version.percentSolved : undefined;
  }

  get isChecking(): boolean {
    const { analysis, checked, failure } = this.version;
    return !analysis || (analysis.supply !== undefined && !checked && !failure);
  }

  /** A result counts as current only once the present text and data are known to be its own. */
  get isStale(): boolean {
    const { analysis } = this.version;
    return this.solved !== undefined && !(analysis && haveSameInputs(analysis, this.solved.analysis));
  }

  problems(): Problem[] {
    const { analysis, checked, failure } = this.version;
    if (!analysis) return [];
    const warnings = checked ? allocationProblems(analysis, checked.audits) : [];
    const failures: Problem[] = failure
      ? [{ severity: 'error', code: failure.code, message: failure.message, span: analysis.supply?.span ?? FILE_START }]
      : [];
    const advice = unlistedProblems(this.isStale ? undefined : this.solved?.avoidablyUnlisted, analysis);
    return [...allProblems(analysis, checked?.verdict), ...advice, ...warnings, ...failures];
  }

  /** The text or a data file may have changed. Nothing is worked out until someone asks. */
  invalidate(): void {
    this.endWork();
    if (this.version.analysis) this.earlier = this.version;
    this.version = { ended: new AbortController() };
    this.onChange();
  }

  /** Reads the data files again, and solves. */
  reload(): void {
    this.invalidate();
    void this.solve();
  }

  /** Only a change of data or a failed attempt can call for a new version, since every edit has made one already. */
  save(): void {
    if (this.version.failure || this.data.uris.length > 0) this.reload();
    else void this.solve();
  }

  close(): void {
    this.endWork();
    this.data.close();
  }

  /** The analysis of the text as it is when the promise settles, so that its offsets can be trusted. */
  async analysis(): Promise<Analysis> {
    for (;;) {
      const { version } = this;
      const analysis = await (version.analysing ??= this.analyse(version));
      if (version === this.version) return analysis;
    }
  }

  async check(): Promise<void> {
    const { supply, economy } = await this.analysis();
    const { version } = this;
    if (!supply || !version.analysis || version.checked) return;
    const isNeeded = economy && (economy.allocations.length > 0 || traitsOf(economy).isNarrowed);
    const input = { declaration: supply.declaration, economy: isNeeded ? economy : undefined };
    await (version.checking ??= this.workers.run('check', input, version.ended.signal).then((checked) => {
      if (checked instanceof Refusal) version.failure = checked;
      else version.checked = checked;
      if (checked) this.onChange();
    }));
  }

  async solve(): Promise<void> {
    const { version } = this;
    if (version.solving) return;
    const solving = (version.solving = new AbortController());
    version.percentSolved = undefined;
    this.onChange();
    const analysis = await this.analysis();
    // The worker that proves the supply goes on to solve, so the proof is made once.
    await this.check();
    const { economy, namedSets = new Map() } = analysis;
    const isAccepted = !this.problems().some(({ severity }) => severity === 'error');
    const isNeeded = economy && isAccepted && !(this.solved && haveSameInputs(analysis, this.solved.analysis));
    const onProgress = ({ percent }: Progress): void => {
      if (solving.signal.aborted) return;
      version.percentSolved = percent;
      this.onChange();
    };
    const output = isNeeded
      ? await this.workers.run('solve', { economy, namedSets }, solving.signal, onProgress)
      : undefined;
    if (solving.signal.aborted) return;

    if (output instanceof Refusal) version.failure = output;
    else if (output) this.solved = solvedVersionOf(output, analysis, economy!, this.solved);
    this.solveErrors = this.problems().filter(({ severity }) => severity === 'error');
    version.solving = undefined;
    this.onChange();
  }

  cancel(): void {
    this.version.solving?.abort();
    this.version.solving = undefined;
    this.onChange();
  }

  private endWork(): void {
    this.version.ended.abort();
    this.version.solving?.abort();
  }

  private async analyse(version: Version): Promise<Analysis> {
    const text = this.text.getText();
    const { earlier } = this;
    const same = earlier?.analysis?.parsed.text === text ? earlier.analysis : undefined;
    const read = async (): Promise<Analysis> =>
      same && (await this.hasSameData(same))
        ? same
        : analyse(same?.parsed ?? parse(text), this.data.read, this.workers.runDataTask);
    const analysis = await read().catch((error: Error) => unread(text, error));
    if (version.ended.signal.aborted) return analysis;
    version.analysis = analysis;
    if (analysis === same) version.checked = earlier!.checked;
    // A half-typed statement should not cost the files that it names their place in the cache.
    const paths = pathsNamedIn(analysis.parsed);
    const isWhole = analysis.parsed.problems.length === 0;
    if (isWhole) this.data.keepOnly(paths);
    const hasSetUp = paths.length > 0 || (!isWhole && this.setUpSerial !== undefined);
    this.setUpSerial = hasSetUp ? ++this.analysisCount : undefined;
    this.onChange();
    return analysis;
  }

  /** An analysis with errors is made again, since a failure to read may pass. */
  private async hasSameData({ economy, imports }: Analysis): Promise<boolean> {
    const now = await Promise.all(
      imports.map(({ statement }) => this.data.read(statement.path.text).catch(() => undefined)),
    );
    return economy !== undefined && imports.every(({ bytes }, index) => bytes === now[index]);
  }
}

/** One file that cannot be handled, say for want of memory, must not take the server down with it. */
async function unread(text: string, { message }: Error): Promise<Analysis> {
  const problem: Problem = {
    severity: 'error',
    code: 'solver-failed',
    span: FILE_START,
    message: `This file could not be read to the end: ${message}`,
  };
  return analyse(unparsed(text, problem), () => Promise.reject(new Error(message)));
}
