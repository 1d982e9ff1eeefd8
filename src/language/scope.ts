import type { Span } from '../core/formula/formula.js';
import { positions } from '../core/sets.js';
import type { AgentRows, GoodRow } from '../data/rows.js';
import type {
  AgentGroup,
  Allocation,
  Constant,
  CoverDefinition,
  DataImport,
  GraphDefinition,
  GroupDefinition,
  Name,
  RankFormula,
  SetDefinition,
  VectorsDefinition,
  Weight,
} from './generated/ast.js';
import type { Mention, Namespace } from './mentions.js';
import { showName, type Place, type Problems } from './problem.js';
import { listedNames } from './ranges.js';
import { spanOf } from './spans.js';

/** What a name stands for. `span` is its declaration, or the path of the data file that declares it at `row`. */
export type Definition = {
  readonly name: string;
  readonly span: Span;
  readonly origin?: { readonly path: string; readonly row: number };
} & (
  | { readonly kind: 'good' | 'agent'; readonly index: number }
  | { readonly kind: 'set'; readonly node: SetDefinition }
  | { readonly kind: 'constant' | 'function'; readonly node: Constant }
  | { readonly kind: 'weight'; readonly node: Weight }
  | { readonly kind: 'graph' | 'vectors' | 'cover'; readonly node: ClassicalDefinition }
  | { readonly kind: 'parameter'; readonly node: RankFormula }
  | { readonly kind: 'variable'; readonly node: Name }
  | { readonly kind: 'allocation'; readonly node: Allocation }
  | { readonly kind: 'group'; readonly node: GroupDefinition }
  /** With a cell for each agent. It is blank for one whose file has no such column. */
  | { readonly kind: 'column'; readonly cells: readonly string[] }
);

export type ClassicalDefinition = GraphDefinition | VectorsDefinition | CoverDefinition;

/** What is applied to a set, as in w(X). */
export const SET_FUNCTION_KINDS = ['weight', 'graph', 'vectors', 'cover'] as const;

export type Kind = Definition['kind'];

/** Agents from one statement. Those of a data file get no definitions until someone asks, as they may be a million. */
export type AgentSource = { readonly first: number } & (
  | { readonly group: AgentGroup; readonly names: readonly string[] }
  | { readonly from: DataImport; readonly rows: AgentRows }
);

const rowIndices = new WeakMap<AgentRows, Map<string, number>>();

/** The names of one file. Names never reach across files, so Langium's index has no part in this. */
export class Scope {
  readonly goods: Pick<GoodRow, 'name' | 'attributes' | 'admits'>[] = [];
  readonly agentSources: AgentSource[] = [];
  agentCount = 0;
  private readonly tables: Record<Namespace, Map<string, Definition>> = {
    value: new Map(),
    agent: new Map(),
    allocation: new Map(),
    group: new Map(),
    column: new Map(),
  };
  /** Each agent's number in the economy, or -1 if it is withdrawn. Absent if none is. */
  private numbers?: Int32Array;
  private readonly dataSources: Extract<AgentSource, { from: DataImport }>[] = [];

  constructor(private readonly problems: Problems) {}

  resolve({ name, namespace, statement, allowsParameter }: Mention): Definition | undefined {
    if (allowsParameter && statement.$type === 'RankFormula' && statement.parameter.text === name) {
      return { kind: 'parameter', name, span: spanOf(statement.parameter), node: statement };
    }
    const variable =
      allowsParameter && statement.$type === 'Constant' && statement.parameters.find(({ text }) => text === name);
    return variable ? { kind: 'variable', ...declaredBy(variable), node: variable } : this.lookUp(namespace, name);
  }

  lookUp(namespace: Namespace, name: string): Definition | undefined {
    const inline = this.tables[namespace].get(name);
    if (inline || namespace !== 'agent') return inline;
    for (const source of this.dataSources) {
      if (!rowIndices.has(source.rows)) rowIndices.set(source.rows, positions(source.rows.names));
      const index = rowIndices.get(source.rows)!.get(name);
      if (index !== undefined) return dataAgent(source, index);
    }
    return undefined;
  }

  /** The definitions of a namespace, without the agents of data files. */
  definitions(namespace: Namespace): Definition[] {
    return [...this.tables[namespace].values()];
  }

  goodNames(): string[] {
    return this.goods.map(({ name }) => name);
  }

  agentNames(): string[] {
    const [only, ...others] = this.agentSources.map((source) => ('rows' in source ? source.rows.names : source.names));
    return others.length === 0 ? ((only ?? []) as string[]) : [only, ...others].flat();
  }

