import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { check, solve } from '../../src/index.js';
import { checkAnalysis } from '../../src/language/check.js';
import { isMendedByClosing } from '../../src/language/floor-problems.js';
import { bestClosing } from '../../src/solving/closing.js';
import { F, goodsOf, sum, upTo } from '../reference/polymatroid.js';
import { eps } from '../support/cli.js';
import { forRandomCases } from '../support/dice.js';
import { randomPeopleEconomy, STATEMENTS } from '../support/people-economies.js';
import { analysisOf, folderWith, load, ROOT } from '../support/pipeline.js';

const loadSolver = () => readFile(join(ROOT, 'dist', 'highs.wasm'));

/** Less is better, in turn. Undefined if the rules cannot hold with these goods closed. */
async function valueOf({ text, kept, stated }, closed) {
  const loaded = await load([text, 'aim for best average', ...closed.map((good) => `close g${good}`)].join('\n'));
  if (check(loaded).some(({ severity }) => severity === 'error')) return undefined;
  const units = kept.flatMap((agent, index) =>
    solve(loaded)
      .tiers(`p${agent}`)
      .map(({ goods, amount }) => {
        const { tiers, hasUnlisted, others } = stated[index];
        const tier = tiers.findIndex((own) => own.includes(Number(goods[0].slice(1))));
        return { amount, position: hasUnlisted && tier === others ? 0 : tier + 1 };
      }),
  );
  const total = (worthOf) => sum(units.map(({ amount, position }) => amount.mul(worthOf(position))));
  return [
    total(() => -1),
    total((position) => Number(position === 0)),
    total((position) => position),
    F(closed.length),
  ];
}

const inOrder = (a, b) => a.map((value, step) => value.compare(b[step])).find((order) => order !== 0) ?? 0;

describe('the search for goods to close', () => {
  it('agrees with trying all subsets', async function () {
    const seen = { closing: 0, none: 0, hopeless: 0 };
    await forRandomCases(150, async (random, show) => {
      const features = [...STATEMENTS, 'ties', 'limits', 'unlisted'].filter(
        (name) => name !== 'closed' && random.chance(0.15),
      );
      const made = randomPeopleEconomy(random, random.pick(['nested quotas', 'crossing quotas']), features, {
        mostAgents: 7,
        grains: ['whole', 'whole', 'fractions'],
      });
      const minimums = random.sample(upTo(made.goodCount), random.int(1, made.goodCount));
      const text = show([made.text, ...minimums.map((good) => `minimum g${good} = ${random.int(1, 3)}`)].join('\n'));
      const analysis = await analysisOf(text);
      const errors = checkAnalysis(analysis).problems.filter(({ severity }) => severity === 'error');
      if (!errors.every((error) => isMendedByClosing(error, analysis))) return;

      const hasMinimum = (good) =>
        minimums.includes(good) || made.statedBounds.some(({ least, goods }) => least && goods[0] === good);
      const subsets = upTo(2 ** made.goodCount)
        .map(goodsOf)
        .filter((goods) => goods.every(hasMinimum));
      const values = await Promise.all(subsets.map((closed) => valueOf({ ...made, text }, closed)));
      const [best] = values.filter(Boolean).sort(inOrder);
      const search = bestClosing(analysis.economy, { loadSolver });
      seen[best ? (best[3].gt(0) ? 'closing' : 'none') : 'hopeless']++;
      if (!best) return assert.rejects(search, { code: 'minimum-not-met' });
      const { goods, isProved } = await search;
      assert.equal(isProved, true);
      assert.equal(String(await valueOf({ ...made, text }, goods)), String(best));
    }).call(this);
    assert.ok(seen.closing > 20 && seen.none > 0 && seen.hopeless > 0, JSON.stringify(seen));
  });

  const run = (text, ...flags) => eps(['close', 'e.eps', ...flags], { cwd: folderWith({ 'e.eps': text }) });
  const tooFew =
    'goods a, "b c", d quota each = 3 minimum each = 2 agents 1, 2 prefer a > d agent 3 prefers only "b c" > a';

  it('prints a statement that can be added to the economy, or JSON', async () => {
    const { status, stdout } = run(tooFew);
    assert.equal(status, 0);
    assert.match(
      stdout,
      /3 of the 3 agents can be placed, with a mean choice of 1\.33 at best\.\n.* is proved .*\nclose "b c", d\n$/,
    );
    assert.equal(
      solve(await load(`${tooFew}\n${stdout}`))
        .total('a')
        .toFraction(),
      '3',
    );
    assert.deepEqual(JSON.parse(run(tooFew, '--format', 'json').stdout), {
      format: 1,
      close: ['b c', 'd'],
      proved: true,
    });
  });

  it('counts fixed places in its figures, and knows what is closed already', () => {
    const { stdout } = run(
      `${tooFew} goods e close e agent 4 prefers only d > a agent 5 prefers only d quota a = 5 place 4, 5 in a`,
    );
    // Agents 1 and 2 have their 1st choice, 3 and 4 their 2nd, and agent 5 a good that it did not list.
    assert.match(stdout, /closed too, 5 of the 5 agents can be placed, 1 of them .* mean choice of 1\.50 at best/);
  });

  it('says when there is nothing to close, and stops at any other error', () => {
    assert.match(run('goods a agent 1 prefers a').stdout, /nothing to close/);
    const { status, stderr } = run(`${tooFew} agent 4 prefers only e`);
    assert.equal(status, 1);
    assert.match(stderr, /unknown-name/);
  });

  it('does not call its answer proved when the time runs out', async () => {
    const search = async (text) => bestClosing((await analysisOf(text)).economy, { loadSolver, seconds: 0 });
    await assert.rejects(search(tooFew), { message: /Allow more time/ });
    const { goods, isProved } = await search(`${tooFew} agents 4..7 prefer a > d > "b c"`);
    assert.deepEqual([goods, isProved], [[], false]);
  });
});
