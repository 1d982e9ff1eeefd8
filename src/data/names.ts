import type { CellPlace, DataProblems } from './problems.js';
import { didYouMean, quoteCell } from './wording.js';

export const UNKNOWN = -1;
export const AMBIGUOUS = -2;

/** Finds a name exactly, or else ignoring case and spacing if that is unique. */
export class NameIndex {
  private readonly exact = new Map<string, number>();
  private loose: Map<string, number> | undefined;

  constructor(readonly names: readonly string[]) {
    names.forEach((name, index) => this.exact.set(name.normalize('NFC'), index));
  }

  /** An index into `names`, or UNKNOWN, or AMBIGUOUS. */
  find(text: string): number {
    return this.exact.get(text) ?? this.looseIndex().get(looseKey(text)) ?? UNKNOWN;
  }

  findExactly(text: string): number {
    return this.exact.get(text) ?? UNKNOWN;
  }

  private looseIndex(): Map<string, number> {
    return (this.loose ??= indexByKey(this.names, (name) => looseKey(name.normalize('NFC'))));
  }
}

/** Keys that several names share map to AMBIGUOUS. */
export function indexByKey(names: readonly string[], keyOf: (name: string) => string | undefined): Map<string, number> {
  const indices = new Map<string, number>();
  names.forEach((name, index) => {
    const key = keyOf(name);
    if (key !== undefined) indices.set(key, indices.has(key) ? AMBIGUOUS : index);
  });
  return indices;
}

/** What remains of a name without case, spacing, typographic quotes and dashes, and the `.0` of a whole number. */
export function looseKey(text: string): string {
  // A space between digits stays, or the list "1 2" would be the good 12.
  const lower = text.toLowerCase();
  const key = /\d\s+\d/.test(lower)
    ? lower.replace(/\s+/g, ' ').replace(/(?<!\d) | (?!\d)/g, '')
    : lower.replace(/\s+/g, '');
  if (!/[^a-z\d]/.test(key)) return key;
  return withoutZeroDecimals(key)
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐‑–—]/g, '-');
}

export function withoutZeroDecimals(text: string): string {
  return /^(\d+)[.,]00?$/.exec(text)?.[1] ?? text;
}

/** A cell in NFC, without the spaces around it and the invisible characters that come with pasted text. */
export function tidy(text: string): string {
  if (!/[\u0080-\uFFFF]/.test(text)) return text.trim();
  return text
    .replace(/[\u200B\u200E\u200F\u2060\uFEFF\u00AD]/g, '')
    .trim()
    .normalize('NFC');
}

export function reportUnmatchedGood(problems: DataProblems, place: CellPlace, text: string, goods: NameIndex): void {
  if (goods.find(text) === AMBIGUOUS) {
    problems.add('ambiguous-name', place, () => {
      const [first, second] = goods.names.filter((name) => looseKey(name.normalize('NFC')) === looseKey(text));
      return `${quoteCell(text)} could be ${quoteCell(first)} or ${quoteCell(second)}. Spell it exactly as the good is declared.`;
    });
  } else {
    problems.add(
      'unknown-name',
      place,
      () =>
        `${quoteCell(text)} is not one of the goods.${didYouMean(text, goods.names)} Correct it, or declare the good.`,
    );
  }
}
