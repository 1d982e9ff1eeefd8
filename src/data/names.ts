import { didYouMean, quoteCell } from './problems.js';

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

/** The loose key of an agent's name without the brackets that tell namesakes apart. */
export function stemOf(name: string): string {
  return looseKey(name.replace(/ \([^()]*\)\**$/, ''));
}

/** What remains of a name without case, spacing, typographic quotes and dashes, and the `.0` of a whole number. */
export function looseKey(text: string): string {
  // A space between digits stays, or the list "1 2" would be the good 12.
  const lower = withPlainWidth(text).toLowerCase();
  const key = /\d\s+\d/.test(lower)
    ? lower.replace(/\s+/g, ' ').replace(/(?<!\d) | (?!\d)/g, '')
    : lower.replace(/\s+/g, '');
  if (!/[^a-z\d]/.test(key)) return key;
  return withoutZeroDecimals(key)
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐‑–—]/g, '-');
}

/** What remains of a person's name without accents and punctuation too. A mark between digits stays. */
export function personKey(name: string): string {
  if (/^[a-z ]*\d*$/i.test(name)) return name.toLowerCase().replaceAll(' ', '');
  return withoutAccents(looseKey(name)).replace(/(?<!\d)[.,'_-]|[.,'_-](?!\d)/g, '');
}

export function withoutAccents(text: string): string {
  return /[\u0080-\uFFFF]/.test(text)
    ? text
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize('NFC')
    : text;
}

/** East Asian keyboards type full-width letters and digits, and half-width kana. */
export function withPlainWidth(text: string): string {
  return /[\uFF01-\uFF9F]/.test(text) ? text.replace(/[\uFF01-\uFF9F]+/g, (run) => run.normalize('NFKC')) : text;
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

/** The problem with a text that names no single good. */
export function unmatchedGood(
  text: string,
  goods: NameIndex,
): [code: 'ambiguous-name' | 'unknown-name', explain: () => string] {
  const explainAmbiguous = (): string => {
    const [first, second] = goods.names.filter((name) => looseKey(name.normalize('NFC')) === looseKey(text));
    return `${quoteCell(text)} could be ${quoteCell(first)} or ${quoteCell(second)}. Spell it exactly as the good is declared.`;
  };
  const explainUnknown = (): string =>
    `${quoteCell(text)} is not one of the goods.${didYouMean(text, goods.names)} Correct it, or declare the good.`;
  return goods.find(text) === AMBIGUOUS ? ['ambiguous-name', explainAmbiguous] : ['unknown-name', explainUnknown];
}
