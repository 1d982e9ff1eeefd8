import { decodeText } from '../../text/decode.js';
import { counted } from '../../text/phrases.js';
import { unmatchedGood, type NameIndex } from '../names.js';
import type { DataProblems } from '../problems.js';
import { explainEmptyList, explainRepeatedGood } from '../rows/collector.js';
import { unexpected } from './header.js';
import { endOfLine, LINE_FEED, RETURN } from './lines.js';
import type { PrefLibFile } from './open.js';

const [TAB, SPACE, COMMA, COLON, OPEN, CLOSE] = [...'\t ,:{}'].map((character) => character.charCodeAt(0));
const NOT_AN_ALTERNATIVE = -3;

/** Reads one line of orders at a time, and makes no string unless something is wrong with it. */
export class OrderScanner {
  /** The entries of the last list, counted from its start, that are tied with the one before. */
  readonly tied: number[] = [];
  /** The goods of the last line that are in a category that is unacceptable. */
  ruledOut: number[] = [];
  private readonly goodOfId: Int32Array;
  /** The last row in which each good was seen. */
  private readonly seenIn: Int32Array;
  private readonly names: ReadonlyMap<number, string>;
  private lineStart = 0;

  constructor(
    private readonly file: PrefLibFile,
    private readonly goods: NameIndex,
    private readonly unacceptableCategories: ReadonlySet<number>,
    private readonly problems: DataProblems,
  ) {
    this.goodOfId = new Int32Array(file.alternatives.reduce((most, { id }) => Math.max(most, id), 0) + 1).fill(
      NOT_AN_ALTERNATIVE,
    );
    for (const { id, name } of file.alternatives) this.goodOfId[id] = goods.find(name);
    this.names = new Map(file.alternatives.map(({ id, name }) => [id, name]));
    this.seenIn = new Int32Array(goods.names.length);
  }

  readCount(): number {
    const { lines } = this.file;
    const { bytes } = lines;
    let at = (this.lineStart = lines.offset);
    let count = 0;
    for (; bytes[at] >= 48 && bytes[at] <= 57; at++) count = 10 * count + bytes[at] - 48;
    const hasDigits = at > this.lineStart;
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    // The separator tells a count from the first good of a line that has lost its count.
    if (hasDigits && bytes[at] === (this.file.isOld ? COMMA : COLON)) at++;
    else if (!hasDigits || !this.file.isOld || endOfLine(bytes, at) > at) this.refuseLine();
    lines.offset = at;
    return count;
  }

  /** Writes the rest of the line to `lists` from `start`, and returns how many goods that was. */
  readList(lists: Int32Array, start: number): number {
    const { goodOfId, seenIn } = this;
    const { bytes, row, offset } = this.file.lines;
    let at = offset;
    let end = start;
    let ids = 0;
    // Each number outside braces, and each pair of braces, is a tier or a category.
    let tier = 0;
    let tierStart = -1;
    const marksAny = this.unacceptableCategories.size > 0;
    if (this.tied.length > 0) this.tied.length = 0;
    if (marksAny) this.ruledOut = [];
    while (at < bytes.length) {
      let byte = bytes[at];
      if (byte >= 48 && byte <= 57) {
        let id = 0;
        do id = 10 * id + byte - 48;
        while (++at < bytes.length && (byte = bytes[at]) >= 48 && byte <= 57);
        ids++;
        const good = id < goodOfId.length ? goodOfId[id] : NOT_AN_ALTERNATIVE;
        if (good < 0 || seenIn[good] === row) this.reportEntry(id, good);
        else if (marksAny && this.unacceptableCategories.has(tier)) this.ruledOut.push(good);
        else {
          if (tierStart >= 0 && end > tierStart) this.tied.push(end - start);
          seenIn[(lists[end++] = good)] = row;
        }
        if (tierStart < 0) tier++;
        if (byte === COMMA) at++;
        continue;
      }
      if (byte === LINE_FEED || byte === RETURN) break;
      if (byte === OPEN && tierStart < 0) tierStart = end;
      else if (byte === CLOSE && tierStart >= 0) {
        tierStart = -1;
        tier++;
      } else if (byte !== COMMA && byte !== SPACE && byte !== TAB) this.refuseLine();
      at++;
    }
    if (tierStart >= 0) this.refuseLine();
    if (ids < (this.file.isComplete ? this.file.alternatives.length : 1)) this.reportShortList(ids);
    this.file.lines.offset = at;
    return end - start;
  }

  private reportEntry(id: number, good: number): void {
    const place = { row: this.file.lines.row };
    if (good >= 0) return this.problems.add('repeated-good', place, () => explainRepeatedGood(this.goods.names[good]));
    const name = this.names.get(id);
    if (name !== undefined) {
      const [code, explain] = unmatchedGood(name, this.goods);
      return this.problems.add(code, place, explain);
    }
    this.problems.add(
      'unknown-name',
      place,
      () => `the header has no alternative ${id}. Correct the order, or the header.`,
    );
  }

  private reportShortList(length: number): void {
    const place = { row: this.file.lines.row };
    if (length === 0) return this.problems.add('empty-list', place, () => explainEmptyList('an agent'));
    const explain = (): string =>
      `the header says that orders are complete, but this one ranks ${counted(length, 'good')}. Check that the file is whole.`;
    this.problems.add('stale-header', place, explain);
  }

  private refuseLine(): never {
    throw unexpected(this.line(), this.file.lines.row, this.file.isOld ? '12,3,1,2' : '12: 3,1,2');
  }

  private line(): string {
    const start = this.file.lines.bytes.subarray(this.lineStart, this.lineStart + 200);
    return decodeText(start.subarray(0, endOfLine(start, 0))) ?? 'binary data';
  }
}
