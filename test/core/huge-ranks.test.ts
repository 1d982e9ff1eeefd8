// Floats guide the search for tight sets, and they end at about 10^308.
import assert from 'node:assert/strict';
import { drawsOf } from '../../src/solving/draws.js';
import { solutionOf } from '../../src/solving/solution.js';
import { fractionText } from '../../src/text/numbers.js';
import { compile } from '../support/pipeline.js';

const SUPPLIES = {
  'a table': 'rank { {a}: K {b}: K {c}: 1 {a, b}: K {a, c}: K + 1 {b, c}: K + 1 {a, b, c}: K + 1 }',
  'a formula that is tabled': 'rank(X) = if |X| == 0 then 0 else if |X & {a, b}| == 0 then 1 else K',
  'a curve': 'rank(X) = K * min(|X|, 2)',
  'a network': 'rank(X) = min(K * |X & {a, b}|, K) + min(|X & {b, c}|, 1)',
  'a graph': 'graph G = {a: {u, v}, b: {v, w}, c: {u, w}}\nrank(X) = K * G(X)',
  'nested quotas': 'quota each = K\nquota {a, b} = K',
  'crossing quotas': 'quota each = K\nquota {a, b} = K\nquota {b, c} = K\nquota all = K',
};
const AGENTS = {
  strict: 'agents x, y prefer a > c > b\nagent z prefers c > a > b',
  'with ties and a floor': 'agents x, y prefer a ~ c > b\nagent z prefers only a\nplace everyone',
};

async function sharesOf(supply, agents, huge) {
  const solution = solutionOf(
    await compile(`goods a, b, c\nlet K = ${huge}\n${supply}\nquota a = 1\nquota c = 1\n${agents}`),
  );
  assert.ok(drawsOf(solution, 'seed').draw(0));
  return [0, 1, 2].map((agent) =>
    solution.result.row(agent).shares.map(({ good, amount }) => `${good}: ${fractionText(amount.lowestTerms())}`),
  );
}

describe('a rank beyond floats, beside small quotas, gives the shares of a merely large one', () => {
  for (const [form, supply] of Object.entries(SUPPLIES)) {
    it(form, async () => {
      for (const agents of Object.values(AGENTS))
        for (const huge of ['10^20', '10^308', '10^309', '10^900'])
          assert.deepEqual(await sharesOf(supply, agents, huge), await sharesOf(supply, agents, '1000'));
    });
  }
});
