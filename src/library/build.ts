import { AIMS } from '../core/rules.js';
import { OTHERS_WORD } from '../language/compile/lists.js';
import { quote, spell, spellInFormula } from '../language/syntax/words.js';
import { aimStatement } from '../text/aims.js';
import { guarded, loadEconomy, type LoadedEconomy } from './economy.js';
import { amount, badData, entries, expectFields, flag, line, list, names, type AmountData } from './fields.js';

type ByNameAndGood<Entry> = Readonly<Record<string, Readonly<Record<string, Entry>>>>;

interface BoundData {
  readonly goods: readonly string[];
  /** Whether it is a bound on every one of the goods, and not on their total. */
  readonly each?: boolean;
  /** The agents that it concerns, if not all. */
  readonly for?: readonly string[];
}

export interface EconomyData {
  readonly title?: string;
  readonly goods: readonly string[];
  readonly agents: readonly {
    readonly name: string;
    readonly demand?: number;
    /** The acceptable goods, best first. An array among them is a tie. */
    readonly prefers: readonly (string | readonly string[])[];
    /** Whether the goods left out are acceptable too, tied in last place. By default as the economy's `unlistedLast`. */
    readonly unlistedLast?: boolean;
    readonly priority?: number;
    readonly speed?: number;
  }[];
  /** Give quotas or a rank function, which may have quotas of single goods beside it. With neither, there is one unit of each good. */
  readonly quotas?: readonly (BoundData & { readonly capacity: AmountData })[];
  /** A formula in X in the .eps language, such as `min(2|X|, 3)`, or a table with a row for every non-empty set. */
  readonly rank?: string | readonly { readonly goods: readonly string[]; readonly rank: AmountData }[];
  /** For use in the formula, as in `2 * G(X)`: by name, the two nodes that each good joins. */
  readonly graphs?: ByNameAndGood<readonly string[]>;
  /** For use in the formula: by name, the vector of each good. */
  readonly vectors?: ByNameAndGood<readonly AmountData[]>;
  /** For use in the formula: by name, the items that each good covers. */
  readonly covers?: ByNameAndGood<readonly string[]>;
  /** The most that one agent gets. */
  readonly limits?: readonly (BoundData & { readonly capacity: AmountData })[];
  /** The least that is handed out. */
  readonly minimums?: readonly (BoundData & { readonly amount: AmountData })[];
  /** What an agent has for certain: one unit for each time that a good is named. */
  readonly places?: readonly {
    readonly agent: string;
    readonly goods: readonly string[];
    readonly orBetter?: boolean;
  }[];
  /** Goods of which none is handed out. */
  readonly closed?: readonly string[];
  /** Each agent takes one good in each of these, and never the same twice. */
  readonly periods?: readonly string[];
  readonly placeEveryone?: boolean;
  /** What follows `aim for`. Only the allocations that are best by it are shared among. */
  readonly aim?: 'listed choices' | 'best average' | 'most first choices' | 'fewest last choices';
  /** Whether a draw also rounds what each agent holds of its best choices together. */
  readonly drawEvenly?: boolean;
  readonly unlistedLast?: boolean;
  /** Puts each agent's ties in a random order, by this seed. */
  readonly tieSeed?: string;
  /** Allocations to audit: by name, then by agent, then by good. */
  readonly allocations?: Readonly<Record<string, Readonly<Record<string, Readonly<Record<string, AmountData>>>>>>;
}

const FIELDS = [
  ...['title', 'goods', 'agents', 'quotas', 'rank', 'graphs', 'vectors', 'covers', 'limits', 'minimums'],
  ...['places', 'closed', 'periods', 'placeEveryone', 'aim', 'drawEvenly', 'unlistedLast', 'tieSeed', 'allocations'],
];

/** Writes the data in the .eps language and loads that, so both ways of stating an economy are checked alike. */
export function buildEconomy(data: EconomyData): Promise<LoadedEconomy> {
  return guarded(async () => loadEconomy(sourceOf(data)));
}

function sourceOf(data: EconomyData): string {
  expectFields(data, 'the economy', FIELDS);
  const { title, goods, agents, quotas = [], rank, limits = [], minimums = [], aim, tieSeed, allocations = {} } = data;
  const { places = [], closed = [], periods = [] } = data;
  const unlistedLast = flag(data.unlistedLast, 'unlistedLast') ?? false;
  if (aim !== undefined && !AIMS.includes(aim)) throw badData('aim', `one of ${AIMS.map(quote).join(', ')}`);
  const lines = [
    ...(title === undefined ? [] : [`economy ${quote(line(title, 'title'))}`]),
    ...listingLines('goods', goods, 'goods'),
    ...boundLines('quota', quotas, 'capacity'),
    ...definitionLines('graph', 'graphs', data.graphs, itemsText),
    ...definitionLines('vectors', 'vectors', data.vectors, vectorText),
    ...definitionLines('cover', 'covers', data.covers, itemsText),
    ...(rank === undefined ? [] : typeof rank === 'string' ? [`rank(X) = ${rank}`] : tableLines(rank)),
    ...boundLines('limit', limits, 'capacity'),
    ...boundLines('minimum', minimums, 'amount'),
    ...list(places, 'places').map((place, index) => placeLine(place, `places[${index}]`)),
    ...listingLines('close', closed, 'closed'),
    ...listingLines('periods', periods, 'periods'),
    ...(flag(data.placeEveryone, 'placeEveryone') ? ['place everyone'] : []),
    ...(aim === undefined ? [] : [aimStatement(aim)]),
    ...(flag(data.drawEvenly, 'drawEvenly') ? ['draw evenly'] : []),
    ...(unlistedLast ? ['unlisted last'] : []),
    ...(tieSeed === undefined ? [] : [`break ties with seed ${quote(line(tieSeed, 'tieSeed'))}`]),
    ...list(agents, 'agents').map((agent, index) => agentLine(agent, `agents[${index}]`, unlistedLast, goods)),
    ...entries(allocations, 'allocations').flatMap(allocationLines),
  ];
  return `${lines.join('\n')}\n`;
}

