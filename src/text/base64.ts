// Bytes as text that JSON can carry, without Node's Buffer.

/** A multiple of three, so that only the last piece is padded. */
const BYTES_PER_PIECE = 3 * 2 ** 12;

export function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_PIECE)
    text += btoa(String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_PIECE)));
  return text;
}

export function fromBase64(text: string): Uint8Array {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}
