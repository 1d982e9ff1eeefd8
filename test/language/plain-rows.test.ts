import assert from 'node:assert/strict';
import { mentionsIn } from '../../src/language/mentions.js';
import { upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { analysisOf, diagnose } from '../support/pipeline.js';

const GOODS = ['a', 'b', '"c d"', '7', 'set', 'g1..g2', 'nowhere', 'S'];
const NUMBERS = ['0', '1', '1/2', '0.25', '.5 / 3.5', '2/4', '1/0', '1/0.0', '007/10', '1/2/2', '-1'];
const START =
  'goods a, b, "c d", 7, set, g1..g2 set S = {a}\nagents 1, 2, 3 prefer a > b > "c d" > 7 > set > g1 > g2\n';

/** All that is learnt from the allocation. */
async function readingOf(text) {
  const { economy, parsed } = await analysisOf(text);
  return {
    allocations: economy?.allocations,
    diagnostics: await diagnose(text),
    mentions: mentionsIn(parsed.value.statements.at(-1)).map(({ name, span, namespace }) => [name, span, namespace]),
  };
}

describe('the plain rows of an allocation, which Langium does not see', () => {
  it('are read as the same rows with a formula in them', async function () {
    let accepted = 0;
    await forRandomCases(200, async (random, show) => {
      const isSound = random.chance(0.5);
      const rows = upTo(3).map(() => {
        const goods = isSound ? random.sample(GOODS.slice(0, 4), 2) : upTo(2).map(() => random.pick(GOODS));
        return goods.map((good) => `${good}: ${random.pick(NUMBERS.slice(0, isSound ? 6 : undefined))}, `).join('');
      });
      const ending = random.pick(['', ',']);
      const textWith = (zero) =>
        `${START}allocation p {\n${rows.map((row, at) => `${at + 1}: {${row}g2: ${zero}${ending}}`).join('\n')}\n}`;
      const plain = await readingOf(show(textWith('0/1')));
      assert.deepEqual(plain, await readingOf(textWith('0*1')));
      if (plain.allocations) accepted++;
    }).call(this);
    assert.ok(accepted > 50);
  });
});
