import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Random } from '../../src/core/frozen/random.js';
import { draw, lottery, solve } from '../../src/index.js';
import { eatByBruteForce } from '../reference/eating.js';
import { F, goodsOf, isFeasible, maskOf, over, sum, tightSets, upTo } from '../reference/polymatroid.js';
import { dice, forRandomCases } from '../support/dice.js';
import { asMatrix, everyDraw, plain } from '../support/draws.js';
import { economyText, maskOfNames, randomAgents, randomEconomy, SUPPLIES, tabulated } from '../support/economies.js';
import { example, load, loadFile, ROOT } from '../support/pipeline.js';

function assertRounds({ ranks }, { shares, totals }, matrix) {
  const x = totals.map((_, good) => sum(matrix.map((row) => row[good])));
  const assertNear = (whole, mean) => assert.ok(whole.equals(mean.floor()) || whole.equals(mean.ceil()));
  assert.ok(isFeasible(ranks, x));
  matrix.forEach((row, agent) => row.forEach((units, good) => assertNear(units, shares[agent][good])));
  matrix.forEach((row, agent) => assertNear(sum(row), sum(shares[agent])));
  x.forEach((total, good) => assertNear(total, totals[good]));
  for (const mask of tightSets(ranks, totals)) assert.ok(over(x, mask).equals(ranks[mask]));
}

function assertLottery(economy, loaded) {
  const expected = eatByBruteForce(economy);
  const outcomes = lottery(loaded).map(({ probability, assignment }) => ({
    probability,
    matrix: asMatrix(economy, assignment),
  }));
  assert.ok(sum(outcomes.map(({ probability }) => probability)).equals(1));
  assert.ok(
    outcomes.every(
      ({ probability }, index) => probability.gt(0) && probability.lte(outcomes[index - 1]?.probability ?? 1),
    ),
  );
  assert.ok(outcomes.length <= 1 + expected.shares.flat().filter(({ d }) => d !== 1n).length);
  assert.equal(new Set(outcomes.map(({ matrix }) => matrix.join(';'))).size, outcomes.length);
  expected.shares.forEach((row, agent) =>
    row.forEach((share, good) =>
      assert.ok(sum(outcomes.map(({ probability, matrix }) => probability.mul(matrix[agent][good]))).equals(share)),
    ),
  );
  for (const { matrix } of outcomes) assertRounds(economy, expected, matrix);
  for (const seed of ['a', 'b', 'c']) assertRounds(economy, expected, asMatrix(economy, draw(loaded, seed).assignment));
  return outcomes;
}

describe('the lottery', () => {
  for (const form of Object.keys(SUPPLIES)) {
    it(
      `averages to the allocation, with supply as ${form}`,
      forRandomCases(60, async (random, show) => {
        const economy = randomEconomy(random, form, {
          grains: ['whole', 'whole', 'whole', 'fractions'],
          mostAgents: 8,
        });
        const loaded = await load(show(economy.text));
        if (economy.ranks.some((rank) => rank.d !== 1n)) {
          const isTrue = ({ code, message }) => {
            const [, names, rank] = /rank\{(.*)\} = ([\d/]+)\./.exec(message);
            return (
              code === 'fractional-rank' &&
              rank.includes('/') &&
              economy.ranks[maskOfNames(names.split(', '))].equals(rank)
            );
          };
          assert.throws(() => lottery(loaded), isTrue);
          assert.throws(() => draw(loaded, 'seed'), isTrue);
          return;
        }

        assertLottery(economy, loaded);
      }),
    );
  }

  it('splits probabilities finer than the shares when a set that is nearly tight calls for it', async () => {
    const A = maskOf([0, 3, 5]);
    const ranks = tabulated(7, (X) => F(Math.min(Math.min(goodsOf(X & A).length, 2) + goodsOf(X & ~A).length, 3)));
    const supply = 'set A = {g0, g3, g5}\nrank(X) = max(min(min(|X & A|, 2) + |X - A|, 3), 0)';
    const agents = [7, 6, 3, 7, 7, 9, 4].map((demand, good) => ({ demand, list: [good] }));
    const outcomes = assertLottery({ goodCount: 7, ranks, agents }, await load(economyText(7, supply, agents)));
    // Every share is a multiple of 1/43.
    assert.ok(outcomes.some(({ probability }) => probability.d > 43n));
  });

  const fixture = (name) => loadFile(join(ROOT, 'test', 'fixtures', 'ranks', `${name}.eps`));

  it('is refused for ranks that are not whole, without a table whose numbers may be too long', async () => {
    for (const economy of [await fixture('draw-crashes'), await fixture('slow-refusal')])
      for (const ask of [() => lottery(economy), () => draw(economy, 'seed')])
        assert.throws(ask, {
          name: 'EpsError',
          code: 'fractional-rank',
          message: /^.{0,200}rank\{(a|g0)\} = .{0,200}$/,
        });
  });

  it('says that a long curve of a count has the limit of a table', async () => {
    const economy = await fixture('lottery-limit');
    assert.throws(() => lottery(economy), { code: 'lottery-too-long', message: /1,000 shares.*solved as a table/ });
  });

  it('is refused when too long, and points to a draw', async () => {
    const economy = await load(`goods a\nagents ${upTo(5001).join(', ')} prefer a`);
    assert.throws(() => lottery(economy), { code: 'lottery-too-long', message: /limit.*eps draw/ });
    assert.equal([...draw(economy, 'seed').assignment.values()].filter(({ size }) => size > 0).length, 1);
  });
});

