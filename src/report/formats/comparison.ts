import type { Standing } from '../../core/incentives/dominance.js';
import type { Ratio } from '../../core/ratio.js';
import type { Share } from '../../core/result.js';
import type { MechanismComparison } from '../../solving/comparison.js';
import type { RandomPriority } from '../../solving/random-priority.js';
import { readable, written, type Notation } from '../../text/numbers.js';
import { counted } from '../../text/phrases.js';
import {
  auditsOfMechanisms,
  comparisonView,
  errorText,
  expectedUnitsOf,
  notesOnComparison,
} from '../comparison-view.js';
import { csvCell, json, visible } from '../escape.js';
import type { MechanismView } from '../study-data.js';
import { auditResults, type AuditResult } from './audit.js';
import { aligned } from './columns.js';
import { jsonItems, jsonObject } from './json.js';
import { notesOnRounding, rowGroupsText } from './row-groups.js';

/** An estimate is never written as a fraction, which would pass for exact. */
const ESTIMATE_NOTATION = { digits: 6 };

const DOMINANT = { better: 'eps', worse: 'random-priority', incomparable: 'neither', equal: 'equal' } as const;

/** What `eps compare --format json` prints. Exact numbers are fractions such as `"5/12"`, and estimates are decimals. */
export interface ComparisonResult {
  readonly format: 1;
  readonly mechanisms: readonly {
    readonly name: 'eps' | 'random-priority';
    readonly exact: boolean;
    /** These three are present for an estimate. The error of a share is per unit of demand. */
    readonly samples?: number;
    readonly seed?: string;
    readonly errors?: { readonly share: number; readonly firstChoices: number; readonly demandMet: number };
    readonly firstChoices: string;
    readonly demandMet: string;
    /** Absent for an estimate. */
    readonly properties?: AuditResult['properties'];
    readonly agents: readonly { readonly name: string; readonly shares: Readonly<Record<string, string>> }[];
  }[];
  /** If `exact` is false, differences within the error count for nothing. */
  readonly dominance: readonly {
    readonly name: string;
    readonly dominant: (typeof DOMINANT)[Standing];
    readonly exact: boolean;
  }[];
  readonly notes: readonly string[];
}

export function* comparisonText(comparison: MechanismComparison, notation: Notation): Generator<string> {
  const { title, goodNames } = comparison.solution.economy;
  const { verdict, basis, totalDemand, mechanisms, agents, notes } = comparisonView(comparison, {
    // A fraction is hard to compare with an estimate.
    exact: (value) =>
      comparison.randomPriority.sampling && notation === 'readable'
        ? readable(value, 'decimals')
        : written(value, notation),
    estimated: ({ decimal }) => decimal,
  });
  const withError = ({ value, error }: MechanismView<string>['demandMet']): string =>
    error === undefined ? value : `${value} ± ${error}`;
  const propertyOf = ({ properties }: MechanismView<string>, name: string): string => {
    const property = properties?.find((other) => other.name === name);
    return property ? (property.holds ? 'yes' : 'no') : '–';
  };
  if (title) yield `${visible(title)}\n\n`;
  yield `${verdict}\n${visible(basis)}\n\n`;
  yield* aligned(
    [
      ['', ...mechanisms.map(({ label }) => label)],
      ['expected first choices', ...mechanisms.map(({ firstChoices }) => withError(firstChoices))],
      [`demand met, of ${counted(totalDemand)}`, ...mechanisms.map(({ demandMet }) => withError(demandMet))],
      ...mechanisms[0].properties!.map(({ name }) => [name, ...mechanisms.map((other) => propertyOf(other, name))]),
    ],
    3,
  );
  yield '\n';
  yield* rowGroupsText(agents, goodNames, ['agent', 'verdict', 'mechanism'], ({ name, dominance, rows }, row) => [
    ...(row === 0 ? [name, dominance] : ['', '']),
    rows[row].label,
  ]);
  for (const { label, properties = [] } of mechanisms) {
    const failed = properties.filter(({ holds }) => !holds);
    if (failed.length > 0) yield `\nWhere ${label} fails\n`;
    yield* aligned(
      failed.map(({ name, reason = '' }) => [name, visible(reason)]),
      2,
    );
  }
  for (const note of [...notes, ...notesOnRounding(notation)]) yield `\n${note}\n`;
}

