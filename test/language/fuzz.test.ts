import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { audit, check, draw, EpsError } from '../../src/index.js';
import { format } from '../../src/language/format.js';
import { parse } from '../../src/language/syntax/parser.js';
import { forRandomCases, runs } from '../support/dice.js';
import { mutate } from '../support/mutate.js';
import { load, ROOT } from '../support/pipeline.js';

const samples = ['examples', 'test/fixtures/cases'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.eps'))
    .map((name) => readFileSync(join(ROOT, folder, name), 'utf8').replace(/\/\/.*/g, '')),
);

describe('mutated economies', () => {
  it('get plain diagnostics, or an allocation that passes its audit', async function () {
    let solved = 0;
    await forRandomCases(1500, async (random, show) => {
      const text = show(mutate(random, random.pick(samples), samples));
      const economy = await load(text);
      const problems = check(economy);
      for (const { message } of problems) assert.doesNotMatch(message, /undefined|NaN|\[object/);
      const tidy = format(parse(text));
      if (tidy !== undefined) assert.equal(format(parse(tidy)), tidy);
      if (problems.some(({ severity }) => severity === 'error')) return;

      solved++;
      const failed = Object.entries(audit(economy)[0].properties).filter(([, { holds }]) => holds !== true);
      // With these statements, an agent may have to take a later choice, so fewer properties are promised.
      const promised = /\b(aim|for|place|periods|limit|minimum|priority|speed|ties)\b/.test(text)
        ? ['feasible', 'exchange-fair', 'ordinally-efficient']
        : undefined;
      assert.deepEqual(
        failed.filter(([name]) => promised?.includes(name) ?? true),
        [],
      );
      try {
        assert.equal(draw(await load(tidy), 'seed').fingerprint, draw(economy, 'seed').fingerprint);
      } catch (error) {
        if (!(error instanceof EpsError && error.code === 'fractional-rank')) throw error;
      }
    }).call(this);
    // Mutations that only ever broke the syntax would leave the solver untested.
    assert.ok(solved >= runs(1500) / 15, `Only ${solved} cases reached the solver.`);
  });
});
