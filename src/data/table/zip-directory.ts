export interface ZipEntry {
  readonly name: string;
  readonly packed: Uint8Array;
  readonly isStored: boolean;
  /** What the archive claims, which need not be true. */
  readonly declaredSize: number;
  readonly checksum: number;
}

const [END, LONG_END_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const IN_LONG_FIELD = 0xffffffff;
const MOST_ENTRIES = 10_000;

/**
 * The entries of a zip archive, still packed. Throws if it is damaged. fflate's own readers either inflate an entry
 * with no way to stop, or look for its end among the packed bytes, where a signature may occur by chance.
 */
export function listZipEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== END) end--;

  const entries: ZipEntry[] = [];
  let at = word(end - 20) === LONG_END_LOCATOR ? long(long(end - 12) + 48) : word(end + 16);
  while (word(at) === ENTRY) {
    const nameEnd = at + 46 + short(at + 28);
    const extrasEnd = nameEnd + short(at + 30);
    let extra = nameEnd;
    while (extra < extrasEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    // Zip64 moves these three, in this order, to an extra field.
    let moved = 0;
    const [declaredSize, packedSize, header] = [24, 20, 42].map((field) =>
      word(at + field) === IN_LONG_FIELD ? long(extra + 4 + 8 * moved++) : word(at + field),
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)).replaceAll('\\', '/');
    const packed = bytes.subarray(start, start + packedSize);
    entries.push({ name, packed, isStored: short(at + 10) === 0, declaredSize, checksum: word(at + 16) });
    if (entries.length > MOST_ENTRIES) throw new Error('too many entries');
    at = extrasEnd + short(at + 32);
  }
  if (entries.length === 0) throw new Error('no entries');
  return entries;
}
