import type { Agents } from '../core/agents.js';
import type { CarriedColumn } from '../core/economy.js';
import type { Ratio } from '../core/ratio.js';
import type { ColumnRole, FileKind, ImportSettings } from './statement.js';

export interface DataFile {
  /** The path as the user wrote it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** All that came of reading a file. It is plain data. */
export interface FileRead<Rows> {
  /** Absent exactly when a problem is an error, and so is `reading`. */
  readonly rows?: Rows;
  readonly reading?: Reading;
  readonly problems: readonly DataProblem[];
}

export interface DataProblem {
  readonly severity: 'error' | 'warning' | 'info';
  readonly code: string;
  /** Whole sentences that name the file, the row, the column, the cause and what to do. */
  readonly message: string;
  /** The message without its offers, for a view that shows those as buttons. */
  readonly cause: string;
  /** The row concerned as a spreadsheet or a text editor numbers it, from 1. */
  readonly row?: number;
  readonly offers: readonly Offer[];
  /** The words of a scale whose order only the user knows. */
  readonly words?: readonly string[];
}

/** A statement that settles a problem, and that has been tried on the file. */
export interface Offer {
  /** When it is the right one, worded to follow "If". */
  readonly when: string;
  readonly settings: ImportSettings;
  /** What replaces the `from` statement. */
  readonly statement: string;
  /** A further statement that goes with it. */
  readonly also?: string;
  /** What it makes of the first row, such as `s1: Art > Bio`. */
  readonly firstRow: string;
}

export type Layout = 'choices' | 'grid' | 'ranking' | 'ticked' | 'long' | 'orders';

/** How a file was understood. It can be written as JSON. */
export interface Reading {
  readonly kind: FileKind;
  /** How many goods, quotas or agents the file gave. */
  readonly count: number;
  /** Where they came from, such as `4 rows of UTF-8 text separated by commas, with the header in row 1`. */
  readonly source: string;
  readonly sheet?: string;
  /** Present for agents. */
  readonly layout?: Layout;
  /** Sentences on how the cells were understood. */
  readonly remarks: readonly string[];
  /** Each column that holds anything. One that is not used has no roles. */
  readonly columns: readonly ColumnReading[];
  /** The first few rows as they were understood, such as `s1: Art ~ Bio > Chem`. */
  readonly firstRows: readonly string[];
  /** The settings that name what was detected, and their statement. */
  readonly settings: ImportSettings;
  readonly statement: string;
  /** The same with the header, and with `ignore` for each column that is not used, so that nothing is left to detection. */
  readonly complete: ImportSettings;
}

export interface ColumnReading {
  readonly letter: string;
  readonly heading: string;
  /** A column that only tells groups of agents apart has no role in its statement. */
  readonly roles: readonly (ColumnRole | 'groups')[];
  /** The different cells of a column of agents that could tell groups apart, since it has only a few. */
  readonly values?: readonly string[];
}

export interface GoodRow {
  readonly name: string;
  readonly row: number;
  readonly quota?: Ratio;
  readonly minimum?: Ratio;
  /** The cell that says whom it admits, unless that is blank. */
  readonly admits?: string;
  /** The non-empty cells of the other columns, by which a quotas file may group goods. */
  readonly attributes: readonly { readonly column: string; readonly value: string; readonly isIgnored?: boolean }[];
  /** Its cells in the columns after `show`, if the statement has any. */
  readonly shown?: readonly { readonly heading: string; readonly cell: string }[];
}

export interface QuotaRow {
  readonly name: string;
  readonly row: number;
  readonly capacity: Ratio;
  readonly minimum?: Ratio;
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
  /** Each agent's e-mail address, or an empty text. Absent if the file has no column of them. */
  readonly emails?: readonly string[];
  readonly agents: Agents;
  /** By agent, the goods whose cells the statement calls `unacceptable`. A blank cell only leaves its good unlisted. */
  readonly ruledOut: ReadonlyMap<number, readonly number[]>;
  /** The columns that were asked for and found, by the names that they were asked for by. */
  readonly columns?: ReadonlyMap<string, AgentColumn>;
  /** The columns after `show`, if the statement has any. */
  readonly shown?: readonly CarriedColumn[];
  /** By agent, the goods that it has for certain. A good that comes twice is two units. */
  readonly fixed?: ReadonlyMap<number, readonly number[]>;
  /** The goods' own quotas, from the row after `places`. */
  readonly quotas?: readonly OwnQuota[];
}

export interface OwnQuota {
  readonly good: number;
  readonly quota: Ratio;
  readonly row: number;
}

export interface AgentColumn {
  /** The row of its heading. */
  readonly row: number;
  /** For each agent. */
  readonly cells: readonly string[];
}

/** A row of a saved draw. One of an agent who got nothing has no good. */
export interface PlaceRow {
  readonly name: string;
  readonly address: string;
  readonly good?: number;
  readonly units: number;
  readonly row: number;
}
