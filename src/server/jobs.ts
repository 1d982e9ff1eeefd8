// The expensive work, which runs in a worker. What goes in and out is plain data.
import type { MissedAim } from '../core/aims.js';
import { auditDeclared } from '../core/audit/audit.js';
import type { Audit } from '../core/audit/violation.js';
import type { Declaration, Economy } from '../core/economy.js';
import type { Assignment } from '../core/frozen/rounding/circulation.js';
import type { Dependence } from '../core/polymatroid/polymatroid.js';
import { dependenceOf, rankOf } from '../core/polymatroid/supply.js';
import type { Ratio } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import type { VerdictSummary } from '../core/validation.js';
import type { DataTasks } from '../data/tasks.js';
import { runDataTaskHere } from '../language/import-cache.js';
import { drawCountsOf } from '../report/awards.js';
import { exportSolution, requestedFile, type FileContents } from '../report/export.js';
import { drawReport } from '../report/formats/assignments.js';
import type { PanelAssets } from '../report/formats/html.js';
import { checkFitsWorkbook } from '../report/formats/workbook.js';
import { lotteryView, overviewOf } from '../report/overview.js';
import type { DrawCounts, FileRequest, LotteryView, Overview, RefusalView } from '../report/panel-data.js';
import type { ChartedComparison, MisreportsView, PoliciesView } from '../report/study-data.js';
import { drawsOf, type DrawRecord } from '../solving/draws.js';
import { avoidablyUnlisted } from '../solving/policies.js';
import type { SamplingOptions } from '../solving/random-priority.js';
import { solutionWithoutFloors, type PackedResult } from '../solving/solution.js';
import { messageOf } from '../text/phrases.js';
import { solved, turnTo, validationOf, type WorkIds } from './kept-work.js';

/** Quick jobs tell of no progress at all. */
const PROGRESS_EVERY_MS = 500;

export interface JobHost {
  panelAssets(): PanelAssets;
  loadSolver(): Promise<Uint8Array>;
  tell(progress: Progress): void;
  write(target: string, contents: FileContents, inputs: readonly string[]): Promise<void>;
}

export interface CheckOutput {
  readonly verdict: VerdictSummary;
  /** Of the declared allocations, by name. */
  readonly audits: ReadonlyMap<string, Audit>;
}

export interface SolveOutput {
  readonly packed: PackedResult;
  /** For letters, if the economy has floors. */
  readonly packedWithoutFloors?: PackedResult;
  readonly avoidablyUnlisted?: MissedAim;
  readonly dependence: Dependence;
  readonly overview: Overview;
  readonly setRanks: ReadonlyMap<string, Ratio>;
}

/** Each kind of job, as `[input, output]`. */
export interface Jobs {
  /** The economy is needed only if it has allocations to audit or rules to check. */
  check: [{ declaration: Declaration; economy?: Economy }, CheckOutput];
  solve: [{ economy: Economy; namedSets: ReadonlyMap<string, readonly number[]> }, SolveOutput];
  data: [{ name: keyof DataTasks; inputs: Parameters<DataTasks[keyof DataTasks]> }, { answer: unknown }];
  lottery: [{ economy: Economy }, LotteryView | RefusalView];
  draw: [{ economy: Economy; seed: string }, DrawRecord & { assignment: Assignment; counts: DrawCounts }];
  drawText: [{ economy: Economy; seed: string }, { text: string }];
  compare: [{ economy: Economy } & SamplingOptions, ChartedComparison];
  policies: [{ economy: Economy }, PoliciesView];
  /** The economy may have minimums that cannot be met. */
  close: [{ economy: Economy }, { goods: readonly number[]; sentences: readonly string[] }];
  misreport: [{ economy: Economy; agent?: string }, MisreportsView];
  latex: [{ economy: Economy }, { text: string }];
  /** To a file on the server's disk, a piece at a time. */
  export: [{ economy: Economy; request: FileRequest; target: string; inputs: readonly string[] }, { written: true }];
  exportBytes: [{ economy: Economy; request: FileRequest }, { bytes: Uint8Array }];
}

