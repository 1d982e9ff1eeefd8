// The expensive work, which runs in a worker. What goes in and out is plain data.
import { auditDeclared } from '../core/audit/audit-economy.js';
import type { Audit } from '../core/audit/findings.js';
import { eat } from '../core/eating/eat.js';
import type { Schedule } from '../core/eating/schedule.js';
import type { Economy } from '../core/economy.js';
import type { Assignment } from '../core/lottery/assignment.js';
import type { Dependence } from '../core/polymatroid/dependence.js';
import { dependenceOf, rankOf } from '../core/polymatroid/supply.js';
import type { Ratio, Vector } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { checkSupply, summarise, type VerdictSummary } from '../core/validity/check-supply.js';
import type { Declaration } from '../core/validity/verdict.js';
import { drawsOf, type DrawRecord } from '../report/chance.js';
import { asFile, exportSolution, type Solved } from '../report/export.js';
import { drawReport } from '../report/formats/assignments.js';
import type { PanelAssets } from '../report/formats/html.js';
import { Solution } from '../report/solution.js';
import type { ExportFormat, LotteryView, Overview, Refused } from '../report/view.js';
import { lotteryView, overviewOf } from '../report/views.js';

export interface JobHost {
  panelAssets(): PanelAssets;
  write(target: string, pieces: Iterable<string>, inputs: readonly string[]): Promise<void>;
}

export interface Checked {
  readonly verdict: VerdictSummary;
  /** Of the declared allocations. */
  readonly audits: readonly Audit[];
}

export interface Outcome {
  readonly schedule: Schedule;
  readonly totals: Vector;
  readonly dependence: Dependence;
  readonly overview: Overview;
  readonly setRanks: ReadonlyMap<string, Ratio>;
}

/** Each kind of job, as `[input, output]`. */
export interface Jobs {
  /** The economy is needed only if it has allocations to audit. */
  check: [{ declaration: Declaration; economy?: Economy }, Checked];
  solve: [{ economy: Economy; namedSets: ReadonlyMap<string, readonly number[]> }, Outcome];
  lottery: [{ economy: Economy }, LotteryView | Refused];
  draw: [{ economy: Economy; seed: string }, DrawRecord & { assignment: Assignment }];
  drawText: [{ economy: Economy; seed: string }, { text: string }];
  latex: [{ economy: Economy }, { text: string }];
  export: [{ economy: Economy; format: ExportFormat; target: string; inputs: readonly string[] }, { written: true }];
}

export type Job = { [Kind in keyof Jobs]: { readonly kind: Kind; readonly input: Jobs[Kind][0] } }[keyof Jobs];

export type Reply = { readonly output: unknown } | { readonly code: string; readonly message: string };

const JOBS: { [Kind in keyof Jobs]: (input: Jobs[Kind][0], host: JobHost) => Jobs[Kind][1] | Promise<Jobs[Kind][1]> } =
  {
    check: ({ declaration, economy }) => {
      const verdict = checkSupply(declaration);
      return {
        verdict: summarise(verdict),
        audits: economy && 'supply' in verdict ? auditDeclared(economy, verdict.supply) : [],
      };
    },
    solve: ({ economy, namedSets }) => {
      const { solution, supply, methods } = solved(economy);
      const { schedule, totals } = solution;
      const overview = overviewOf(solution, supply, methods);
      const setRanks = new Map([...namedSets].map(([name, goods]) => [name, rankOf(supply, goods)]));
      return { schedule, totals, overview, setRanks, dependence: dependenceOf(supply, totals) };
    },
    lottery: ({ economy }) => {
      const { solution, supply } = solved(economy);
      return lotteryView(solution, supply);
    },
    draw: ({ economy, seed }) => {
      const { solution, supply } = solved(economy);
      const { draw, ...record } = drawsOf(solution, supply, seed);
      return { ...record, assignment: draw(0) };
    },
    drawText: ({ economy, seed }) => {
      const { solution, supply } = solved(economy);
      return { text: [...drawReport(economy, drawsOf(solution, supply, seed), 1, 'text')].join('') };
    },
    latex: ({ economy }, host) => ({
      text: [...exportSolution(solved(economy), 'latex', undefined, host.panelAssets)].join(''),
    }),
    export: async ({ economy, format, target, inputs }, host) => {
      await host.write(
        target,
        asFile(exportSolution(solved(economy), format, undefined, host.panelAssets), format, economy),
        inputs,
      );
      return { written: true };
    },
  };

export async function runJob({ kind, input }: Job, host: JobHost): Promise<Reply> {
  try {
    return { output: await (JOBS[kind] as (input: Job['input'], host: JobHost) => unknown)(input, host) };
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code, message: error.message };
    return {
      code: 'solver-failed',
      message: `The solver failed: ${error instanceof Error ? error.message : String(error)}`,
    };
  }
}

/** Jobs keep no state, so that any of them can be ended at any time. */
function solved(economy: Economy): Solved {
  const verdict = checkSupply(economy.declaration);
  if ('faults' in verdict)
    throw new Refusal('invalid-supply', 'The supply is not a valid rank function. The list of problems says why.');
  return { solution: new Solution(economy, eat(economy.agents, verdict.supply)), ...verdict };
}
