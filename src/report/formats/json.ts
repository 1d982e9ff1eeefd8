import { json } from '../escape.js';
import type { Numerals } from '../numerals.js';
import type { Solution } from '../solution.js';

// Objects keyed by names are written as text, since a JavaScript object would reorder "2" and "1", and lose "__proto__".

export function* jsonReport(solution: Solution, numerals: Numerals): Generator<string> {
  const { title, goodNames, agentNames, agents } = solution.economy;
  const goods = goodNames.map(json);
  yield `{\n  "format": 1,\n${title === undefined ? '' : `  "title": ${json(title)},\n`}  "goods": [${goods.join(', ')}],\n  "agents": [`;
  for (let agent = 0; agent < agentNames.length; agent++) {
    const bites = solution.bites(agent);
    const unmet = numerals.share(agent, solution.hunger(bites));
    const shares = bites
      .sort((a, b) => a.good - b.good)
      .map((bite) => `${goods[bite.good]}: "${numerals.share(agent, bite)}"`);
    yield `${agent === 0 ? '' : ','}\n    { "name": ${json(agentNames[agent])}, "demand": ${agents.demands[agent]}, "shares": ${jsonObject(shares)}, "unmet": "${unmet}" }`;
  }
  yield `\n  ],\n  "totals": ${jsonObject(goods.map((name, good) => `${name}: "${numerals.amount(solution.total(good))}"`))},\n  "chain": [`;
  for (const [index, link] of solution.chain.entries()) {
    const exhausted = link.goods.map((good) => goods[good]).join(', ');
    yield `${index === 0 ? '' : ','}\n    { "time": "${numerals.time(link.stage)}", "exhausted": [${exhausted}], "rank": "${numerals.rank(link)}" }`;
  }
  yield '\n  ]\n}\n';
}

export function jsonObject(fields: readonly string[]): string {
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}
