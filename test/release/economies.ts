// The economies on which a release is recorded. Each has a form, its text and the questions to ask of it.
import { F, upTo } from '../reference/polymatroid.js';
import { dice } from '../support/dice.js';
import { allocationText, randomEconomy, shapeFormula, SUPPLIES } from '../support/economies.js';
import { mixesOfStatements, randomPeopleEconomy } from '../support/people-economies.js';
import { agentText, AIMS, FEATURES, randomWiderEconomy } from '../support/wider-economies.js';

export const DRAWN = ['errors', 'solve', 'fingerprint', 'draws'];
const LISTED = [...DRAWN, 'audit', 'lottery'];
const STUDIED = [...LISTED, 'compare', 'misreport'];

const STATEMENTS = { 'unlisted last': 'unlisted last', 'break ties': 'break ties with seed "tié"' };
const ALL_FEATURES = [...FEATURES, ...Object.keys(STATEMENTS)];

/** Each agent has a quarter of some goods, so that the audit finds a trade or a broken rule to tell of. */
function withAllocation(random, text, { agents, goodCount }) {
  const shares = agents.map(({ tiers }) =>
    upTo(goodCount).map((good) => F(Number(tiers.flat().includes(good) && random.chance(0.6)), 4)),
  );
  return `${text}\n${allocationText(shares, 0)}`;
}

function smallEconomy(random, form, features, grain) {
  const uses = features.includes('break ties') ? [...features, 'ties'] : features;
  const economy = randomWiderEconomy(random, form, uses, { grains: [grain], mostGoods: 6, mostAgents: 6 });
  const text = features.includes('unlisted last')
    ? economy.text.replace(/prefers only/g, (words) => (random.chance(0.8) ? 'prefers' : words))
    : economy.text;
  return withAllocation(
    random,
    [text, ...features.flatMap((feature) => STATEMENTS[feature] ?? [])].join('\n'),
    economy,
  );
}

/** Every statement on every form of supply: alone, and in mixes. `isValid` tells whether the release solves a text. */
export async function smallEconomies(random, isValid) {
  const economies = [];
  for (const form of Object.keys(SUPPLIES)) {
    const add = (text, questions) => economies.push({ form: `every statement beside ${form}`, text, questions });
    const mixes = upTo(12).map(() => ALL_FEATURES.filter((feature) => random.chance(feature === 'ties' ? 0.8 : 0.3)));
    const singles = ALL_FEATURES.flatMap((feature) => [[feature], [feature, 'ties']]);
    for (const [index, features] of [...singles, ...mixes].entries()) {
      const make = () => smallEconomy(random, form, features, index % 7 === 6 ? 'fractions' : 'whole');
      let text = make();
      for (let tries = 0; tries < 5 && !(await isValid(text)); tries++) text = make();
      add(text, index % 5 === 0 ? STUDIED : LISTED);
    }
    for (let count = 0; count < 4; count++)
      add(randomEconomy(random, form, { grains: ['whole'], mostAgents: 6 }).text, STUDIED);
  }
  return economies;
}

/** Lists that can be written in more than one way, of which the fingerprint takes one. */
export function tiedLists() {
  const lists = [
    'a ~ b > c ~ d',
    'd ~ c > b ~ a',
    'a ~ b > others',
    'others > a ~ b',
    'a > others > b',
    'a ~ others > b',
  ];
  const more = ['a > b > c > others', 'a ~ b ~ c > d', 'a > b ~ c ~ d', 'only b ~ a', 'a ~ b', 'others', '{}'];
  return [...lists, ...more].flatMap((list) =>
    ['', ...Object.values(STATEMENTS), 'quota each = 2 limit each = 1'].map((statement) => ({
      form: 'the ways to write a list',
      text: `goods d, b, a, c${statement.startsWith('break') ? ', B, é, Z' : ''}\n${statement}\nagents 1, 2 demand 2 prefer ${list}\nagent é prefers a > c > d > b`,
      questions: [...DRAWN, 'decomposedSeed'],
    })),
  );
}

const GOOD_COUNT = 24;

const LARGER_SUPPLIES = {
  'plain quotas': () => 'quota each = 3',
  'nested quotas': () => 'quota each = 4\nquota {g0..g2} = 5\nquota {g0..g7} = 19\nquota all = 67',
  'crossing quotas': () => 'quota each = 3\nquota {g0, g1} = 5\nquota {g1, g2} = 5\nquota {g0..g2} = 7',
  'a network': (random) => `rank(X) = 2|X| + ${shapeFormula(random, upTo(9), 'whole').text}`,
  'overlapping caps': () => 'rank(X) = min(3|X & {g0..g15}|, 31) + min(2|X & {g8..g23}|, 23)\nquota each = 4',
  'a curve': () => 'rank(X) = (51|X| - |X|^2) / 2',
  'a table': () => 'rank(X) = max(min(3|X & {g0..g5}|, 11 + |X & {g0}|), 0) + 3|X - {g0..g5}|',
};

