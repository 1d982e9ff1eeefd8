import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyse } from '../../src/language/analyse.js';
import { checkAnalysis } from '../../src/language/check.js';
import { parse } from '../../src/language/syntax/parser.js';
import { upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { mutate } from '../support/mutate.js';
import { ROOT } from '../support/pipeline.js';

/**
 * Texts with one mistake, and what their first quick fix makes of them. Every fix that a sample offers must leave no
 * error. A sample gets the goods a, b and an agent unless it has its own. To cover a new fix, add a sample.
 */
const SAMPLES = {
  'goods: a, b': 'goods a, b',
  'aim for best average aim for listed choices': 'aim for best average ',
  'goods = a, b': 'goods a, b',
  'Goods a, b': 'goods a, b',
  'economy: "T"': 'economy "T"',
  'quota each: 2': 'quota each = 2',
  'weight w = {a = 1}': 'weight w = {a: 1}',
  'agent 1: a > b': 'agent 1 prefers a > b',
  'agent 1 prefers: a > b': 'agent 1 prefers a > b',
  'agent 1 demands = 2 prefers a > b': 'agent 1 demands 2 prefers a > b',
  '1: a > b': 'agent 1 prefers a > b',
  'Ann, "B b":a > b': 'agents Ann, "B b" prefer a > b',
  'Agnes: a > b': 'agent Agnes prefers a > b',
  'Ann demands 2 prefers a > b': 'agent Ann demands 2 prefers a > b',
  'agnet 1 prefers a > b': 'agent 1 prefers a > b',
  'agents 1-3 prefer a > b': 'agents 1..3 prefer a > b',
  'agents s08 to s10 prefer a > b': 'agents s08..s10 prefer a > b',
  'goods g1, g2, g3 agent 1 prefers g3 – g1': 'goods g1, g2, g3 agent 1 prefers g3..g1',
  'goods g1..30': 'goods g1..g30',
  'goods CS-101': 'goods "CS-101"',
  'goods up-and-down': 'goods "up-and-down"',
  'goods 2024-01-02': 'goods "2024-01-02"',
  'agent Mary Jo Smith prefers a > b': 'agent "Mary Jo Smith" prefers a > b',
  'goods 2nd': 'goods "2nd"',
  'let n = 1 quota each = 2n': 'let n = 1 quota each = 2 * n',
  'quota each = 1/2e3': 'quota each = 1/(2 * 10^3)',
  'goods 1.5': 'goods "1.5"',
  'goods all quota all = 1': 'goods "all" quota all = 1',
  'goods algebra agent 1 prefers algbra': 'goods algebra agent 1 prefers algebra',
  'let "2nd" = 1 quota each = nd': 'let "2nd" = 1 quota each = "2nd"',
  'goods a agent 1 prefers a > zoo': 'goods a, zoo agent 1 prefers a > zoo',
  'agent 1 prefers a > b > a': 'agent 1 prefers a > b',
  'agent 1 prefers a > a ~ b': 'agent 1 prefers a > b',
  'agent 1 prefers a = b': 'agent 1 prefers a ~ b',
  'quota {a, b} <= 1': 'quota {a, b} = 1',
  'quota a >= 1 agent 1 prefers only a': 'minimum a = 1 agent 1 prefers only a',
  'goods a, b, c agent 1 prefers c': 'goods a, b, c agent 1 prefers c > a > b',
  'goods a, b, c agent 1 demands 2 prefers a ~ c > b\nlimit {a, b} = 1':
    'goods a, b, c agent 1 demands 2 prefers a ~ c > b\nbreak ties with seed "ties"\nlimit {a, b} = 1',
  'quota each = 9 agents 1..5 prefer a > b group X = {1, 2, 3} group Y = {3, 4}\nquota a for X = 1\nquota a for Y = 1':
    'quota each = 9 agents 1..5 prefer a > b group X = {1, 2, 3} group Y = {3, 4}\nquota a for X = 1\nquota a for Y and X = 1\nquota a for Y and not X = 1',
  'agent 1 prefers b': 'agent 1 prefers b > a',
  '\tquota a = 2\r\n': '\tquota each = 1\r\n\tquota a = 2\r\n',
  'rank { {a}: 2 }': 'rank { {a}: 2, {b}: 1, {a, b}: 3 }',
  'rank { a: 1, b: 1, {a, b}: 3 }': 'rank { a: 1, b: 1, {a, b}: 2 }',
  'rank {}': 'rank {\n  {a}: 1\n  {b}: 1\n  {a, b}: 2\n}',
  '  rank {\r\n\t\t{a, b}: 1/2 // both\r\n  }':
    '  rank {\r\n\t\t{a, b}: 1/2 // both\r\n\t\t{a}: 1/2\r\n\t\t{b}: 1/2\r\n  }',
};

const completed = (sample, mended = sample) =>
  `${/goods/i.test(sample) ? '' : 'goods a, b\n'}${mended}\nagent 0 prefers {}`;
const problemsOf = async (text) =>
  checkAnalysis(await analyse(parse(text), () => Promise.reject(new Error()))).problems;
const errorsIn = (problems) => problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);

