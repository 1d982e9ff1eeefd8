import { decodeAs, isBinary, wideEncodingOf, type Decoding } from '../decode.js';
import { DataError } from '../problems.js';
import { quoteCell } from '../wording.js';
import { decodeWithStrayBytes, guessEncoding } from './code-pages.js';

/** The text of a file, in the encoding that is stated, or marked, or else likeliest. */
export async function decodeFile(bytes: Uint8Array, stated: string | undefined): Promise<Decoding> {
  const encoding = stated ?? wideEncodingOf(bytes) ?? 'UTF-8';
  const text = decodeAs(encoding, bytes);
  let decoded: Decoding | undefined = text === undefined ? undefined : { text, encoding };
  if (!decoded && !bytes.includes(0) && /^utf-?8$/i.test(encoding)) {
    decoded = stated ? { text: decodeWithStrayBytes(bytes), encoding } : await guessEncoding(bytes);
  }
  if (decoded && !isBinary(decoded.text)) return decoded;
  if (stated === undefined) {
    const advice = 'Save the data as CSV or as an .xlsx workbook.';
    throw new DataError('unreadable-file', `this is a binary file, not a table. ${advice}`);
  }
  const isKnown = decodeAs(stated, new Uint8Array()) !== undefined;
  const cause = isKnown ? `the file is not in the encoding` : 'there is no encoding';
  const advice = 'Leave encoding out, or name another, such as "windows-1250", "shift_jis" or "gbk".';
  throw new DataError('bad-setting', `${cause} ${quoteCell(stated)}. ${advice}`);
}
