import { statedDemandOf, traitsOf } from '../../core/economy.js';
import { demandMetIn, tierAmounts, totalUnmet, type Result, type TracedResult } from '../../core/result.js';
import { percentage } from '../../text/numbers.js';
import { counted, goodsText, listed, ordinal, tierText } from '../../text/phrases.js';
import type { AmountWriter } from '../amount-writer.js';
import { visible } from '../escape.js';
import { aligned } from './columns.js';
import { chainInALine, FEW_GOODS, footnotes, matrixTable, NO_CHAIN } from './matrix-table.js';

/** Beyond this many agents the text is a summary. */
const MOST_AGENTS = 200;
const SUMMARY_ROWS = 10;

export function* textReport(result: TracedResult, amounts: AmountWriter): Generator<string> {
  const { title, agentNames, goodNames } = result.economy;
  const isLarge = agentNames.length > MOST_AGENTS;
  if (title) yield `${visible(title)}\n\n`;
  if (isLarge) {
    yield* summary(result);
  } else {
    yield 'Allocation\n';
    yield* goodNames.length <= FEW_GOODS
      ? aligned([...matrixTable(result, amounts, visible)])
      : sharesByAgent(result, amounts);
    if (result.economy.agents.tiers) yield* amountsByTier(result, amounts);
  }
  yield* chain(result, amounts, isLarge ? SUMMARY_ROWS : Infinity);
  for (const note of footnotes(result.economy, amounts)) yield `\n${visible(note)}\n`;
  if (isLarge)
    yield '\nThis is a summary. For every share, export with --format csv-long (or csv, or json) and -o FILE.\n';
}

function sharesByAgent(result: Result, amounts: AmountWriter): Iterable<string> {
  const { agentNames, goodNames } = result.economy;
  const rows = agentNames.map((name, agent) => {
    const { shares, unmet } = result.row(agent);
    const items = shares.map(({ good, amount }) => `${amounts.write(amount)} of ${listed(goodNames[good])}`);
    if (unmet.n > 0n) items.push(`${amounts.write(unmet)} unmet`);
    return [name, items.join(', ')].map(visible);
  });
  return aligned([['agent', 'shares, best first'], ...rows], 2);
}

function* amountsByTier(result: Result, amounts: AmountWriter): Generator<string> {
  const { agentNames, goodNames } = result.economy;
  const rows = agentNames.map((name, agent) => {
    const held = tierAmounts(result, agent).filter(({ amount }) => amount.n > 0n);
    return [
      name,
      held.map(({ goods, amount }) => `${amounts.write(amount)} of ${tierText(goods, goodNames)}`).join(', ') ||
        'nothing',
    ].map(visible);
  });
  yield '\nAmounts by tier\n';
  yield* aligned(rows, 2);
}

function* summary(result: Result): Generator<string> {
  const { agentNames, goodNames } = result.economy;
  const demand = statedDemandOf(result.economy);
  yield `${counted(agentNames.length, 'agent')} demand ${counted(demand, 'unit')} of ${counted(goodNames.length, 'good')}.\n\nShare of demand\n`;
  const { byChoice: met, unlisted } = demandMetIn(result);
  const rows = met
    .slice(0, SUMMARY_ROWS)
    .map((share, place) => [`met by ${ordinal(place + 1)} choice`, percentage(share)]);
  const later = met.slice(SUMMARY_ROWS);
  if (later.length > 0)
    rows.push(['met by a later choice', percentage(later.reduce((a, b) => ({ n: a.n + b.n, d: a.d })))]);
  if (unlisted.n > 0n) rows.push(['met by a good that was not listed', percentage(unlisted)]);
  const unmet = totalUnmet(result);
  yield* aligned([...rows, ['unmet', percentage({ n: unmet.n, d: unmet.d * BigInt(demand) })]]);
}

function* chain(result: TracedResult, amounts: AmountWriter, mostLinks: number): Generator<string> {
  const { goodNames } = result.economy;
  yield '\nTight chain\n';
  if (result.trace.chain().length === 0) return yield `  ${NO_CHAIN}\n`;
  const line = chainInALine(result);
  if (line) yield `  ${visible(line)}\n\n`;
  const rows = result.trace
    .chain()
    .slice(0, mostLinks)
    .map((link, index) => [
      `S${index + 1}`,
      amounts.write(result.trace.times[link.stage]),
      amounts.rank(link),
      visible(goodsText(link.goods, goodNames, mostLinks)),
    ]);
  yield* aligned(
    [['set', 'time', 'rank', traitsOf(result.economy).hasFloor ? 'goods added' : 'goods that run out'], ...rows],
    4,
  );
  if (result.trace.chain().length > mostLinks)
    yield `  and ${counted(result.trace.chain().length - mostLinks, 'later link')}\n`;
}
