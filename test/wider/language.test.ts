import assert from 'node:assert/strict';
import { audit, buildEconomy, check, draw, solve } from '../../src/index.js';
import { format } from '../../src/language/format.js';
import { parse } from '../../src/language/syntax/parser.js';
import { upTo } from '../reference/polymatroid.js';
import { diagnose, load } from '../support/pipeline.js';

const listOf = (loaded, agent = '1') =>
  solve(loaded)
    .tiers(agent)
    .map(({ goods }) => goods.join(' ~ '))
    .join(' > ');

describe('lists beyond the paper', () => {
  for (const [text, expected] of Object.entries({
    'agent 1 prefers d ∼ a > c ~ b': 'a ~ d > b ~ c',
    'agent 1 prefers c > others': 'c > a ~ b ~ d',
    'agent 1 prefers c > others > a': 'c > b ~ d > a',
    'agent 1 prefers c > a ~ others': 'c > a ~ b ~ d',
    'agent 1 prefers a > b > c > d > others': 'a > b > c > d',
    'unlisted last agent 1 prefers c': 'c > a ~ b ~ d',
    'unlisted last agent 1 prefers {}': 'a ~ b ~ c ~ d',
    'unlisted last agent 1 prefers only c': 'c',
    'goods others agent 1 prefers only c > others': 'c > others',
    'let others = 1 agent 1 prefers c > others': 'c > a ~ b ~ d',
  })) {
    it(`reads ${text}`, async () => {
      const loaded = await load(`goods a, b, c, d quota each = 1/4 quota all = 1 ${text}`);
      assert.deepEqual(check(loaded), []);
      assert.equal(listOf(loaded), expected);
    });
  }

  it('takes the clauses in any order, and keeps the names of the release', async () => {
    const text =
      'goods limit, place let speed = 2 agent priority speed speed demands speed priority 3 prefers limit > place';
    const [agent] = solve(await load(text)).toJSON().agents;
    assert.deepEqual([agent.name, agent.demand, agent.priority, agent.speed], ['priority', 2, 3, 2]);
  });

  it('breaks ties by seed and name, evenly, whatever the order of declaration', async () => {
    const names = upTo(600).map((agent) => `s${agent}`);
    const listsBy = async (seed, goods, agents) => {
      const loaded = await load(`goods ${goods}\nbreak ties with seed "${seed}"\nagents ${agents} prefer z > others`);
      const allocation = solve(loaded);
      return names.map((name) =>
        allocation
          .tiers(name)
          .map(({ goods }) => goods)
          .join(' > '),
      );
    };
    const lists = await listsBy('x', 'a, b, c, z', names);
    assert.deepEqual(await listsBy('x', 'z, c, a, b', names.toReversed()), lists);
    assert.notDeepEqual(await listsBy('y', 'a, b, c, z', names), lists);
    const counts = [...new Set(lists)].map((list) => lists.filter((other) => other === list).length);
    assert.ok(counts.length === 6 && counts.every((count) => Math.abs(count - 100) < 37), `${counts}`);
  });

  it('is formatted', () => {
    const text =
      'goods a,b limit each=1 minimum {a,b}=1 place   everyone unlisted last break ties with seed"x" agent 1 speed 2 prefers a~b';
    const lines = [
      'goods a, b',
      'limit each = 1',
      'minimum {a, b} = 1',
      'place everyone',
      'unlisted last',
      'break ties with seed "x"',
      'agent 1 speed 2 prefers a ~ b',
      '',
    ];
    assert.equal(format(parse(text)), lines.join('\n'));
  });

  it('gives tiers in JSON only where there are ties', async () => {
    const agentOf = async (list) => solve(await load(`goods a, b, c agents 1, 2, 3 prefer ${list}`)).toJSON().agents[0];
    assert.deepEqual((await agentOf('a ~ b > c')).tiers, [
      { goods: ['a', 'b'], amount: '2/3' },
      { goods: ['c'], amount: '1/3' },
    ]);
    assert.equal((await agentOf('a > b > c')).tiers, undefined);
  });
});

