import { ZERO } from '../core/ratio.js';
import type { Amount, Link, Result } from '../core/result.js';
import { fractionText, written, type Notation } from '../text/numbers.js';

/** Few enough texts to keep, whatever their length. */
const MOST_CACHED_CHARACTERS = 2 ** 27;

/** Writes the numbers of one result in one notation. Many agents have the same share, which is then written once. */
export class AmountWriter {
  private readonly zero: string;
  /** By the amount's serial number. */
  private readonly texts: (string | undefined)[] = [];
  private cachedCharacters = 0;

  constructor(readonly notation: Notation) {
    this.zero = written(ZERO, notation);
  }

  write(amount: Amount): string {
    const { serial } = amount;
    let text = serial === undefined ? undefined : this.texts[serial];
    if (text !== undefined) return text;
    text = this.notation === 'exact' ? fractionText(amount.lowestTerms()) : written(amount, this.notation);
    if (serial === undefined || (this.cachedCharacters += text.length + 32) >= MOST_CACHED_CHARACTERS) return text;
    while (this.texts.length < serial) this.texts.push(undefined);
    return (this.texts[serial] = text);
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
