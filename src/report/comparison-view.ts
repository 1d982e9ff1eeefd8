import { statedDemandOf, traitsOf, type Economy, type WrittenShare } from '../core/economy.js';
import type { Standing } from '../core/incentives/dominance.js';
import type { Sampling } from '../core/random-priority/sampled-orders.js';
import { approximate, ZERO, type Ratio } from '../core/ratio.js';
import { demandMetIn, type Result } from '../core/result.js';
import type { MechanismComparison } from '../solving/comparison.js';
import { decimalText, roundedQuantity, type Quantity } from '../text/numbers.js';
import { counted } from '../text/phrases.js';
import { auditViews } from './audit-views.js';
import { SPLIT_NOTE } from './notes.js';
import type { AuditView } from './panel-data.js';
import type { ComparisonView, MechanismView } from './study-data.js';

/** A study shows the rows of at most so many agents. JSON has them all. */
export const MOST_STUDIED_AGENTS = 100;

/** Each standing of the EPS row, for an exact result and for an estimate. */
const DOMINANCE: Record<Standing, readonly [exact: string, estimated: string]> = {
  better: ['EPS dominates', 'EPS seems to dominate'],
  worse: ['random priority dominates', 'random priority seems to dominate'],
  incomparable: ['neither dominates', 'neither seems to dominate'],
  equal: ['the two are equally good', 'the two are too close to call'],
};

/** How a view gives an exact number, and one that is only an estimate. */
export interface ValueWriter<Value> {
  exact(value: Ratio): Value;
  estimated(value: Quantity): Value;
}

export function comparisonView<Value>(
  comparison: MechanismComparison,
  writer: ValueWriter<Value>,
): ComparisonView<Value> {
  const { solution, randomPriority, standings } = comparison;
  const { economy } = solution;
  const { sampling } = randomPriority;
  const audits = auditsOfMechanisms(comparison);
  const mechanisms = [
    { label: 'EPS', result: solution.result, sampling: undefined },
    { label: 'random priority', ...randomPriority },
  ].map((mechanism) => ({
    ...mechanism,
    write: (value: Ratio): Value =>
      mechanism.sampling ? writer.estimated(roundedQuantity(approximate(value))) : writer.exact(value),
  }));
  const dominanceOf = (standing: Standing): string => DOMINANCE[standing][sampling ? 1 : 0];
  return {
    verdict: verdictOn(standings, dominanceOf),
    basis: basisOf(economy, sampling),
    seed: sampling?.seed,
    totalDemand: statedDemandOf(economy),
    mechanisms: mechanisms.map(({ label, result, sampling }, index): MechanismView<Value> => {
      const { firstChoices, demandMet } = expectedUnitsOf(result);
      return {
        label,
        firstChoices: totalView(firstChoices, sampling?.firstChoicesError, writer),
        demandMet: totalView(demandMet, sampling?.demandMetError, writer),
        properties: audits.at(index)?.properties,
      };
    }),
    agents: economy.agentNames.slice(0, MOST_STUDIED_AGENTS).map((name, agent) => ({
      name,
      dominance: dominanceOf(standings[agent]),
      rows: mechanisms.map(({ label, result, sampling, write }) => ({
        label,
        isEstimate: sampling !== undefined,
        shares: result.row(agent).shares.map(({ good, amount }) => ({ good, share: write(amount) })),
      })),
    })),
    notes: [
      ...notesOnComparison(economy),
      ...(standings.length > MOST_STUDIED_AGENTS
        ? [`The rows are those of the first ${MOST_STUDIED_AGENTS} agents. "eps compare --format csv" gives them all.`]
        : []),
    ],
  };
}

/** Of EPS, and then of random priority if that is exact. */
export function auditsOfMechanisms({
  solution,
  randomPriority: { result, sampling },
}: MechanismComparison): AuditView[] {
  const { economy } = solution;
  const entriesOf = (agent: number): WrittenShare[] =>
    result.row(agent).shares.map(({ good, amount }) => ({ agent, good, share: amount }));
  const allocations = sampling
    ? []
    : [{ name: 'random priority', entries: economy.agentNames.flatMap((_, agent) => entriesOf(agent)) }];
  return auditViews({ ...solution, economy: { ...economy, allocations } });
}

export function expectedUnitsOf(result: Result): { firstChoices: Ratio; demandMet: Ratio } {
  const { numerators, denominator: d } = result.totals();
  // An agent who listed nothing has no first choice, even under `unlisted last`.
  const { n, d: whole } = demandMetIn(result).byChoice.at(0) ?? ZERO;
  return {
    firstChoices: { n: n * BigInt(statedDemandOf(result.economy)), d: whole },
    demandMet: { n: numerators.reduce((sum, total) => sum + total, 0n), d },
  };
}

/** Rounded up to two significant digits, so that an error is never understated. */
export function errorText(error: number): string {
  if (error === 0) return '0';
  const digits = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(error))));
  return (Math.ceil(error * 10 ** digits) / 10 ** digits).toFixed(digits);
}

export function notesOnComparison(economy: Economy): string[] {
  const { agents, rules } = economy;
  const notes = [
    agents.tiers && SPLIT_NOTE,
    rules.tieSeed !== undefined &&
      'Both mechanisms use the lists with their ties broken, and are judged by those lists.',
    agents.speeds && 'Speeds play no part in random priority: every order is as likely as any other.',
    traitsOf(economy).hasFloor &&
      `In random priority, an agent takes only what still lets every minimum and ${rules.aim ? 'the aim' : 'duty to place'} be met.`,
  ];
  return notes.filter((note) => typeof note === 'string');
}

/** An estimate has no more decimals than its error. */
function totalView<Value>(
  total: Ratio,
  error: number | undefined,
  writer: ValueWriter<Value>,
): MechanismView<Value>['demandMet'] {
  if (error === undefined) return { value: writer.exact(total) };
  const text = errorText(error);
  const decimal = `≈${decimalText(total, text.split('.').at(1)?.length ?? (error === 0 ? 2 : 0))}`;
  return { value: writer.estimated({ decimal, value: approximate(total) }), error: text };
}

function verdictOn(standings: readonly Standing[], dominanceOf: (standing: Standing) => string): string {
  const clauses = (Object.keys(DOMINANCE) as Standing[]).flatMap((standing) => {
    const count = standings.filter((other) => other === standing).length;
    const whom = count === standings.length ? 'every agent' : counted(count, 'agent');
    return count === 0 ? [] : [`${dominanceOf(standing)} for ${whom}`];
  });
  const sentence = clauses.join('; ') || 'there are no agents';
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

function basisOf({ agents }: Economy, sampling: Sampling | undefined): string {
  const kept = agents.priorities ? ' that keep the priorities' : '';
  if (!sampling) return `Random priority is exact: it is the average over all orders of the agents${kept}.`;
  const perUnit = agents.demands.some((demand) => demand > 1) ? ' per unit of demand' : '';
  return (
    `Random priority is an estimate, from ${counted(sampling.samples, 'random order')}${kept} with the seed ${JSON.stringify(sampling.seed)}. ` +
    `Each share is within ±${errorText(sampling.error)}${perUnit} of its true value, with 95% confidence. An estimate is not audited.`
  );
}
