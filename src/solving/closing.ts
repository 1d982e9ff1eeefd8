// Which goods to cancel, where each needs a minimum. That is NP-hard, so HiGHS proposes, and every proposal is valued exactly.
import type { Highs } from 'highs';
import { measured, measuresOf } from '../core/aims.js';
import { checkRules } from '../core/allocations/check-rules.js';
import { feasibleFlowsOf } from '../core/allocations/feasible-flows.js';
import { assuredGoodsOf, type Economy } from '../core/economy.js';
import { fixedTotalsOf } from '../core/fixed-units.js';
import type { Supply } from '../core/polymatroid/supply.js';
import { approximate, compare, ZERO, type Ratio } from '../core/ratio.js';
import { Refusal } from '../core/refusal.js';
import { isOwnMinimum } from '../core/rules.js';
import { ascending } from '../core/sets.js';
import { supplyOverPeriods } from '../core/validation.js';
import { checkSupply } from '../core/validity/check-supply.js';
import type { Verdict } from '../core/validity/verdict.js';
import { counted } from '../text/phrases.js';
import { closingOf, ClosingProgram } from './closing-program.js';

export const USUAL_CLOSING_SECONDS = 60;

/** The solver's value of its own proposal may be off the exact one by this much. */
const TOLERANCE = 1e-3;

export interface Closing {
  readonly goods: readonly number[];
  /** Whether no other set is better. If not, the time ran out. */
  readonly isProved: boolean;
  /** Its exact value by each goal of the program, without fixed units. */
  readonly values: readonly Ratio[];
}

export interface ClosingOptions {
  /** Gives the WebAssembly of HiGHS. */
  readonly loadSolver: () => Promise<Uint8Array>;
  readonly seconds?: number;
  readonly onProgress?: (part: number) => void;
}

/**
 * The set that is best by the three steps of `best average`, and then smallest. The economy may have no fault but minimums
 * that cannot be met. A good in which an agent has a place stays open. Throws a `Refusal` if no set is found.
 */
export async function bestClosing(economy: Economy, options: ClosingOptions): Promise<Closing> {
  const { loadSolver, seconds = USUAL_CLOSING_SECONDS, onProgress } = options;
  const aiming = { ...economy, rules: { ...economy.rules, placesEveryone: true, aim: 'best average' } } as const;
  const proved = checkSupply(economy.declaration) as Extract<Verdict, { supply: Supply }>;
  const supply = supplyOverPeriods(economy, proved.supply)!;
  const closable = closableGoodsOf(economy);
  let best = valued(aiming, supply, []);
  let isProved = true;
  if (closable.length > 0) {
    const program = new ClosingProgram(aiming, supply, closable);
    const highs = await startSolver(await loadSolver());
    const deadline = Date.now() + 1000 * seconds;
    for (const [goal, form] of program.goals.entries()) {
      onProgress?.(goal / program.goals.length);
      if (form.length === 0) continue;
      const time_limit = Math.max(0, (deadline - Date.now()) / 1000 / Math.min(2, program.goals.length - goal));
      const text = program.text(goal, best?.values.map(approximate) ?? []);
      const { Status, Columns, ObjectiveValue } = highs.solve(text, { time_limit, mip_rel_gap: 0, output_flag: false });
      if (Status === 'Infeasible' && !best) break;
      const openings = Columns as Record<string, { Primal?: number } | undefined>;
      const found = valued(
        aiming,
        supply,
        closable.filter((good) => (openings[closingOf(good)]?.Primal ?? 1) > 0.5),
      );
      if (found && (!best || isBetterClosing(found.values, best.values))) best = found;
      isProved &&=
        Status === 'Optimal' && !!best && Math.abs(approximate(best.values[goal]) - ObjectiveValue) < TOLERANCE;
    }
  }
  if (best) return { ...best, isProved };
  throw new Refusal(
    'minimum-not-met',
    isProved
      ? 'Whichever goods are closed, some minimum cannot be met. A good in which someone has a place is never proposed, and the minimum of a set does not lapse. Lower that minimum, or close the good yourself.'
      : `No goods to close were found in ${counted(seconds, 'second')}. Allow more time with "eps close --seconds".`,
  );
}

/** HiGHS ignores its option `wasmBinary`, and would fetch the file. Its types do not know that it is the module's only export. */
async function startSolver(bytes: Uint8Array): Promise<Highs> {
  const start = (await import('highs')).default as unknown as (options: object) => Promise<Highs>;
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
      void WebAssembly.instantiate(bytes as BufferSource, imports).then(({ instance }) => receive(instance), reject);
    start({ instantiateWasm }).then(resolve, reject);
  });
}

/** Those with a minimum of their own, unless an agent is sure of a place there. */
function closableGoodsOf(economy: Economy): number[] {
  const { bounds } = economy.rules;
  const fixedTotals = fixedTotalsOf(economy);
  const held = new Set(assuredGoodsOf(economy).values());
  const goods = new Set(bounds.flatMap((bound) => (isOwnMinimum(bound) ? bound.goods : [])));
  return ascending(goods).filter((good) => fixedTotals[good] === 0 && !held.has(good));
}

/** Undefined if no allocation is feasible with these goods closed. A limit of 0 has the effect of striking them. */
function valued(economy: Economy, supply: Supply, goods: readonly number[]): Omit<Closing, 'isProved'> | undefined {
  const bounds = [
    ...economy.rules.bounds.filter((bound) => !(isOwnMinimum(bound) && goods.includes(bound.goods[0]))),
    ...goods.map((good) => ({ rule: 'limit', goods: [good], isForEach: true, most: ZERO }) as const),
  ];
  const closed = { ...economy, rules: { ...economy.rules, bounds } };
  const verdict = checkRules(closed, supply);
  if ('violation' in verdict) return undefined;
  const size = verdict.greatestSize!;
  const amounts = feasibleFlowsOf({ economy: closed, supply, proofs: [], greatestSize: size }).best!;
  const measures = [...measuresOf('best average', () => 0)].map((measure) => measured(measure, amounts));
  return { goods, values: [{ n: -size.n, d: size.d }, ...measures, { n: BigInt(goods.length), d: 1n }] };
}

function isBetterClosing(values: readonly Ratio[], others: readonly Ratio[]): boolean {
  return (values.map((value, goal) => compare(value, others[goal])).find((order) => order !== 0) ?? 0) < 0;
}
