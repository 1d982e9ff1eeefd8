// @ts-expect-error The package ships types, but its exports hide them.
import { decode as decodeWindows1252 } from 'windows-1252';

export interface DecodedText {
  readonly text: string;
  readonly encoding: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';
}

const SAMPLE_LENGTH = 4096;

/** The text of a file without its byte-order mark, or undefined for a binary file. */
export function decodeText(bytes: Uint8Array): string | undefined {
  return decodeWithEncoding(bytes)?.text;
}

export function decodeWithEncoding(bytes: Uint8Array): DecodedText | undefined {
  const encoding = wideEncodingOf(bytes) ?? 'UTF-8';
  const text = decodeStrictly(bytes, encoding);
  // A file that went through two tools may start with two marks.
  if (text !== undefined) return isBinary(text) ? undefined : { text: text.replace(/^\uFEFF+/, ''), encoding };
  if (encoding !== 'UTF-8' || bytes.includes(0)) return undefined;
  const legacy = decodeLegacy(bytes.subarray(utf8MarkLength(bytes)));
  return isBinary(legacy) ? undefined : { text: legacy, encoding: 'Windows-1252' };
}

/** Without a mark, UTF-16 shows in the zero halves of its separators, digits and line ends. */
export function wideEncodingOf(bytes: Uint8Array): 'UTF-16LE' | 'UTF-16BE' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  const length = Math.min(bytes.length, SAMPLE_LENGTH);
  const isPlain = (byte: number): boolean => byte >= 9 && byte < 127;
  let [little, big] = [0, 0];
  for (let at = 0; at + 1 < length; at += 2) {
    if (bytes[at + 1] === 0 && isPlain(bytes[at])) little++;
    if (bytes[at] === 0 && isPlain(bytes[at + 1])) big++;
  }
  if (Math.max(little, big) * 32 <= length) return undefined;
  return little >= big ? 'UTF-16LE' : 'UTF-16BE';
}

export function utf8MarkLength(bytes: Uint8Array): number {
  let length = 0;
  while (bytes[length] === 0xef && bytes[length + 1] === 0xbb && bytes[length + 2] === 0xbf) length += 3;
  return length;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Node 20's own decoder gets the bytes 0x80 to 0x9F wrong, so those go through the package. */
function decodeLegacy(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes).replace(/[\x80-\x9f]/g, (character) => decodeWindows1252(character));
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  // eslint-disable-next-line no-control-regex -- Control characters are the sign of a binary file.
  const controls = sample.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return text.includes('\0') || controls > 1 + sample.length / 100;
}
