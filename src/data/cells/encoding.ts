// This adds the East Asian encodings to the decoder. Their tables are large, and only data files need them.
import '@exodus/bytes/encoding.js';
import { decodeAs, isBinary, wideEncodingOf } from '../../text/decode.js';
import { decodeWithStrayBytes, guessEncoding, type Decoding } from '../frozen/code-pages.js';
import { DataError, quoteCell } from '../problems.js';

/** The first piece holds all that is looked at to find the separator. */
const FIRST_PIECE_BYTES = 2 ** 22;
const PIECE_BYTES = 2 ** 18;
const LINE_FEED = 10;

/** A text in pieces of whole lines. Each is decoded when it is asked for, so that a large text is never in memory at once. */
export interface PiecedText extends Omit<Decoding, 'text'> {
  readonly pieces: readonly (() => string)[];
}

/** The text of a file, in the encoding that is stated, or marked, or else likeliest. */
export async function decodeFile(bytes: Uint8Array, stated: string | undefined): Promise<PiecedText> {
  const encoding = stated ?? wideEncodingOf(bytes) ?? 'UTF-8';
  const parts = /^(utf-?8|windows-|shift.jis|gbk|euc-|big5)/i.test(encoding) ? cutAtLineEnds(bytes) : [bytes];
  const isText = (text: string | undefined, index: number): boolean =>
    text !== undefined && (index === 0 ? !isBinary(text) : !text.includes('\0'));
  const faulty = parts.findIndex((part, index) => !isText(decodeAs(encoding, part), index));
  if (faulty < 0) return { encoding, pieces: parts.map((part) => () => decodeAs(encoding, part)!) };
  if (decodeAs(encoding, parts[faulty]) === undefined && !bytes.includes(0) && /^utf-?8$/i.test(encoding)) {
    const decoded: Decoding | undefined = stated
      ? { text: decodeWithStrayBytes(bytes), encoding }
      : await guessEncoding(bytes);
    if (decoded && !isBinary(decoded.text))
      return { encoding: decoded.encoding, doubt: decoded.doubt, pieces: [() => decoded.text] };
  }
  if (stated === undefined) {
    const advice = 'Save the data as CSV or as an .xlsx workbook.';
    throw new DataError('unreadable-file', `this is a binary file, not a table. ${advice}`);
  }
  const isKnown = decodeAs(stated, new Uint8Array()) !== undefined;
  const cause = isKnown ? `the file is not in the encoding` : 'there is no encoding';
  const advice = 'Leave encoding out, or name another, such as "windows-1250", "shift_jis" or "gbk".';
  throw new DataError('bad-setting', `${cause} ${quoteCell(stated)}. ${advice}`);
}

/** For encodings in which the byte of a line feed is never part of another character. */
function cutAtLineEnds(bytes: Uint8Array): Uint8Array[] {
  const parts: Uint8Array[] = [];
  // The last few lines stay together, since they may end in a mark that is not data.
  const lastCut = bytes.length - PIECE_BYTES;
  let start = 0;
  for (;;) {
    const end = bytes.indexOf(LINE_FEED, start + (start === 0 ? FIRST_PIECE_BYTES : PIECE_BYTES)) + 1;
    if (end === 0 || end > lastCut) return [...parts, bytes.subarray(start)];
    parts.push(bytes.subarray(start, end));
    start = end;
  }
}
