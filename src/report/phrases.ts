import { counted } from '../core/counted.js';
import type { Method } from '../core/validity/verdict.js';
import { groupBy } from '../core/sets.js';

/** A name inside a list, in quotes if it could be taken for several. */
export function listed(name: string): string {
  return /[,{}]/.test(name) ? `"${name}"` : name;
}

export function goodsText(goods: readonly number[], goodNames: readonly string[], most = 12): string {
  const shown = goods.slice(0, most).map((good) => listed(goodNames[good]));
  return `${shown.join(', ')}${goods.length > most ? ` and ${counted(goods.length - most)} more` : ''}`;
}

export function setText(goods: readonly number[], goodNames: readonly string[], most?: number): string {
  return `{${goodsText(goods, goodNames, most)}}`;
}

export function ordinal(position: number): string {
  const ending = position % 100 >= 11 && position % 100 <= 13 ? undefined : ['th', 'st', 'nd', 'rd'][position % 10];
  return `${position}${ending ?? 'th'}`;
}

/** How the supply was shown to be a polymatroid. */
export function proofText(methods: readonly Method[]): string {
  const proofs = [...groupBy(methods, ({ kind }) => kind)].map(([kind, alike]) => {
    const goodCount = alike.reduce((sum, method) => sum + method.goodCount, 0);
    const entries = counted(alike.reduce((sum, method) => sum + (method.entries ?? 0), 0));
    const how = {
      nested: 'by its shape: its limits are nested or disjoint',
      network: 'by its shape: it is a flow network of sums, caps and concave functions of counts',
      concave: 'by its shape: it is a concave function of a count',
      table: `by checking every set, in a table of ${entries} entries`,
      crossing: `by checking the cheapest cover of every set by the crossing quotas, in a table of ${entries} entries`,
    }[kind];
    return methods.length === alike.length ? how : `for ${counted(goodCount, 'good')} ${how}`;
  });
  return `The rank function is normalised, monotone and submodular. This is proved ${proofs.join('; and ')}.`;
}
