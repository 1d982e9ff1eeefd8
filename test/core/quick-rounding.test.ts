import assert from 'node:assert/strict';
import { paperCirculation } from '../../src/core/frozen/draw-1/circulation.js';
import { Random } from '../../src/core/frozen/random.js';
import { edgeOf, inWholeNumbers } from '../../src/core/frozen/rounding/circulation.js';
import { decompose } from '../../src/core/frozen/rounding/decompose.js';
import { drawAssignment } from '../../src/core/frozen/rounding/estimated-rounding.js';
import { circulationMakerOf } from '../../src/solving/draws.js';
import { solutionOf } from '../../src/solving/solution.js';
import { upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { economyText, randomAgents, SUPPLIES } from '../support/economies.js';
import { compile } from '../support/pipeline.js';

/** So many bits that no estimate is made. */
const EXACT = 10 ** 6;
/** The usual precision, and some so poor that doubts are common. */
const PRECISIONS = [undefined, 24, 18, 14];

function assertDrawsAlike(circulation, seed) {
  const { units } = drawAssignment(circulation(), seed, 0, EXACT);
  for (const precision of PRECISIONS) assert.deepEqual(drawAssignment(circulation(), seed, 0, precision).units, units);
}

describe('rounding by estimates, against rounding in exact numbers', () => {
  const supplies = [
    'quota each = 2',
    'quota each = 3\nquota {g0, g1, g2, g3} = 7\nquota all = 70',
    'quota each = 2\nquota {g0, g1} = 3\nquota {g1, g2} = 3\nquota {g0, g1, g2} = 4',
    'rank(X) = min(2|X & {g0, g1, g2}|, 3) + min(|X|, 30) + min(|X & {g2, g3, g4}|, 2)',
    'quota each = 3\nlimit each = 1',
  ];
  it(
    'draws the same in economies with long fractions',
    forRandomCases(12, async (random, show) => {
      const agents = upTo(70).map(() => ({ demand: random.pick([1, 2, 7, 11]), list: random.sample(upTo(40)) }));
      const twins = random.sample(agents, 20);
      const solution = solutionOf(await compile(show(economyText(40, random.pick(supplies), [...agents, ...twins]))));
      assertDrawsAlike(circulationMakerOf(solution), `${random.int(0, 999)}`);
    }),
  );

  it(
    'draws the same where parts tie, or differ only in their last digit',
    forRandomCases(200, (random) => {
      const unit = random.pick([12n * 10n ** 40n, 12n * 2n ** 130n]);
      const [agentCount, goodCount, noise] = [random.int(2, 12), random.int(2, 8), random.pick([0, 1, 1000])];
      const share = () => (unit / 12n) * BigInt(random.int(0, 11)) + BigInt(random.int(0, noise));
      const rows = upTo(agentCount).map(() => upTo(goodCount).map(share));
      const sum = (amounts) => amounts.reduce((a, b) => a + b);
      const circulation = () => ({
        unit,
        agentCount,
        // Spare nodes raise the allowance for doubts, so that estimates are not always given up.
        nodeCount: 1 + goodCount + agentCount + random.pick([0, 1000]),
        supplySide: {
          inner: [],
          chained: [],
          totals: upTo(goodCount).map((good) => edgeOf(1 + good, 0, sum(rows.map((row) => row[good])), unit)),
        },
        agentEdges: (agent, cells) => [
          ...rows[agent].map((amount, good) =>
            edgeOf(1 + goodCount + agent, 1 + good, amount, unit, cells.goods.push(good) - 1),
          ),
          edgeOf(0, 1 + goodCount + agent, sum(rows[agent]), unit),
        ],
      });
      assertDrawsAlike(circulation, `${random.int(0, 999)}`);
    }),
  );

  it(
    'tosses the same coins from the leading bits',
    forRandomCases(20, (random) => {
      const [plain, quick] = [new Random('seed'), new Random('seed')];
      for (let toss = 0; toss < 300; toss++) {
        const whole = random.pick([random.int(1, 2 ** 12), 2 ** random.int(0, 45), random.int(1, 2 ** 45)]);
        const part = random.int(0, whole - 1);
        const [exactPart, exactWhole] = [BigInt(part) << 40n, (BigInt(whole) << 40n) - BigInt(random.int(0, 1))];
        const error = random.int(1, 50);
        const off = (value) => value + random.int(1 - error, error - 1);
        assert.equal(
          quick.tossCoinIfClear(off(part), off(whole), error) ?? quick.tossCoin(exactPart, exactWhole),
          plain.tossCoin(exactPart, exactWhole),
        );
      }
    }),
  );
});

describe('limits on a step, against a search of the whole polymatroid', () => {
  for (const form of ['crossing quotas', 'formula of no shape', 'independent parts', 'table']) {
    it(
      `give the same draws and lottery with ${form}`,
      forRandomCases(40, async (random, show) => {
        const goodCount = random.int(3, 6);
        const { text } = SUPPLIES[form](random, goodCount, 'whole');
        const { result, supply } = solutionOf(
          await compile(show(economyText(goodCount, text, randomAgents(random, goodCount, 12)))),
        );
        const quick = inWholeNumbers(supply);
        const parts = quick.parts.map(({ goods, polymatroid }) => ({
          goods,
          polymatroid: { bottlenecks: {}, route: polymatroid.route, overdrawn: (x) => polymatroid.overdrawn(x) },
        }));
        const [ours, plain] = [quick, { ...quick, parts }].map((whole) => [
          decompose(paperCirculation(result, whole)),
          upTo(5).map((index) => drawAssignment(paperCirculation(result, whole), 'seed', index)),
        ]);
        assert.deepEqual(ours, plain);
      }),
    );
  }
});
