import type { NotWhole } from '../../polymatroid/polymatroid.js';
import type { Part, Supply } from '../../polymatroid/supply.js';
import { ascending } from '../../sets.js';

/** A supply described by whole numbers alone. Only then is every allocation an average of whole assignments. */
export interface WholeSupply extends Supply {
  readonly isWhole: true;
}

export function inWholeNumbers({ goodCount, parts }: Supply): WholeSupply | NotWhole {
  const wholeParts: Part[] = [];
  for (const { goods, polymatroid } of parts) {
    const whole = polymatroid.inWholeNumbers();
    if ('fractionalSet' in whole)
      return { fractionalSet: whole.fractionalSet && ascending(whole.fractionalSet.map((good) => goods[good])) };
    wholeParts.push({ goods, polymatroid: whole });
  }
  return { goodCount, parts: wholeParts, isWhole: true };
}
