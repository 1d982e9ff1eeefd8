import { AMBIGUOUS, UNKNOWN, type NameIndex } from './names.js';

export interface NameList {
  readonly goods: readonly number[];
  /** The first part that names no single good. */
  readonly unmatched?: string;
  /** Whether that part reads both as one good and as several. */
  readonly isAmbiguous?: boolean;
}

/** The likelier a separator is to be part of a name, the later it is tried. */
const SEPARATORS = [';', '\n', '>', '≻', '|', '\t', ',', ' '];
const MOST_PARTS_IN_A_NAME = 30;
/** A text that is examined for a tie is an error either way, and a wrong file has millions of them. */
const MOST_TIES_EXAMINED = 20_000;

/** Splits cells such as `b;a;c;` into goods, whose own names may hold the separator. */
export class ListSplitter {
  private readonly partsInAName = new Map<string, number>();
  private tiesExamined = 0;

  constructor(
    readonly index: NameIndex,
    readonly find: (text: string) => number = (text) => index.find(text),
  ) {}

  split(cell: string): NameList {
    const exact = this.index.findExactly(cell);
    if (exact >= 0) return { goods: [exact] };
    let failure: NameList | undefined;
    for (const separator of SEPARATORS) {
      if (!cell.includes(separator)) continue;
      const list = this.splitAt(separator, cell);
      if (list.unmatched === undefined || list.isAmbiguous) return list;
      // Spaces and commas occur in a single misspelt name too, which is then better quoted whole.
      if (list.goods.length > 0 || !', '.includes(separator)) failure ??= list;
    }
    const whole = this.find(cell);
    return whole >= 0 ? { goods: [whole] } : (failure ?? { goods: [], unmatched: cell });
  }

  /** Whether a text that names no good puts several side by side, as `a = b`, `a ~ b` and `{a, b}` do. */
  isTie(text: string): boolean {
    if (++this.tiesExamined > MOST_TIES_EXAMINED) return false;
    const parts = text.split(/>=|[=~∼≥≽⪰/&{}()]| or | and /).filter((part) => /[^\s,;>]/.test(part));
    const lists = parts.slice(0, 100).map((part) => this.split(part.trim()));
    return lists.every((list) => list.unmatched === undefined) && lists.flatMap((list) => list.goods).length > 1;
  }

  private splitAt(separator: string, cell: string): NameList {
    const parts = cell.split(separator);
    const longest = this.mostParts(separator);
    const goods: number[] = [];
    let unmatched: string | undefined;
    for (let start = 0, length = 1; start < parts.length; start += length, length = 1) {
      const part = parts[start].trim();
      if (part === '') continue;
      let good = UNKNOWN;
      for (length = Math.min(longest, parts.length - start); length > 1; length--) {
        const run = parts.slice(start, start + length);
        good = this.index.find(run.join(separator).trim());
        if (good < 0 || run[length - 1].trim() === '') continue;
        if (!run.every((each) => this.index.find(each.trim()) >= 0)) break;
        return { goods, unmatched: run.join(separator).trim(), isAmbiguous: true };
      }
      if (length === 1) good = this.find(part);
      if (good === UNKNOWN || good === AMBIGUOUS) unmatched ??= part;
      else goods.push(good);
    }
    return { goods, unmatched };
  }

  private mostParts(separator: string): number {
    let most = this.partsInAName.get(separator);
    if (most === undefined) {
      most = this.index.names.reduce(
        (parts, name) => Math.max(parts, name.split(separator, MOST_PARTS_IN_A_NAME).length),
        1,
      );
      this.partsInAName.set(separator, most);
    }
    return most;
  }
}
