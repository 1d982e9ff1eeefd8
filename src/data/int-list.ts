/** A growing Int32Array, which takes half the memory of an array and none of the collector's time. */
export class IntList {
  length = 0;
  private items = new Int32Array(256);

  push(value: number): void {
    if (this.length === this.items.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = value;
  }

  get(index: number): number {
    return this.items[index];
  }

  /** The items without a copy. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
