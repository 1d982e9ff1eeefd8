import type { FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { wideEncodingOf } from '../../text/decode.js';
import { DataError, tooLarge } from '../problems.js';

const LIMIT = `${MAX_SIZES.dataBytes / 2 ** 20} MB for an unpacked workbook`;
const MOST_ENTRIES = 10_000;

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Gets the elements of an XML part in order, by their names without a namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: XmlAttributes): void;
  /** `text` is what stands between the element's last tag and its end. */
  close?(name: string, text: string): void;
}

/** The zip archive of a workbook. Parts are unpacked and parsed as a stream, so that none is ever held whole. */
export class XmlArchive {
  private constructor(private readonly entries: ReadonlyMap<string, FileEntry>) {}

  static async open(bytes: Uint8Array): Promise<XmlArchive> {
    // This entry point brings no workers and no WebAssembly, and unpacks with the platform's own streams.
    const { Uint8ArrayReader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-custom.js');
    const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, strictness: 'tolerant' });
    const entries = new Map<string, FileEntry>();
    let size = 0;
    for await (const entry of reader.getEntriesGenerator()) {
      if ((size += entry.uncompressedSize) > MAX_SIZES.dataBytes) throw tooLarge(LIMIT);
      if (entries.size > MOST_ENTRIES) throw new Error('too many entries');
      if (!entry.directory) entries.set(keyOf(entry.filename), entry);
    }
    return new XmlArchive(entries);
  }

  has(path: string): boolean {
    return this.entries.has(keyOf(path));
  }

  async parse(path: string, listener: XmlListener): Promise<void> {
    const [{ SaxesParser }, { ERR_INVALID_UNCOMPRESSED_SIZE }] = await Promise.all([
      import('saxes'),
      import('@zip.js/zip.js/lib/zip-core-custom.js'),
    ]);
    const parser = new SaxesParser({ position: false, xmlns: false } as const);
    let text = '';
    parser.on('opentag', ({ name, attributes }) => {
      text = '';
      listener.open?.(localName(name), attributes);
    });
    parser.on('text', (piece) => (text += piece));
    parser.on('cdata', (piece) => (text += piece));
    parser.on('closetag', ({ name }) => listener.close?.(localName(name), text));

    let decoder: TextDecoder | undefined;
    const sink = new WritableStream<Uint8Array>({
      write(chunk) {
        decoder ??= new TextDecoder(wideEncodingOf(chunk) ?? 'utf-8');
        parser.write(decoder.decode(chunk, { stream: true }));
      },
    });
    try {
      // A flipped bit may well unpack, to another digit.
      await this.entries.get(keyOf(path))!.getData(sink, { checkCrc32: true });
    } catch (error) {
      if (!(error instanceof Error) || error.message !== ERR_INVALID_UNCOMPRESSED_SIZE) throw error;
      const cause = `the workbook does not unpack to the size that it declares, so the limit of ${LIMIT} cannot be kept`;
      throw new DataError('too-large', `${cause}. Open it and save it again, or save the sheet as CSV.`);
    }
    parser.close();
  }
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function isSet(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}

function keyOf(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}