export function* comparisonJson(comparison: MechanismComparison, notation: Notation): Generator<string> {
  const { agentNames, goodNames } = comparison.solution.economy;
  const audits = auditResults(auditsOfMechanisms(comparison));
  yield '{\n  "format": 1,\n  "mechanisms": [';
  yield* jsonItems(
    mechanismsOf(comparison, notation).entries(),
    function* ([index, { name, result, sampling, write }]) {
      const { firstChoices, demandMet } = expectedUnitsOf(result);
      const fields = {
        name,
        exact: !sampling,
        ...(sampling && {
          samples: sampling.samples,
          seed: sampling.seed,
          errors: {
            share: Number(errorText(sampling.error)),
            firstChoices: Number(errorText(sampling.firstChoicesError)),
            demandMet: Number(errorText(sampling.demandMetError)),
          },
        }),
        firstChoices: write(firstChoices),
        demandMet: write(demandMet),
        ...(!sampling && { properties: audits[index].properties }),
      };
      yield '{';
      for (const [key, value] of Object.entries(fields)) yield `\n      "${key}": ${json(value)},`;
      yield '\n      "agents": [';
      const rowOf = (agent: number): string =>
        `{ "name": ${json(agentNames[agent])}, "shares": ${sharesJson(result.row(agent).shares, goodNames, write)} }`;
      yield* jsonItems(agentNames.keys(), rowOf, '        ');
      yield '\n      ]\n    }';
    },
  );
  yield '\n  ],\n  "dominance": [';
  yield* jsonItems(
    comparison.standings.entries(),
    ([agent, standing]) =>
      `{ "name": ${json(agentNames[agent])}, "dominant": "${DOMINANT[standing]}", "exact": ${!comparison.randomPriority.sampling} }`,
  );
  yield `\n  ],\n  "notes": ${json(notesOnComparison(comparison.solution.economy))}\n}\n`;
}

/** A line for each share that is not zero. Only an estimate has an error. */
export function* comparisonCsv(comparison: MechanismComparison, notation: Notation): Generator<string> {
  const { agentNames, goodNames, agents } = comparison.solution.economy;
  yield 'mechanism,agent,good,share,sampling error\n';
  for (const { name, result, sampling, write } of mechanismsOf(comparison, notation)) {
    for (const [agent, agentName] of agentNames.entries()) {
      const error = sampling ? errorText(sampling.error * agents.demands[agent]) : '';
      for (const { good, amount } of result.row(agent).shares)
        yield `${name},${csvCell(agentName)},${csvCell(goodNames[good])},${write(amount)},${error}\n`;
    }
  }
}

export function sharesJson(
  shares: readonly Share[],
  goodNames: readonly string[],
  write: (value: Ratio) => string,
): string {
  return jsonObject(
    shares
      .toSorted((a, b) => a.good - b.good)
      .map(({ good, amount }) => `${json(goodNames[good])}: "${write(amount)}"`),
  );
}

function mechanismsOf(
  { solution, randomPriority }: MechanismComparison,
  notation: Notation,
): (RandomPriority & { name: string; write: (value: Ratio) => string })[] {
  return [
    { name: 'eps', result: solution.result, sampling: undefined },
    { name: 'random-priority', ...randomPriority },
  ].map((mechanism) => ({
    ...mechanism,
    write: (value: Ratio): string =>
      written(value, mechanism.sampling && typeof notation === 'string' ? ESTIMATE_NOTATION : notation),
  }));
}
