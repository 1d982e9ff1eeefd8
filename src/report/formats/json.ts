import { priorityOf } from '../../core/agents.js';
import { statedAgentsOf } from '../../core/economy.js';
import { tierAmounts, totalOf, type TierAmount, type TracedResult } from '../../core/result.js';
import type { AmountWriter } from '../amount-writer.js';
import { json } from '../escape.js';
import { notesOn } from '../notes.js';

// Objects keyed by names are written as text, since a JavaScript object would reorder "2" and "1", and lose "__proto__".

export function* jsonReport(result: TracedResult, amounts: AmountWriter): Generator<string> {
  const { title, goodNames, agentNames, agents, rules } = result.economy;
  const goods = goodNames.map(json);
  yield `{\n  "format": 1,\n${title === undefined ? '' : `  "title": ${json(title)},\n`}  "goods": [${goods.join(', ')}],\n  "agents": [`;
  const tierJson = ({ goods: tied, amount }: TierAmount): string =>
    `{ "goods": [${tied.map((good) => goods[good]).join(', ')}], "amount": "${amounts.write(amount)}" }`;
  const beyondThePaper = (agent: number): string =>
    (Number.isFinite(priorityOf(agents, agent)) ? `, "priority": ${priorityOf(agents, agent)}` : '') +
    (agents.speeds ? `, "speed": ${agents.speeds[agent]}` : '') +
    (rules.fixed?.has(agent)
      ? `, "fixed": ${jsonObject(rules.fixed.get(agent)!.map(({ good, units }) => `${goods[good]}: ${units}`))}`
      : '') +
    (agents.tiers || (rules.tieSeed === undefined && statedAgentsOf(result.economy).tiers)
      ? `, "tiers": [${tierAmounts(result, agent).map(tierJson).join(', ')}]`
      : '');
  yield* jsonItems(agentNames.keys(), (agent) => {
    const row = result.row(agent);
    const unmet = amounts.write(row.unmet);
    const shares = row.shares
      .toSorted((a, b) => a.good - b.good)
      .map(({ good, amount }) => `${goods[good]}: "${amounts.write(amount)}"`);
    return `{ "name": ${json(agentNames[agent])}, "demand": ${statedAgentsOf(result.economy).demands[agent]}, "shares": ${jsonObject(shares)}, "unmet": "${unmet}"${beyondThePaper(agent)} }`;
  });
  yield `\n  ],\n  "totals": ${jsonObject(goods.map((name, good) => `${name}: "${amounts.write(totalOf(result, [good]))}"`))},\n  "chain": [`;
  yield* jsonItems(result.trace.chain(), (link) => {
    const exhausted = link.goods.map((good) => goods[good]).join(', ');
    return `{ "time": "${amounts.write(result.trace.times[link.stage])}", "exhausted": [${exhausted}], "rank": "${amounts.rank(link)}" }`;
  });
  const notes = notesOn(result.economy);
  yield `\n  ]${notes.length === 0 ? '' : `,\n  "notes": [${notes.map(json).join(', ')}]`}\n}\n`;
}

export function jsonObject(fields: readonly string[]): string {
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}

/** The items of a long array in pieces, each on a line of its own after the indent. */
export function* jsonItems<Item>(
  items: Iterable<Item>,
  textOf: (item: Item) => string | Iterable<string>,
  indent = '    ',
): Generator<string> {
  let comma = '';
  for (const item of items) {
    const text = textOf(item);
    yield `${comma}\n${indent}${typeof text === 'string' ? text : ''}`;
    if (typeof text !== 'string') yield* text;
    comma = ',';
  }
}
