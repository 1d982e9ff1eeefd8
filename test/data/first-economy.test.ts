import assert from 'node:assert/strict';
import { validate } from '../../src/core/validation.js';
import { nextInitStep } from '../../src/language/first-economy.js';
import { placedIn } from '../../src/solving/solution.js';
import { understand } from './cases.js';
import { fileOf } from './support.js';

/** Gives each answer in turn, as the label of an option or a number of places, and tells what the economy then means. */
async function meaningAfter(table: string, answers: readonly (RegExp | number)[]) {
  const countPlaced = async (economy) => placedIn(validate(economy.declaration, economy).valid);
  const step = (given) => nextInitStep([fileOf(table, 'r.csv')], given, countPlaced);
  let given = {};
  for (const answer of answers) {
    const { options } = (await step(given)).question;
    const option = options.find(({ label }) => answer instanceof RegExp && answer.test(label));
    assert.ok(option ?? options.length === 0, `${answer} among ${options.map(({ label }) => label)}`);
    given = option?.answers ?? { ...given, places: answer };
  }
  const { text, question } = await step(given);
  assert.equal(question, undefined);
  return { text, means: (await understand(text, { 'r.csv': table })).means };
}

describe('the questions about a first economy', () => {
  it('put unknown words in order, and take the rest for refusals', async () => {
    const table = 'Name,x,y,z\nA,Blue,Green,Red\nB,Red,Blue,Green';
    assert.equal(
      (await meaningAfter(table, [/headings/, /Another/, /Green/, /Blue/, /None/, 2])).means,
      'A: y > x | B: z > y',
    );
    assert.equal(
      (await meaningAfter(table, [/headings/, /is "Red" > "Green"/, 2])).means,
      'A: z > y > x | B: x > z > y',
    );
  });

  it('ask for the direction of ratings', async () => {
    assert.equal((await meaningAfter('Name,x,y\nA,10,90\nB,70,20', [/highest/, 1])).means, 'A: y > x | B: x > y');
  });

  it('ask whether to place everyone only where that would place more', async () => {
    const table = 'Name,Choice 1,Choice 2\nA,x,y\nB,x,';
    assert.match((await meaningAfter(table, [1, /within their own lists/])).text, /\nplace everyone\n$/);
    assert.match((await meaningAfter(table, [1, /No/])).text, /\nquota each = 1\n$/);
    assert.match((await meaningAfter(table, [2])).text, /\nquota each = 2\n$/);
  });
});
