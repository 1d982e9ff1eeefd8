import type { Economy } from '../../core/economy.js';
import type { Row } from '../../core/result.js';
import type { AgentsReports } from '../../solving/misreports.js';
import { written, type Notation } from '../../text/numbers.js';
import { json, visible } from '../escape.js';
import { misreportsView, notesOnMisreports, utilitiesOfGoods } from '../misreports-view.js';
import { sharesJson } from './comparison.js';
import { jsonItems, jsonObject } from './json.js';
import { notesOnRounding, rowGroupsText } from './row-groups.js';

/** What `eps misreport --format json` prints. Numbers are exact, such as `"5/12"`. */
export interface MisreportResult {
  readonly format: 1;
  /** If false, there may be gains that were not found. */
  readonly exhaustive: boolean;
  readonly agents: readonly {
    readonly name: string;
    readonly gain: 'certain' | 'possible' | 'none';
    /** The strict list to report, and the row that it gives. Null without a gain. */
    readonly report: readonly string[] | null;
    readonly shares: Readonly<Record<string, string>> | null;
    readonly truthfulShares: Readonly<Record<string, string>>;
    /** For a possible gain, utilities by which the report is better. */
    readonly utilities?: Readonly<Record<string, string>>;
    readonly exhaustive: boolean;
  }[];
  readonly notes: readonly string[];
}

export function* misreportsText(
  economy: Economy,
  searches: readonly AgentsReports[],
  notation: Notation,
): Generator<string> {
  const { verdict, basis, gains, notes } = misreportsView(economy, searches, (value) => written(value, notation));
  if (economy.title) yield `${visible(economy.title)}\n\n`;
  yield `${visible(verdict)}\n${basis}\n`;
  for (const gain of gains) {
    yield `\nAgent ${visible(gain.name)} has a ${gain.gain} gain\n`;
    yield* rowGroupsText([gain], economy.goodNames, ['', 'list'], ({ rows, truth, report }, row) => [
      rows[row].label,
      row === 0 ? truth : report,
    ]);
    yield `  ${visible(gain.reason)}\n`;
  }
  for (const note of [...notes, ...notesOnRounding(notation)]) yield `\n${note}\n`;
}

export function* misreportsJson(
  economy: Economy,
  searches: readonly AgentsReports[],
  notation: Notation,
): Generator<string> {
  const { agentNames, goodNames } = economy;
  const rowJson = ({ shares }: Row): string => sharesJson(shares, goodNames, (value) => written(value, notation));
  yield `{\n  "format": 1,\n  "exhaustive": ${searches.every(({ isExhaustive }) => isExhaustive)},\n  "agents": [`;
  yield* jsonItems(searches, ({ agent, best, tiers, truthfulRow, isExhaustive }) => {
    const utilities = best?.gain === 'possible' ? [...utilitiesOfGoods(best, tiers)] : undefined;
    return jsonObject([
      `"name": ${json(agentNames[agent])}`,
      `"gain": "${best?.gain ?? 'none'}"`,
      `"report": ${best ? `[${best.report.map((good) => json(goodNames[good])).join(', ')}]` : null}`,
      `"shares": ${best ? rowJson(best.row) : null}`,
      `"truthfulShares": ${rowJson(truthfulRow)}`,
      ...(utilities
        ? [`"utilities": ${jsonObject(utilities.map(([good, utility]) => `${json(goodNames[good])}: "${utility}"`))}`]
        : []),
      `"exhaustive": ${isExhaustive}`,
    ]);
  });
  yield `\n  ],\n  "notes": ${json(notesOnMisreports(economy, searches))}\n}\n`;
}