const LARGER_RULES = {
  ties: [],
  limits: ['limit each = 1', 'limit {g0..g23} = 2'],
  'limits on sets': ['limit {g0..g3} = 1', 'limit {g0..g9} = 2', 'limit g12 = 1', STATEMENTS['break ties']],
  everyone: ['place everyone'],
  'everyone, unlisted': ['place everyone', 'unlisted last'],
  'limits, unlisted': ['limit each = 1', 'unlisted last'],
  minimums: ['minimum {g20..g23} = 5', 'minimum g21 = 2', 'unlisted last'],
};

function tiedAgent(random, goodCount, length) {
  const tiers = [];
  // Early goods are the popular ones.
  const goods = upTo(goodCount).map((good) => [good + random.int(0, 2 * goodCount), good]);
  for (const [, good] of goods.sort(([a], [b]) => a - b).slice(0, length)) {
    if (tiers.length > 0 && random.chance(0.45)) tiers.at(-1).push(good);
    else tiers.push([good]);
  }
  return {
    demand: random.pick([1, 1, 2, 3]),
    tiers,
    speed: random.pick([1, 1, 1, 2]),
    priority: random.pick([1, 2, 2]),
  };
}

function largerText(goodCount, statements, agents) {
  const lines = agents.map((agent, index) => agentText(agent, `p${index}`).replace('prefers only', 'prefers'));
  return [`goods g0..g${goodCount - 1}`, ...statements, ...lines].join('\n');
}

/** Large enough for long fractions, for flows that take several phases, and for draws that start from estimates. */
export function largerEconomies(random) {
  return Object.entries(LARGER_SUPPLIES).flatMap(([form, supply]) =>
    Object.entries(LARGER_RULES)
      .filter(([name]) => name !== 'minimums' || form.endsWith('quotas'))
      .map(([, rules], index) => {
        const agents = upTo(45).map(() => tiedAgent(random, GOOD_COUNT, random.int(2, 7)));
        const ranked = index % 3 === 2 ? agents : agents.map(({ demand, tiers }) => ({ demand, tiers }));
        const text = largerText(GOOD_COUNT, [supply(random), ...rules], [...ranked, ...ranked.slice(0, 5)]);
        return { form: `larger economies with ${form}`, text, questions: index === 0 ? LISTED : DRAWN };
      }),
  );
}

/** Each aim, each rule about people and mixes of them, in small economies and in larger ones. */
export function evenlyDrawnEconomies(random) {
  const small = mixesOfStatements().flatMap(({ name, pick }) =>
    upTo(name.startsWith('mixes') ? 25 : 6).map(() => ({
      form: 'the rules about people',
      text: randomPeopleEconomy(random, ...pick(random), { grains: ['whole'], mostGoods: 6, mostAgents: 6 }).text,
      questions: [...LISTED, 'timetables'],
    })),
  );
  const rules = [
    ...AIMS.map((aim) => [`aim for ${aim}`, 'unlisted last']),
    ['draw evenly', 'limit each = 1'],
    ['group A = {p0..p19}', 'quota each for A = 1', 'limit g0 for not A = 0', 'close g5', 'withdraw p7'],
  ];
  const larger = Object.values(LARGER_SUPPLIES).flatMap((supply) =>
    rules.map((statements) => {
      const agents = upTo(45).map(() => tiedAgent(random, GOOD_COUNT, random.int(2, 7)));
      const text = largerText(GOOD_COUNT, [supply(random), ...statements], agents);
      return { form: 'larger economies that are drawn evenly', text, questions: DRAWN };
    }),
  );
  return [...small, ...larger];
}

/** Ties are spread evenly where the tiers that are eaten hold up to 5,000 goods in all, and otherwise not. */
export function economiesAtTheSpreadLimit(random) {
  const form = 'ties on both sides of 5,000 cells';
  // Each agent eats one tier, and no two are alike.
  const counted = [4_999, 5_000, 5_001].map((cells) => {
    const sizes = [...upTo(99).map(() => 50), cells - 99 * 50];
    const agents = sizes.map((size) => ({ demand: 1, tiers: [random.sample(upTo(60), size)] }));
    return largerText(60, ['quota each = 2'], agents);
  });
  const beyond = Object.values(LARGER_RULES).flatMap((rules) =>
    [
      'quota each = 1',
      'quota each = 2\nquota {g0..g23} = 17\nquota {g30, g31} = 3\nquota {g31, g32} = 3\nquota {g30..g32} = 4',
    ].map((supply) => {
      const agents = upTo(70).map((index) => {
        const { demand, tiers } = tiedAgent(random, 24, random.int(1, 5));
        const isOpen = index % 9 > 0 && rules[0] !== LARGER_RULES['limits on sets'][0];
        const others = index % 9 === 1 ? tiers.length - 1 : tiers.length;
        return { demand, tiers: isOpen ? tiers.toSpliced(others, 0, []) : tiers, others: isOpen ? others : undefined };
      });
      return largerText(150, [supply, ...rules], [...agents, ...agents.slice(0, 7)]);
    }),
  );
  return [...counted, ...beyond].map((text) => ({ form, text, questions: DRAWN }));
}

