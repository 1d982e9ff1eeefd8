import fc from 'fast-check';

/** `EPS_FUZZ_RUNS` makes every seeded test run that many cases. */
export const runs = (usual) => Number(process.env.EPS_FUZZ_RUNS ?? usual);

/** Runs a test on seeded random choices. A failure names the case's number, and the text that `show` was given. */
export function forRandomCases(count, test) {
  return async function () {
    if (process.env.EPS_FUZZ_RUNS) this.timeout(0);
    const property = fc.asyncProperty(fc.noBias(fc.noShrink(fc.integer())), async (seed) => {
      let shown = '';
      try {
        await test(dice(seed), (text) => (shown = text));
      } catch (error) {
        error.message += `\n${shown}`;
        throw error;
      }
    });
    await fc.assert(property, { seed: 2023, numRuns: runs(count), includeErrorInReport: true });
  };
}

/** Seeded random choices, by the mulberry32 generator. */
export function dice(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (least, most) => least + Math.floor(next() * (most - least + 1));
  /** So many of the items, in a random order. */
  const sample = (items, count = items.length) => {
    const pool = [...items];
    for (let place = 0; place < count; place++) {
      const other = int(place, pool.length - 1);
      [pool[place], pool[other]] = [pool[other], pool[place]];
    }
    return pool.slice(0, count);
  };
  return {
    int,
    sample,
    chance: (probability) => next() < probability,
    pick: (items) => items[int(0, items.length - 1)],
  };
}
