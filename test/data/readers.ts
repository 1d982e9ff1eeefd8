// The readers of data files, as the tests call them. For the recorder of a release, each call is also logged as an economy.
import assert from 'node:assert/strict';
import * as agents from '../../src/data/agents.js';
import * as goods from '../../src/data/goods.js';
import * as quotas from '../../src/data/quotas.js';
import { statementText } from '../../src/data/statement.js';
import { spell } from '../../src/language/syntax/words.js';
import { logEconomy } from '../support/pipeline.js';

/** Whatever a test reads must give the same rows under the complete settings of its reading. */
async function checked(read, settings) {
  const first = await read(settings);
  if (!first.reading) return first;
  const { complete } = first.reading;
  const again = await read(complete);
  const message = JSON.stringify([complete, again.problems.map(({ message }) => message)]);
  assert.deepEqual(withoutMarks(again.rows), withoutMarks(first.rows), message);
  assert.deepEqual(again.reading.complete, complete);
  return first;
}

/** Goods keep the cells of an ignored column, with a mark. */
function withoutMarks(rows) {
  if (!rows?.[0]?.attributes) return rows;
  return rows.map((row) => ({ ...row, attributes: row.attributes.map(({ column, value }) => ({ column, value })) }));
}

export function readAgents(file, settings, goodNames) {
  const text = `goods ${goodNames.map(spell).join(', ')}\n${statementText('agents', file.name, settings)}`;
  logEconomy(text, { [file.name]: file.bytes });
  return checked((stated) => agents.readAgents(file, stated, goodNames), settings);
}

export function readGoods(file, settings) {
  logEconomy(`${statementText('goods', file.name, settings)}\nagent 1 prefers others`, { [file.name]: file.bytes });
  return checked((stated) => goods.readGoods(file, stated), settings);
}

export function readQuotas(file, settings, targets) {
  const quoted = (cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
  const rows = [
    ['Name', ...(targets.goods[0]?.attributes ?? []).map(({ column }) => column)],
    ...targets.goods.map(({ name, attributes }) => [name, ...attributes.map(({ value }) => value)]),
  ];
  const lines = [
    'goods from "targets.csv" { name: "Name" }',
    ...[...targets.sets].map(
      ([name, set]) => `set ${spell(name)} = {${set.map((at) => spell(targets.goods[at].name))}}`,
    ),
    statementText('quotas', file.name, settings),
    'quota each = 2',
    'agent 1 demands 3 prefers others',
  ];
  logEconomy(lines.join('\n'), { [file.name]: file.bytes, 'targets.csv': rows.map(quoted).join('\n') });
  return checked((stated) => quotas.readQuotas(file, stated, targets), settings);
}
