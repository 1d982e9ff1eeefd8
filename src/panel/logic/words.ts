/** Such as `1 agent` or `100,000 agents`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function grouped(count: number): string {
  return count.toLocaleString('en-US');
}

export function ordinal(place: number): string {
  const suffixes: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };
  return `${place}${suffixes[ordinalRules.select(place)] ?? 'th'}`;
}

const ordinalRules = new Intl.PluralRules('en-US', { type: 'ordinal' });
