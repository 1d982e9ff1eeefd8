import { ZERO } from '../core/ratio.js';
import type { Amount, Link, Result } from '../core/result.js';
import { fractionText, written, type Notation } from '../text/numbers.js';

/** Few enough texts to keep, whatever their length. */
const MOST_CACHED_CHARACTERS = 2 ** 27;

/** Writes the numbers of a result in one notation. Many agents have the same share, which is then written once. */
export class AmountWriter {
  private readonly zero: string;
  private readonly texts = new Map<Amount, string>();
  private cachedCharacters = 0;

  constructor(readonly notation: Notation) {
    this.zero = written(ZERO, notation);
  }

  write(amount: Amount): string {
    let text = this.texts.get(amount);
    if (text === undefined) {
      text = this.notation === 'exact' ? fractionText(amount.lowestTerms()) : written(amount, this.notation);
      this.cachedCharacters += text.length + 128;
      if (this.cachedCharacters < MOST_CACHED_CHARACTERS) this.texts.set(amount, text);
    }
    return text;
  }

  rank({ rank }: Link): string {
    return written(rank, this.notation);
  }

  /** The agent's row of the matrix, with its zeros. */
  cells(result: Result, agent: number): string[] {
    const cells = new Array<string>(result.economy.goodNames.length).fill(this.zero);
    for (const { good, amount } of result.row(agent).shares) cells[good] = this.write(amount);
    return cells;
  }
}
