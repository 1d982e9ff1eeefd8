import { groupBy } from '../core/sets.js';
import type { Proof } from '../core/validity/verdict.js';
import { counted } from '../text/phrases.js';

/** How the supply was shown to be a polymatroid. */
export function proofText(proofs: readonly Proof[]): string {
  const byKind = groupBy(proofs, ({ kind }) => kind);
  const kinds = [...byKind.keys()].filter((kind) => kind !== 'own-quotas');
  const ways = kinds.map((kind) => {
    const alike = byKind.get(kind)!;
    const goodCount = alike.reduce((sum, proof) => sum + proof.goodCount, 0);
    const entries = counted(alike.reduce((sum, proof) => sum + (proof.entries ?? 0), 0));
    const how = {
      nested: 'by its shape: its limits are nested or disjoint',
      network: 'by its shape: it is a flow network of sums, caps and concave functions of counts',
      concave: 'by its shape: it is a concave function of a count',
      table: `by checking every set, in a table of ${entries} entries`,
      crossing: `by checking the cheapest cover of every set by the crossing quotas, in a table of ${entries} entries`,
      intersecting:
        'by Edmonds’ theorem: each two crossing quotas have tight enough quotas on their union and their overlap',
    }[kind];
    return kinds.length === 1 ? how : `for ${counted(goodCount, 'good')} ${how}`;
  });
  const own = byKind.has('own-quotas') ? ' Quotas of single goods always keep it so.' : '';
  return `The rank function is normalised, monotone and submodular. This is proved ${ways.join('; and ')}.${own}`;
}
