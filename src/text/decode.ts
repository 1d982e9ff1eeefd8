// Bytes to text by the WHATWG standard. Node's own decoder lacks parts of it, so it would read some files unlike a browser.
import { TextDecoder } from '@exodus/bytes/encoding-lite.js';

const SAMPLE_LENGTH = 4096;

/** The text of a file in Unicode, or else as Windows-1252, without its byte-order mark. Undefined for a binary file. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decodeAs(wideEncodingOf(bytes) ?? 'utf-8', bytes) ?? decodeAs('windows-1252', bytes);
  return text === undefined || isBinary(text) ? undefined : text;
}

/** Undefined if the bytes are not valid in that encoding. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(utf8MarkLength(bytes)));
    // A file that went through two tools may start with two marks.
    return text.replace(/^\uFEFF+/, '');
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows in the zero halves of its separators, digits and line ends. */
export function wideEncodingOf(bytes: Uint8Array): 'UTF-16LE' | 'UTF-16BE' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  const length = Math.min(bytes.length, SAMPLE_LENGTH);
  const isPlain = (byte: number): boolean => byte >= 9 && byte < 127;
  let little = 0;
  let big = 0;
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

export function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  // eslint-disable-next-line no-control-regex -- Control characters are the sign of a binary file.
  const controls = sample.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return text.includes('\0') || controls > 1 + sample.length / 100;
}
