// The fields of what `buildEconomy` is given: each is checked, and written as .eps text.
import type Fraction from 'fraction.js';
import { spell } from '../language/syntax/words.js';
import { EpsError } from './economy.js';

/** A number counts as the decimal that it prints as, so 0.1 is one tenth. A string may also be a fraction, as in "4/7". */
export type AmountData = number | bigint | string | Fraction;

export function amount(value: AmountData, place: string): string {
  const text = fractionText(value) ?? String(value).trim();
  const [, digits, exponent] = /^(-?\d+(?:\.\d+|\/\d+)?)(?:e\+?(-?\d+))?$/.exec(text) ?? [];
  if (digits === undefined) throw badData(place, 'a number, such as 3, 0.5 or "4/7"');
  return exponent === undefined ? digits : `${digits} * 10^${exponent}`;
}

/** A Fraction is known by its fields, since `require` and each other copy of fraction.js have a class of their own. */
function fractionText(value: AmountData): string | undefined {
  const { s: sign, n: numerator, d: denominator } = Object(value) as Record<string, unknown>;
  if (![sign, numerator, denominator].every((part) => typeof part === 'bigint' || Number.isSafeInteger(part)))
    return undefined;
  return `${Number(sign) < 0 ? '-' : ''}${numerator}${Number(denominator) === 1 ? '' : `/${denominator}`}`;
}

export function names(values: readonly string[], place: string): string[] {
  return list(values, place).map((name, index) => spell(line(name, `${place}[${index}]`)));
}

export function line(value: string, place: string): string {
  if (typeof value !== 'string' || /[\r\n\0]/.test(value)) throw badData(place, 'a string of one line');
  return value;
}

export function flag(value: boolean | undefined, place: string): boolean | undefined {
  if (value !== undefined && typeof value !== 'boolean') throw badData(place, 'true or false');
  return value;
}

export function list<Item>(value: readonly Item[], place: string): readonly Item[] {
  if (!Array.isArray(value)) throw badData(place, 'an array');
  // A hole in the array becomes undefined, which is refused where `map` would skip it.
  return Array.from<Item>(value);
}

/** A Map has no fields, so it would pass for an empty object. */
export function entries<Item>(value: Readonly<Record<string, Item>>, place: string): [string, Item][] {
  if (typeof value !== 'object' || value === null || value instanceof Map) throw badData(place, 'a plain object');
  return Object.entries(value);
}

/** A misspelt field would otherwise be ignored in silence. */
export function expectFields(value: object, place: string, fields: readonly string[]): void {
  if (typeof value !== 'object' || value === null || Object.keys(value).some((field) => !fields.includes(field))) {
    throw badData(place, `an object with no fields but ${fields.join(', ')}`);
  }
}

export function badData(place: string, wanted: string): EpsError {
  return new EpsError('bad-argument', `In buildEconomy, ${place} must be ${wanted}.`);
}