function listingLines(word: string, values: readonly string[], field: string): string[] {
  return list(values, field).length === 0 ? [] : [`${word} ${names(values, field).join(', ')}`];
}

function placeLine(data: NonNullable<EconomyData['places']>[number], place: string): string {
  expectFields(data, place, ['agent', 'goods', 'orBetter']);
  const goods = names(data.goods, `${place}.goods`);
  if (goods.length === 0) throw badData(`${place}.goods`, 'an array of one or more goods');
  const ending = flag(data.orBetter, `${place}.orBetter`) ? ' or better' : '';
  return `place ${spell(line(data.agent, `${place}.agent`))} in ${goods.join(', ')}${ending}`;
}

function definitionLines<Entry>(
  word: string,
  field: string,
  definitions: ByNameAndGood<Entry> | undefined,
  write: (entry: Entry, place: string) => string,
): string[] {
  return entries(definitions === undefined ? {} : definitions, field).map(([name, byGood]) => {
    const place = `${field}.${name}`;
    const rows = entries(byGood, place).map(
      ([good, entry]) => `${spell(line(good, place))}: ${write(entry, `${place}.${good}`)}`,
    );
    return `${word} ${spellInFormula(line(name, field))} = {${rows.join(', ')}}`;
  });
}

function itemsText(items: readonly string[], place: string): string {
  return `{${names(items, place).join(', ')}}`;
}

function vectorText(vector: readonly AmountData[], place: string): string {
  if (list(vector, place).length === 0) throw badData(place, 'an array of one or more numbers');
  return `[${list(vector, place)
    .map((entry, index) => amount(entry, `${place}[${index}]`))
    .join(', ')}]`;
}

function boundLines<Field extends 'capacity' | 'amount'>(
  word: 'quota' | 'limit' | 'minimum',
  bounds: readonly (BoundData & Record<Field, AmountData>)[],
  field: Field,
): string[] {
  return list(bounds, `${word}s`).map((bound, index) => {
    const place = `${word}s[${index}]`;
    expectFields(bound, place, ['goods', field, 'each', 'for']);
    const set = itemsText(bound.goods, `${place}.goods`);
    const whom = bound.for === undefined ? '' : ` for ${itemsText(bound.for, `${place}.for`)}`;
    return `${word} ${flag(bound.each, `${place}.each`) ? 'each in ' : ''}${set}${whom} = ${amount(bound[field], `${place}.${field}`)}`;
  });
}

function agentLine(
  agent: EconomyData['agents'][number],
  place: string,
  unlistedLast: boolean,
  goods: readonly string[],
): string {
  expectFields(agent, place, ['name', 'demand', 'prefers', 'unlistedLast', 'priority', 'speed']);
  const clauses = (['demand', 'priority', 'speed'] as const).map((field) => {
    const value = agent[field];
    return value === undefined
      ? ''
      : ` ${field === 'demand' ? 'demands' : field} ${amount(value, `${place}.${field}`)}`;
  });
  const tiers = list(agent.prefers, `${place}.prefers`).map((tier, index) => {
    const at = `${place}.prefers[${index}]`;
    if (Array.isArray(tier) && tier.length === 0) throw badData(at, 'a good, or an array of one or more goods');
    const tied = Array.isArray(tier) ? names(tier, at) : [spell(line(tier as string, at))];
    return tied.map((name) => (name === OTHERS_WORD ? quote(name) : name)).join(' ~ ');
  });
  const isOpen = flag(agent.unlistedLast, `${place}.unlistedLast`) ?? unlistedLast;
  if (isOpen && !unlistedLast) {
    // The word for all other goods is taken if a good has it as its name.
    const rest = (): string =>
      names(
        goods.filter((good) => !agent.prefers.flat().includes(good)),
        'goods',
      ).join(' ~ ');
    tiers.push(goods.includes(OTHERS_WORD) ? rest() : OTHERS_WORD);
  }
  return `agent ${spell(line(agent.name, `${place}.name`))}${clauses.join('')} prefers ${isOpen ? '' : 'only '}${tiers.filter(Boolean).join(' > ') || '{}'}`;
}

function tableLines(rows: Exclude<EconomyData['rank'], string | undefined>): string[] {
  const written = list(rows, 'rank').map((row, index) => {
    expectFields(row, `rank[${index}]`, ['goods', 'rank']);
    return `  {${names(row.goods, `rank[${index}].goods`).join(', ')}}: ${amount(row.rank, `rank[${index}].rank`)}`;
  });
  return ['rank {', ...written, '}'];
}

function allocationLines([name, rows]: [string, NonNullable<EconomyData['allocations']>[string]]): string[] {
  const place = `allocations.${name}`;
  const written = entries(rows, place).map(([agent, shares]) => {
    const cells = entries(shares, `${place}.${agent}`).map(
      ([good, share]) => `${spell(line(good, place))}: ${amount(share, `${place}.${agent}.${good}`)}`,
    );
    return `  ${spell(line(agent, place))}: {${cells.join(', ')}}`;
  });
  return [`allocation ${spell(line(name, place))} {`, ...written, '}'];
}
