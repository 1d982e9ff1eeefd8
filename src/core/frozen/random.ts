import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';

const WORD_BITS = 32;
const WORD_COUNT = 2 ** WORD_BITS;

/**
 * Random choices that anyone can repeat. Block k of stream s is SHA-256(SHA-256(seed) ‖ s ‖ k), with the seed in NFC and
 * UTF-8 and the two numbers in four bytes each, and it is read as eight 32-bit words. All is big-endian.
 */
export class Random {
  private readonly input = new Uint8Array(40);
  private readonly inputView = new DataView(this.input.buffer);
  private block: Uint8Array = new Uint8Array(0);
  private blockCount = 0;
  private offset = 0;

  constructor(seed: string, stream = 0) {
    this.input.set(sha256(utf8ToBytes(seed.normalize('NFC'))));
    this.inputView.setUint32(32, stream);
  }

  /**
   * True with probability exactly part / whole. A number with as many bits as `whole` is drawn, and drawn again if it
   * is not below `whole`; the answer is whether it is below `part`. Its leading bits nearly always settle that, so the
   * others are drawn only when needed.
   */
  tossCoin(part: bigint, whole: bigint): boolean {
    const hex = whole.toString(16);
    const bits = 4 * hex.length - (Math.clz32(parseInt(hex[0], 16)) - 28);
    for (;;) {
      for (let hidden = bits, known = 0n; ;) {
        const taken = Math.min(WORD_BITS, hidden);
        hidden -= taken;
        known = (known << BigInt(taken)) | BigInt(this.word() >>> (WORD_BITS - taken));
        const low = part >> BigInt(hidden);
        const high = whole >> BigInt(hidden);
        if (known < low) return true;
        if (known > high || (hidden === 0 && known === high)) break;
        if (known < high && (known > low || hidden === 0)) return false;
      }
    }
  }

  /**
   * `tossCoin` for a whole of more than 32 bits. It and the part are known only to within the error, after a division by
   * some power of two, and all three are whole floats below 2^52. Where that does not settle the toss it gives undefined,
   * and `tossCoin` then goes on as if it had tossed from the start.
   */
  tossCoinIfClear(part: number, whole: number, error: number): boolean | undefined {
    const scale = 2 ** (WORD_BITS - 1 - Math.floor(Math.log2(whole)));
    const leastWhole = (whole - error) * scale;
    const mostWhole = (whole + error) * scale;
    if (!(leastWhole >= 2 ** (WORD_BITS - 1) && mostWhole < 2 ** WORD_BITS)) return undefined;
    for (;;) {
      const word = this.word();
      if (word > mostWhole) continue;
      if (word + 1 <= (part - error) * scale) return true;
      if (word > (part + error) * scale && word + 1 <= leastWhole) return false;
      this.offset -= 4;
      return undefined;
    }
  }

  /** Uniform on 0…bound − 1, for a bound up to 2^32. */
  below(bound: number): number {
    for (;;) {
      const word = this.word();
      // The run of `bound` words that holds this one must be whole.
      const runStart = Math.floor(word / bound) * bound;
      if (runStart + bound <= WORD_COUNT) return word - runStart;
    }
  }

  shuffle(items: readonly number[]): number[] {
    const shuffled = [...items];
    for (let end = shuffled.length - 1; end > 0; end--) {
      const other = this.below(end + 1);
      const item = shuffled[end];
      shuffled[end] = shuffled[other];
      shuffled[other] = item;
    }
    return shuffled;
  }

  private word(): number {
    if (this.offset === this.block.length) {
      this.inputView.setUint32(36, this.blockCount++);
      this.block = sha256(this.input);
      this.offset = 0;
    }
    const { block, offset } = this;
    this.offset += 4;
    return ((block[offset] << 24) | (block[offset + 1] << 16) | (block[offset + 2] << 8) | block[offset + 3]) >>> 0;
  }
}