describe('a draw', () => {
  for (const form of Object.keys(SUPPLIES)) {
    it(
      `has exactly the allocation as its mean, with supply as ${form}`,
      forRandomCases(25, async (random, show) => {
        const economy = randomEconomy(random, form, { grains: ['whole'], mostGoods: 4, mostAgents: 4 });
        const outcomes = everyDraw(await load(show(economy.text)));
        const expected = eatByBruteForce(economy);
        for (const { assignment } of outcomes) assertRounds(economy, expected, asMatrix(economy, assignment));
        const mean = (agent, good) =>
          sum(
            outcomes.map(({ probability, assignment }) =>
              probability.mul(assignment.get(`p${agent}`).get(`g${good}`) ?? 0),
            ),
          );
        expected.shares.forEach((row, agent) =>
          row.forEach((share, good) => assert.equal(mean(agent, good).toFraction(), share.toFraction())),
        );
      }),
    );
  }

  it('hits the shares of Example 2 over many seeds', async () => {
    const economy = await load(example('example-2.eps'));
    const draws = upTo(3000).map((seed) => draw(economy, `${seed}`).assignment);
    for (const agent of economy.agents) {
      for (const good of economy.goods) {
        const mean =
          draws.reduce((total, assignment) => total + (assignment.get(agent).get(good) ?? 0), 0) / draws.length;
        // Four standard deviations of a fair coin.
        assert.ok(
          Math.abs(mean - solve(economy).share(agent, good).valueOf()) < 2 / Math.sqrt(draws.length),
          `${agent} ${good}`,
        );
      }
    }
  });

  // Users publish seeds. If one of these changes, their draws can no longer be repeated.
  const PINNED = {
    'quota each = 2\nquota {g0, g1, g2} = 3\nquota all = 50': 'b1ea498cfa45aa67',
    'rank(X) = 3 * min(|X & {g0, g1, g2}|, 2) + 2 * min(|X - {g0}|, 11)': 'fc1c66b3b1354f45',
    'rank(X) = max(min(3|X|, 20 + |X & {g0}|), 0)': 'c9358c14ced6da7d',
    'quota each = 2\nquota {g0, g1} = 3\nquota {g1, g2} = 3\nquota {g0, g2} = 3\nquota {g0, g1, g2} = 4':
      '9d9f3c82a9cd9ff1',
    'rank(X) = (121|X| - |X|^2) / 2': '1426bdc3a24cf978',
  };
  for (const [supply, digest] of Object.entries(PINNED)) {
    it(`stays the same for ${supply.replaceAll('\n', ', ')}`, async () => {
      const scale = supply.endsWith('^2) / 2') ? 40 : 1;
      const agents = randomAgents(dice(7), 60, 4000)
        .slice(0, 70)
        .map(({ demand, list }) => ({ demand: scale * demand, list }));
      const { method, fingerprint, assignment } = draw(await load(economyText(60, supply, agents)), 'spring');
      assert.equal(
        createHash('sha256')
          .update(`${method} ${fingerprint} ${plain(assignment)}`)
          .digest('hex')
          .slice(0, 16),
        digest,
      );
    });
  }

  it('stays the same for Example 2, however the file is laid out', async () => {
    const text = example('example-2.eps');
    for (const source of [text, text.replace(/\/\/.*|economy.*/g, '').replaceAll(' > ', '\n≻')]) {
      const { fingerprint, assignment } = draw(await load(source), 'spring');
      assert.equal(fingerprint, 'f172cb1d5316b4d7df809faf54982dbb5e98354b4b2c69140670db1129f4985f');
      assert.equal(plain(assignment), '[["1",["a",2],["b",2]],["2",["a",1],["c",1]],["3",["a",1]],["4",["b",1]]]');
    }
    assert.notEqual(
      draw(await load(text.replace('demands 2', 'demands 3')), 'spring').fingerprint,
      draw(await load(text), 'spring').fingerprint,
    );
  });
});

describe('the source of randomness', () => {
  it('is SHA-256 of the seed, the stream and a counter', () => {
    const sha = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();
    const blocks = [0, 1].map((counter) => sha(sha(Buffer.from('été')), Buffer.from([0, 0, 0, 5, 0, 0, 0, counter])));
    const random = new Random('été'.normalize('NFD'), 5);
    assert.deepEqual(
      upTo(16).map(() => random.below(2 ** 32)),
      blocks.flatMap((block) => upTo(8).map((word) => block.readUInt32BE(4 * word))),
    );
  });

  it('tosses a coin by rejection, with every number below the whole equally likely', () => {
    const tossWith = (words, part, whole) =>
      Object.assign(new Random(''), { word: () => words.shift() ?? assert.fail('rejected') }).tossCoin(part, whole);
    for (const number of upTo(8)) {
      if (number < 5) assert.equal(tossWith([number * 2 ** 29], 3n, 5n), number < 3);
      else assert.throws(() => tossWith([number * 2 ** 29], 3n, 5n), /rejected/);
    }
    const [part, whole] = [(7n << 32n) + 9n, (1n << 63n) + 4n];
    assert.deepEqual(
      [[6], [7, 8], [7, 9], [8], [2 ** 31, 3]].map((words) => tossWith(words, part, whole)),
      [true, true, false, false, false],
    );
    for (const words of [[2 ** 31, 4], [2 ** 31 + 1]]) assert.throws(() => tossWith(words, part, whole), /rejected/);
  });
});
