import type { Span } from '../../core/formula/formula.js';
import { ascending, difference, groupBy, range } from '../../core/sets.js';
import { looseKey } from '../../data/names.js';
import { didYouMean, nearestName, quoteCell, quotedList } from '../../data/problems.js';
import { counted } from '../../text/phrases.js';
import type { GroupDefinition, GroupTerm, Name, NameSet, Whom } from '../generated/ast.js';
import { mentionOf } from '../mentions.js';
import { Problems, showName, showNames, type Problem } from '../problem.js';
import { listedNames } from '../ranges.js';
import { Scope } from '../scope.js';
import { spanOf } from '../spans.js';
import { quote } from '../syntax/words.js';
import type { Names } from './names.js';

/** Some of the agents who take part, by their numbers, ascending. */
export interface NamedGroup {
  readonly members: readonly number[];
  /** Such as `Juniors` or `Class 7A`. */
  readonly name: string;
}

/** The agents who have one value in a column, however they spelt it. */
export interface ValueGroup {
  readonly value: string;
  readonly members: readonly number[];
}

/** The values of a column in order, also those that only withdrawn agents have. */
export function valueGroupsOf(cells: readonly string[], scope: Scope): ValueGroup[] {
  const filled = range(cells.length).filter((agent) => cells[agent] !== '');
  return [...groupBy(filled, (agent) => looseKey(cells[agent])).values()]
    .map((agents) => ({ value: cells[agents[0]], members: agents.flatMap((agent) => scope.participant(agent) ?? []) }))
    .sort((a, b) => a.value.length - b.value.length || (a.value < b.value ? -1 : 1));
}

/** Evaluates groups, once all who are withdrawn are known. Undefined means that an error has been reported. */
export class Groups {
  readonly defined = new Map<GroupDefinition, readonly number[] | undefined>();
  private readonly columns = new Map<readonly string[], ValueGroup[]>();

  constructor(
    private readonly names: Names,
    private readonly problems: Problems,
  ) {}

  /** The groups that follow `for`. With `each`, one that comes out empty is left out. */
  of({ terms }: Whom): NamedGroup[] | undefined {
    const evaluated = terms.map((term) => this.term(term));
    if (!evaluated.every((groups) => groups !== undefined)) return undefined;
    const isRepeated = terms.some(({ column }) => column);
    const kept = (groups: NamedGroup[]): NamedGroup[] =>
      groups.filter(({ members }) => !isRepeated || members.length > 0);
    return kept(
      evaluated.reduce((groups, others) =>
        groups.flatMap((group) => {
          const inGroup = new Set(group.members);
          return kept(
            others.map(({ members, name }) => ({
              members: members.filter((agent) => inGroup.has(agent)),
              name: `${group.name} and ${name}`,
            })),
          );
        }),
      ),
    );
  }

  membersOf(node: GroupDefinition): readonly number[] | undefined {
    if (!this.defined.has(node))
      this.defined.set(node, node.agents ? this.listed(node.agents) : this.withValues(node.column!, node.values!));
    return this.defined.get(node);
  }

  /** The values of the column that is named at this place. Its first use tells of blank cells. */
  column(name: string, span: Span): ValueGroup[] | undefined {
    const { scope } = this.names;
    const column = scope.lookUp('column', name);
    if (column?.kind !== 'column') return void this.problems.add('error', () => this.unknownColumn(name, span));
    if (!this.columns.has(column.cells)) {
      this.columns.set(column.cells, valueGroupsOf(column.cells, scope));
      const blank = scope
        .agentNames()
        .filter((_, agent) => column.cells[agent] === '' && scope.participant(agent) !== undefined);
      const message = `${quoteCell(name)} is blank for ${counted(blank.length, 'agent')}: ${showNames(blank, 6)}. They are in no group that goes by a value of it, and are not admitted where a good asks for one. Fill in their cells.`;
      if (blank.length > 0) this.problems.add('warning', () => ({ code: 'blank-group', span, message }));
    }
    return this.columns.get(column.cells);
  }

  everyoneBut(members: readonly number[]): number[] {
    const { scope } = this.names;
    return difference(range(scope.ofParticipants(scope.agentNames()).length), members);
  }

  private term({ column, negated, group, agents }: GroupTerm): NamedGroup[] | undefined {
    if (column)
      return this.column(column.text, spanOf(column))?.map(({ value, members }) => ({
        members,
        name: `${column.text} ${value}`,
      }));
    const definition = group && this.names.expect(mentionOf(group), ['group']);
    const members = agents ? this.listed(agents) : definition && this.membersOf(definition.node);
    // A letter names no other agent, so a set of agents has no name that tells who is in it.
    const name = group?.text ?? 'a group of agents';
    return (
      members && [negated ? { members: this.everyoneBut(members), name: `those outside ${name}` } : { members, name }]
    );
  }

  private listed({ members }: NameSet): number[] | undefined {
    const listed = members.map((member) => this.names.expectListed(member, ['agent']));
    if (!listed.every((agents) => agents !== undefined)) return undefined;
    return ascending(new Set(listed.flat().flatMap(({ index }) => this.names.scope.participant(index) ?? [])));
  }

  private withValues(column: Name, { members }: NameSet): number[] | undefined {
    const groups = this.column(column.text, spanOf(column));
    if (!groups) return undefined;
    const byKey = new Map(groups.map(({ value, members }) => [looseKey(value), members]));
    const agents = new Set<number>();
    for (const member of members) {
      const values = listedNames(member, this.problems);
      if (!values) return undefined;
      for (const value of values) {
        const holders = byKey.get(looseKey(value));
        if (!holders)
          return void this.problems.error('unknown-value', spanOf(member), unknownValue(value, column.text, groups));
        for (const agent of holders) agents.add(agent);
      }
    }
    return ascending(agents);
  }

  private unknownColumn(name: string, span: Span): Omit<Problem, 'severity'> {
    const { headings } = this.names;
    const meant = nearestName(name, headings);
    const message =
      headings.length === 0
        ? `There is no column ${quoteCell(name)}, since no agents come from a table with headings. Name the agents instead, as in: group Twins = {s3, s4}`
        : `No file of agents has a column ${quoteCell(name)}.${didYouMean(name, headings)} The columns are ${quotedList(headings, 20)}.`;
    return {
      code: 'unknown-column',
      span,
      message,
      ...(meant && { fixes: [{ title: `Change to ${showName(meant)}`, span, text: quote(meant) }] }),
    };
  }
}

export function unknownValue(value: string, column: string, groups: readonly ValueGroup[]): string {
  const values = groups.map(({ value }) => value);
  const there = values.length > 0 ? `Its values are ${quotedList(values, 20)}.` : 'All its cells are blank.';
  return `No agent has ${quoteCell(value)} in the column ${quoteCell(column)}. ${there}`;
}
