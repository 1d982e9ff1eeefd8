// The order of names in what is sent out. `Intl.Collator` would give another order on another computer.

/** Unicode does not split these into a letter and an accent. */
const BASE_LETTERS: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', æ: 'ae', œ: 'oe', ß: 'ss' };

/** The indices of the names, whatever their case and accents, and with `Pupil 2` before `Pupil 10`. */
export function nameOrder(names: readonly string[]): number[] {
  const keys = names.map(sortKey);
  return [...names.keys()].sort((a, b) => byCodeUnits(keys[a], keys[b]) || byCodeUnits(names[a], names[b]));
}

/** A number is led by its length, so that a shorter one comes first. */
function sortKey(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[^ -~]/g, (letter) => BASE_LETTERS[letter] ?? letter.toUpperCase().toLowerCase())
    .replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

function byCodeUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
