import assert from 'node:assert/strict';
import { F, faultsOf, goodsOf, has, isWitness, least, over, upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import {
  anyQuotas,
  economyText,
  maskOfNames,
  numberText,
  setText,
  shapeFormula,
  SUPPLIES,
  tableText,
  tabulated,
} from '../support/economies.js';
import { compile, errorsOf } from '../support/pipeline.js';

const withSupply = (goodCount, supply) => economyText(goodCount, supply, [{ demand: 1, list: [0] }]);

/** The same kinds of fault as brute force finds, each with a true witness of the least size, and with its numbers. */
async function assertVerdict(text, ranks) {
  const errors = await errorsOf(text);
  const expected = faultsOf(ranks);
  assert.deepEqual(errors.map(({ code }) => code).sort(), [...expected.keys()].sort());
  for (const { code, witness, message } of errors.filter(({ code }) => code !== 'not-normalized')) {
    const [X, Y] = [witness.X, witness.Y].map(maskOfNames);
    assert.ok(isWitness(ranks, code, X, Y), message);
    assert.equal(goodsOf(X | Y).length, expected.get(code), message);
    const stated = code === 'not-monotone' ? ranks[X] : ranks[X].add(ranks[Y]);
    assert.ok(message.includes(` = ${stated.toFraction().slice(0, 100)}`), message);
  }
}

/** Any formula of the language, with its value at a mask. */
function anyFormula(random, goodCount, weights, depth = 0) {
  const operand = () => anyFormula(random, goodCount, weights, depth + 1);
  const A = random.chance(0.5) ? 2 ** goodCount - 1 : random.int(0, 2 ** goodCount - 1);
  const [good, value] = [random.int(0, goodCount - 1), F(random.int(-1, 6), random.pick([1, 1, 2]))];
  const leaves = [
    () => ({ text: numberText(value), at: () => value }),
    () => ({ text: `|X & ${setText(A)}|`, at: (X) => F(goodsOf(X & A).length) }),
    () => ({ text: `|${setText(A)} - X|`, at: (X) => F(goodsOf(A & ~X).length) }),
    () => ({
      text: `w(X + {g${good}} - ${setText(~A & (2 ** goodCount - 1))})`,
      at: (X) => over(weights, (X | (1 << good)) & A),
    }),
    () => shapeFormula(random, upTo(goodCount), 'whole', false, 2),
  ];
  const pair = (write, combine) => () => {
    const [a, b] = [operand(), operand()];
    return { text: write(`(${a.text})`, `(${b.text})`), at: (X) => combine(a.at(X), b.at(X), X) };
  };
  const branches = [
    pair(
      (a, b) => `${a} + ${b}`,
      (a, b) => a.add(b),
    ),
    pair(
      (a, b) => `${a} - ${b}`,
      (a, b) => a.sub(b),
    ),
    pair(
      (a, b) => `${a} * ${b}`,
      (a, b) => a.mul(b),
    ),
    pair(
      (a, b) => `${a} / (1 + ${b}^2)`,
      (a, b) => a.div(b.mul(b).add(1)),
    ),
    pair(
      (a, b) => `min(${a}, ${b})`,
      (a, b) => least([a, b]),
    ),
    pair(
      (a) => `min(${a}, ${numberText(value)})`,
      (a) => least([a, value]),
    ),
    pair(
      (a, b) => `max(${a}, ${b})`,
      (a, b) => (a.gt(b) ? a : b),
    ),
    pair(
      (a, b) => `floor(${a}) - ceil(-${b})`,
      (a, b) => a.floor().sub(b.neg().ceil()),
    ),
    pair(
      (a, b) => `if g${good} in X and not ${a} >= 2 or ${b} == 1 then ${a} else ${b}`,
      (a, b, X) => ((has(X, good) && a.lt(2)) || b.equals(1) ? a : b),
    ),
    pair(
      (a, b) => `if ${b} != 0 then ${a} / ${b} else 10^20 * ${a}`,
      (a, b) => (b.equals(0) ? a.mul(F(10).pow(20)) : a.div(b)),
    ),
  ];
  return random.pick(depth >= 3 || random.chance(0.3) ? leaves : branches)();
}

describe('validation against a brute-force check of (5)', () => {
  it(
    'on any formula',
    forRandomCases(500, async (random, show) => {
      const goodCount = random.int(1, 4);
      const weights = upTo(goodCount).map(() => F(random.int(-1, 5), random.int(1, 2)));
      const { text, at } = anyFormula(random, goodCount, weights);
      const start = random.chance(0.8) ? at(0) : F(0);
      const supply = `weight w = {${weights.map((weight, good) => `g${good}: ${numberText(weight)}`).join(', ')}}\nrank(X) = (${text}) - ${numberText(start)}`;
      await assertVerdict(
        show(withSupply(goodCount, supply)),
        tabulated(goodCount, (X) => at(X).sub(start)),
      );
    }),
  );

  it(
    'on quotas that may cross',
    forRandomCases(300, async (random, show) => {
      const goodCount = random.int(2, 5);
      const { text, ranks } = anyQuotas(random, goodCount, random.pick(['whole', 'fractions', 'near-ties']));
      await assertVerdict(show(withSupply(goodCount, text)), ranks);
    }),
  );

  it(
    'on valid functions with one dent, down to 1/10^20',
    forRandomCases(200, async (random, show) => {
      const goodCount = random.int(2, 5);
      const { text, ranks } = SUPPLIES['network formula'](random, goodCount, 'whole');
      const dent = F(random.pick([-1, 1])).div(F(10).pow(random.pick([0, 1, 20])));
      const [set, size] = [random.int(0, ranks.length - 1), random.int(1, goodCount)];
      const atOneSet = ranks.map((rank, mask) => (mask === set ? rank.add(dent) : rank));
      await assertVerdict(show(withSupply(goodCount, tableText(atOneSet))), atOneSet);
      const atOneSize = ranks.map((rank, mask) => (goodsOf(mask).length === size ? rank.add(dent) : rank));
      await assertVerdict(
        show(withSupply(goodCount, `${text} + (if |X| == ${size} then ${numberText(dent)} else 0)`)),
        atOneSize,
      );
    }),
  );
});

describe('validation of 200 goods', () => {
  const goods = upTo(200);
  const set = (members) => `{${members.map((good) => `g${good}`).join(', ')}}`;
  const [A, B] = [goods.slice(0, 120), goods.slice(80)];
  const definitions = `set A = ${set(A)}\nset B = ${set(B)}\nweight w = {${goods.map((good) => `g${good}: ${good + 1}`).join(', ')}}\n`;
  const w = (X) => X.reduce((total, good) => total + good + 1, 0);
  const count = (X, S) => X.filter((good) => S.includes(good)).length;

  const proved = {
    'min(min(w(X & A), 90) + 3 * min(|X - A|, 7), 100)': ['nested'],
    'if |X| <= 2 then 4|X| else 8': ['nested'],
    '|X| - max(0, |X & A| - 3)': ['nested'],
    'min(w(X), 500) + min(|X & A|, 5) + 2 * min(|X & B|, 9)': ['network'],
    '400|X & A| - |X & A|^2 + min(w(X), 50)': ['network'],
    '400|X| - |X|^2': ['concave'],
    '1 - (1/2)^|X|': ['concave'],
    'min(w(X - {g0, g1}), 50) + (if g0 in X or g1 in X then 2 else 0)': ['nested', 'table'],
  };
  for (const [formula, kinds] of Object.entries(proved)) {
    it(`proves ${formula}`, async () => {
      const { proofs } = await compile(withSupply(200, `${definitions}rank(X) = ${formula}`));
      assert.deepEqual(
        proofs.map(({ kind }) => kind),
        kinds,
      );
    });
  }

  const refuted = {
    'min(w(X & A), w(X & B))': (X) => Math.min(w(X.filter((good) => good < 120)), w(X.filter((good) => good >= 80))),
    'min(w(X) - 50|X & A|, 900)': (X) => Math.min(w(X) - 50 * count(X, A), 900),
    'max(w(X), 60|X|)': (X) => Math.max(w(X), 60 * X.length),
    'w(X) * |X & A|': (X) => w(X) * count(X, A),
    'min(w(X), 10^9) - (if |X| == 137 then 1/2 else 0)': (X) => w(X) - (X.length === 137 ? 0.5 : 0),
    '|X| + (if |X| == 137 then 1/4 else 0)': (X) => X.length + (X.length === 137 ? 0.25 : 0),
    '0 - min(w(X), 5)': (X) => -Math.min(w(X), 5),
  };
  for (const [formula, rank] of Object.entries(refuted)) {
    it(`refutes ${formula} with a true witness`, async () => {
      const errors = await errorsOf(withSupply(200, `${definitions}rank(X) = ${formula}`));
      assert.ok(errors.length > 0);
      for (const { code, witness } of errors) {
        const [X, Y] = [witness.X, witness.Y].map((names) => names.map((name) => Number(name.slice(1))));
        const [either, both] = [[...new Set([...X, ...Y])], X.filter((good) => Y.includes(good))];
        assert.ok(
          code === 'not-monotone'
            ? both.length === X.length && rank(X) > rank(Y)
            : rank(X) + rank(Y) < rank(either) + rank(both),
        );
      }
    });
  }

  it('leaves undecided what it can neither prove nor refute, and points at the cause', async () => {
    const [error, ...others] = await errorsOf(withSupply(200, `${definitions}rank(X) = min(|X|, 5) + floor(w(X))`));
    assert.deepEqual([error.code, error.column, others], ['undecided-rank', 25, []]);
    assert.match(error.message, /cannot be decided.*floor\(w\(X\)\).*200 goods.*2\^20/);
  });

  it('never accepts a dent at a single set that sampling is unlikely to meet', async () => {
    const errors = await errorsOf(
      withSupply(
        200,
        `${definitions}rank(X) = min(w(X), 10^9) + (if |X & A| == 120 and |X| == 120 then 1/10^20 else 0)`,
      ),
    );
    assert.match(errors.map(({ code }) => code).join(), /^(undecided-rank|not-submodular)$/);
  });

  it('refutes crossing quotas too large to tabulate', async () => {
    const own = goods.map((good) => `quota g${good} = ${good + 1}`).join('\n');
    const [{ code, witness, related }] = await errorsOf(
      withSupply(200, `${definitions}${own}\nquota A = 300\nquota B = 300`),
    );
    const cover = (names) => {
      const X = names.map((name) => Number(name.slice(1)));
      return Math.min(w(X), 600, ...[A, B].map((S) => 300 + w(X.filter((good) => !S.includes(good)))));
    };
    const { X, Y } = witness;
    assert.equal(code, 'not-submodular');
    assert.ok(cover(X) + cover(Y) < cover([...new Set([...X, ...Y])]) + cover(X.filter((name) => Y.includes(name))));
    assert.ok(related.length > 0);
  });

  it('leaves undecided a large crossing group that it cannot refute, and points at its quotas', async () => {
    const own = goods.map((good) => `quota g${good} = ${good + 1}`).join('\n');
    const crossing = 'quota A = 200\nquota B = 200\nquota A - B = 100\nquota A & B = 100\nquota B - A = 100';
    const errors = await errorsOf(withSupply(200, `${definitions}${own}\n${crossing}`));
    assert.deepEqual(
      errors.map(({ code, related }) => [code, related.length]),
      [['undecided-rank', 5]],
    );
  });

  it('checks a small crossing group on its own, under a quota on all goods', async () => {
    const own = goods.map((good) => `quota g${good} = ${good < 3 ? 2 : good}`).join('\n');
    const crossing =
      'quota {g0, g1} = 3\nquota {g1, g2} = 3\nquota {g0, g2} = 3\nquota {g0, g1, g2} = 4\nquota all = 500';
    const { proofs } = await compile(withSupply(200, `${own}\n${crossing}`));
    assert.deepEqual(proofs, [
      { kind: 'nested', goodCount: 197 },
      { kind: 'crossing', goodCount: 3, entries: 8 },
    ]);
  });
});
