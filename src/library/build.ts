import type Fraction from 'fraction.js';
import { quote, spell } from '../language/syntax/words.js';
import { loadEconomy, type LoadedEconomy } from './economy.js';
import { EpsError, guarded } from './error.js';

/** A number counts as the decimal that it prints as, so 0.1 is one tenth. A string may also be a fraction, as in "4/7". */
type Amount = number | bigint | string | Fraction;

export interface EconomyData {
  readonly title?: string;
  readonly goods: readonly string[];
  /** `prefers` lists the acceptable goods, best first. */
  readonly agents: readonly { readonly name: string; readonly demand?: number; readonly prefers: readonly string[] }[];
  /** Give quotas or a rank function. With neither, there is one unit of each good. */
  readonly quotas?: readonly { readonly goods: readonly string[]; readonly capacity: Amount }[];
  /** A formula in X in the .eps language, such as `min(2|X|, 3)`, or a table with a row for every non-empty set. */
  readonly rank?: string | readonly { readonly goods: readonly string[]; readonly rank: Amount }[];
  /** Allocations to audit: by name, then by agent, then by good. */
  readonly allocations?: Readonly<Record<string, Readonly<Record<string, Readonly<Record<string, Amount>>>>>>;
}

/** Writes the data in the .eps language and loads that, so both ways of stating an economy are checked alike. */
export function buildEconomy(data: EconomyData): Promise<LoadedEconomy> {
  return guarded(async () => loadEconomy(sourceOf(data)));
}

function sourceOf(data: EconomyData): string {
  expectFields(data, 'the economy', ['title', 'goods', 'agents', 'quotas', 'rank', 'allocations']);
  const { title, goods, agents, quotas = [], rank, allocations = {} } = data;
  const lines = [
    ...(title === undefined ? [] : [`economy ${quote(line(title, 'title'))}`]),
    ...(list(goods, 'goods').length === 0 ? [] : [`goods ${names(goods, 'goods').join(', ')}`]),
    ...list(quotas, 'quotas').map((quota, index) => {
      expectFields(quota, `quotas[${index}]`, ['goods', 'capacity']);
      return `quota {${names(quota.goods, `quotas[${index}].goods`).join(', ')}} = ${amount(quota.capacity, `quotas[${index}].capacity`)}`;
    }),
    ...(rank === undefined ? [] : typeof rank === 'string' ? [`rank(X) = ${rank}`] : tableLines(rank)),
    ...list(agents, 'agents').map(agentLine),
    ...entries(allocations, 'allocations').flatMap(allocationLines),
  ];
  return `${lines.join('\n')}\n`;
}

function agentLine(agent: EconomyData['agents'][number], index: number): string {
  const place = `agents[${index}]`;
  expectFields(agent, place, ['name', 'demand', 'prefers']);
  const demand = agent.demand === undefined ? '' : ` demands ${amount(agent.demand, `${place}.demand`)}`;
  return `agent ${spell(line(agent.name, `${place}.name`))}${demand} prefers only ${names(agent.prefers, `${place}.prefers`).join(' > ') || '{}'}`;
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

function amount(value: Amount, place: string): string {
  const text = fractionText(value) ?? String(value).trim();
  const [, digits, exponent] = /^(-?\d+(?:\.\d+|\/\d+)?)(?:e\+?(-?\d+))?$/.exec(text) ?? [];
  if (digits === undefined) throw badData(place, 'a number, such as 3, 0.5 or "4/7"');
  return exponent === undefined ? digits : `${digits} * 10^${exponent}`;
}

/** A Fraction is known by its fields, since `require` and each other copy of fraction.js have a class of their own. */
function fractionText(value: Amount): string | undefined {
  const { s: sign, n: numerator, d: denominator } = Object(value) as Record<string, unknown>;
  if (![sign, numerator, denominator].every((part) => typeof part === 'bigint' || Number.isSafeInteger(part)))
    return undefined;
  return `${Number(sign) < 0 ? '-' : ''}${numerator}${Number(denominator) === 1 ? '' : `/${denominator}`}`;
}

function names(values: readonly string[], place: string): string[] {
  return list(values, place).map((name, index) => spell(line(name, `${place}[${index}]`)));
}

function line(value: string, place: string): string {
  if (typeof value !== 'string' || /[\r\n\0]/.test(value)) throw badData(place, 'a string of one line');
  return value;
}

function list<Item>(value: readonly Item[], place: string): readonly Item[] {
  if (!Array.isArray(value)) throw badData(place, 'an array');
  // A hole in the array becomes undefined, which is refused where `map` would skip it.
  return Array.from<Item>(value);
}

/** A Map has no fields, so it would pass for an empty object. */
function entries<Item>(value: Readonly<Record<string, Item>>, place: string): [string, Item][] {
  if (typeof value !== 'object' || value === null || value instanceof Map) throw badData(place, 'a plain object');
  return Object.entries(value);
}

/** A misspelt field would otherwise be ignored in silence. */
function expectFields(value: object, place: string, fields: readonly string[]): void {
  if (typeof value !== 'object' || value === null || Object.keys(value).some((field) => !fields.includes(field))) {
    throw badData(place, `an object with no fields but ${fields.join(', ')}`);
  }
}

function badData(place: string, wanted: string): EpsError {
  return new EpsError('bad-argument', `In buildEconomy, ${place} must be ${wanted}.`);
}
