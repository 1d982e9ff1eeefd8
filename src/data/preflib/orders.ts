import { counted } from '../../text/counted.js';
import type { NameIndex } from '../names.js';
import type { DataProblems, RowsRead } from '../problems.js';
import type { AgentRows } from '../rows.js';
import { checkDeclaredCounts, measureOrders } from './measure.js';
import type { PrefLibFile } from './open.js';
import { OrderScanner } from './scanner.js';

/** Reads the orders straight from the bytes into the flat lists, with counts expanded. */
export function readOrders(file: PrefLibFile, goods: NameIndex, problems: DataProblems): RowsRead<AgentRows> {
  const { lines, alternatives } = file;
  const sizes = measureOrders(lines, alternatives.length);
  const scanner = new OrderScanner(file, goods, problems);
  const lists = new Int32Array(sizes.entries);
  const listStarts = new Int32Array(sizes.agents + 1);
  const rows = new Int32Array(sizes.agents);
  let [agent, end] = [0, 0];
  while (lines.findOrder()) {
    const start = end;
    const count = scanner.readCount();
    const length = scanner.readList(lists, start);
    for (let copy = 0; copy < count; copy++, end += length) {
      if (copy > 0) lists.copyWithin(end, start, start + length);
      rows[agent] = lines.row;
      listStarts[++agent] = end + length;
    }
  }
  checkDeclaredCounts(file, sizes, problems);

  const names = new Array<string>(sizes.agents);
  for (let at = 0; at < names.length; at++) names[at] = `${at + 1}`;
  const agents = { demands: new Float64Array(sizes.agents).fill(1), listStarts, lists: lists.subarray(0, end) };
  const source = `${counted(sizes.orders, 'order')} of ${file.format}`;
  const description = `Read ${counted(sizes.agents, 'agent')} from ${source}. They are named 1 to ${sizes.agents} in file order.`;
  return { rows: { names, rows, agents }, description };
}
