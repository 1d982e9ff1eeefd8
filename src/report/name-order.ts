// The order of names in what is sent out. `Intl.Collator` would give another order on another computer.
import { plainCapitals } from '../text/search.js';

/** The indices of the names, whatever their case and accents, and with `Pupil 2` before `Pupil 10`. */
export function nameOrder(names: readonly string[]): number[] {
  const keys = names.map(sortKey);
  return [...names.keys()].sort((a, b) => byCodeUnits(keys[a], keys[b]) || byCodeUnits(names[a], names[b]));
}

/** A number is led by its length, so that a shorter one comes first. */
function sortKey(name: string): string {
  return plainCapitals(name).replace(
    /0*(\d+)/g,
    (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`,
  );
}

function byCodeUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
