import type { Span } from '../core/formula/formula.js';
import type { Name } from './generated/ast.js';
import { showName, type Problem, type Problems } from './problem.js';
import { spanOf } from './spans.js';
import { spell } from './syntax/words.js';

/** Names that are made when they are asked for, since a range may be far too long to write out. */
export interface NameRange extends Iterable<string> {
  readonly count: number;
  /** What all its names have before their number. */
  readonly stem: string;
  has(name: string): boolean;
}

/** The names from the first to the last, upwards or downwards, or why these two make no range. */
export function rangeBetween(first: string, last: string): NameRange | Pick<Problem, 'message'> {
  const [from, to] = [first, last].map(splitAtNumber);
  const unnumbered = from.digits === '' ? first : to.digits === '' ? last : undefined;
  if (unnumbered !== undefined) {
    return {
      message: `A range needs names that end in a number, as in g1..g30, and ${showName(unnumbered)} does not. Write each name out.`,
    };
  }
  if (from.stem !== to.stem) {
    return {
      message: `The two ends of a range may differ only in their number, as in ${showName(first)}..${showName(from.stem + to.digits)}.`,
    };
  }
  const width = Math.max(1, ...[from, to].map(({ digits }) => (digits.startsWith('0') ? digits.length : 0)));
  const nameOf = (number: bigint): string => from.stem + String(number).padStart(width, '0');
  const start = BigInt(from.digits);
  const end = BigInt(to.digits);
  if (nameOf(start) !== first || nameOf(end) !== last) {
    return {
      message: `Leading zeros must make both ends of a range equally long, as in ${showName(nameOf(start))}..${showName(nameOf(end))}.`,
    };
  }
  const [low, high, step] = start <= end ? [start, end, 1n] : [end, start, -1n];
  return {
    count: Number(high - low + 1n),
    stem: from.stem,
    has(name) {
      const { digits } = splitAtNumber(name);
      return digits !== '' && low <= BigInt(digits) && BigInt(digits) <= high && nameOf(BigInt(digits)) === name;
    },
    *[Symbol.iterator]() {
      for (let number = start; number !== end + step; number += step) yield nameOf(number);
    },
  };
}

/** What a listed name or range stands for. Undefined for a faulty range, which is reported if there is somewhere to. */
export function listedNames(node: Name, problems?: Problems): NameRange | undefined {
  if (node.last) return checkedRange(node.text, node.last.text, spanOf(node), problems);
  return {
    count: 1,
    stem: splitAtNumber(node.text).stem,
    has: (name) => name === node.text,
    [Symbol.iterator]: () => [node.text].values(),
  };
}

export function checkedRange(first: string, last: string, span: Span, problems?: Problems): NameRange | undefined {
  const range = rangeBetween(first, last);
  if ('count' in range) return range;
  // In `g1..30` the stem was left out the second time.
  const whole = splitAtNumber(first).stem + last;
  const text = `${spell(first)}..${spell(whole)}`;
  const fixes = 'count' in rangeBetween(first, whole) ? [{ title: `Write ${showName(whole)}`, span, text }] : [];
  problems?.error('bad-range', span, range.message, { fixes });
  return undefined;
}

export function splitAtNumber(name: string): { stem: string; digits: string } {
  let cut = name.length;
  while (cut > 0 && name[cut - 1] >= '0' && name[cut - 1] <= '9') cut--;
  return { stem: name.slice(0, cut), digits: name.slice(cut) };
}
