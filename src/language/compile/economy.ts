// The last steps to an economy: who takes part, with which rules, and what is left of each one's list and demand.
import { agentRow, agentsOf, OTHERS, spelledOut, type Agents } from '../../core/agents.js';
import { isBetter, positionFinder, statedTierCount } from '../../core/choices.js';
import { statedAgentsOf, type Economy } from '../../core/economy.js';
import { withCanonicalLists } from '../../core/frozen/draw-2/lists.js';
import { methodOf } from '../../core/frozen/methods.js';
import { MAX_SIZES } from '../../core/max-sizes.js';
import { compare, ONE } from '../../core/ratio.js';
import { closedGoodsOf, fixedCountOf, struckGoodsFinder, type Rules } from '../../core/rules.js';
import { range } from '../../core/sets.js';
import { counted } from '../../text/phrases.js';
import { Imports } from '../imports.js';
import { spanOf } from '../spans.js';
import { compileAgents, reportTooManyAgents } from './agents.js';
import { compileAllocation } from './amounts.js';
import type { StatedBound } from './bounds.js';
import { carriedColumns } from './carried.js';
import type { Compiler } from './compiler.js';
import type { Declared } from './declare.js';
import type { CompiledBound } from './group-bounds.js';
import { listedCountsOf } from './lists.js';
import { combinePlaces, compilePlaces, type Placed, type StatedPlace } from './places.js';
import { compileBounds, compilePolicy } from './rules.js';
import type { StatedSupply } from './supply.js';

/** Rules with the places that their violations are to be shown at. */
export interface StatedRules {
  readonly rules: Rules;
  /** In the order of the rules' own. */
  readonly bounds: readonly StatedBound[];
  readonly places: readonly StatedPlace[];
}

/** Gives an economy only if there is no error. */
export async function compileEconomy(
  compiler: Compiler,
  declared: Declared,
  imports: Imports,
  supply: StatedSupply | undefined,
): Promise<{ rules?: StatedRules; economy?: Economy }> {
  const { statements, scope, problems, goodNames, groups } = compiler;
  withdrawAgents(compiler);
  for (const node of statements) if (node.$type === 'GroupDefinition') groups.membersOf(node);
  const policy = compilePolicy(compiler);
  const compiled = compileBounds(compiler, declared, supply, policy);
  const lists = compileAgents(policy, compiler);
  const places = await compilePlaces(compiler, imports, new Set(closedGoodsOf(compiled)));
  const allocations = statements.flatMap((node) =>
    node.$type === 'Allocation' ? compileAllocation(node, compiler) : [],
  );
  if (!supply || !lists || problems.hasErrors) return {};

  const addresses = scope.addresses();
  const carried = carriedColumns(scope, declared);
  const strikes = [...compiled.strikes, ...places.strikes].filter(
    ({ goods, group }) => goods.length > 0 && group?.length !== 0,
  );
  const bounds = withoutIdleQuotas(compiled.bounds, lists.agents, supply);
  const rules = { ...policy, bounds: bounds.map(({ bound }) => bound), ...(strikes.length > 0 && { strikes }) };
  const uncut: Economy = {
    title: statements.find((node) => node.$type === 'Title')?.text,
    goodNames,
    agentNames: scope.ofParticipants(scope.agentNames()),
    addresses: addresses && scope.ofParticipants(addresses),
    ...(carried && { carried }),
    listedCounts: policy.hasUnlistedLast ? scope.ofParticipants(listedCountsOf(scope)) : undefined,
    ...lists,
    earlier: places.earlier,
    declaration: supply.declaration,
    allocations,
    rules,
  };
  const stated = { ...uncut, writtenPositions: writtenPositionsOf(uncut, compiler) };
  const placed = combinePlaces(places.stated, stated, compiler);
  const floors = assuredFloors(placed, places.stated, goodNames.length);
  const all = [...bounds, ...floors];
  const fixed = placed.fixed.size > 0 ? { fixed: placed.fixed } : {};
  const whole = { ...stated, rules: { ...rules, bounds: all.map(({ bound }) => bound), ...fixed } };
  const economy = problems.hasErrors ? undefined : withCutLists(whole, placed, compiler);
  if (economy) checkMethod(economy, compiler);
  return {
    rules: { rules: whole.rules, bounds: all.map(({ stated }) => stated), places: places.stated },
    economy: problems.hasErrors ? undefined : economy,
  };
}

function withdrawAgents({ statements, names, scope, problems }: Compiler): void {
  const listed = statements.flatMap((node) => (node.$type === 'Withdraw' ? node.agents : []));
  const agents = new Set(listed.flatMap((name) => names.expectListed(name, ['agent']) ?? []).map(({ index }) => index));
  scope.withdraw(agents);
  if (agents.size > 0 && agents.size === scope.agentCount)
    problems.error('no-agents', spanOf(listed[0].$container), 'All agents are withdrawn. Let at least one take part.');
}

