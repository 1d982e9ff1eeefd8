import { looseKey, withPlainWidth } from './names.js';
import { endsOfRange } from './numbers.js';

/**
 * Which of some values a cell such as `8-10`, `8, 9`, `8+` or `Choir; Band` admits. A number stands for each value that has
 * just that number in it, as `8` and `Year 8` do. Gives the first part of the cell that is neither a value nor such a number.
 */
export function admittedValues(cell: string, values: readonly string[]): string[] | { readonly unknown: string } {
  const equalTo = (text: string): string[] => values.filter((value) => looseKey(value) === looseKey(text));
  if (equalTo(cell).length > 0 && !/^\d+$/.test(cell)) return equalTo(cell);
  const numbers = values.map((value) => Number(/^\D*(\d+)\D*$/.exec(looseKey(value))?.[1]));
  const admitted: string[] = [];
  for (const part of withPlainWidth(cell)
    .split(/\s*(?:[,;|&、\n]|\band\b)\s*|(?<=\d)\s+(?=\d)/)
    .filter(Boolean)) {
    const [, least, isOpen] = /^(\d+) ?(\+)?$/.exec(part) ?? [];
    const [low, high] = (endsOfRange(part) ?? [least, isOpen ? Infinity : least]).map(Number);
    const isNumeric = low <= high && numbers.some((number) => number >= 0);
    if (!isNumeric && equalTo(part).length === 0) return { unknown: part };
    admitted.push(...equalTo(part), ...values.filter((_, at) => low <= numbers[at] && numbers[at] <= high));
  }
  return admitted;
}
