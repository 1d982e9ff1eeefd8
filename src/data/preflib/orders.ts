import { counted } from '../../text/phrases.js';
import { firstAgents } from '../describe.js';
import { maySayNo } from '../frozen/words/scales.js';
import { IntList } from '../int-list.js';
import { NameIndex, tidy } from '../names.js';
import { DataError, quoteCell, quotedList } from '../problems.js';
import type { AgentRows } from '../rows.js';
import { tiersFromTies } from '../rows/collector.js';
import type { ReadRequest, RowsRead } from '../run-reader.js';
import { checkDeclaredCounts, measureOrders, readingWithoutColumns, type PrefLibFile } from './open.js';
import { OrderScanner } from './scanner.js';

/** Reads the orders straight from the bytes into the flat lists, with counts expanded. */
export function readOrders(file: PrefLibFile, goods: NameIndex, request: ReadRequest): RowsRead<AgentRows> {
  const { problems } = request;
  const { lines, alternatives } = file;
  const sizes = measureOrders(lines, alternatives.length);
  const scanner = new OrderScanner(file, goods, unacceptableCategories(file, request), problems);
  const lists = new Int32Array(sizes.entries);
  const listStarts = new Int32Array(sizes.agents + 1);
  const rows = new Int32Array(sizes.agents);
  const tied = new IntList();
  const ruledOut = new Map<number, readonly number[]>();
  let agent = 0;
  let end = 0;
  while (lines.findOrder()) {
    const start = end;
    const count = scanner.readCount();
    const length = scanner.readList(lists, start);
    for (let copy = 0; copy < count; copy++, end += length) {
      if (copy > 0) lists.copyWithin(end, start, start + length);
      for (const entry of scanner.tied) tied.push(end + entry);
      if (scanner.ruledOut.length > 0) ruledOut.set(agent, scanner.ruledOut);
      rows[agent] = lines.row;
      listStarts[++agent] = end + length;
    }
  }
  checkDeclaredCounts(file, sizes, problems);

  const names = new Array<string>(sizes.agents);
  for (let at = 0; at < names.length; at++) names[at] = `${at + 1}`;
  const listed = lists.subarray(0, end);
  const demands = new Float64Array(sizes.agents).fill(1);
  const read = {
    names,
    rows,
    ruledOut,
    agents: { demands, listStarts, lists: listed, ...tiersFromTies(listed, listStarts, tied.view()) },
  };
  const reading = readingWithoutColumns(request, {
    count: sizes.agents,
    source: `${counted(sizes.orders, 'order')} of ${file.format}`,
    layout: 'orders',
    remarks: [
      `They are named 1 to ${sizes.agents} in file order.`,
      ...(file.categories?.length ? [`The categories are ${quotedList(file.categories)}, best first.`] : []),
    ],
    firstRows: firstAgents(read, goods.names),
  });
  return { rows: read, reading };
}

/** The indices of the categories that the statement calls unacceptable. */
function unacceptableCategories({ categories }: PrefLibFile, { settings, problems }: ReadRequest): Set<number> {
  if (!categories && settings.unacceptable)
    throw new DataError('bad-setting', 'only a .cat file has categories. Remove unacceptable from the statement.');
  const index = new NameIndex(categories ?? []);
  if (!settings.unacceptable && index.names.length > 1) {
    const unwanted = index.names.filter((name, at) => maySayNo(name) || at === index.names.length - 1);
    problems.add('all-categories', {}, () => ({
      cause: `goods in all of the categories ${quotedList(index.names)} count as acceptable.`,
      proposals: [{ when: `${quotedList(unwanted)} means unacceptable`, changes: { unacceptable: unwanted } }],
    }));
  }
  return new Set(
    settings.unacceptable?.map((name) => {
      const category = index.find(tidy(name));
      if (category >= 0) return category;
      throw new DataError(
        'bad-setting',
        `there is no category ${quoteCell(name)}. Choose from ${quotedList(index.names)}.`,
      );
    }),
  );
}
