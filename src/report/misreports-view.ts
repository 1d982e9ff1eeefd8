import type { Economy } from '../core/economy.js';
import { utilitiesFavouring, type Bundle } from '../core/incentives/dominance.js';
import { MOST_GOODS_ALWAYS_SEARCHED, type GainfulReport } from '../core/incentives/report-search.js';
import type { Ratio } from '../core/ratio.js';
import type { AgentsReports } from '../solving/misreports.js';
import { readable } from '../text/numbers.js';
import { counted, listed, tierText } from '../text/phrases.js';
import { MOST_STUDIED_AGENTS } from './comparison-view.js';
import type { MisreportsView, StudiedRow } from './study-data.js';

export function misreportsView<Value>(
  economy: Economy,
  searches: readonly AgentsReports[],
  write: (value: Ratio) => Value,
): MisreportsView<Value> {
  const { agentNames, goodNames } = economy;
  const gainers = (['certain', 'possible'] as const).flatMap((gain) =>
    searches.filter(({ best }) => best?.gain === gain),
  );
  const sharesOf = (bundle: Bundle): StudiedRow<Value>['shares'] =>
    bundle.map(({ good, amount }) => ({ good, share: write(amount) }));
  const listText = (tiers: AgentsReports['tiers']): string =>
    tiers.map((goods) => tierText(goods, goodNames)).join(' > ');
  return {
    verdict: verdictOn(searches, agentNames),
    basis: basisOf(searches),
    gains: gainers.slice(0, MOST_STUDIED_AGENTS).map((search) => {
      const best = search.best!;
      return {
        name: agentNames[search.agent],
        gain: best.gain,
        truth: listText(search.tiers),
        report: listText(best.report.map((good) => [good])),
        reason: reasonFor(best, search, goodNames),
        rows: [
          { label: 'truth', shares: sharesOf(search.truthfulRow.shares) },
          { label: 'report', shares: sharesOf(best.row.shares) },
        ],
      };
    }),
    notes: [
      ...notesOnMisreports(economy, searches),
      ...(gainers.length > MOST_STUDIED_AGENTS
        ? [`Only the first ${MOST_STUDIED_AGENTS} gains are shown. "eps misreport --format json" gives them all.`]
        : []),
    ],
  };
}

/** A utility for each good of the true list, best first, by which the report is better than the truth. */
export function utilitiesOfGoods({ leads }: GainfulReport, tiers: AgentsReports['tiers']): Map<number, bigint> {
  const utilities = utilitiesFavouring(leads);
  return new Map(tiers.flatMap((goods, tier) => goods.map((good) => [good, utilities[tier]] as const)));
}

export function notesOnMisreports({ rules }: Economy, searches: readonly AgentsReports[]): string[] {
  const notes = [
    searches.some(({ infeasibleCount }) => infeasibleCount > 0) &&
      'Some reports would put a minimum out of reach. They give no allocation, and count as no gain.',
    rules.hasUnlistedLast &&
      'A report is read as a list with "only", so "unlisted last" adds nothing to it. If agents cannot say "only", a report that leaves goods out is not open to them.',
    rules.tieSeed !== undefined &&
      'Gains are judged by the lists with their ties broken. An agent may be indifferent where a gain is shown.',
  ];
  return notes.filter((note) => typeof note === 'string');
}

function reasonFor(best: GainfulReport, { tiers, truthfulRow }: AgentsReports, goodNames: readonly string[]): string {
  if (best.gain === 'certain') return 'The report is better for all utilities that fit the true list.';
  const utilities = utilitiesOfGoods(best, tiers);
  const [reported, truthful] = [best.row, truthfulRow].map(({ shares, unmet }) =>
    readable({ n: shares.reduce((sum, { good, amount }) => sum + amount.n * utilities.get(good)!, 0n), d: unmet.d }),
  );
  const values = tiers.map(
    (goods) =>
      `${goods.length > 1 ? tierText(goods, goodNames) : listed(goodNames[goods[0]])} = ${utilities.get(goods[0])}`,
  );
  return `With the utilities ${values.join(', ')}, the report is worth ${reported} and the truth ${truthful}. With some others, the truth is better.`;
}

function verdictOn(searches: readonly AgentsReports[], agentNames: readonly string[]): string {
  const isExhaustive = searches.every((search) => search.isExhaustive);
  const name = searches.length === 1 ? agentNames[searches[0].agent] : undefined;
  const whom = name && `agent ${name}`;
  const countOf = (gain: string | undefined): number => searches.filter(({ best }) => best?.gain === gain).length;
  if (countOf(undefined) === searches.length) {
    if (!isExhaustive) return `No gain was found for ${whom ?? 'any agent'}.`;
    return `${whom ? `Agent ${name} cannot` : 'No agent can'} gain by a misreport, whatever the utilities.`;
  }
  const clauses = [
    { count: countOf('certain'), words: 'a certain gain' },
    { count: countOf('possible'), words: 'a possible gain' },
    { count: countOf(undefined), words: 'none' },
  ].flatMap(({ count, words }) => (count === 0 ? [] : [`${words} for ${whom ?? counted(count, 'agent')}`]));
  const joined = clauses.length > 1 ? clauses.with(-1, `and ${clauses.at(-1)}`) : clauses;
  return `${isExhaustive ? 'There is' : 'The search found'} ${joined.join(', ')}.`;
}

function basisOf(searches: readonly AgentsReports[]): string {
  const partial = searches.filter(({ isExhaustive }) => !isExhaustive);
  if (partial.length === 0)
    return 'The search is exhaustive: it covers every strict order of every subset of the true list.';
  const most = partial.reduce((greatest, { triedCount }) => Math.max(greatest, triedCount), 0);
  const isForOne = searches.length === 1;
  return (
    `The search is partial${isForOne ? '' : ` for ${counted(partial.length, 'agent')}`}, so there may be gains that it missed. ` +
    `A list of more than ${MOST_GOODS_ALWAYS_SEARCHED} goods can have too many orders, and at most ${counted(most)} were tried` +
    (isForOne ? '.' : ' for each. A search for one agent goes further.')
  );
}
