import type { Agents } from '../../core/agents.js';

/**
 * The tiers of lists in which the entries `tied`, ascending, are each tied with the entry before. The goods of each
 * tier are put in ascending order, so that equal preferences give equal lists.
 */
export function tiersFromTies(lists: Int32Array, listStarts: Int32Array, tied: Int32Array): Pick<Agents, 'tiers'> {
  if (tied.length === 0) return {};
  const tiers = new Int32Array(lists.length);
  let next = 0;
  for (let agent = 0; agent + 1 < listStarts.length; agent++) {
    for (let start = listStarts[agent], tier = 0; start < listStarts[agent + 1]; tier++) {
      let end = start + 1;
      for (; tied[next] === end; next++) end++;
      let isSorted = true;
      for (let at = start; at < end; at++) {
        tiers[at] = tier;
        isSorted &&= at === start || lists[at - 1] < lists[at];
      }
      if (!isSorted) lists.subarray(start, end).sort();
      start = end;
    }
  }
  return { tiers };
}
