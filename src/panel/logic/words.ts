/** Such as `1 agent` or `100,000 agents`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function grouped(count: number): string {
  return count.toLocaleString('en-US');
}

/** Cuts a name in the middle, since names such as `Project 12` differ at the end. Nothing is left without room. */
export function abridged(name: string, room: number): string {
  const letters = [...name];
  if (letters.length <= room) return name;
  if (room < 4) return '';
  const ending = Math.max(3, Math.floor(room / 3));
  return `${letters.slice(0, room - ending - 1).join('')}…${letters.slice(-ending).join('').trim()}`;
}

export function ordinal(place: number): string {
  const suffixes: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };
  return `${place}${suffixes[ordinalRules.select(place)] ?? 'th'}`;
}

const ordinalRules = new Intl.PluralRules('en-US', { type: 'ordinal' });
