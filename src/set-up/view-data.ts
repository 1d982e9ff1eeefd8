// What the set-up view shows and what it can change, as plain JSON. This file holds types only.
import type { Span } from '../core/formula/formula.js';
import type { Aim } from '../core/rules.js';
import type { ColumnRole, ImportSettings } from '../data/statement.js';
import type { TableForm } from '../data/table-form.js';
import type { RepeatedRows, ShownTable } from '../data/table-views.js';

export type { ColumnRole, ImportSettings, RepeatedRows, ShownTable, TableForm };

/** A file, or one sheet of a workbook that has several. */
export interface TableId {
  readonly path: string;
  readonly sheet?: string;
}

/** The first word of the statement that reads a table. */
export type Use = 'agents' | 'goods' | 'quotas' | 'keep' | 'improve' | 'avoid';

/** One reading of a table. A table may be read in several ways, such as for its goods and for their supervisors. */
export interface TableUse extends TableId {
  /** Absent if the table is not used. */
  readonly use?: Use;
}

export interface TableEntry extends TableUse {
  /** How many agents, goods, quotas or places it gave. Absent if it was not read. */
  readonly count?: number;
  /** Whether the user has said that it is not to be used. */
  readonly isMeant?: boolean;
  /** Of an unused table, those in use that have its columns. */
  readonly replaces?: readonly TableUse[];
  /** Why an unused table cannot be opened. */
  readonly fault?: string;
}

export type Whom = { readonly group: string; readonly isNegated?: true } | { readonly each: string };

/** A statement, or one name's part of it, that the view has a control for. */
export type Rule =
  | {
      readonly kind: 'quota' | 'minimum' | 'limit';
      /** Absent for `each`. */
      readonly good?: string;
      readonly whom?: Whom;
      readonly value: number;
    }
  | { readonly kind: 'priority'; readonly whom: Whom; readonly value: number }
  | { readonly kind: 'group'; readonly name: string; readonly column: string; readonly values: readonly string[] }
  | { readonly kind: 'goods' | 'close'; readonly good: string }
  | { readonly kind: 'withdraw'; readonly agent: string }
  | { readonly kind: 'place'; readonly agent: string; readonly good: string }
  | { readonly kind: 'periods'; readonly periods: readonly string[] }
  /** Without an aim, it is `place everyone`. */
  | { readonly kind: 'policy'; readonly aim?: Aim }
  | { readonly kind: 'unlisted last' | 'draw evenly' };

/** A draw whose workbook was saved. */
export interface SavedDraw {
  readonly path: string;
  readonly seed: string;
  readonly fingerprint: string;
}

/** One step of a change to the text. */
export type Edit =
  /** A rule that is added takes the place of one that differs only in its value. */
  | { readonly kind: 'rules'; readonly remove?: readonly Rule[]; readonly add?: readonly Rule[] }
  | { readonly kind: 'form'; readonly table: TableUse; readonly form: TableForm }
  | { readonly kind: 'settings'; readonly table: TableUse; readonly changes: ImportSettings }
  | { readonly kind: 'use'; readonly table: TableUse; readonly use?: Use }
  | { readonly kind: 'replace'; readonly table: TableUse; readonly by: TableId }
  | { readonly kind: 'addFiles'; readonly paths: readonly string[] }
  /** Without a draw, the one that was saved is forgotten. */
  | { readonly kind: 'savedDraw'; readonly draw?: SavedDraw }
  /** It is refused unless the text is still `from`. An exact one, which is an undo, has no roles written out for it. */
  | { readonly kind: 'text'; readonly from: string; readonly to: string; readonly isExact?: boolean };

export type SetUpStep = 'files' | 'columns' | 'people' | 'options' | 'rules' | 'draw' | 'send';

export interface Notice {
  readonly severity: 'error' | 'warning' | 'info';
  readonly code: string;
  /** Where it is mended. */
  readonly step: SetUpStep;
  readonly table?: TableUse;
  /** In the view's words. */
  readonly message: string;
  readonly fixes: readonly { readonly title: string; readonly span: Span; readonly text: string }[];
}

export interface OptionEntry {
  readonly name: string;
  /** Its own quota and minimum, as texts, since they may be fractions. */
  readonly places?: string;
  readonly minimum?: string;
  /** The values of `admitsBy` that it is open to, unless those are all. */
  readonly admitted?: readonly string[];
  /** The cell of its file says no to these, and no rule can undo that. */
  readonly barredInFile?: readonly string[];
  /** How many of those who take part put it first, and how many listed it. */
  readonly first: number;
  readonly listed: number;
}

/** A column of the responses that has few enough values to make groups by. */
export interface GroupingColumn {
  readonly heading: string;
  readonly values: readonly string[];
}

export interface SetUpView {
  readonly text: string;
  readonly tables: readonly TableEntry[];
  readonly notices: readonly Notice[];
  readonly rules: readonly Rule[];
  /** The statements that the view has no control for. */
  readonly written: readonly string[];
  /** Those who take part, the sum of their demands, and how many of them listed nothing. */
  readonly people: { readonly count: number; readonly demand: number; readonly blank: number };
  readonly options: readonly OptionEntry[];
  readonly sharedLimits: readonly { readonly name: string; readonly places: string; readonly options: string }[];
  readonly columns: readonly GroupingColumn[];
  /** The column that says who is admitted to what. `from` is the table that has a cell for that, if any. */
  readonly admitsBy?: { readonly heading: string; readonly from?: TableUse };
  readonly saved?: SavedDraw & { readonly isCurrent: boolean };
}

export interface PersonEntry {
  readonly name: string;
  /** The start of the list. Each tier has its goods. */
  readonly tiers: readonly (readonly string[])[];
  readonly isCut: boolean;
  readonly demand: number;
  readonly isWithdrawn: boolean;
  /** The goods that the person has for certain, by whichever statement. */
  readonly fixed: readonly string[];
}

/** A page of the people whose names hold `search`. */
export interface PeopleWindow {
  readonly search: string;
  readonly offset: number;
  readonly limit: number;
  readonly only?: 'blank' | 'withdrawn' | 'fixed';
}
