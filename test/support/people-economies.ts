// Random economies with rules about people, each as .eps text and as what is left to eat, for the reference.
import { F, has, sum, upTo } from '../reference/polymatroid.js';
import { positionOf } from '../reference/wider-rule.js';
import { setText } from './economies.js';
import { agentText, AIMS, randomWiderEconomy, WIDER_SUPPLIES } from './wider-economies.js';

export const STATEMENTS = [
  'barred',
  'group limits',
  'group quotas',
  'group minimums',
  'group priority',
  'fixed',
  'or better',
  'closed',
  'withdrawn',
  'periods',
];

/** Each statement alone, and mixes of them with the wider rule and the aims. */
export function mixesOfStatements() {
  const formFor = (random, statements) =>
    random.chance(statements.includes('periods') ? 0.9 : 0.4)
      ? random.pick(['nested quotas', 'nested quotas', 'network formula'])
      : random.pick(WIDER_SUPPLIES);
  const mixed = (random, aims) => {
    const statements = [...STATEMENTS.filter(() => random.chance(0.25)), random.pick(STATEMENTS)];
    const form = formFor(random, statements);
    const features = [
      'ties',
      'limits',
      'everyone',
      'speeds',
      'unlisted',
      ...(form.endsWith('quotas') ? ['minimums'] : []),
    ];
    return [form, [...statements, ...features.filter(() => random.chance(0.25)), ...aims]];
  };
  return [
    ...STATEMENTS.map((name) => ({ name, pick: (random) => [formFor(random, [name]), [name]] })),
    {
      name: 'mixes of one statement with ties and an aim',
      pick: (random) => [
        'nested quotas',
        [
          random.pick([...STATEMENTS, 'or better', 'or better']),
          'ties',
          random.pick(AIMS),
          ...(random.chance(0.5) ? ['unlisted'] : []),
        ],
      ],
    },
    { name: 'mixes', pick: (random) => mixed(random, []) },
    { name: 'mixes under an aim', pick: (random) => mixed(random, [random.pick(AIMS)]) },
  ];
}