/** A group's quota that its members or the good cannot exceed is left out, so that it crosses nothing. */
function withoutIdleQuotas(
  bounds: readonly CompiledBound[],
  { demands }: Agents,
  { declaration }: StatedSupply,
): CompiledBound[] {
  const quotas = declaration.kind === 'quotas' ? declaration.quotas : (declaration.ownQuotas ?? []);
  const own = new Map(
    quotas.flatMap(({ goods, capacity }) => (goods.length === 1 ? [[goods[0], capacity] as const] : [])),
  );
  return bounds.filter(({ bound: { rule, group, goods, most }, stated: { value } }) => {
    if (rule !== 'quota') return true;
    const demand = { n: BigInt(group!.reduce((sum, agent) => sum + demands[agent], 0)), d: 1n };
    return compare(most!, demand) < 0 && !(own.has(goods[0]) && compare(own.get(goods[0])!, value) <= 0);
  });
}

/** An agent who is sure of a good or better must get one unit of its list, which ends with that good. */
function assuredFloors({ assured }: Placed, places: readonly StatedPlace[], goodCount: number): CompiledBound[] {
  if (assured.size === 0) return [];
  const goods = range(goodCount);
  const bound = { rule: 'place', goods, group: [...assured.keys()], isForEach: true, least: ONE } as const;
  return [{ bound, stated: { goods, value: ONE, span: places.find(({ isOrBetter }) => isOrBetter)!.span } }];
}

/** The lists without struck goods and without what is no better than an assured good, and the demands without fixed units. */
function withCutLists(economy: Economy, { fixed, assured }: Placed, { problems }: Compiler): Economy | undefined {
  const { agents, agentNames, goodNames, rules } = economy;
  if (!rules.strikes && fixed.size === 0 && assured.size === 0) return economy;
  if (rules.strikes && agents.lists.includes(OTHERS) && agentNames.length * goodNames.length > MAX_SIZES.listEntries)
    return reportTooManyAgents(problems);
  const struckFor = struckGoodsFinder(rules);
  const cut = agentsOf(agentNames.length, (agent) => {
    const row = agentRow(agents, agent);
    const demand = row.demand - fixedCountOf(fixed, agent);
    const struck = struckFor(agent);
    const held = assured.get(agent);
    if (demand === 0 || (struck.size === 0 && held === undefined))
      return { ...row, demand, tiers: demand > 0 ? row.tiers : [] };
    const positionOf = positionFinder(economy, agent);
    const tiers = spelledOut(row.tiers, goodNames.length)
      .filter(([good]) => held === undefined || isBetter(positionOf(good), positionOf(held)))
      .map((goods) => goods.filter((good) => !struck.has(good)))
      .filter((goods) => goods.length > 0);
    return { ...row, demand, tiers: held === undefined ? tiers : [...tiers, [held]] };
  });
  return {
    ...economy,
    agents: cut.tiers ? withCanonicalLists(cut, economy.goodNames.length) : cut,
    statedAgents: statedAgentsOf(economy),
  };
}

/** The `positions` of agents' statements. They never fall along a list, and 0 stands last, for what was not listed. */
function writtenPositionsOf(economy: Economy, { scope, problems }: Compiler): Economy['writtenPositions'] {
  const written = new Map<number, number[]>();
  for (const source of scope.agentSources) {
    if (!('group' in source) || source.group.positions.length === 0) continue;
    const numbers = source.group.positions.map(({ digits }) => Number(digits));
    const agents = source.names.flatMap((_, at) => scope.participant(source.first + at) ?? []);
    const count = agents.length > 0 ? statedTierCount(economy, agents[0], statedAgentsOf(economy)) : numbers.length;
    const isSound = (number: number, at: number): boolean =>
      Number.isInteger(number) && number <= economy.goodNames.length && !(at > 0 && isBetter(number, numbers[at - 1]));
    if (numbers.length !== count || !numbers.every(isSound)) {
      const message = `Give ${counted(count, 'position')}, one for each tier of the list. They are whole numbers up to the number of goods, and never fall. Only at the end may 0 stand, for goods that were not listed.`;
      problems.error('bad-positions', spanOf(source.group.positions[0]), message);
    }
    for (const agent of agents) written.set(agent, numbers);
  }
  return written.size > 0 ? written : undefined;
}

function checkMethod(economy: Economy, { statements, problems }: Compiler): void {
  const named = statements.find((node) => node.$type === 'DrawBy')?.method;
  const { name } = methodOf(economy);
  if (named && named.text !== name)
    problems.error(
      'bad-method',
      spanOf(named),
      `This economy has statements that ${named.text} does not know. Name "${name}", or remove this.`,
    );
}
