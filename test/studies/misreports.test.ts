import assert from 'node:assert/strict';
import { check, misreport } from '../../src/index.js';
import { searchReports } from '../../src/core/incentives/report-search.js';
import { misreportsText } from '../../src/report/formats/misreports.js';
import { misreportsOf } from '../../src/solving/misreports.js';
import { solutionOf } from '../../src/solving/solution.js';
import { eatByBruteForce } from '../reference/eating.js';
import { F, goodsOf, sum, upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { compile, example, load } from '../support/pipeline.js';
import { randomWiderEconomy, WIDER_SUPPLIES } from '../support/wider-economies.js';
import { forSolvableEconomies, mixesOfFeatures, sharesOf } from '../wider/support.js';
import { leadAndLag, ordersOf, rowOf, texts, withAgents } from './support.js';

const reportsOf = (goods) => upTo(2 ** goods.length).flatMap((mask) => ordersOf(goodsOf(mask).map((k) => goods[k])));

/** Holds what was found to the rows of all reports, and gives the kind of gain. */
async function checkAgainstAllReports(found, { tiers }, truthful, rowFor) {
  const rows = new Map();
  for (const report of reportsOf(tiers.flat())) rows.set(report.map((good) => `g${good}`).join(), await rowFor(report));
  const standings = [...rows.values()].filter(Boolean).map((row) => leadAndLag(row, truthful, tiers));
  const gainOf = ({ leads, lags }) => (leads ? (lags ? 'possible' : 'certain') : 'none');
  const expected = ['certain', 'possible'].find((gain) => standings.map(gainOf).includes(gain)) ?? 'none';
  assert.deepEqual([found.gain, found.exhaustive], [expected, true]);
  assert.deepEqual(texts([rowOf(found.truthfulShares, truthful.length)]), texts([truthful]));
  if (expected === 'none') return expected;

  const row = rows.get(found.report.join());
  assert.deepEqual(texts([rowOf(found.shares, row.length)]), texts([row]));
  assert.equal(gainOf(leadAndLag(row, truthful, tiers)), expected);
  if (expected === 'certain') return expected;

  const utilities = rowOf(found.utilities, row.length);
  tiers.forEach((goods, tier) => {
    const next = tier + 1 < tiers.length ? utilities[tiers[tier + 1][0]] : F(0);
    assert.ok(goods.every((good) => utilities[good].equals(utilities[goods[0]]) && utilities[good].gt(next)));
  });
  assert.ok(sum(utilities.map((utility, good) => utility.mul(row[good].sub(truthful[good])))).gt(0));
  return expected;
}

describe('misreports', () => {
  it('has an example of each kind of gain', async () => {
    const gainsIn = async (kind, agent = '1') =>
      misreport(await load(example(`misreport-${kind}.eps`)), { agent }).agents;
    assert.deepEqual(await gainsIn('certain'), [
      {
        name: '1',
        gain: 'certain',
        report: ['b', 'a', 'c', 'd'],
        shares: { a: '1', b: '1/2', d: '1/2' },
        truthfulShares: { a: '1', c: '1/2', d: '1/2' },
        exhaustive: true,
      },
    ]);
    const [{ gain, report, shares, truthfulShares }] = await gainsIn('possible', '3');
    assert.deepEqual(
      [gain, report, shares, truthfulShares],
      ['possible', ['a', 'b', 'c'], { a: '1/3', b: '1/2', c: '1/6' }, { b: '3/4', c: '1/4' }],
    );
    assert.equal((await gainsIn('none'))[0].gain, 'none');
  });

  it('agrees with Algorithm 1 on every report', async function () {
    const seen = new Set();
    await forRandomCases(80, async (random, show) => {
      const economy = randomWiderEconomy(random, random.pick(WIDER_SUPPLIES), []);
      const agents = economy.agents.map(({ demand, tiers }) => ({ demand, list: tiers.flat() }));
      const found = misreport(await load(show(economy.text))).agents;
      for (const [agent, { list }] of agents.entries()) {
        const rowFor = (list) =>
          eatByBruteForce({ ...economy, agents: agents.with(agent, { ...agents[agent], list }) }).shares[agent];
        seen.add(await checkAgainstAllReports(found[agent], economy.agents[agent], rowFor(list), rowFor));
      }
    }).call(this);
    assert.equal(seen.size, 3);
  });

  for (const { name, pick } of mixesOfFeatures()) {
    it(
      `agrees with solving the text of every report, with ${name}`,
      forSolvableEconomies(12, pick, { mostGoods: 3 }, async ({ economy, loaded, random }) => {
        const agent = random.int(0, economy.agents.length - 1);
        const truth = economy.agents[agent];
        const rowFor = async (report) => {
          const reporter = { ...truth, tiers: report.map((good) => [good]), others: undefined };
          const changed = await load(withAgents(economy, economy.agents.with(agent, reporter)));
          if (check(changed).every(({ code }) => code !== 'minimum-not-met')) return sharesOf(changed, economy)[agent];
        };
        const [found] = misreport(loaded, { agent: `p${agent}` }).agents;
        await checkAgainstAllReports(found, truth, sharesOf(loaded, economy)[agent], rowFor);
      }),
    );
  }

  it('finds that a short list pays under a floor, and passes over reports that break one', async () => {
    const text = (floor, second) =>
      `goods a, b\nquota each = 1\n${floor}\nagent 1 prefers a > b\nagent 2 prefers ${second}`;
    const [placed] = misreport(await load(text('place everyone', 'a > b'))).agents;
    assert.deepEqual([placed.gain, placed.report, placed.shares], ['certain', ['a'], { a: '1' }]);
    const { agents, notes } = misreport(await load(text('minimum b = 1', 'only a')));
    assert.equal(agents[0].gain, 'none');
    assert.match(notes[0], /minimum out of reach/);
  });

  it('is exhaustive for six goods whatever the allowance, and partial beyond it', () => {
    const row = { shares: [], unmet: { n: 1n, d: 1n } };
    const search = (goodCount, rowFor) =>
      searchReports(
        { tiers: upTo(goodCount).map((good) => [good]), truthfulRow: row, readsListInOrder: false, rowFor },
        50,
      );
    const six = search(6, () => row);
    assert.deepEqual([six.isExhaustive, six.triedCount], [true, 1957]);
    const better = { ...row, shares: [{ good: 2, amount: { n: 1n, d: 2n } }] };
    const seven = search(7, ([first]) => (first === 2 ? better : row));
    assert.deepEqual([seven.isExhaustive, seven.triedCount, seven.best.report], [false, 50, [2, 0, 1, 3, 4, 5, 6]]);
  });

  it('says that a search is partial', async () => {
    const goods = upTo(8).map((good) => `g${good}`);
    const text = `goods ${goods}\nquota each = 1\nplace everyone\nagent 1 prefers ${goods.join(' > ')}`;
    const solution = solutionOf(await compile(text));
    const printed = [...misreportsText(solution.economy, misreportsOf(solution, undefined), 'readable')].join('');
    assert.match(printed, /^No gain was found for agent 1\.\nThe search is partial/);
    assert.equal(misreport(await load(text)).exhaustive, false);
  });

  it('refuses a name that is no agent’s', async () => {
    const economy = await load(example('misreport-none.eps'));
    assert.throws(() => misreport(economy, { agent: 'a' }), { code: 'unknown-name' });
    assert.throws(() => misreport(economy, '1'), { code: 'bad-argument' });
  });
});
