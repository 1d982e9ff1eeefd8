import assert from 'node:assert/strict';
import { compareJob } from '../../src/server/study-jobs.js';
import { solutionOf } from '../../src/solving/solution.js';
import { compile, example } from '../support/pipeline.js';

const charted = async (text, options = {}) => compareJob(solutionOf(await compile(text)), options, () => undefined);
const inWords = (pairs) =>
  pairs.map(({ label, parts }) => `${label} ${parts.map(({ fraction }) => fraction).join(' ')}`);

/** Too many agents for every order to be counted. Half the places of a go to each kind, by symmetry. */
const CROWD = 'goods a, b, c quota each = 500 agents 1..1200 prefer a > b agents 1201..2400 prefer a unlisted last';

describe('the comparison by choice', () => {
  it('has the shares of Bogomolnaia and Moulin', async () => {
    const { byChoice, agentsByChoice } = await charted(example('random-priority.eps'));
    const known = ['1st 1/2 5/12', '2nd 0 1/12', '3rd 1/2 5/12', '4th 0 1/12'];
    assert.deepEqual([inWords(byChoice), inWords(agentsByChoice[2])], [known, known]);
    assert.deepEqual(
      agentsByChoice[2].map(({ goods }) => goods),
      [[1], [0], [3], [2]],
    );
  });

  it('accounts for all of demand, with what was not listed and what is unmet', async () => {
    const { byChoice, agentsByChoice } = await charted(CROWD, { samples: 20 });
    assert.deepEqual(
      byChoice.map(({ label }) => label),
      ['1st', '2nd', 'Not listed', 'Unmet'],
    );
    for (const pairs of [byChoice, ...agentsByChoice])
      for (const side of [0, 1])
        assert.ok(Math.abs(pairs.reduce((sum, { parts }) => sum + parts[side].value, 0) - 1) < 1e-9);
  });

  it('gives each choice the error by which estimates really differ', async () => {
    const seconds = [];
    for (let seed = 0; seed < 12; seed++) {
      const { byChoice } = await charted(CROWD, { samples: 20, seed: String(seed) });
      assert.equal(byChoice[0].error, 0);
      seconds.push(byChoice[1]);
    }
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
    const centre = mean(seconds.map(({ parts }) => parts[1].value));
    const spread = Math.sqrt(mean(seconds.map(({ parts }) => (parts[1].value - centre) ** 2)));
    const ratio = mean(seconds.map(({ error }) => error)) / (2 * spread);
    assert.ok(ratio > 0.6 && ratio < 1.7, String(ratio));
  });
});
