import { totalDemand } from '../../core/agents.js';
import { counted } from '../../core/counted.js';
import { visible } from '../escape.js';
import { percentage } from '../numbers.js';
import type { Numerals } from '../numerals.js';
import { goodsText, listed, ordinal } from '../phrases.js';
import type { Solution } from '../solution.js';
import { aligned } from './columns.js';
import { chainInALine, FEW_GOODS, matrixTable, NO_CHAIN, roundingNote } from './matrix-table.js';

/** Beyond this many agents the text is a summary. */
const MOST_AGENTS = 200;
const SUMMARY_ROWS = 10;

export function* textReport(solution: Solution, numerals: Numerals): Generator<string> {
  const { title, agentNames, goodNames } = solution.economy;
  const isLarge = agentNames.length > MOST_AGENTS;
  if (title) yield `${visible(title)}\n\n`;
  if (isLarge) {
    yield* summary(solution);
  } else {
    yield 'Allocation\n';
    yield* goodNames.length <= FEW_GOODS
      ? aligned([...matrixTable(solution, numerals, visible)])
      : sharesByAgent(solution, numerals);
  }
  yield* chain(solution, numerals, isLarge ? SUMMARY_ROWS : Infinity);
  const note = roundingNote(numerals);
  if (note) yield `\n${note}\n`;
  if (isLarge)
    yield '\nThis is a summary. For every share, export with --format csv-long (or csv, or json) and -o FILE.\n';
}

function sharesByAgent(solution: Solution, numerals: Numerals): Iterable<string> {
  const { agentNames, goodNames } = solution.economy;
  const rows = agentNames.map((name, agent) => {
    const bites = solution.bites(agent);
    const shares = bites.map((bite) => `${numerals.share(agent, bite)} of ${listed(goodNames[bite.good])}`);
    const hunger = solution.hunger(bites);
    return [
      name,
      [...shares, ...(hunger.from < hunger.to ? [`${numerals.share(agent, hunger)} unmet`] : [])].join(', '),
    ].map(visible);
  });
  return aligned([['agent', 'shares, best first'], ...rows], 2);
}

function* summary(solution: Solution): Generator<string> {
  const { agentNames, goodNames, agents } = solution.economy;
  const demand = totalDemand(agents);
  yield `${counted(agentNames.length, 'agent')} demand ${counted(demand, 'unit')} of ${counted(goodNames.length, 'good')}.\n\nShare of demand\n`;
  const met = solution.metByChoice();
  const rows = met
    .slice(0, SUMMARY_ROWS)
    .map((share, place) => [`met by ${ordinal(place + 1)} choice`, percentage(share)]);
  const later = met.slice(SUMMARY_ROWS);
  if (later.length > 0)
    rows.push(['met by a later choice', percentage(later.reduce((a, b) => ({ n: a.n + b.n, d: a.d })))]);
  const unmet = solution.totalUnmet();
  yield* aligned([...rows, ['unmet', percentage({ n: unmet.n, d: unmet.d * BigInt(demand) })]]);
}

function* chain(solution: Solution, numerals: Numerals, mostLinks: number): Generator<string> {
  const { goodNames } = solution.economy;
  yield '\nTight chain\n';
  if (solution.chain.length === 0) return yield `  ${NO_CHAIN}\n`;
  const line = chainInALine(solution);
  if (line) yield `  ${visible(line)}\n\n`;
  const rows = solution.chain
    .slice(0, mostLinks)
    .map((link, index) => [
      `S${index + 1}`,
      numerals.time(link.stage),
      numerals.rank(link),
      visible(goodsText(link.goods, goodNames, mostLinks)),
    ]);
  yield* aligned([['set', 'time', 'rank', 'goods that run out'], ...rows], 4);
  if (solution.chain.length > mostLinks) yield `  and ${counted(solution.chain.length - mostLinks, 'later link')}\n`;
}