describe('rules that cannot be kept', () => {
  for (const [text, code, message] of [
    ['limit {a, b} = 1 limit {b, c} = 1', 'crossing-limits', /\{a, b\} and \{b, c\} share b.*one limit on \{a, b, c\}/],
    [
      'limit {a, b} = 1 agents x, y demand 2 prefer a ~ c > b',
      'limit-crosses-tie',
      /Agent x is indifferent among \{a, c\}.*limit on \{a, b\}.*1 other agent.*break ties/,
    ],
    ['minimum {a, b} = 1 minimum {b, c} = 1', 'crossing-minimums', /\{a, b\} and \{b, c\} share b/],
    [
      'quota each = 1 quota {a, b} = 1 minimum {b, c} = 1',
      'minimum-crosses-quota',
      /minimum on \{b, c\} and the quota on \{a, b\}.*one on \{b\} and one on \{c\}/,
    ],
    [
      'rank(X) = min(|X & {a, b}|, 1) + min(|X & {b, c}|, 1) minimum a = 1',
      'minimum-needs-quotas',
      /Write the supply as quotas/,
    ],
    [
      'quota each = 9 minimum c = 4 agent x prefers only c agent y prefers only a',
      'minimum-not-met',
      /minimum on \{c\} is 4, but at most 3 .* Only agents x, z accept any of these goods, with a demand of 3/,
    ],
    [
      'quota each = 9 quota {a, b} = 1 minimum each in {a, b} = 1',
      'minimum-not-met',
      /minimums on \{a, b\} add up to 2, but at most 1 .* The quota on \{a, b\} is 1\. Lower them, or raise the supply/,
    ],
    [
      'quota each = 9 limit each = 1 minimum a = 2',
      'minimum-not-met',
      /at most 1 .* all that the agents can take, .* under the limits/,
    ],
    ['goods d minimum d = 1', 'minimum-not-met', /No agent accepts/],
    ['minimum {} = 1', 'minimum-not-met', /no goods/],
    ['limit a = -1', 'negative-quota', /A limit must be 0 or more/],
    ['minimum a = 1 minimum a = 1', 'duplicate-quota', /a already has a minimum/],
    ['agent x priority 0 prefers {}', 'bad-priority', /1 goes first, but this is 0/],
    ['agent x speed 1/2 prefers {}', 'bad-speed', /whole.* this is 1\/2/],
    ['agent x speed 1 speed 2 prefers {}', 'bad-speed', /already gives a speed/],
    ['agent x speed 10^10 demands 10^10 prefers {}', 'bad-demand', /each times its speed/],
    ['break ties with seed " "', 'bad-seed', /blank/],
    ['break ties with seed "a" break ties with seed "b"', 'duplicate-seed', /one seed/],
    ['agent x prefers others > a > others', 'repeated-good', /others is already/],
    ['agent x prefers a > "others"', 'unknown-name', /no good named others/],
  ]) {
    it(`${code}: ${text}`, async () => {
      const errors = (await diagnose(`goods a, b, c\n${text}\nagent z demands 2 prefers only a > b > c`)).filter(
        ({ severity }) => severity === 'error',
      );
      assert.deepEqual(
        errors.map(({ code }) => code),
        [code],
      );
      assert.match(errors[0].message, message);
    });
  }

  it('lets a limit cross a tie where it cannot bind', async () => {
    for (const rest of [
      'agent 1 prefers a ~ c > b',
      'limit each = 1/2 agent 1 demands 2 prefers a ~ c > b',
      'agent 1 demands 2 prefers only a ~ c',
    ])
      assert.ok(audit(await load(`goods a, b, c limit {a, b} = 1 ${rest}`))[0].properties['exchange-fair'].holds);
  });

  it('tells who competes when not everyone fits', async () => {
    const agents =
      'agent 1 prefers only a agents 2, 3 prefer only a > b agent 4 prefers only b > c agent 5 prefers only c > d';
    const [info] = await diagnose(`goods a, b, c, d quota each = 1 place everyone ${agents}`);
    assert.deepEqual([info.severity, info.code], ['info', 'not-everyone-fits']);
    assert.match(
      info.message,
      /at most 4 of the 5 agents.* agents 1, 2, 3, who want 3 places and can get only 2, from a, b\./,
    );
  });
});

describe('buildEconomy beyond the paper', () => {
  it('says what the language says', async () => {
    const built = await buildEconomy({
      goods: ['a', 'b', 'c'],
      limits: [
        { goods: ['a', 'b', 'c'], capacity: 1, each: true },
        { goods: ['a', 'b'], capacity: 1 },
      ],
      minimums: [{ goods: ['c'], amount: 1 }],
      placeEveryone: true,
      unlistedLast: true,
      tieSeed: 'x',
      agents: [
        { name: '1', demand: 2, priority: 1, speed: 2, prefers: [['a', 'b']] },
        { name: '2', prefers: ['b'], unlistedLast: false },
      ],
    });
    const text = `goods a, b, c  limit each = 1  limit {a, b} = 1  minimum c = 1  place everyone  unlisted last
      break ties with seed "x"  agent 1 demands 2 priority 1 speed 2 prefers a ~ b  agent 2 prefers only b`;
    assert.deepEqual(draw(built, 'seed'), draw(await load(text), 'seed'));
  });

  it('ties the rest for one agent, also beside a good called others', async () => {
    for (const last of ['c', 'others']) {
      const agents = [{ name: '1', prefers: ['b'], unlistedLast: true }];
      assert.equal(listOf(await buildEconomy({ goods: ['a', 'b', last], agents })), `b > a ~ ${last}`);
    }
    const unknown = await buildEconomy({ goods: ['a'], agents: [{ name: '1', prefers: ['others'] }] });
    assert.equal(check(unknown)[0].code, 'unknown-name');
    await assert.rejects(buildEconomy({ goods: ['a'], agents: [{ name: '1', prefers: [[]] }] }), {
      code: 'bad-argument',
    });
  });
});
