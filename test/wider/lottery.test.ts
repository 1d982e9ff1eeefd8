import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { draw, lottery } from '../../src/index.js';
import { has, maskOf, sum, upTo } from '../reference/polymatroid.js';
import { dice } from '../support/dice.js';
import { asMatrix, everyDraw, plain } from '../support/draws.js';
import { load } from '../support/pipeline.js';
import { agentText, cross, WIDER_SUPPLIES } from '../support/wider-economies.js';
import { forSolvableEconomies, mixesOfFeatures, sharesOf } from './support.js';

/** The outcomes are feasible, round every tier, total and limit or prefix, and average to the shares exactly. */
function assertImplements(outcomes, { economy, loaded, feasible }) {
  const shares = sharesOf(loaded, economy);
  const matrices = outcomes.map(({ assignment }) => asMatrix(economy, assignment));
  const over = (row, mask) => sum(row.filter((_, good) => has(mask, good)));
  const assertNear = (whole, mean) => assert.ok(whole.equals(mean.floor()) || whole.equals(mean.ceil()));
  for (const matrix of matrices) {
    assert.ok(feasible.holds(matrix));
    economy.agents.forEach(({ tiers, demand }, agent) => {
      const masks = tiers.map(maskOf);
      const limits = economy.limits
        .map(({ mask }) => mask & maskOf(tiers.flat()))
        .filter((limit) => !masks.some((tier) => cross(limit, tier)));
      const prefixes = masks
        .map((_, last) => maskOf(tiers.slice(0, last + 1).flat()))
        .filter(
          (prefix) =>
            !economy.limits.some(({ mask, amount }) => amount.lt(demand) && cross(mask & maskOf(tiers.flat()), prefix)),
        );
      for (const mask of [
        -1,
        ...masks,
        ...(economy.isDrawnEvenly ? prefixes : limits),
        ...upTo(economy.goodCount).map((good) => 1 << good),
      ])
        assertNear(over(matrix[agent], mask), over(shares[agent], mask));
    });
    for (const good of upTo(economy.goodCount))
      assertNear(sum(matrix.map((row) => row[good])), sum(shares.map((row) => row[good])));
  }
  assert.ok(sum(outcomes.map(({ probability }) => probability)).equals(1));
  shares.forEach((row, agent) =>
    row.forEach((share, good) =>
      assert.equal(
        sum(outcomes.map(({ probability }, index) => probability.mul(matrices[index][agent][good]))).toFraction(),
        share.toFraction(),
      ),
    ),
  );
}

describe('whole assignments beyond the paper', () => {
  const evenly = {
    name: 'draw evenly',
    pick: (random) => [
      random.pick(WIDER_SUPPLIES),
      ['evenly', ...['ties', 'limits', 'speeds'].filter(() => random.chance(0.5))],
    ],
  };
  for (const { name, pick } of [evenly, ...mixesOfFeatures()]) {
    it(
      `are listed by the lottery, with ${name}`,
      forSolvableEconomies(30, pick, { grains: ['whole'], mostGoods: 5, mostAgents: 6 }, (found) =>
        assertImplements(lottery(found.loaded), found),
      ),
    );
    it(
      `are drawn with exactly the shares as their mean, with ${name}`,
      forSolvableEconomies(15, pick, { grains: ['whole'], mostAgents: 3 }, (found) =>
        assertImplements(everyDraw(found.loaded), found),
      ),
    );
  }

  it('are refused for a limit or a minimum that is not whole', async () => {
    for (const [statement, message] of [
      ['limit a = 1/2', /the limit of \{a\} is 1\/2. Round it down/],
      ['minimum b = 1/2', /the minimum of \{b\} is 1\/2. Round it up/],
    ]) {
      const economy = await load(`goods a, b ${statement} agent 1 prefers a > b`);
      assert.throws(() => draw(economy, 'seed'), { code: 'fractional-rank', message });
    }
  });
});

function economyWith(statements, agentCount, mostDemand = 2) {
  const random = dice(2027);
  const agents = upTo(agentCount).map((agent) => {
    const list = random.sample(upTo(12), random.int(2, 7));
    const size = random.int(1, 3);
    const tiers = upTo(Math.ceil(list.length / size)).map((tier) => list.slice(tier * size, (tier + 1) * size));
    const others = random.chance(0.3) ? tiers.push([]) - 1 : undefined;
    const clauses = {
      demand: random.int(1, mostDemand),
      priority: random.pick([undefined, undefined, 1]),
      speed: random.pick([undefined, 2]),
    };
    return agentText({ ...clauses, tiers, others }, `p${agent}`);
  });
  return load([`goods ${upTo(12).map((good) => `g${good}`)}`, statements, ...agents].join('\n'));
}

const digestOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);