export interface Job {
  readonly kind: keyof Jobs;
  /** Without its economy, if the worker has kept that. */
  readonly input: { readonly economy?: Economy };
  /** Absent for a job that concerns no supply. */
  readonly ids?: WorkIds;
}

/** How much of a job is done, in whole percent. */
export interface Progress {
  readonly percent: number;
}

export type Reply = { readonly output: unknown } | { readonly code: string; readonly message: string };

const JOBS: { [Kind in keyof Jobs]: (input: Jobs[Kind][0], host: JobHost) => Jobs[Kind][1] | Promise<Jobs[Kind][1]> } =
  {
    check: ({ declaration, economy }) => {
      const { verdict, valid } = validationOf(declaration, economy);
      return { verdict, audits: valid ? auditDeclared(valid) : new Map() };
    },
    solve: ({ economy, namedSets }, host) => {
      const solution = solved(economy, progressReporter(host));
      const { supply, result } = solution;
      return {
        packed: solution.pack(),
        packedWithoutFloors: solutionWithoutFloors(solution)?.pack(),
        avoidablyUnlisted: avoidablyUnlisted(solution, () => solution),
        overview: overviewOf(solution),
        setRanks: new Map([...namedSets].map(([name, goods]) => [name, rankOf(supply, goods)])),
        dependence: dependenceOf(supply, result.totals()),
      };
    },
    data: async ({ name, inputs }) => ({ answer: await runDataTaskHere(name, ...inputs) }),
    lottery: ({ economy }) => lotteryView(solved(economy)),
    draw: ({ economy, seed }) => {
      const solution = solved(economy);
      const { draw, ...record } = drawsOf(solution, seed);
      const assignment = draw(0);
      return { ...record, assignment, counts: drawCountsOf(solution, assignment) };
    },
    drawText: ({ economy, seed }) => ({
      text: [...drawReport(economy, drawsOf(solved(economy), seed), 1, 'text')].join(''),
    }),
    compare: async ({ economy, ...options }, host) =>
      (await import('./study-jobs.js')).compareJob(solved(economy), options, progressReporter(host)),
    policies: async ({ economy }, host) =>
      (await import('./study-jobs.js')).policiesJob(solved(economy), progressReporter(host)),
    close: async ({ economy }, host) =>
      (await import('./study-jobs.js')).closeJob(economy, {
        loadSolver: host.loadSolver,
        onProgress: (part) => host.tell({ percent: Math.floor(100 * part) }),
      }),
    misreport: async ({ economy, agent }, host) =>
      (await import('./study-jobs.js')).misreportJob(solved(economy), agent, progressReporter(host)),
    latex: ({ economy }, host) => ({
      text: [...exportSolution(solved(economy), 'latex', undefined, host.panelAssets)].join(''),
    }),
    export: async ({ economy, request, target, inputs }, host) => {
      await host.write(target, await fileOf(economy, request, host), inputs);
      return { written: true };
    },
    exportBytes: async ({ economy, request }, host) => {
      const contents = await fileOf(economy, request, host);
      return { bytes: contents instanceof Uint8Array ? contents : new TextEncoder().encode([...contents].join('')) };
    },
  };

export async function runJob({ kind, input: sent, ids }: Job, host: JobHost): Promise<Reply> {
  try {
    const input = ids ? { ...sent, economy: turnTo(ids, sent.economy) } : sent;
    return { output: await (JOBS[kind] as (input: Job['input'], host: JobHost) => unknown)(input, host) };
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code, message: error.message };
    return {
      code: 'solver-failed',
      message: `The solver failed: ${messageOf(error)}`,
    };
  }
}

function fileOf(economy: Economy, request: FileRequest, host: JobHost): Promise<FileContents> {
  if (request.format === 'draw-xlsx') checkFitsWorkbook(economy.agentNames.length);
  return requestedFile(solved(economy), request, host.panelAssets);
}

function progressReporter(host: JobHost): (part: number) => void {
  let toldAt = Date.now();
  return (part) => {
    if (Date.now() - toldAt < PROGRESS_EVERY_MS) return;
    toldAt = Date.now();
    host.tell({ percent: Math.floor(100 * part) });
  };
}
