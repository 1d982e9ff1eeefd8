import type { Agents } from '../core/agents.js';
import type { Ratio } from '../core/ratio.js';

export interface DataFile {
  /** The path as the user wrote it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What each kind of `from` statement lets the user name, as in `agents from "x.csv" { name: "Student" }`. */
export const ROLES = {
  goods: ['sheet', 'name', 'quota'],
  quotas: ['sheet', 'name', 'quota', 'members'],
  agents: ['sheet', 'name', 'demand', 'choices', 'grid', 'ranking', 'good', 'position'],
} as const;

export type Role = (typeof ROLES)[keyof typeof ROLES][number];

/** The roles that take several columns; the others take one. */
export const LIST_ROLES: readonly Role[] = ['choices', 'grid', 'members'];

export type NamedColumns = Partial<Record<Role, readonly string[]>>;

export interface DataProblem {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  /** A whole sentence that names the file, the row, the column, the cause and what to do. */
  readonly message: string;
  /** The row concerned as a spreadsheet or a text editor numbers it, from 1. */
  readonly row?: number;
}

export interface Reading<Rows> {
  /** Absent exactly when a problem is an error. */
  readonly rows?: Rows;
  readonly problems: readonly DataProblem[];
  /** How the file was read, in plain text: rows, layout, and the columns used and ignored. */
  readonly description: string;
}

export interface GoodRow {
  readonly name: string;
  readonly row: number;
  readonly quota?: Ratio;
  /** The non-empty cells of the other columns, by which a quotas file may group goods. */
  readonly attributes: readonly { readonly column: string; readonly value: string }[];
}

export interface QuotaRow {
  readonly name: string;
  readonly row: number;
  readonly capacity: Ratio;
  /** Indices into the declared goods, ascending, each once. Empty for a group that has no goods. */
  readonly goods: readonly number[];
  /** Whether the row names a single good, and so gives it a quota of its own. A group of one good is still a group. */
  readonly isOwn: boolean;
}

/** What the names in a quotas file may refer to. */
export interface QuotaTargets {
  readonly goods: readonly Pick<GoodRow, 'name' | 'attributes'>[];
  readonly sets: ReadonlyMap<string, readonly number[]>;
}

export interface AgentRows {
  /** Distinct, and in NFC. */
  readonly names: readonly string[];
  /** The row of each agent in the file. */
  readonly rows: Int32Array;
  readonly agents: Agents;
}
