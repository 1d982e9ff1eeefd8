import { LIMITS } from '../../core/limits.js';
import { Refusal, tooLarge } from '../problems.js';

const MOST_PARTS = 10_000;
/** Deflate packs about a thousandfold at best, so one step yields at most some 16 MB. */
const STEP = 2 ** 14;

/** The XML parts of a workbook. Their declared sizes must be within the limit, and they are held to those sizes. */
export async function unpackXmlParts(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  const { Unzip, UnzipInflate, unzipSync } = await import('fflate');
  const sizes = new Map<string, number>();
  let [total, count] = [0, 0];
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (++count > MOST_PARTS) throw new Error('too many parts');
      total += originalSize;
      if (/\.(xml|rels)$/.test(name)) sizes.set(name, originalSize);
      return false;
    },
  });
  const limit = `${LIMITS.dataBytes / 2 ** 20} MB for an unpacked workbook`;
  if (total > LIMITS.dataBytes) throw tooLarge(limit);

  const parts = new Map<string, Uint8Array>();
  const unzip = new Unzip((entry) => {
    const size = sizes.get(entry.name);
    if (size === undefined || parts.has(entry.name)) return;
    const part = new Uint8Array(size);
    parts.set(entry.name, part);
    let length = 0;
    entry.ondata = (error, data, isLast) => {
      if (error) throw error;
      if (length + data.length > size) {
        const cause = `the workbook unpacks to more than it declares, so the limit of ${limit} cannot be kept`;
        throw new Refusal('too-large', `${cause}. Open it and save it again, or save the sheet as CSV.`);
      }
      part.set(data, length);
      length += data.length;
      if (isLast && length === size) sizes.delete(entry.name);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) unzip.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  if ([...sizes.values()].some(Boolean)) throw new Error('a part is cut short');
  return parts;
}