  /** Nothing if no data file has a column of them. */
  addresses(): string[] | undefined {
    if (!this.dataSources.some(({ rows }) => rows.emails)) return undefined;
    return this.agentSources.flatMap((source) =>
      'rows' in source ? (source.rows.emails ?? source.rows.names.map(() => '')) : source.names.map(() => ''),
    );
  }

  withdraw(agents: ReadonlySet<number>): void {
    let count = 0;
    if (agents.size > 0)
      this.numbers = new Int32Array(this.agentCount).map((_, agent) => (agents.has(agent) ? -1 : count++));
  }

  get hasWithdrawn(): boolean {
    return this.numbers !== undefined;
  }

  /** A declared agent's number among those who take part, unless it is withdrawn. */
  participant(index: number): number | undefined {
    const number = this.numbers?.[index] ?? index;
    return number < 0 ? undefined : number;
  }

  /** Of a list with an item for each declared agent, those of the agents who take part. */
  ofParticipants<Items extends readonly unknown[] | Int32Array>(items: Items): Items {
    const { numbers } = this;
    return numbers
      ? ((items as readonly unknown[]).filter((_, agent) => numbers[agent] >= 0) as unknown as Items)
      : items;
  }

  /** Enters the columns that the files of agents were asked for, once all agents are declared. */
  declareColumns(): void {
    for (const { from, rows } of this.dataSources.toReversed()) {
      for (const [name, { row }] of rows.columns ?? []) {
        const cells = this.agentSources.flatMap((source) =>
          'rows' in source
            ? (source.rows.columns?.get(name)?.cells ?? source.rows.names.map(() => ''))
            : source.names.map(() => ''),
        );
        const origin = { path: from.path.text, row };
        this.tables.column.set(name, { kind: 'column', name, cells, span: spanOf(from.path), origin });
      }
    }
  }

  /** The agents of one statement, with its ranges written out. */
  namesOf(group: AgentGroup): readonly string[] {
    const source = this.agentSources.find((source) => 'group' in source && source.group === group);
    return source && 'names' in source ? source.names : [];
  }

  declare(namespace: Namespace, definition: Definition): boolean {
    if (!this.isNew(namespace, definition)) return false;
    this.tables[namespace].set(definition.name, definition);
    return true;
  }

  /** False if a range is faulty or has a name that is taken. It is then declared only in part. */
  declareInline(group: AgentGroup): boolean {
    const names: string[] = [];
    this.agentSources.push({ first: this.agentCount, group, names });
    return group.names
      .map((node) =>
        this.declareListed(node, (named) => {
          names.push(named.name);
          return this.declare('agent', { kind: 'agent', ...named, index: this.agentCount++ });
        }),
      )
      .every(Boolean);
  }

  /** Declares a name or each name of a range, up to the first that is taken. False if that leaves some of a range out. */
  declareListed(node: Name, declare: (named: { name: string; span: Span }) => boolean): boolean {
    const names = listedNames(node, this.problems);
    const span = spanOf(node);
    for (const name of names ?? []) if (!declare({ name, span })) return !node.last;
    return names !== undefined;
  }

  declareRows(from: DataImport, rows: AgentRows): void {
    const source = { first: this.agentCount, from, rows };
    // One clash is enough to report, since it usually means that the same file is read twice.
    if (this.agentCount > 0) rows.names.every((_, index) => this.isNew('agent', dataAgent(source, index)));
    this.agentSources.push(source);
    this.dataSources.push(source);
    this.agentCount += rows.names.length;
  }

  private isNew(namespace: Namespace, definition: Definition): boolean {
    const earlier = this.lookUp(namespace, definition.name);
    if (!earlier) return true;
    const { name, span, origin } = definition;
    const where = (place: Definition['origin']): string => (place ? ` in row ${place.row} of ${place.path}` : '');
    const message = `The name ${showName(name)}${where(origin)} is already that of ${withArticle(earlier.kind)}${where(earlier.origin)}. Rename or remove one of the two.`;
    this.problems.error('duplicate-name', span, message, {
      related: [{ message: 'The name is first declared here.', ...placeOf(earlier) }],
    });
    return false;
  }
}

export function declaredBy(node: Name): { name: string; span: Span } {
  return { name: node.text, span: spanOf(node) };
}

export function placeOf({ span, origin }: Pick<Definition, 'span' | 'origin'>): Place {
  return origin ?? { span };
}

export function withArticle(kind: Kind): string {
  if (kind === 'vectors') return 'a list of vectors';
  return `${kind.startsWith('a') ? 'an' : 'a'} ${kind}`;
}

function dataAgent({ first, from, rows }: Extract<AgentSource, { from: DataImport }>, index: number): Definition {
  return {
    kind: 'agent',
    name: rows.names[index],
    index: first + index,
    span: spanOf(from.path),
    origin: { path: from.path.text, row: rows.rows[index] },
  };
}
