// Random economies beyond the paper's model, each as .eps text and as data for the reference.
import { F, goodsOf, maskOf, upTo } from '../reference/polymatroid.js';
import { numberText, setText, SUPPLIES } from './economies.js';

export const FEATURES = ['ties', 'limits', 'minimums', 'everyone', 'priorities', 'speeds'];

export const AIMS = ['listed choices', 'best average', 'most first choices', 'fewest last choices'];

/** One form of supply for each way in which the solver holds it. */
export const WIDER_SUPPLIES = [
  'nested quotas',
  'crossing quotas',
  'network formula',
  'table',
  'independent parts',
  'graph',
  'vectors',
  'cover',
  'own quotas beside a rank function',
];

/** Sets that nest or are disjoint. */
function nestedSets(random, goods, chance) {
  const own = random.chance(chance) ? [maskOf(goods)] : [];
  if (goods.length === 1) return own;
  const cut = random.int(1, goods.length - 1);
  return [...own, ...nestedSets(random, goods.slice(0, cut), chance), ...nestedSets(random, goods.slice(cut), chance)];
}

function randomAgent(random, goodCount, uses) {
  const tiers = [];
  for (const good of random.sample(
    upTo(goodCount),
    random.chance(uses('unlisted') ? 0.15 : 0.5) ? goodCount : random.int(0, goodCount),
  )) {
    if (uses('ties') && tiers.length > 0 && random.chance(0.4)) tiers.at(-1).push(good);
    else tiers.push([good]);
  }
  const rest = upTo(goodCount).filter((good) => !tiers.flat().includes(good));
  const hasUnlisted = uses('unlisted') && rest.length > 0 && random.chance(0.8);
  const hasOthers = !hasUnlisted && uses('ties') && rest.length > 0 && random.chance(0.3);
  const others = hasOthers
    ? random.pick([tiers.length, random.int(0, tiers.length)])
    : hasUnlisted
      ? tiers.length
      : undefined;
  return {
    demand: random.pick(uses('limits') ? [1, 2, 2, 3] : [1, 1, 2, 3]),
    tiers: others === undefined ? tiers : tiers.toSpliced(others, 0, rest),
    others,
    hasUnlisted,
    priority: uses('priorities') ? random.pick([undefined, 1, 5]) : undefined,
    speed: uses('speeds') ? random.pick([undefined, 2, 3]) : undefined,
  };
}

export function agentText({ demand, tiers, others, hasUnlisted, priority, speed }, name) {
  const list = tiers.map((goods, tier) => (tier === others ? 'others' : goods.map((good) => `g${good}`).join(' ~ ')));
  if (hasUnlisted && others !== undefined) list.pop();
  const clauses = [priority && `priority ${priority}`, `demands ${demand}`, speed && `speed ${speed}`].filter(Boolean);
  return `agent ${name} ${clauses.join(' ')} prefers ${others === undefined ? 'only ' : ''}${list.join(' > ') || '{}'}`;
}

/** Its limits and minimums may cross tiers or quotas, and its minimums may be out of reach. */
export function randomWiderEconomy(
  random,
  form,
  features,
  { grains = ['whole', 'fractions'], mostGoods = 4, mostAgents = 4 } = {},
) {
  const uses = (feature) => features.includes(feature);
  const [goodCount, grain] = [random.int(2, mostGoods), random.pick(grains)];
  const supply = SUPPLIES[form](random, goodCount, grain);
  const bounds = (feature, chance, amounts) =>
    (uses(feature) ? nestedSets(random, random.sample(upTo(goodCount)), chance) : []).map((mask) => ({
      mask,
      amount: F(random.pick(amounts), grain === 'whole' ? 1 : random.int(1, 2)),
    }));
  const [limits, minimums] = [bounds('limits', 0.5, [0, 1, 1, 1, 1, 2]), bounds('minimums', 0.3, [1, 1, 2])];
  const agents = [];
  for (let count = random.int(1, mostAgents); agents.length < count;)
    agents.push(agents.length > 0 && random.chance(0.2) ? random.pick(agents) : randomAgent(random, goodCount, uses));
  const aim = AIMS.find(uses);
  const statements = [
    supply.text,
    ...limits.map(({ mask, amount }) => `limit ${setText(mask)} = ${numberText(amount)}`),
    ...minimums.map(({ mask, amount }) => `minimum ${setText(mask)} = ${numberText(amount)}`),
    ...(uses('everyone') ? ['place everyone'] : []),
    ...(uses('unlisted') ? ['unlisted last'] : []),
    ...(uses('evenly') ? ['draw evenly'] : []),
    ...(aim ? [`aim for ${aim}`] : []),
    ...agents.map((agent, index) => agentText(agent, `p${index}`)),
  ];
  const textOf = (goods, lines) => [`goods ${goods.map((good) => `g${good}`).join(', ')}`, ...lines].join('\n');
  return {
    goodCount,
    ranks: supply.ranks,
    agents,
    limits,
    minimums,
    placesEveryone: uses('everyone') || aim !== undefined,
    aim,
    isDrawnEvenly: uses('evenly') || aim !== undefined,
    text: textOf(upTo(goodCount), statements),
    reordered: textOf(random.sample(upTo(goodCount)), random.sample(statements)),
  };
}

/** Whether two sets share goods while neither holds the other. */
export const cross = (a, b) => goodsOf(a & b).length > 0 && (a & b) !== a && (a & b) !== b;
