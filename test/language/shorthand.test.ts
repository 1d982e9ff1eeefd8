import assert from 'node:assert/strict';
import { dimensionOf, dimensionsOfSubsets } from '../../src/core/formula/dimension.js';
import { buildEconomy, draw, solve } from '../../src/index.js';
import { analyse } from '../../src/language/analyse.js';
import { checkAnalysis } from '../../src/language/check.js';
import { format } from '../../src/language/format.js';
import { parse } from '../../src/language/syntax/parser.js';
import { F, faultsOf, goodsOf, upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';
import { economyText, SUPPLIES, tableText } from '../support/economies.js';
import { compile, diagnose, errorsOf, load } from '../support/pipeline.js';

const fingerprintOf = async (text, files) => draw(await load(text, files), 'seed').fingerprint;
const resultOf = async (text, files) => solve(await load(text, files)).toJSON();
const proofsOf = async (text) => (await compile(text)).proofs.map(({ kind }) => kind);

describe('a range', () => {
  it(
    'means its names written out, wherever it stands',
    forRandomCases(150, async (random, show) => {
      const [first, width, stem] = [random.int(0, 9), random.pick([1, 1, 2, 3]), random.pick(['g', '', 'x1_', 'CS-'])];
      const name = (number) => `${stem}${String(first + number).padStart(width, '0')}`.replace(/^CS.*/, '"$&"');
      const span = (from, to) => (random.chance(0.5) ? [from, to] : [to, from]);
      const [all, some, low, high] = [span(0, 6), span(random.int(0, 6), random.int(0, 6)), span(0, 2), span(4, 6)];
      const [before, after] = upTo(2).map(() => random.pick([' > ', ' ~ ']));
      const namesOf = ([from, to]) => upTo(Math.abs(to - from) + 1).map((k) => name(from + k * Math.sign(to - from)));
      const text = (write) => `goods ${write(all, ', ')} quota each = 2 quota {${write(some, ', ')}} = 3
        weight w = {${write(low, ': 2, ')}: 2} agents ${write(some, ', ')} demand w(all)
        prefer ${write(low, before)}${before}${name(3)}${after}${write(high, after)}
        allocation p { ${write(some, `: {${name(0)}: 1} `)}: {${name(0)}: 1} }`;
      const short = show(text(([from, to]) => `${name(from)}..${name(to)}`));
      const long = text((ends, sign) => namesOf(ends).join(sign));
      assert.deepEqual((await compile(short)).economy, (await compile(long)).economy);
    }),
  );

  it('may name sets that are defined further down', async () => {
    const text =
      'goods a, b, c set T = {S1..S3} set S1 = a set S2 = b set S3 = c quota T = 2 agent 1 prefers a > b > c';
    assert.deepEqual((await compile(text)).economy.declaration.quotas[0].goods, [0, 1, 2]);
  });

  it('gets the warning of a list that leaves goods out', async () => {
    const [{ code, message }] = await diagnose('goods g1..g4 agents 1..4 prefer g3..g1');
    assert.deepEqual([code, /leaves out g4,/.test(message)], ['incomplete-preferences', true]);
  });
});

describe('a function of numbers', () => {
  const economy = (supply) =>
    `goods g1..g300 weight w = {g1..g100: 2, g101..g300: 3} ${supply} agent 1 demands 9 prefers g1..g300`;

  it('has the result, the proof and the fingerprint of its formula written out', async () => {
    const called = economy(
      'let k = 7 rank(X) = f(w(X), 40) + g(|X|) let f(k, most) = min(k, most) let g(n) = 2 * f(n, k)',
    );
    const written = economy('rank(X) = min(w(X), 40) + 2 * min(|X|, 7)');
    assert.deepEqual(await resultOf(called), await resultOf(written));
    assert.deepEqual(await proofsOf(called), ['network']);
    assert.equal(await fingerprintOf(called), await fingerprintOf(written));
  });

  it('may guard a division, and keeps the precedence of what it is given', async () => {
    const text = 'goods a let f(k) = if k == 0 then 0 else 12 / k * k^2 quota a = f(0) + f(1 + 1) agent 1 prefers a';
    assert.deepEqual((await compile(text)).economy.declaration.quotas[0].capacity, { n: 24n, d: 1n });
  });

  for (const body of ['@(k) + @(k)', '@(@(k))', '1 + @(k)']) {
    it(`meets a limit when a thousand of them are each ${body}`, async () => {
      const lines = upTo(1000).map((level) => `let f${level + 1}(k) = ${body.replaceAll('@', `f${level}`)}`);
      const errors = await errorsOf(economy(`let f0(k) = k + 1 ${lines.join('\n')} rank(X) = f1000(|X|)`));
      assert.deepEqual(
        errors.map(({ code }) => code),
        ['too-deep'],
      );
    });
  }
});

describe('graphs, vectors, covers and own quotas', () => {
  const economy = (supply) => `goods a, b, c ${supply} agents 1..3 prefer a > b > c`;

  it('are all in the fingerprint', async () => {
    const supplies = [
      ...['{u, v}', '{v, w}', '{u}'].map((edge) => `graph M = {a: {u, v}, b: ${edge}} rank(X) = M(X)`),
      ...['[1, 2]', '[1, 3]'].map((vector) => `vectors M = {a: [1, 2], b: ${vector}} rank(X) = M(X)`),
      ...['{p}', '{q}'].map((items) => `cover M = {a: {p}, b: ${items}} rank(X) = M(X)`),
      ...['', 'quota a = 1', 'quota b = 1', 'quota a = 2'].flatMap((quota) => [
        `rank(X) = 3|X| ${quota}`,
        `${tableText(upTo(8).map((X) => F(X && 3))).replace(/g(\d)/g, (_, good) => 'abc'[good])} ${quota}`,
      ]),
    ];
    const fingerprints = await Promise.all(supplies.map((supply) => fingerprintOf(economy(supply))));
    assert.equal(new Set(fingerprints).size, supplies.length);
  });

  it('are built from plain objects as they are written', async () => {
    const built = await buildEconomy({
      goods: ['a', 'b', 'c'],
      graphs: { G: { a: ['u', 'v'], b: ['u', 'v'] } },
      vectors: { V: { a: [1, '1/2'], c: [-2, -1] } },
      covers: { C: { b: ['p', 'the q'], c: [] } },
      rank: 'G(X) + V(X) + C(X)',
      quotas: [{ goods: ['a'], capacity: 1 }],
      agents: upTo(3).map((agent) => ({ name: `${agent + 1}`, prefers: ['a', 'b', 'c'] })),
    });
    const written = economy(`graph G = {a: {u, v}, b: {u, v}} vectors V = {a: [1, 1/2], c: [-2, -1]}
      cover C = {b: {p, q}, c: {}} rank(X) = G(X) + V(X) + C(X) quota a = 1`);
    assert.equal(draw(built, 'seed').fingerprint, await fingerprintOf(written));
  });

  it("take a good's own quota from a column, from each and from each in, and the least of two", async () => {
    const rest = 'rank(X) = min(3|X|, 5) agents 1..9 prefer a > b > c';
    const expected = await resultOf(`goods a, b, c quota a = 1 quota b = 2 quota c = 2 ${rest}`);
    const files = { 'goods.csv': 'name,quota\na,1\nb,2\nc,2\n' };
    for (const start of [
      'goods from "goods.csv"',
      'goods a, b, c quota each = 1 quota each in {b, c} = 2',
      'goods a, b, c quota each = 2 set S = a quota S = 1 set T = b quota T = 3',
    ])
      assert.deepEqual((await resultOf(`${start} ${rest}`, files)).agents, expected.agents);
  });

  it('solve a transversal matroid on 300 goods', async () => {
    const rows = upTo(300).map((good) => `g${good}: {s${good % 100}, s${(good * 7 + 1) % 100}}`);
    const text = `goods g0..g299 cover C = {${rows}} rank(X) = C(X) quota each = 1
      agents 1..70 prefer g0..g299 agents 71..150 prefer g299..g0`;
    const allocation = solve(await load(text));
    const totals = upTo(300).map((good) => allocation.total(`g${good}`));
    assert.ok(totals.every((total) => total.lte(1)));
    assert.equal(totals.reduce((a, b) => a.add(b)).toFraction(), '100');
  });

  it(
    'give each of many vectors the same dimensions in a table as one set at a time',
    forRandomCases(30, (random) => {
      const length = random.int(3, 10);
      const vectors = upTo(10).map(
        () =>
          new Map(random.sample(upTo(length), random.int(0, 3)).map((place) => [place, random.pick([1n, -1n, 2n])])),
      );
      const [always, optional] = [vectors.slice(9), vectors.slice(0, 9)];
      const spanned = (mask) => dimensionOf([...always, ...goodsOf(mask).map((index) => optional[index])], () => {});
      assert.deepEqual([...dimensionsOfSubsets(always, optional, () => {})], upTo(512).map(spanned));
    }),
  );

  it('say that a graph past the size of a table is undecided', async () => {
    const rows = upTo(21).map((good) => `g${good}: {${good}, ${(good + 1) % 21}}`);
    const [{ code, message }] = await errorsOf(
      `goods g0..g20 graph G = {${rows}} rank(X) = G(X) agent 1 prefers g0..g20`,
    );
    assert.deepEqual([code, /A graph or vectors always need a table/.test(message)], ['undecided-rank', true]);
  });

  it('are formatted, with ranges and functions', () => {
    const tidy = [
      'goods g1..g9',
      'let f(k, n) = min(k, n) + f2(k)',
      'let f2(k) = -k',
      'vectors V = {g1..g2: [1, -2], g3: [1/2, 1]}',
      'cover C = {g1: {p1..p3}, g2: {}}',
      'agents 1..5 prefer g9..g2 ~ g1\n',
    ].join('\n');
    assert.equal(format(parse(tidy.replace(/\.\.|[[\](){},:]/g, ' $& '))), tidy);
  });
});

describe('a table that is not submodular', () => {
  it(
    'has its other violations counted, and a fix that only lowers ranks and leaves it valid',
    forRandomCases(200, async (random, show) => {
      const goodCount = random.int(2, 5);
      const { ranks } = SUPPLIES.table(random, goodCount, random.pick(['whole', 'fractions', 'near-ties']));
      for (let left = random.int(1, 4); left > 0; left--) ranks[random.int(1, ranks.length - 1)] = F(random.int(0, 12));
      const text = show(economyText(goodCount, tableText(ranks), [{ demand: 1, list: [0] }]));
      const problem = checkAnalysis(await analyse(parse(text))).problems.find(({ code }) => code === 'not-submodular');
      assert.equal(problem !== undefined, faultsOf(ranks).has('not-submodular'));
      if (!problem) return;

      const violations = [...ranks.keys()].flatMap((X) =>
        upTo(X).filter(
          (Y) =>
            [X & ~Y, Y & ~X].every((rest) => goodsOf(rest).length === 1) &&
            ranks[X].add(ranks[Y]).lt(ranks[X | Y].add(ranks[X & Y])),
        ),
      );
      assert.ok(problem.message.includes(violations.length === 1 ? 'no other' : ` ${violations.length - 1} more`));

      const [{ span, title, text: replacement }] = problem.fixes;
      const { economy } = await compile(text.slice(0, span.start) + replacement + text.slice(span.end));
      const lowered = economy.declaration.ranks.map(({ n, d }) => F(n, d));
      assert.equal(faultsOf(lowered).size, 0);
      assert.ok(lowered.every((rank, X) => rank.lte(ranks[X])));
      const changeCount = lowered.filter((rank, X) => rank.lt(ranks[X])).length;
      assert.equal((changeCount > 3 ? replacement.match(/\/\* was/g) : title.match(/ from /g)).length, changeCount);
    }),
  );
});
