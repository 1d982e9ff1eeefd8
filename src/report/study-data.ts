// The studies, which are worked out only on request, as plain JSON. `Value` is how a number is given: the panel gets a
// `Quantity`, and the command line a text. Goods are indices, as in panel-data.ts.
import type { Quantity } from '../text/numbers.js';
import type { PropertyView } from './panel-data.js';

/** Rows of one agent that are shown together, to be compared. */
export interface RowGroup<Value = Quantity> {
  readonly name: string;
  readonly rows: readonly StudiedRow<Value>[];
}

export interface StudiedRow<Value = Quantity> {
  readonly label: string;
  /** If so, even its zeros are not exact. */
  readonly isEstimate?: boolean;
  /** Those that are not zero. */
  readonly shares: readonly { readonly good: number; readonly share: Value }[];
}

export interface ComparisonView<Value = Quantity> {
  /** Which row dominates for how many agents, as a sentence. */
  readonly verdict: string;
  /** Whether random priority is exact, or else how it was estimated. */
  readonly basis: string;
  /** Present for an estimate. */
  readonly seed?: string;
  readonly totalDemand: number;
  readonly mechanisms: readonly MechanismView<Value>[];
  /** The first agents, if there are many. Each has a row for each mechanism. */
  readonly agents: readonly (RowGroup<Value> & { readonly dominance: string })[];
  readonly notes: readonly string[];
}

/** The comparison as the panel shows it. */
export interface ChartedComparison extends ComparisonView {
  /** For an estimate, the number of orders that would halve its error, or the most that there can be. */
  readonly moreSamples?: number;
  readonly byChoice: readonly ChoicePair[];
  /** For each of `agents`, the choices of which either mechanism gives it anything. */
  readonly agentsByChoice: readonly (readonly ChoicePair[])[];
}

/** The part of some demand that one choice meets, or that stays unmet, under EPS and under random priority. */
export interface ChoicePair {
  /** Such as `2nd`. */
  readonly label: string;
  /** Those of one agent's choice. */
  readonly goods?: readonly number[];
  readonly parts: readonly [Quantity, Quantity];
  /** Of the second part, if that is an estimate. */
  readonly error?: number;
}

export interface MechanismView<Value = Quantity> {
  readonly label: string;
  /** Expected units, over all agents. */
  readonly firstChoices: { readonly value: Value; readonly error?: string };
  readonly demandMet: { readonly value: Value; readonly error?: string };
  /** An estimate is not audited. */
  readonly properties?: readonly PropertyView[];
}

/** The policies side by side, as a table. */
export interface PoliciesView {
  /** What the table counts, and how. */
  readonly verdict: string;
  readonly basis: string;
  readonly headings: readonly string[];
  /** All that is asked for, in all periods. */
  readonly demand: number;
  readonly policies: readonly {
    readonly name: string;
    readonly cells: readonly string[];
    /** What a bar does not show. */
    readonly caption: string;
    readonly enviousCount: number;
    /** The parts of all demand that are met by 1st choices, by 2nd, by later ones, by goods not listed, and not at all. */
    readonly parts: readonly number[];
  }[];
  readonly notes: readonly string[];
}

export interface MisreportsView<Value = Quantity> {
  /** Who can gain, as a sentence. */
  readonly verdict: string;
  /** Whether the search was exhaustive or partial. */
  readonly basis: string;
  /** The first of those who can gain, certain gains first. Each has its truthful row, and then that of its report. */
  readonly gains: readonly (RowGroup<Value> & GainView)[];
  readonly notes: readonly string[];
}

export interface GainView {
  readonly gain: 'certain' | 'possible';
  /** Such as `a > b ~ c`. */
  readonly truth: string;
  readonly report: string;
  /** Why it is a gain. For a possible one, that gives utilities. */
  readonly reason: string;
}

/** What a request for a study gives while it is still being worked out. */
export interface StudyProgress {
  readonly percent: number;
}

export interface StudyQuestion {
  /** Ends the work instead. */
  readonly cancel?: boolean;
}

export interface ComparisonQuestion extends StudyQuestion {
  readonly seed?: string;
  readonly samples?: number;
}

export interface MisreportQuestion extends StudyQuestion {
  /** Without a name, the search is for all agents. */
  readonly agent?: string;
}
