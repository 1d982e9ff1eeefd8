import { MAX_SIZES } from '../../core/max-sizes.js';
import { counted } from '../../text/counted.js';
import { DataError, tooLarge, type DataProblems } from '../problems.js';
import { LINE_FEED, RETURN, type Lines } from './lines.js';
import type { PrefLibFile } from './open.js';

export interface Sizes {
  readonly agents: number;
  readonly orders: number;
  /** An upper bound on the lengths of all lists together, which is exact for a well-formed file. */
  readonly entries: number;
}

/** A quick pass over the orders, so that limits are enforced before any memory is taken, and no array has to grow. */
export function measureOrders(lines: Lines, alternatives: number): Sizes {
  const { bytes, offset, row } = lines;
  let agents = 0;
  let orders = 0;
  let entries = 0;
  while (lines.findOrder()) {
    let at = lines.offset;
    let count = 0;
    for (; bytes[at] >= 48 && bytes[at] <= 57; at++) count = 10 * count + bytes[at] - 48;
    let numbers = 0;
    for (let wasDigit = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN) break;
      // Numbers vary in length, so a branch here would often be mispredicted.
      const isDigit = ((47 - byte) & (byte - 58)) >>> 31;
      numbers += isDigit & ~wasDigit;
      wasDigit = isDigit;
    }
    lines.offset = at;
    orders++;
    agents += count;
    if (agents > MAX_SIZES.agents) throw tooLarge(counted(MAX_SIZES.agents, 'agent'), { row: lines.row });
    entries += count * Math.min(numbers, alternatives);
    if (entries > MAX_SIZES.listEntries)
      throw tooLarge(`${counted(MAX_SIZES.listEntries, 'place')} in all lists`, { row: lines.row });
  }
  [lines.offset, lines.row] = [offset, row];
  return { agents, orders, entries };
}

/** A file that was cut short, or edited by hand, shows in its totals. */
export function checkDeclaredCounts({ voters, orders }: PrefLibFile, sizes: Sizes, problems: DataProblems): void {
  if (voters && voters.count !== sizes.agents) {
    const cause = `the header declares ${counted(voters.count, 'voter')}, but the orders add up to ${counted(sizes.agents, 'voter')}.`;
    throw new DataError('count-mismatch', `${cause} Check that the file is whole, or correct the number.`, voters);
  }
  if (sizes.agents === 0) throw new DataError('no-rows', 'no orders follow the header. Check that the file is whole.');
  if (orders && orders.count !== sizes.orders) {
    const cause = `the header declares ${counted(orders.count, 'order')}, but the file has ${sizes.orders}.`;
    problems.add('stale-header', orders, () => `${cause} All were read; correct the number if that is right.`);
  }
}
