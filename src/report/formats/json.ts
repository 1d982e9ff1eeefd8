import { totalOf, type TracedResult } from '../../core/result.js';
import type { AmountWriter } from '../amount-writer.js';
import { json } from '../escape.js';

// Objects keyed by names are written as text, since a JavaScript object would reorder "2" and "1", and lose "__proto__".

export function* jsonReport(result: TracedResult, amounts: AmountWriter): Generator<string> {
  const { title, goodNames, agentNames, agents } = result.economy;
  const goods = goodNames.map(json);
  yield `{\n  "format": 1,\n${title === undefined ? '' : `  "title": ${json(title)},\n`}  "goods": [${goods.join(', ')}],\n  "agents": [`;
  for (let agent = 0; agent < agentNames.length; agent++) {
    const row = result.row(agent);
    const unmet = amounts.write(row.unmet);
    const shares = row.shares
      .toSorted((a, b) => a.good - b.good)
      .map(({ good, amount }) => `${goods[good]}: "${amounts.write(amount)}"`);
    yield `${agent === 0 ? '' : ','}\n    { "name": ${json(agentNames[agent])}, "demand": ${agents.demands[agent]}, "shares": ${jsonObject(shares)}, "unmet": "${unmet}" }`;
  }
  yield `\n  ],\n  "totals": ${jsonObject(goods.map((name, good) => `${name}: "${amounts.write(totalOf(result, [good]))}"`))},\n  "chain": [`;
  for (const [index, link] of result.trace.chain().entries()) {
    const exhausted = link.goods.map((good) => goods[good]).join(', ');
    yield `${index === 0 ? '' : ','}\n    { "time": "${amounts.write(result.trace.times[link.stage])}", "exhausted": [${exhausted}], "rank": "${amounts.rank(link)}" }`;
  }
  yield '\n  ]\n}\n';
}

export function jsonObject(fields: readonly string[]): string {
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}
