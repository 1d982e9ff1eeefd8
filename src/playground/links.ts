// An economy's text in a link. It stands after the #, which a browser never sends to a server.
import { fromBase64, toBase64 } from '../text/base64.js';
import { blobOf } from './local-files.js';
import { newWork, type Work } from './work.js';

/** Longer links are cut short by mail programs long before browsers refuse them. */
const MOST_LINK_CHARACTERS = 30_000;

/** Rejects with a reason for the user. */
export async function linkTo({ name, text }: Work): Promise<string> {
  const packed = await piped(new Blob([text]), new CompressionStream('deflate'));
  const economy = toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (economy.length > MOST_LINK_CHARACTERS)
    throw new Error('This economy is too long for a link. Save it, and send the file.');
  return `${location.href.split('#')[0]}#${new URLSearchParams({ name, economy })}`;
}

/** Nothing if the address carries no economy. Rejects with a reason for the user. */
export async function workInLink(hash: string): Promise<Work | undefined> {
  const fields = new URLSearchParams(hash.slice(1));
  const economy = fields.get('economy');
  if (economy === null) return undefined;
  try {
    if (economy.length > MOST_LINK_CHARACTERS) throw new RangeError('No such link is ever made.');
    const packed = fromBase64(economy.replaceAll('-', '+').replaceAll('_', '/'));
    const text = new TextDecoder().decode(await piped(blobOf(packed), new DecompressionStream('deflate')));
    return newWork(`${(fields.get('name') ?? '').replace(/\.eps$/i, '') || 'economy'}.eps`, text);
  } catch {
    throw new Error('This link is damaged, perhaps cut short on its way. Ask for it again, or for the .eps file.');
  }
}

async function piped(input: Blob, stream: CompressionStream | DecompressionStream): Promise<Uint8Array> {
  return new Uint8Array(await new Response(input.stream().pipeThrough(stream)).arrayBuffer());
}
