import type { Agents } from '../core/agents.js';
import { range } from '../core/sets.js';
import { fractionText } from '../text/numbers.js';
import { counted, shortList } from '../text/phrases.js';
import { quoteCell, shortened } from './problems.js';
import type { AgentRows, ColumnReading, GoodRow, Layout, QuotaRow, Reading } from './rows.js';

const ROWS_SHOWN = 3;
const GOODS_SHOWN = 8;

const LAYOUTS: Record<Layout, string> = {
  choices: 'choices, best first',
  grid: 'grid, with a column for each good',
  ranking: 'one cell for each ranking, best first',
  ticked: 'tick boxes, whose goods are all equally good',
  long: 'long, with a row for each agent and good',
  orders: 'orders, best first',
};

/** A reading as one paragraph of plain text. */
export function describeReading(reading: Reading): string {
  const { firstRows, statement } = reading;
  return [...readingSentences(reading), `It begins: ${firstRows.join('; ')}.`, `In full: ${statement}`].join(' ');
}

/** Where the rows came from, and then how their cells and columns were understood. */
export function readingSentences({ kind, count, source, layout, remarks, columns }: Reading): string[] {
  const labels = (some: readonly ColumnReading[]): string =>
    shortList(some, 8, ({ heading, letter }) => (heading === '' ? letter : quoteCell(heading, 60)));
  const roles = [...new Set(columns.flatMap(({ roles }) => roles))].filter((role) => role !== 'ignore');
  const used = roles.map((role) => `${role} ${labels(columns.filter(({ roles }) => roles.includes(role)))}`);
  const spare = columns.filter(({ roles }) => kind === 'goods' && roles.length === 0);
  const ignored = columns.filter(({ roles }) => roles.includes('ignore') || (kind !== 'goods' && roles.length === 0));
  return [
    `Read ${counted(count, kind.slice(0, -1))} from ${source}.`,
    layout && `Layout: ${LAYOUTS[layout]}.`,
    ...remarks,
    used.length > 0 && `Columns used: ${used.join('; ')}.`,
    spare.length > 0 && `Kept only for grouping: ${labels(spare)}.`,
    ignored.length > 0 && `Ignored: ${labels(ignored)}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

export function firstAgents({ names, agents }: AgentRows, goods: readonly string[]): string[] {
  return range(Math.min(ROWS_SHOWN, names.length)).map((agent) => {
    const demand = agents.demands[agent];
    const priority = agents.priorities?.[agent];
    const speed = agents.speeds?.[agent];
    return [
      shortened(names[agent]),
      demand === 1 ? '' : ` demands ${demand}`,
      priority === undefined || priority === Infinity ? '' : ` priority ${priority}`,
      speed === undefined || speed === 1 ? '' : ` speed ${speed}`,
      `: ${listText(agents, agent, goods)}`,
    ].join('');
  });
}

/** A long list keeps both ends, since a wrong reading often shows only in what comes last. */
function listText({ lists, listStarts, tiers }: Agents, agent: number, goods: readonly string[]): string {
  const start = listStarts[agent];
  const end = listStarts[agent + 1];
  const entry = (at: number): string =>
    (at === start ? '' : tiers && tiers[at] === tiers[at - 1] ? ' ~ ' : ' > ') + shortened(goods[lists[at]]);
  const shown = range(Math.min(end - start, GOODS_SHOWN)).map((at) => entry(start + at));
  if (end - start <= GOODS_SHOWN) return shown.join('') || 'nothing';
  return `${shown.slice(0, -1).join('')} …${entry(end - 1)}, ${counted(end - start, 'good')} in all`;
}

export function firstGoods(rows: readonly GoodRow[]): string[] {
  return rows.slice(0, ROWS_SHOWN).map(({ name, quota, minimum }) => shortened(name) + boundsText(quota, minimum));
}

export function firstQuotas(rows: readonly QuotaRow[], goodNames: readonly string[]): string[] {
  return rows.slice(0, ROWS_SHOWN).map(({ name, goods, capacity, minimum }) => {
    const members = shortList(goods, 8, (good) => shortened(goodNames[good]));
    return `${shortened(name)} {${members}}${boundsText(capacity, minimum)}`;
  });
}

function boundsText(quota: GoodRow['quota'], minimum: GoodRow['minimum']): string {
  const bounds = [minimum && `at least ${fractionText(minimum)}`, quota && `at most ${fractionText(quota)}`];
  return quota || minimum ? `: ${bounds.flatMap((bound) => (bound ? shortened(bound) : [])).join(' and ')}` : '';
}