/** Applies each fix that the text is offered, and checks that the problem is gone from the place where it was. */
async function applyEachFix(text) {
  const results = [];
  for (const problem of await problemsOf(text)) {
    for (const { title, span, text: added } of problem.fixes ?? []) {
      const mended = text.slice(0, span.start) + added + text.slice(span.end);
      const moved = (offset) => (offset < span.end ? offset : offset + added.length - (span.end - span.start));
      const problems = await problemsOf(mended);
      const isSame = (other) => other.message === problem.message && other.span.start === moved(problem.span.start);
      // Taking out one of several repeats moves the next into its place.
      const count = (all) => all.filter(({ message }) => message === problem.message).length;
      assert.ok(!problems.some(isSame) || count(problems) < count(await problemsOf(text)), `${title}\n${mended}`);
      results.push({ title, mended, errors: errorsIn(problems) });
    }
  }
  return results;
}

describe('a quick fix', () => {
  for (const [sample, expected] of Object.entries(SAMPLES)) {
    it(`mends ${JSON.stringify(sample)}`, async () => {
      const results = await applyEachFix(completed(sample));
      assert.equal(results[0]?.mended, completed(sample, expected));
      for (const { title, errors } of results) assert.deepEqual(errors, [], title);
    });
  }

  it('has a sample, whatever its title', async () => {
    const offered = (await Promise.all(Object.keys(SAMPLES).map((sample) => applyEachFix(completed(sample))))).flat();
    const folder = join(ROOT, 'src', 'language');
    const starts = readdirSync(folder, { recursive: true })
      // The fixes and questions that need a data file are tried in test/data/.
      .filter((name) => name.endsWith('.ts') && !/(imports|declare|data-advice|first-economy)\.ts$/.test(name))
      .flatMap((name) => [...readFileSync(join(folder, name), 'utf8').matchAll(/\btitle(?::| =) [`']([^`'$]+)/g)])
      .map(([, start]) => start);
    assert.ok(starts.length > 10);
    assert.deepEqual(
      starts.filter((start) => !offered.some(({ title }) => title.startsWith(start))),
      [],
    );
  });

  it('removes its problem in a text that has other mistakes too', async function () {
    const samples = Object.keys(SAMPLES).map((sample) => completed(sample));
    let applied = 0;
    await forRandomCases(1500, async (random, show) => {
      applied += (await applyEachFix(show(mutate(random, random.pick(samples), samples)))).length;
    }).call(this);
    assert.ok(applied > 200, `Only ${applied} fixes were applied.`);
  });

  it(
    'completes any part of a valid table of up to five goods to a valid table',
    forRandomCases(150, async (random, show) => {
      const goods = upTo(random.int(2, 5));
      const caps = upTo(3).map(() => ({ cap: random.int(1, 6), weights: goods.map(() => random.int(0, 3)) }));
      const kept = random.pick([0.2, 0.5, 0.8]);
      const rows = upTo(2 ** goods.length)
        .slice(2)
        .filter(() => random.chance(kept))
        .map((mask) => {
          const set = goods.filter((good) => mask & (1 << good));
          const terms = caps.map(({ cap, weights }) => `min(${cap}, ${set.map((good) => weights[good]).join(' + ')})`);
          return `{${set}}: ${terms.join(' + ')}`;
        });
      const [{ errors }] = await applyEachFix(show(completed(`goods ${goods}\nrank {\n${rows.join('\n')}\n}`)));
      assert.deepEqual(errors, []);
    }),
  );
});
