import assert from 'node:assert/strict';
import { draw, lottery, solve } from '../../src/index.js';
import { F, sum, upTo } from '../reference/polymatroid.js';
import { dice, forRandomCases } from '../support/dice.js';
import { SUPPLIES } from '../support/economies.js';
import { load } from '../support/pipeline.js';
import { WIDER_SUPPLIES } from '../support/wider-economies.js';

const textOf = (goodCount, supply, demand, lists) =>
  [
    `goods g0..g${goodCount - 1}`,
    supply,
    ...lists.map(
      (list, agent) => `agent p${agent} demands ${demand} prefers only ${list.map((good) => `g${good}`).join(' > ')}`,
    ),
  ].join('\n');

/** The most units that another agent has beyond one's own, of one's best goods. */
function greatestEnvy(lists, assignment) {
  const unitsOf = (agent, good) => assignment.get(`p${agent}`).get(`g${good}`) ?? 0;
  const leads = lists.flatMap((list, agent) =>
    lists.flatMap((_, other) => {
      let lead = 0;
      return list.map((good) => (lead += unitsOf(other, good) - unitsOf(agent, good)));
    }),
  );
  return leads.reduce((a, b) => Math.max(a, b));
}

describe('an even draw', () => {
  it(
    "leaves no envy beyond one unit in the paper's model with equal demands",
    forRandomCases(60, async (random, show) => {
      const goodCount = random.int(3, 5);
      const { text } = SUPPLIES[random.pick(WIDER_SUPPLIES)](random, goodCount, 'whole');
      const lists = upTo(random.int(2, 5)).map(() => random.sample(upTo(goodCount), random.int(2, goodCount)));
      const economy = await load(show(textOf(goodCount, `${text}\ndraw evenly`, random.int(2, 3), lists)));
      for (const { assignment } of [...lottery(economy), draw(economy, '1'), draw(economy, '2')])
        assert.ok(greatestEnvy(lists, assignment) <= 1);
    }),
  );

  it('does so for 60 students who take 4 of 24 courses, where a plain draw does not', async () => {
    const random = dice(4);
    const lists = upTo(60).map(() =>
      upTo(24)
        .map((good) => ({ good, rank: good + random.int(0, 14) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ good }) => good),
    );
    const [plain, even] = await Promise.all(
      ['', 'draw evenly'].map((statement) => load(textOf(24, `quota each = 10 ${statement}`, 4, lists))),
    );
    assert.deepEqual(solve(even).toJSON(), solve(plain).toJSON());
    assert.ok(greatestEnvy(lists, draw(plain, 'seed').assignment) > 1);
    for (const seed of ['1', '2', '3']) {
      const { assignment, method } = draw(even, seed);
      assert.equal(method, 'eps-draw-3');
      assert.equal(greatestEnvy(lists, assignment), 1);
      lists.forEach((list, agent) => {
        const gaps = list.map((good) =>
          solve(even)
            .share(`p${agent}`, `g${good}`)
            .sub(F(assignment.get(`p${agent}`).get(`g${good}`) ?? 0)),
        );
        assert.ok(
          gaps.every((_, last) =>
            sum(gaps.slice(0, last + 1))
              .abs()
              .lt(1),
          ),
        );
      });
    }
  });

  it('rounds a list of any length', async () => {
    const economy = await load('goods g1..g12000 draw evenly agents 1, 2 demand 6000 prefer g1..g12000');
    const held = [...draw(economy, 'seed').assignment.get('1').keys()].map((name) => Math.ceil(name.slice(1) / 2));
    assert.deepEqual(
      held,
      upTo(6000).map((pair) => pair + 1),
    );
  });

  it('has a fingerprint that covers the aim and the positions', async () => {
    const texts = [
      ...['draw evenly', 'draw evenly place everyone', 'aim for listed choices', 'aim for best average'].map(
        (statement) => `${statement} agent 1 prefers a > b`,
      ),
      'aim for best average unlisted last agent 1 prefers a',
    ];
    const prints = await Promise.all(
      texts.map(async (text) => draw(await load(`goods a, b ${text}`), 's').fingerprint),
    );
    assert.equal(new Set(prints).size, texts.length);
  });
});
