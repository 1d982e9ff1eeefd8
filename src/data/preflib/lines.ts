import { decodeText, utf8MarkLength } from '../../text/decode.js';
import { tidy } from '../names.js';
import { DataError } from '../problems.js';

export const LINE_FEED = 10;
export const RETURN = 13;
export const HASH = 35;
const LONGEST_HEADER_LINE = 2 ** 16;

/** A position in a file whose digits and line ends are single bytes. Only the lines asked for are decoded. */
export class Lines {
  offset: number;
  /** The number of the line at `offset`. */
  row = 1;

  constructor(readonly bytes: Uint8Array) {
    this.offset = utf8MarkLength(bytes);
  }

  /** Moves past blank lines, and returns the first byte of the next that is not. */
  peek(): number | undefined {
    for (; this.offset < this.bytes.length; this.offset++) {
      const byte = this.bytes[this.offset];
      if (endsLine(this.bytes, this.offset)) this.row++;
      else if (byte !== RETURN && byte !== 32 && byte !== 9) return byte;
    }
    return undefined;
  }

  /** Moves past blank lines and comments, and says whether a line is left. */
  findOrder(): boolean {
    while (this.peek() === HASH) this.offset = endOfLine(this.bytes, this.offset);
    return this.offset < this.bytes.length;
  }

  /** The next line that is not blank, which is empty only at the end of the file. */
  next(): { text: string; row: number } {
    this.peek();
    const start = this.offset;
    this.offset = endOfLine(this.bytes, start);
    const text =
      this.offset - start > LONGEST_HEADER_LINE ? undefined : decodeText(this.bytes.subarray(start, this.offset));
    if (text !== undefined) return { text: tidy(text), row: this.row };
    throw new DataError('unreadable-file', 'this is not the text of a PrefLib file. Fetch the file again.', {
      row: this.row,
    });
  }
}

export function endOfLine(bytes: Uint8Array, start: number): number {
  let end = start;
  while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
  return end;
}

function endsLine(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED);
}
