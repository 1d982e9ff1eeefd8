// What the paper's model allows, but someone who allocates from a spreadsheet seldom means.
import { listOf } from '../core/agents.js';
import { compare, ONE, type Ratio } from '../core/ratio.js';
import { hasRule, type Rules } from '../core/rules.js';
import { range } from '../core/sets.js';
import { counted } from '../text/phrases.js';
import type { StatedBound } from './compile/bounds.js';
import type { Compiler } from './compile/compiler.js';
import type { StatedSupply } from './compile/supply.js';
import { statementBefore } from './insertions.js';
import { showName, showNumber } from './problem.js';
import { spanOf } from './spans.js';

export function adviseOnData(compiler: Compiler, { quotas }: StatedSupply, rules: Rules): void {
  if (!quotas) return;
  const places: Ratio[] = [];
  for (const { goods, value } of quotas)
    for (const good of goods) if (!places[good] || compare(value, places[good]) < 0) places[good] = value;
  const severalPlaces = range(places.length).filter((good) => compare(places[good], ONE) > 0);
  if (severalPlaces.length === 0) return;
  warnOfSharedQuotasAlone(compiler, quotas, severalPlaces[0], places[severalPlaces[0]]);
  if (!hasRule(rules, 'limit')) tellOfRepeatedGoods(compiler, new Set(severalPlaces));
}

/** With no supply stated, each good has one place. A file of supervisors' quotas would end that without a word. */
function warnOfSharedQuotasAlone(
  { statements, problems, goodNames }: Compiler,
  quotas: readonly StatedBound[],
  good: number,
  places: Ratio,
): void {
  const span = quotas.find(({ origin }) => origin)?.span;
  const file = statements.find((node) => node.$type === 'DataImport' && spanOf(node.path).start === span?.start);
  const hasOwnQuota = quotas.some(({ goods, name }) => goods.length === 1 && name === undefined);
  if (!span || !file || hasOwnQuota) return;
  problems.add('warning', () => ({
    code: 'only-shared-quotas',
    span,
    message: `No good has a quota of its own, so one good may use all of its group's: ${showName(goodNames[good])} may be given ${showNumber(places)} times. If each good has one place, add: quota each = 1`,
    fixes: [{ title: 'Add "quota each = 1"', ...statementBefore(file, 'quota each = 1') }],
  }));
}

function tellOfRepeatedGoods({ scope, problems, goodNames }: Compiler, severalPlaces: ReadonlySet<number>): void {
  for (const source of scope.agentSources) {
    if (!('rows' in source)) continue;
    const { agents, names } = source.rows;
    const repeatable = (agent: number): number | undefined =>
      agents.demands[agent] > 1 ? listOf(agents, agent).find((good) => severalPlaces.has(good)) : undefined;
    const concerned = range(names.length).filter((agent) => repeatable(agent) !== undefined);
    if (concerned.length === 0) continue;
    const [first] = concerned;
    return problems.add('info', () => ({
      code: 'same-good-twice',
      span: spanOf(source.from.path),
      message: `${counted(concerned.length, 'agent')} may get one good more than once, as ${showName(names[first])} may with ${showName(goodNames[repeatable(first)!])}. If nobody should, add: limit each = 1`,
      fixes: [{ title: 'Add "limit each = 1"', ...statementBefore(source.from, 'limit each = 1') }],
    }));
  }
}
