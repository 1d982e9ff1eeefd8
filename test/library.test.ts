import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import Fraction from 'fraction.js';
import * as library from '../src/index.js';
import { example } from './support/pipeline.js';

const { audit, buildEconomy, check, draw, loadEconomy, solve } = library;

const TENANTS = {
  title: 'Shopping centre',
  goods: ['a', 'b', 'c', 'g'],
  agents: [
    { name: '1', demand: 4, prefers: ['a', 'b', 'c', 'g'] },
    { name: '2', demand: 2, prefers: ['a', 'c', 'b', 'g'] },
    { name: '3', prefers: ['a', 'c', 'g', 'b'] },
    { name: '4', prefers: ['b', 'a', 'g', 'c'] },
  ],
};

describe('the library', () => {
  it('keeps its exports', () => {
    assert.deepEqual(Object.keys(library).sort(), [
      'EpsError',
      'audit',
      'buildEconomy',
      'check',
      'compare',
      'draw',
      'loadEconomy',
      'lottery',
      'misreport',
      'solve',
    ]);
  });

  it('gives exact fractions', async () => {
    const allocation = solve(await loadEconomy(example('example-2.eps')));
    const values = [
      allocation.share('1', 'a'),
      allocation.share('1', 'g'),
      allocation.unmet('1'),
      allocation.total('b'),
      allocation.chain()[0].time,
    ];
    assert.ok(values.every((value) => value instanceof Fraction));
    assert.deepEqual(
      values.map((value) => value.toFraction()),
      ['16/7', '0', '0', '19/7', '4/7'],
    );
    assert.throws(() => allocation.share('9', 'a'), { code: 'unknown-name' });
  });

  it('builds Example 2 from plain objects, with each kind of supply', async () => {
    const expected = solve(await loadEconomy(example('example-2.eps'))).toJSON();
    const subsets = TENANTS.goods
      .reduce((sets, good) => [...sets, ...sets.map((set) => [...set, good])], [[]])
      .slice(1);
    const supplies = [
      { rank: 'min(4|X|, 8)' },
      { rank: subsets.map((goods) => ({ goods, rank: goods.length === 1 ? '8/2' : 8n })) },
      {
        quotas: [
          ...TENANTS.goods.map((good) => ({ goods: [good], capacity: 4 })),
          { goods: TENANTS.goods, capacity: new Fraction(8) },
        ],
      },
    ];
    for (const supply of supplies)
      assert.deepEqual(solve(await buildEconomy({ ...TENANTS, ...supply })).toJSON(), expected);
  });

  it('takes any name, and numbers as the decimals that they print as', async () => {
    const goods = ['all', 'x" goods "y', '__proto__'];
    const quotas = [0.1, 1e-7, 1e21].map((capacity, good) => ({ goods: [goods[good]], capacity }));
    const economy = await buildEconomy({
      goods,
      quotas,
      agents: [
        { name: 'prefers', prefers: goods },
        { name: 'b', prefers: [] },
      ],
      allocations: { p: { b: { all: 0.1 } } },
    });
    assert.deepEqual(
      goods.map((good) => solve(economy).share('prefers', good).toFraction()),
      ['1/10', '1/10000000', '8999999/10000000'],
    );
    assert.match(audit(economy)[1].properties.feasible.reason, /not in its list/);
  });

  it('throws errors that say what is wrong', async () => {
    const invalid = await buildEconomy({ ...TENANTS, rank: '|X|^2' });
    assert.deepEqual(
      check(invalid).map(({ code }) => code),
      ['not-submodular'],
    );
    assert.throws(() => solve(invalid), { name: 'EpsError', code: 'invalid-economy', diagnostics: check(invalid) });
    await assert.rejects(buildEconomy({ ...TENANTS, qoutas: [] }), { code: 'bad-argument' });
    await assert.rejects(
      buildEconomy({ ...TENANTS, quotas: [{ goods: ['a'], capacity: NaN }] }),
      /quotas\[0\]\.capacity must be a number/,
    );
    assert.throws(() => solve(buildEconomy(TENANTS)), /awaited/);
    const valid = await buildEconomy(TENANTS);
    assert.throws(() => draw(valid, ' '), { code: 'bad-seed' });
    assert.match(check(await loadEconomy('goods from "x.csv"'))[0].message, /readFile/);
  });
});

describe('what crosses the edge of the library', () => {
  const failsWith = (code) => (error) => error instanceof library.EpsError && error.code === code;

  it('takes a Fraction of another copy of fraction.js exactly', async () => {
    const OtherFraction = createRequire(import.meta.url)('fraction.js');
    assert.notEqual(OtherFraction, Fraction);
    for (const text of ['1/65536', '4/7', '1', '1/100000000000000000000003']) {
      const quotas = [{ goods: ['a'], capacity: new OtherFraction(text) }];
      const economy = await buildEconomy({ goods: ['a'], quotas, agents: [{ name: 'x', prefers: ['a'] }] });
      assert.equal(solve(economy).share('x', 'a').toFraction(), text);
    }
    const negative = await buildEconomy({ ...TENANTS, allocations: { p: { 1: { a: new OtherFraction(-4, 7) } } } });
    assert.match(negative.source, /a: -4\/7/);
  });

  it('names a wrong argument, wherever in the data it is', async () => {
    const wrong = [null, 5, new Map(), { p: null }, { p: { 1: undefined } }, { p: { 1: { a: null } } }];
    for (const allocations of wrong)
      await assert.rejects(buildEconomy({ ...TENANTS, allocations }), failsWith('bad-argument'));
    await assert.rejects(buildEconomy({ ...TENANTS, agents: new Array(2) }), failsWith('bad-argument'));
    const allocation = solve(await buildEconomy(TENANTS));
    assert.throws(() => allocation.unmet(9n), failsWith('unknown-name'));
    for (const options of [null, { readFile: 'x' }, { readFile: () => 7 }])
      assert.match(check(await loadEconomy('goods from "g.csv"', options))[0].message, /readFile/);
  });

  it('turns any other failure into an EpsError that keeps its cause', async () => {
    const cause = new RangeError('Out of room');
    const fail = () => {
      throw cause;
    };
    const isWrapped = (error) => failsWith('solver-failed')(error) && error.cause === cause;
    /** Runs the work while a function of the platform, which it needs, fails. */
    const breaking = async (owner, name, work) => {
      const original = owner[name];
      owner[name] = fail;
      try {
        return await work();
      } finally {
        owner[name] = original;
      }
    };
    const economy = await buildEconomy(TENANTS);
    const allocation = solve(economy);
    await assert.rejects(buildEconomy(Object.defineProperty({ ...TENANTS }, 'rank', { get: fail })), isWrapped);
    await assert.rejects(
      breaking(Object, 'freeze', () => loadEconomy(economy.source)),
      isWrapped,
    );
    await assert.rejects(breaking(JSON, 'parse', allocation.toJSON), isWrapped);
    await assert.rejects(breaking(Array.prototype, 'map', allocation.chain), isWrapped);
    for (const method of ['share', 'unmet', 'total'])
      assert.throws(() => allocation[method]({ toString: fail }), isWrapped);
  });
});