/** Several groups of goods, shuffled together, each under a supply that is no tree. */
const TANGLED_SUPPLIES = {
  'several crossings': (random, groups) =>
    groups
      .flatMap(([a, b, c, d]) => [
        [[a, b], 3],
        [[b, c], 3],
        [[c, d], 3],
        [[a, b, c], 4],
        [[b, c, d], 4],
        [[a, b, c, d], 5],
      ])
      .map((quota) => [random.int(0, 99), quota])
      .sort(([a], [b]) => a - b)
      .map(([, [goods, quota]]) => `quota {${goods}} = ${quota}`)
      .concat('quota each = 2'),
  'coupled goods': (random, groups) => {
    const pairs = groups.map((goods) => `min(3|X & {${random.sample(goods, 3)}}|, ${random.int(3, 5)})`);
    return [`rank(X) = max(min(${pairs.join(' + ')} + |X|, ${random.int(6, 14)}), 0)`];
  },
  'several tables': (_, groups) => [
    `rank(X) = ${groups.map((goods) => `max(min(2|X & {${goods}}|, 4 + |X & {${goods[0]}}|), 0)`).join(' + ')}`,
  ],
  'own quotas beside nested caps': (_, groups) => [
    `rank(X) = ${groups.map((goods) => `min(min(3|X & {${goods.slice(0, 2)}}|, 3) + 2|X & {${goods.slice(2)}}|, 6)`).join(' + ')}`,
    'quota each = 2',
  ],
  'own quotas beside overlapping caps': (_, groups) => [
    `rank(X) = ${groups.map((goods, at) => `min(2|X & {${[...goods, groups.at(at - 1)[0]]}}|, 5)`).join(' + ')}`,
    'quota each = 2',
  ],
};

/** An economy in which the order of parts, of quotas and of limits may show in the split or the draw. */
export function tangledEconomy(seed) {
  const random = dice(seed);
  const [form, supply] = random.pick(Object.entries(TANGLED_SUPPLIES));
  const goods = random.sample(upTo(12)).map((good) => `g${good}`);
  const groups = upTo(3).map((group) => goods.slice(4 * group, 4 * group + 4));
  const limits = random.pick([
    [],
    [],
    ['limit each = 1', 'limit {g0, g1} = 2'],
    ['limit each = 1', `limit each in {${groups[0]}} = 2`],
    ['limit each = 1', `limit {${groups[0].slice(0, 2)}} = 2`, 'limit all = 2'],
  ]);
  const isStrict = random.chance(0.3);
  const agents = upTo(random.int(2, 16)).map(() => {
    const { demand, tiers } = tiedAgent(random, 12, random.int(2, 12));
    const [first, second = [], ...rest] = tiers;
    return { demand, tiers: isStrict ? tiers.flat().map((good) => [good]) : [[...first, ...second], ...rest] };
  });
  const text = largerText(12, [...supply(random, groups), ...limits], agents);
  return { form: `economies with ${form}`, text, questions: [...DRAWN, 'lottery'] };
}

/** A curve is a network up to 2,000 links, and beyond that a table, unless that has over four entries for each link. */
export function economiesAtTheTableLimit(random) {
  const caps = (...sizes) =>
    sizes.map((size, at) => ` + min(2|X & {g${10 * at}..g${10 * at + size - 1}}|, 3)`).join('');
  return [
    [44, ''],
    [45, ''],
    [46, caps(8, 5, 4)],
    [46, caps(8, 5, 5)],
  ].map(([goodCount, more]) => {
    const agents = upTo(14).map(() => ({
      demand: random.int(30, 90),
      tiers: random.sample(upTo(12), 4).map((good) => [good]),
    }));
    const text = largerText(goodCount, [`rank(X) = (${2 * goodCount + 1}|X| - |X|^2) / 2${more}`], agents);
    return { form: 'curves on both sides of the choice of a table', text, questions: [...DRAWN, 'lottery'] };
  });
}