/** `kept` has the number of each agent who takes part. `fixed` and `stated` go by the place in that. */
export function randomPeopleEconomy(random, form, features, options) {
  const uses = (feature) => features.includes(feature);
  const base = randomWiderEconomy(random, form, features, { grains: ['whole'], mostAgents: 5, ...options });
  const goods = upTo(base.goodCount);
  const periodCount = uses('periods') ? random.int(2, 3) : 1;
  const lines = base.text.split('\n').filter((line) => !line.startsWith('agent '));
  const declared = base.agents.map((agent) =>
    uses('periods') || (uses('or better') && random.chance(0.6)) ? { ...agent, demand: 1 } : agent,
  );
  lines.push(...declared.map((agent, index) => agentText(agent, `p${index}`)));
  if (uses('periods')) lines.push(`periods ${upTo(periodCount).map((period) => `t${period}`)}`);

  const gone = uses('withdrawn') && declared.length > 1 ? random.int(0, declared.length - 1) : undefined;
  if (gone !== undefined) lines.push(`withdraw p${gone}`);
  const kept = upTo(declared.length).filter((agent) => agent !== gone);
  const stated = kept.map((agent) => ({ ...declared[agent], demand: declared[agent].demand * periodCount }));
  const some = (feature) => upTo(uses(feature) ? random.int(1, 2) : 0);
  const randomGroup = () => {
    const members = random.sample(upTo(declared.length), random.int(1, Math.min(3, declared.length)));
    const [name, isNegated] = [`G${lines.length}`, random.chance(0.2)];
    const set = `{${members.map((agent) => `p${agent}`)}}`;
    const isNamed = isNegated || random.chance(0.5);
    if (isNamed) lines.push(`group ${name} = ${set}`);
    const group = upTo(kept.length).filter((agent) => members.includes(kept[agent]) !== isNegated);
    return { group, text: isNamed ? `${isNegated ? 'not ' : ''}${name}` : set };
  };

  const closed = uses('closed') ? [random.pick(goods)] : [];
  lines.push(...closed.map((good) => `close g${good}`));
  const struck = kept.map(() => new Map(closed.map((good) => [good, 'closed'])));
  for (let left = some('barred').length; left > 0; left--) {
    const [{ group, text }, mask] = [randomGroup(), random.int(1, 2 ** goods.length - 2)];
    lines.push(`limit ${setText(mask)} for ${text} = 0`);
    for (const agent of group)
      for (const good of goods) if (has(mask, good) && !closed.includes(good)) struck[agent].set(good, 'barred');
  }
  if (uses('group priority')) {
    const { group, text } = randomGroup();
    lines.push(`priority 1 for ${text}`);
    for (const agent of group) stated[agent].priority = 1;
  }

  const bounds = [
    ...base.limits.map(({ mask, amount }) => ({
      goods: goods.filter((good) => has(mask, good)),
      isForEach: true,
      most: amount,
    })),
    ...goods.flatMap((good) => (uses('periods') ? { goods: [good], isForEach: true, most: F(1) } : [])),
  ];
  for (let left = some('group limits').length; left > 0; left--) {
    const [{ group, text }, mask] = [randomGroup(), random.int(1, 2 ** goods.length - 1)];
    lines.push(`limit ${setText(mask)} for ${text} = 1`);
    bounds.push({ goods: goods.filter((good) => has(mask, good)), group, isForEach: true, most: F(1) });
  }
  for (const [word, side] of [
    ['quota', 'most'],
    ['minimum', 'least'],
  ]) {
    for (const good of random.sample(goods, some(`group ${word}s`).length)) {
      for (let left = random.int(1, 2); left > 0; left--) {
        const { group, text } = randomGroup();
        const isOnEach = word === 'quota' && random.chance(0.3);
        if (lines.some((line) => line.startsWith(word) && line.includes(` for ${text} `))) continue;
        lines.push(`${word} ${isOnEach ? 'each' : `g${good}`} for ${text} = 1`);
        for (const one of isOnEach ? goods : [good])
          if (word === 'quota' || !closed.includes(one)) bounds.push({ goods: [one], group, [side]: F(periodCount) });
      }
    }
  }

  const fixed = kept.map(() => goods.map(() => 0));
  const assured = new Map();
  const waiting = random.sample(upTo(kept.length));
  for (const feature of uses('periods') ? ['fixed'] : ['fixed', 'or better']) {
    for (const agent of waiting.splice(0, some(feature).length)) {
      const open = goods.filter((good) => !struck[agent].has(good));
      if (open.length === 0 || (feature === 'or better' && stated[agent].demand > 1)) continue;
      const held = upTo(stated[agent].demand > 1 && random.chance(0.2) ? 2 : 1).map(() => random.pick(open));
      lines.push(
        `place p${kept[agent]} in ${held.map((good) => `g${good}`)}${feature === 'fixed' ? '' : ' or better'}`,
      );
      if (feature === 'fixed') for (const good of held) fixed[agent][good]++;
      else assured.set(agent, held[0]);
    }
  }

  const fixedIn = (agents, among) => sum(agents.flatMap((agent) => among.map((good) => F(fixed[agent][good]))));
  const everyone = upTo(kept.length);
  const inMask = (mask) => goods.filter((good) => has(mask, good));
  const minimums = base.minimums
    .filter(({ mask }) => !closed.some((good) => mask === 1 << good))
    .map(({ mask, amount }) => ({ goods: inMask(mask), least: amount.mul(periodCount) }));
  return {
    ...base,
    text: lines.join('\n'),
    ...{ kept, stated, fixed, assured, struck, periodCount },
    periodRanks: base.ranks,
    statedBounds: [...bounds, ...minimums],
    ranks: base.ranks.map((rank, mask) => rank.mul(periodCount).sub(fixedIn(everyone, inMask(mask)))),
    agents: stated.map((agent, index) => eaterOf(agent, struck[index], fixedIn([index], goods), assured.get(index))),
    limits: [],
    minimums: [],
    bounds: [
      ...[...bounds, ...minimums].flatMap(({ group = everyone, isForEach, goods, least, most }) =>
        (isForEach ? group.map((agent) => [agent]) : [group]).map((holders) => {
          const left = (amount) => amount && { n: amount.sub(fixedIn(holders, goods)).valueOf() };
          return { goods, group: holders, least: left(least), most: left(most) };
        }),
      ),
      ...[...assured.keys()].map((agent) => ({ goods, group: [agent], least: { n: 1 } })),
    ],
  };
}

/** An agent with the list and the demand that it eats by. */
function eaterOf(agent, struck, fixedCount, assured) {
  const demand = agent.demand - fixedCount.valueOf();
  let tiers = agent.tiers.map((goods, tier) => ({ goods, position: positionOf(agent, tier) }));
  if (assured !== undefined) {
    const position = tiers.find(({ goods }) => goods.includes(assured))?.position;
    tiers = [...tiers.filter((tier) => tier.position < (position ?? Infinity)), { goods: [assured], position }];
  }
  tiers = tiers
    .map(({ goods, position }) => ({ goods: goods.filter((good) => !struck.has(good)), position }))
    .filter(({ goods }) => goods.length > 0 && demand > 0);
  return { ...agent, demand, tiers: tiers.map(({ goods }) => goods), positions: tiers.map(({ position }) => position) };
}
