// The readers of data files, as the tests call them. For the recorder of a release, each call is also logged as an economy.
import * as agents from '../../src/data/agents.js';
import * as goods from '../../src/data/goods.js';
import * as quotas from '../../src/data/quotas.js';
import { statementText } from '../../src/data/statement.js';
import { spell } from '../../src/language/syntax/words.js';
import { logEconomy } from '../support/pipeline.js';

export function readAgents(file, settings, goodNames) {
  const text = `goods ${goodNames.map(spell).join(', ')}\n${statementText('agents', file.name, settings)}`;
  logEconomy(text, { [file.name]: file.bytes });
  return agents.readAgents(file, settings, goodNames);
}

export function readGoods(file, settings) {
  logEconomy(`${statementText('goods', file.name, settings)}\nagent 1 prefers others`, { [file.name]: file.bytes });
  return goods.readGoods(file, settings);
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
  return quotas.readQuotas(file, settings, targets);
}
