import { AMBIGUOUS, UNKNOWN, type NameIndex } from './names.js';

export interface NameList {
  readonly goods: readonly number[];
  /** The first part that names no single good. */
  readonly unmatched?: string;
  /** Whether that part reads both as one good and as several. */
  readonly isAmbiguous?: boolean;
}

export interface TierList extends NameList {
  /** The tier of each good, where they are not simply one after another. */
  readonly tiers?: readonly number[];
}

/** The likelier a separator is to be part of a name, the later it is tried. */
const SEPARATORS = [';', '；', '\n', '>', '＞', '≻', '|', '\t', ',', '，', '、', ' '];
const MOST_PARTS_IN_A_NAME = 30;
const BETWEEN_TIERS = [/[>＞≻](?!=)/, /[;；\n|]/, /[,，、]/];
const WITHIN_A_TIER = [/(?<!>)=|[~∼～]/, /(?<!>)=|[~∼～/&]| or | and /];
/** Texts that are no list are examined for ties only this often, since a wrong file has millions of them. */
const MOST_FAILURES_EXAMINED = 20_000;

/** Splits cells such as `b;a;c;` into goods, whose own names may hold the separator. */
export class ListSplitter {
  private readonly partsInAName = new Map<string, number>();
  private failures = 0;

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

  /** Reads `a > b`, and also `a ~ b > c`, `a = b; c`, `{a, b}, c` and `{a} {b}`. */
  splitIntoTiers(cell: string): TierList {
    const list = this.split(cell);
    if (list.unmatched === undefined || list.isAmbiguous) return list;
    if (this.failures < MOST_FAILURES_EXAMINED) {
      const tiers = this.bracketedTiers(cell, /\{([^{}]*)\}/) ?? this.bracketedTiers(cell, /\(([^()]*)\)/);
      if (tiers) return { goods: tiers.flat(), tiers: tiers.flatMap((tier, at) => tier.map(() => at)) };
      this.failures++;
    }
    return { ...list, unmatched: this.culprit(list.unmatched) };
  }

  /** Each pair of brackets holds one tier. */
  private bracketedTiers(cell: string, brackets: RegExp): (readonly number[])[] | undefined {
    const pieces = cell.split(brackets).map((piece, at) => (at % 2 ? [this.tier(piece)] : this.separatedTiers(piece)));
    const tiers = pieces.flat();
    return tiers.every((tier) => tier !== undefined) ? tiers.filter(({ length }) => length > 0) : undefined;
  }

  private separatedTiers(text: string): (readonly number[] | undefined)[] {
    const separator = BETWEEN_TIERS.find((pattern) => pattern.test(text));
    const parts = (separator ? text.split(separator) : [text]).map((part) => part.trim());
    // Without a sign for a tie or a stronger separator around them, goods side by side are in order.
    return parts.flatMap((part) =>
      separator === BETWEEN_TIERS[0] || WITHIN_A_TIER[1].test(part)
        ? [this.tier(part)]
        : (this.tier(part)?.map((good) => [good]) ?? [undefined]),
    );
  }

  private tier(text: string): readonly number[] | undefined {
    for (const parts of [[text], ...WITHIN_A_TIER.map((sign) => text.split(sign))]) {
      const lists = parts.filter((part) => /[^\s,;]/.test(part)).map((part) => this.split(part.trim()));
      if (lists.every(({ unmatched }) => unmatched === undefined)) return lists.flatMap(({ goods }) => goods);
    }
    return undefined;
  }

  /** Of `a ~ x`, a message should quote `x`. */
  private culprit(unmatched: string): string {
    const parts = unmatched.split(/[{}~∼]| = /).map((part) => part.trim());
    return parts.find((part) => part !== '' && this.find(part) < 0) ?? unmatched;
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
