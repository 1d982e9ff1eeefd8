import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { applyBinary, applyUnary } from '../../src/core/formula/arithmetic.js';
import { Evaluator } from '../../src/core/formula/evaluate.js';
import { Network } from '../../src/core/frozen/polymatroids/network.js';
import { asNetwork } from '../../src/core/frozen/shapes/representation.js';
import { rewriteWithCaps } from '../../src/core/frozen/shapes/rewrite.js';
import { proveByShape } from '../../src/core/frozen/shapes/shape.js';
import { toFraction, toRatio } from '../../src/core/ratio.js';
import { canUncross } from '../../src/core/validity/check-quotas.js';
import { Covers } from '../../src/core/validity/cover.js';
import { solve } from '../../src/index.js';
import { analyse } from '../../src/language/analyse.js';
import { parse } from '../../src/language/syntax/parser.js';
import { coverRanks, F, faultsOf, goodsOf, over, upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { economyText, setText, tabulated } from '../support/economies.js';
import { compile, errorsOf, load, ROOT } from '../support/pipeline.js';

/** Counts the cases that a rule accepts, since one that accepts none would pass every test of soundness. */
function withSomeAccepted(count, test) {
  return async function () {
    const accepted = [];
    await forRandomCases(count, async (random, show) => accepted.push(await test(random, show))).call(this);
    const share = accepted.filter(Boolean).length / accepted.length;
    assert.ok(share > 0.15 && share < 0.95, `${share} of the cases were accepted`);
  };
}

describe('rewriting a formula with caps', () => {
  /** A formula of one of the kinds that are rewritten. Its numbers are often a little off. */
  function nearlyValid(random, goodCount, depth = 0) {
    const [good, set] = [() => `g${random.int(0, goodCount - 1)}`, () => setText(random.int(1, 2 ** goodCount - 1))];
    const w = random.pick(['w(X)', 'w(X)', '|X|', `w(X & ${set()})`, 'v(X)', 'w(all - X)']);
    const [cap, sign] = [random.int(1, 9), () => random.pick(['<', '<=', '<', '<=', '>', '>=', '==', '!='])];
    const near = () => `(${cap} + ${random.pick([0, 0, 0, 0, 1, -1, '1/2'])})`;
    const meets = () =>
      random.pick([
        `${good()} in X`,
        `${good()} in X ${random.pick(['or', 'or', 'and'])} ${good()} ${random.pick(['in', 'in', 'not in'])} X`,
        `not (${good()} not in X and ${good()} not in X)`,
        `${good()} not in X and ${good()} not in X`,
        `${w} ${random.pick(['>', '>=', '!=', '=='])} ${random.int(0, 1)} or ${good()} in X`,
      ]);
    const inner = () => (depth < 2 ? nearlyValid(random, goodCount, depth + 1) : w);
    return random.pick([
      () => `(if ${w} ${sign()} ${near()} then ${w} else ${near()})`,
      () => `(if ${w} ${sign()} ${cap} and ${w} ${sign()} ${near()} then 2 * ${w} else ${w} + ${near()})`,
      () => `min(${random.int(1, 3)} * ${w}, ${w} + ${near()}, ${w} / 2 + ${random.int(0, 12)})`,
      () => `(${w} - ${random.pick([1, 1, '1/2', 2, -1])} * max(0, ${w} - ${cap}))`,
      () => `(if ${meets()} then ${random.int(0, 3)} else ${random.pick([0, 0, 1])})`,
      () => `(if ${meets()} then ${random.int(1, 4)} else if ${meets()} then ${random.int(0, 3)} else 0)`,
      () => `(${random.int(4, 12)}|X| - (|X & g0| + |X - ${random.pick(['g0', 'g0', 'g1'])}|)^2)`,
      () => `(${inner()} + ${inner()})`,
      () => `min(${inner()}, ${cap})`,
      (same = inner()) => `(if ${same} ${sign()} ${cap} then ${same} else ${near()})`,
      (same = inner()) => `(if ${cap} ${sign()} ${same} then ${near()} else ${same})`,
    ])();
  }

  it(
    'keeps its value at every set, and what is then proved is a rank function with that network',
    withSomeAccepted(600, async (random, show) => {
      const goodCount = random.int(2, 4);
      const weight = (name, amount) => `weight ${name} = {${upTo(goodCount).map((good) => `g${good}: ${amount()}`)}}`;
      const weights = [
        weight('w', () => random.int(0, 6)),
        weight('v', () => `${random.int(-1, 6)}/${random.int(1, 3)}`),
      ];
      const supply = `${weights.join('\n')}\nrank(X) = ${nearlyValid(random, goodCount)}`;
      const text = show(economyText(goodCount, supply, [{ demand: 1, list: [0] }]));
      const { formula } = (await analyse(parse(text))).supply.declaration;
      const valuesOf = (formula) => tabulated(goodCount, (X) => Evaluator.at(goodsOf(X)).value(formula));
      const [rewritten, values] = [rewriteWithCaps(formula), valuesOf(formula)];
      assert.deepEqual(valuesOf(rewritten), values);
      const { shape } = proveByShape(rewritten);
      if (!shape) return false;
      const [ranks, network] = [values.map((value) => value.sub(values[0])), new Network(asNetwork(shape, goodCount))];
      assert.equal(faultsOf(ranks).size, 0);
      assert.deepEqual(
        tabulated(goodCount, (X) => toFraction(network.rank(goodsOf(X)))),
        ranks,
      );
      return true;
    }),
  );
});

describe('proving crossing quotas pair by pair', () => {
  it(
    'accepts every intersecting family of a rank function, and after a small change only polymatroids',
    withSomeAccepted(400, (random, show) => {
      const goodCount = random.int(3, 5);
      const weights = upTo(2).map(() => upTo(goodCount).map(() => F(random.int(0, 4))));
      const caps = weights.map(() => F(random.int(2, 9)));
      const rank = (X) => weights.reduce((sum, w, k) => sum.add(over(w, X).lt(caps[k]) ? over(w, X) : caps[k]), F(0));
      const masks = new Set(upTo(3).map(() => random.int(3, 2 ** goodCount - 1)));
      for (const A of masks) for (const B of masks) if (A & B) masks.add(A | B).add(A & B);
      for (const good of upTo(goodCount)) masks.add(1 << good);
      const isProved = (quotas) => {
        show(quotas.map(({ mask, capacity }) => `quota ${setText(mask)} = ${capacity}`).join('\n'));
        const stated = quotas.map(({ mask, capacity }) => ({ goods: goodsOf(mask), capacity: toRatio(capacity) }));
        return canUncross(new Covers(stated, upTo(stated.length), upTo(goodCount)));
      };
      const valid = [...masks].map((mask) => ({ mask, capacity: rank(mask) }));
      assert.ok(isProved(valid));

      const changed = valid
        .filter(({ mask }) => goodsOf(mask).length === 1 || random.chance(0.8))
        .map(({ mask, capacity }) => ({ mask, capacity: capacity.add(random.pick([0, 0, 1, 2, -1])).abs() }));
      if (!isProved(changed)) return false;
      assert.equal(faultsOf(coverRanks(goodCount, changed)).size, 0);
      return true;
    }),
  );
});

describe('supplies on 200 goods that all differ', () => {
  const goods = upTo(200);
  const listOf = (from, to) => `{${goods.slice(from, to).map((good) => `g${good}`)}}`;
  const agents = upTo(12).map((agent) => ({ demand: 9, list: upTo(8).map((k) => (agent * 5 + k * 27) % 200) }));
  const economy = (supply) =>
    economyText(200, `weight w = {${goods.map((good) => `g${good}: ${good + 1}`)}}\n${supply}`, agents);
  const pairs = (write) => goods.slice(1).map((good) => write(`g${good - 1}`, `g${good}`));
  const count = goods.map((good) => `|X & g${good}|`).join(' + ');
  const coverage = pairs((a, b) => `(if ${a} in X or ${b} in X then 2 else 0)`).join(' + ');

  /** Each with a twin that has the shape as it is written, and with an invalid neighbour. */
  const formulas = {
    'a cap with if': ['if w(X) <= 50 then w(X) else 50', 'min(w(X), 50)', 'if w(X) <= 50 then w(X) else 49'],
    'a bent weight': ['min(2 * w(X), w(X) + 20)', 'w(X) + min(w(X), 20)', 'max(2 * w(X) - 20, w(X))'],
    'a sum of counts': [`(400|X| - (${count})^2) / 99`, '(400|X| - |X|^2) / 99', `398|X| - (${count})^2`],
    coverage: [
      coverage,
      pairs((a, b) => `2 * min(|X & {${a}, ${b}}|, 1)`).join(' + '),
      coverage.replace(' or ', ' and '),
    ],
  };
  for (const [kind, [valid, twin, invalid]] of Object.entries(formulas)) {
    it(`solves ${kind} as its twin, and refuses its neighbour`, async () => {
      const sharesOf = async (formula) => solve(await load(economy(`rank(X) = ${formula}`))).toJSON().agents;
      assert.deepEqual(await sharesOf(valid), await sharesOf(twin));
      const codes = (await errorsOf(economy(`rank(X) = ${invalid}`))).map(({ code }) => code);
      assert.match(codes[0], /^(not-monotone|not-submodular|undecided-rank)$/);
    });
  }

  it('solves crossing quotas that meet the inequality, and refuses them one unit past it', async () => {
    const own = goods.map((good) => `quota g${good} = ${good + 1}`).join('\n');
    const crossing = (all) =>
      economy(
        `${own}\nquota ${listOf(0, 120)} = 40\nquota ${listOf(80, 200)} = 40\nquota ${listOf(80, 120)} = 30\nquota all = ${all}`,
      );
    assert.deepEqual((await compile(crossing(50))).proofs, [{ kind: 'intersecting', goodCount: 200 }]);
    const shares = solve(await load(crossing(50)))
      .toJSON()
      .agents.flatMap(({ shares }) => Object.values(shares));
    assert.equal(shares.reduce((total, share) => total.add(share), F(0)).toFraction(), '50');
    assert.equal((await errorsOf(crossing(51)))[0].code, 'not-submodular');
  });

  for (const name of ['budget-with-if', 'count-as-a-sum', 'coverage-with-or', 'crossing-quotas']) {
    it(`proves the sample ${name}`, async () =>
      assert.deepEqual(await errorsOf(readFileSync(`${ROOT}/test/fixtures/ranks/${name}.eps`, 'utf8')), []));
  }
});

describe('arithmetic with few gcds', () => {
  it(
    'gives the terms that fraction.js gives',
    forRandomCases(500, (random) => {
      const [a, b] = upTo(2).map(() => F(random.int(-12, 12), random.int(1, 12)));
      const exponent = F(random.int(a.n === 0n ? 0 : -3, 3));
      assert.deepEqual(
        [applyBinary('sum', a, b), applyBinary('product', a, b), applyBinary('power', a, exponent)],
        [a.add(b), a.mul(b), a.pow(exponent)],
      );
      assert.deepEqual(applyUnary('negate', a), a.neg());
      if (a.n !== 0n) assert.deepEqual(applyUnary('reciprocal', a), a.inverse());
    }),
  );
});