describe('a draw by eps-draw-2', () => {
  // Users publish seeds. If one of these changes, their draws can no longer be repeated.
  const PINNED = [
    ['quota each = 4  quota {g0, g1, g2} = 9', 40, 'ed3a74edf47b5318'],
    ['quota each = 5  limit each = 1  minimum {g3, g4} = 9  place everyone', 40, '821a3f635923b899'],
    ['rank(X) = min(6|X & {g0, g1, g2}|, 13) + min(4|X - {g0}|, 31)', 40, '1048f2ddedaaa560'],
    ['rank(X) = max(min(5|X|, 40 + |X & {g0}|), 0)  place everyone', 40, '74ff920c7c0426ec'],
    [
      'quota each = 4  quota {g0, g1} = 6  quota {g1, g2} = 6  quota {g0, g1, g2} = 8  minimum g1 = 3',
      40,
      'cbbd6f9a5fb94e80',
    ],
    ['quota each = 4  limit {g0, g1} = 1  break ties with seed "autumn"', 40, '8bb50d5e33c26cce'],
    ['quota each = 290', 2500, '3fb132fc17a6fbc0'],
  ];
  for (const [statements, agentCount, digest] of PINNED) {
    it(`stays the same for ${agentCount} agents and ${statements}`, async () => {
      const { method, fingerprint, assignment } = draw(await economyWith(statements, agentCount), 'spring');
      assert.equal(method, 'eps-draw-2');
      assert.equal(digestOf(`${fingerprint} ${plain(assignment)}`), digest);
    });
  }

  it('has a fingerprint that covers every statement', async () => {
    const texts = [
      ...[
        '',
        'limit each = 1',
        'limit each = 2',
        'limit all = 1',
        'minimum a = 1',
        'minimum b = 1',
        'place everyone',
        'unlisted last',
      ],
      ...['break ties with seed "x"', 'break ties with seed "y"'],
    ].map((statement) => `goods a, b, c ${statement} agent 1 demands 2 prefers a > b > c`);
    const lists = [
      'prefers a ~ b > c',
      'prefers a > b ~ c',
      'priority 1 prefers a > b > c',
      'priority 2 prefers a > b > c',
      'speed 2 prefers a > b > c',
    ];
    const draws = [];
    for (const text of [...texts, ...lists.map((list) => `goods a, b, c agent 1 demands 2 ${list}`)])
      draws.push(draw(await load(text), 'seed'));
    assert.equal(new Set(draws.map(({ fingerprint }) => fingerprint)).size, draws.length);
    assert.deepEqual(
      draws.map(({ method }) => method),
      ['eps-draw-1', ...Array(draws.length - 1).fill('eps-draw-2')],
    );
  });
});

describe('a draw by eps-draw-3', () => {
  const GROUPS = 'group A = {p0..p19}  group B = {p0..p7}';
  // Users publish seeds. If one of these changes, their draws can no longer be repeated.
  const PINNED = [
    ['quota each = 9  draw evenly', 40, 4, '67fedc2b65aae08f'],
    [
      'quota each = 9  limit each = 1  limit {g0, g1, g2} = 2  break ties with seed "x"  draw evenly',
      40,
      4,
      '0fec110b8de6cc97',
    ],
    [
      'quota each = 4  quota {g0, g1} = 6  quota {g1, g2} = 6  quota {g0, g1, g2} = 8  draw evenly',
      40,
      2,
      '594c2794dbfc7141',
    ],
    ['quota each = 4  unlisted last  aim for listed choices', 40, 2, 'e69ff1835f5aa0f3'],
    ['quota each = 4  quota {g0, g1, g2} = 9  aim for best average', 40, 2, 'e6ad5cae376f6583'],
    ['quota each = 4  break ties with seed "autumn"  aim for most first choices', 40, 2, '01981e311c9addc7'],
    ['quota each = 4  minimum g3 = 4  aim for fewest last choices', 40, 2, 'a462ec16434998a7'],
    [
      `quota each = 4  ${GROUPS}  quota each for A = 2  quota each for B = 1  minimum g1 for not A = 3`,
      40,
      2,
      '61491ef92bfc00dd',
    ],
    [
      `quota each = 4  ${GROUPS}  limit {g0, g1} for B = 0  limit g2 for A = 1  priority 2 for B`,
      40,
      2,
      '8b7b6233c617f6b2',
    ],
    ['quota each = 4  place p1, p2 in g3  close g4  withdraw p5', 40, 2, '34ca771cc0162d6e'],
    ['quota each = 3  place p1..p3 in g3 or better  place p7, p8 in g0 or better', 40, 1, 'f178a7123f6c0b9f'],
    [
      `quota each = 3  periods A, B, C  group G = {p0..p19}  quota each for G = 2  place p1 in g3`,
      40,
      1,
      '2ef5485009b19d12',
    ],
    ['quota each = 290  limit each = 1  draw evenly', 2500, 3, 'a7c4c9d364c2b85b'],
  ];
  for (const [statements, agentCount, mostDemand, digest] of PINNED) {
    it(`stays the same for ${agentCount} agents and ${statements}`, async () => {
      const economy = await economyWith(statements, agentCount, mostDemand);
      const { method, fingerprint, assignment, timetable = [] } = draw(economy, 'spring');
      assert.equal(method, 'eps-draw-3');
      assert.equal(digestOf(`${fingerprint} ${plain(assignment)} ${plain(timetable)}`), digest);
    });
  }
});
