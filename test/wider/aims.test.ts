import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { audit, buildEconomy, check, draw, solve } from '../../src/index.js';
import { solutionOf } from '../../src/solving/solution.js';
import { maximise } from '../reference/linear-program.js';
import { sum } from '../reference/polymatroid.js';
import { tierAmountsByDefinition } from '../reference/wider-rule.js';
import { texts } from '../studies/support.js';
import { mixesOfStatements, STATEMENTS } from '../support/people-economies.js';
import { compile, load, loadEconomyIn, sharedData } from '../support/pipeline.js';
import { AIMS, WIDER_SUPPLIES } from '../support/wider-economies.js';
import { forPeopleEconomies, forSolvableEconomies, mixesOfFeatures } from './support.js';

const tiersOf = (loaded) =>
  texts(
    loaded.agents.map((name) =>
      solve(loaded)
        .tiers(name)
        .map(({ amount }) => amount),
    ),
  );

describe('an aim', () => {
  for (const aim of AIMS) {
    it(`of ${aim} agrees with linear programs where it changes the result, on every form of supply`, async function () {
      const changedOn = new Set();
      const pick = (random) => [random.pick(WIDER_SUPPLIES), [aim, ...(random.chance(0.6) ? ['unlisted'] : [])]];
      await forSolvableEconomies(150, pick, { mostAgents: 5 }, async ({ economy, loaded, feasible }) => {
        const placing = await load(economy.text.replace(/aim for .*/, 'place everyone'));
        if (String(tiersOf(loaded)) === String(tiersOf(placing))) return;
        assert.deepEqual(tiersOf(loaded), texts(tierAmountsByDefinition(feasible)));
        const { supply } = await compile(economy.text);
        for (const { polymatroid } of supply.parts) changedOn.add(polymatroid.route ? 'network' : 'junction');
      }).call(this);
      assert.equal(changedOn.size, 2);
    });
  }

  const aiming = [
    ...mixesOfFeatures()
      .slice(0, AIMS.length)
      .map(({ name, pick }) => ({ name, forEconomies: (test) => forSolvableEconomies(80, pick, {}, test) })),
    {
      name: 'rules about people',
      forEconomies: (test) => forPeopleEconomies(80, mixesOfStatements()[STATEMENTS.length].pick, {}, test),
    },
  ];
  for (const { name, forEconomies } of aiming) {
    it(`is said to rule out exactly the tiers that no best allocation has, with ${name}`, async function () {
      let count = 0;
      await forEconomies(async ({ economy, feasible }) => {
        const { trace } = solutionOf(await compile(economy.text)).result;
        economy.agents.forEach(({ tiers }, agent) =>
          tiers.forEach((_, tier) => {
            const row = feasible.row((cell) => cell.agent === agent && cell.tier === tier);
            const isRuledOut = feasible.most(row).equals(0) && maximise(row, feasible.withoutAim).value.gt(0);
            assert.equal(trace.isAgainstAim(agent, tier), isRuledOut, `agent ${agent}, tier ${tier}`);
            count += Number(isRuledOut);
          }),
        );
      }).call(this);
      assert.ok(count > 0);
    });
  }

  it('judges "others" by those goods alone, and not by the better ones', async () => {
    const rulesOutOthers = async (text) => solutionOf(await compile(text)).result.trace.isAgainstAim(0, 1);
    const start = 'goods a, b, c quota a = 1 quota c = 0 agent 1 prefers a > others';
    const verdicts = [
      await rulesOutOthers(`${start} quota b = 1 agent 2 prefers only b aim for listed choices`),
      await rulesOutOthers(`${start} quota b = 0 agent 2 prefers only a aim for best average`),
    ];
    assert.deepEqual(verdicts, [true, false]);
  });

  it('has fixed places in the numbers that its audit and its advice give', async () => {
    const start = 'goods a, b, c, d unlisted last agent 1 prefers a > b agent 2 prefers a agent 3 prefers a > d';
    const messagesOf = async (rest) =>
      check(await load(`${start} ${rest}`))
        .map(({ message }) => message)
        .join();
    assert.match(
      await messagesOf('agent 4 prefers a place 4 in c place 3 in d place everyone'),
      /did not list is 1\.5 on average, where it need be only 1\./,
    );
    const proposal = 'allocation p { 1: {b: 1} 2: {a: 1} 3: {d: 1} 4: {c: 1} 5: {e: 1} }';
    assert.match(
      await messagesOf(
        `goods e agent 4 prefers e > c agent 5 prefers c > e place 3 in d aim for best average ${proposal}`,
      ),
      /add up to 9, .* the least that is possible, 7\./,
    );
  });

  it('tells apart equal lists of which one was written out further', async () => {
    const text = 'goods a, b unlisted last aim for listed choices agent 1 prefers a agent 2 prefers a > b';
    assert.deepEqual(tiersOf(await load(text)), [
      ['1', '0'],
      ['0', '1'],
    ]);
  });

  it('counts a broken tie at the position at which it was written', async () => {
    for (const seed of ['1', '2', '3', '4']) {
      const text = `goods a, b, c aim for best average break ties with seed "${seed}" agent 1 prefers a ~ b ~ c agent 2 prefers a > b > c agent 3 prefers b > a > c`;
      assert.equal(
        solve(await load(text))
          .share('1', 'c')
          .toFraction(),
        '1',
      );
    }
  });

  it('comes before priorities', async () => {
    const text =
      'goods a, b, c aim for best average agent 1 priority 1 prefers a > b > c agent 2 prefers a > c > b agent 3 prefers only c';
    assert.equal(
      solve(await load(text))
        .share('2', 'a')
        .toFraction(),
      '1',
    );
  });

  it('is what the audit holds other allocations to', async () => {
    const agents = 'goods a, b, c unlisted last agent 1 prefers a > b > c agent 2 prefers b > a > c agent 3 prefers c';
    const reasonOf = async (aim, rows) =>
      audit(await load(`${agents} aim for ${aim} allocation x { ${rows} }`))[1].properties.feasible.reason;
    const swapped = '1: {b: 1}, 2: {a: 1}, 3: {c: 1}';
    assert.equal(await reasonOf('listed choices', swapped), undefined);
    assert.match(
      await reasonOf('best average', swapped),
      /add up to 5, and "aim for best average" asks .* possible, 3\./,
    );
    assert.match(
      await reasonOf('most first choices', swapped),
      /hands out 2 as 2nd or later choices, .* possible, 0\./,
    );
    assert.match(
      await reasonOf('best average', '1: {c: 1}, 2: {b: 1}, 3: {a: 1}'),
      /hands out 1 of goods that .* not list/,
    );
    assert.match(await reasonOf('best average', '1: {a: 1}'), /1 in all, and "aim for best average" asks for the most/);
  });

  it('can be given to buildEconomy', async () => {
    const data = { goods: ['a'], agents: [{ name: '1', prefers: ['a'] }] };
    const built = await buildEconomy({ ...data, aim: 'best average', drawEvenly: true });
    assert.match(built.source, /^aim for best average\ndraw evenly$/m);
    assert.equal(draw(built, 'seed').method, 'eps-draw-3');
    await assert.rejects(buildEconomy({ ...data, aim: 'best' }), { code: 'bad-argument', message: /"best average"/ });
  });

  it('says who does not fit, at its own statement', async () => {
    const [{ code, line }] = check(await load('goods a\nagents 1, 2 prefer a\naim for best average'));
    assert.deepEqual([code, line], ['not-everyone-fits', 3]);
  });

  it('of the best average places 928 at WPI, with a sum of positions of 971', async function () {
    const folder = sharedData(this, 'ties');
    const text = readFileSync(join(folder, 'everyone.eps'), 'utf8').replace('place everyone', 'aim for best average');
    const loaded = await loadEconomyIn(folder, text);
    const allocation = solve(loaded);
    const tiers = loaded.agents.flatMap((name) => [...allocation.tiers(name).entries()]);
    assert.equal(sum(tiers.map(([, { amount }]) => amount)).toFraction(), '928');
    assert.equal(sum(tiers.map(([tier, { amount }]) => amount.mul(tier + 1))).toFraction(), '971');
  });
});
