import type { Inflate } from 'fflate';
import { LIMITS } from '../../core/limits.js';
import { DataError, tooLarge } from '../problems.js';
import { listZipEntries, type ZipEntry } from './zip-directory.js';

const LIMIT = `${LIMITS.dataBytes / 2 ** 20} MB for an unpacked workbook`;
/** Deflate packs about a thousandfold at best, so one step yields at most some 16 MB. */
const STEP = 2 ** 14;

/** The XML parts of a workbook. Their declared sizes must be within the limit, and they are held to those sizes. */
export async function unpackXmlParts(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  const { Inflate } = await import('fflate');
  const entries = listZipEntries(bytes);
  if (entries.reduce((sum, { declaredSize }) => sum + declaredSize, 0) > LIMITS.dataBytes) throw tooLarge(LIMIT);
  const parts = new Map<string, Uint8Array>();
  for (const entry of entries.filter(({ name }) => /\.(xml|rels)$/.test(name))) {
    const part = entry.isStored ? entry.packed : inflate(entry, new Inflate());
    // A flipped bit may well unpack, to another digit.
    if (part.length !== entry.declaredSize || checksumOf(part) !== entry.checksum) throw new Error('a damaged part');
    parts.set(entry.name, part);
  }
  return parts;
}

function inflate({ packed, declaredSize }: ZipEntry, stream: Inflate): Uint8Array {
  const part = new Uint8Array(declaredSize);
  let length = 0;
  stream.ondata = (data) => {
    if (length + data.length > declaredSize) {
      const cause = `the workbook unpacks to more than it declares, so the limit of ${LIMIT} cannot be kept`;
      throw new DataError('too-large', `${cause}. Open it and save it again, or save the sheet as CSV.`);
    }
    part.set(data, length);
    length += data.length;
  };
  for (let at = 0; at < packed.length && (at === 0 || length < declaredSize); at += STEP) {
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  }
  return part.subarray(0, length);
}

/** CRC-32, which fflate computes when it writes but does not export. */
function checksumOf(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let sum = -1;
  for (let at = 0; at < bytes.length; at++) sum = table[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
