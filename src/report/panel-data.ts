// What the panel draws, as plain JSON. Goods are indices into `Overview.goods`, and stages into `Overview.times`.
import type { NumberStyle, Quantity } from '../text/numbers.js';

export interface Overview {
  readonly title?: string;
  readonly goods: readonly GoodView[];
  readonly agentCount: number;
  readonly totalDemand: number;
  readonly totalUnmet: Quantity;
  /** Whether a full matrix would be too much to read, so that views open on the summary. */
  readonly large: boolean;
  /** The stage times, ascending from 0 to 1, or to the number of priorities. */
  readonly times: readonly Quantity[];
  readonly chain: readonly LinkView[];
  /** How the supply was shown to be a polymatroid, as a sentence. */
  readonly proof: string;
  /** The part of total demand, from 0 to 1, that is met by first choices, second choices and so on. */
  readonly metByChoice: readonly Quantity[];
  /** The part that is met by goods that the agents did not list. */
  readonly metUnlisted: Quantity;
  /** Of the EPS allocation and of each declared one. */
  readonly audits: readonly AuditView[];
  /** What a reader must know of an economy beyond the paper's model. */
  readonly notes: readonly string[];
  /** Whether a good has a minimum of its own, so that it may be better closed. */
  readonly mayClose: boolean;
  /** Present for two or three goods. */
  readonly polytope?: PolytopeView;
}

export interface GoodView {
  readonly name: string;
  readonly total: Quantity;
  /** The stage at which it ran out, if it did. */
  readonly ranOutAt?: number;
  readonly isClosed?: boolean;
}

export interface LinkView {
  readonly stage: number;
  /** The goods that this link adds. */
  readonly goods: readonly number[];
  /** x(S) = ρ(S) for the whole tight set so far. */
  readonly rank: Quantity;
  /** The shared quotas that close these goods, in words. */
  readonly quotas: readonly string[];
}

export interface AuditView {
  /** Absent for the EPS allocation. */
  readonly allocation?: string;
  readonly equalsEps: boolean;
  /** An infeasible allocation has only `feasible`. */
  readonly properties: readonly PropertyView[];
}

export interface PropertyView {
  readonly name: string;
  /** What the property asks, in one sentence. */
  readonly meaning: string;
  /** Whether the rule always has it, in an economy such as this. */
  readonly isGuaranteed: boolean;
  readonly holds: boolean;
  readonly reason?: string;
}

export interface PolytopeView {
  /** ρ of every set, indexed by its bit mask over the goods. */
  readonly ranks: readonly Quantity[];
  /** The totals eaten of each good at each stage time. */
  readonly path: readonly (readonly number[])[];
}

export interface RowView {
  readonly agent: number;
  readonly name: string;
  readonly demand: number;
  readonly speed: number;
  /** The stages between which the agent's demand would be met if it could eat all the time. */
  readonly turn: { readonly from: number; readonly to: number };
  /** Those that are not zero, best good first. */
  readonly shares: readonly ShareView[];
  /** Present if the shares hold fixed units: those, and the rest. */
  readonly fixed?: {
    readonly holdings: readonly { readonly good: number; readonly units: number }[];
    readonly eaten: readonly ShareView[];
  };
  readonly unmet: Quantity;
  /** In order of time. */
  readonly segments: readonly SegmentView[];
  /** The goods whose share differs from the previous result's, including shares that fell to zero. */
  readonly changed: readonly number[];
  /** This agent's shares in each declared allocation. */
  readonly declared: readonly DeclaredRowView[];
}

export interface ShareView {
  readonly good: number;
  /** The good's tier in the list that was eaten from, from 1, or 0 if it is only fixed. */
  readonly choice: number;
  readonly share: Quantity;
}

/** The agent ate from this tier, counted from 1, between two stages. */
export interface SegmentView {
  readonly choice: number;
  readonly amount: Quantity;
  /** Why it ended, as a clause. */
  readonly ending: string;
  readonly from: number;
  readonly to: number;
}

export interface DeclaredRowView {
  readonly allocation: string;
  readonly shares: readonly Omit<ShareView, 'choice'>[];
}

/** A window on the agents whose names hold `search`, whatever the accents and letter case. */
export interface RowWindow {
  readonly search: string;
  readonly offset: number;
  readonly limit: number;
}

export interface Page<Row> {
  /** How many agents match the search. */
  readonly total: number;
  readonly rows: readonly Row[];
}

/** What one agent gets in a whole assignment. */
export interface Award {
  readonly name: string;
  /** By period, if there are any. A choice is the good's position, and is absent for a good that the agent did not list. */
  readonly goods: readonly {
    readonly good: number;
    readonly units: number;
    readonly choice?: number;
    readonly period?: string;
  }[];
  /** Under `keep` or `improve`, the goods that the agent had, if it now has others. */
  readonly had?: readonly number[];
}

export interface DrawCounts {
  /** The units that went as first choices, as second choices, and so on. */
  readonly byChoice: readonly number[];
  /** The units that went to agents who had not listed them. */
  readonly unlisted: number;
  /** The agents who got nothing. */
  readonly unplaced: number;
  /** The units of demand that were not met. */
  readonly unmet: number;
  /** Under `keep` or `improve`, the agents who had a place and now have another, or none. */
  readonly moved?: number;
  /** How many more units the supply could give, in digits. */
  readonly free: string;
}

export interface DrawView extends Page<Award> {
  readonly counts: DrawCounts;
  readonly seed: string;
  readonly method: string;
  readonly fingerprint: string;
}

export interface LotteryView {
  /** Most likely first. */
  readonly outcomes: readonly { readonly probability: Quantity; readonly awards: readonly Award[] }[];
}

export interface ExplanationView {
  readonly sentences: readonly string[];
}

/** Why a request has no answer, in words for the user. */
export interface RefusalView {
  readonly refused: string;
}

/** The JSON inside an offline page, in `<script type="application/json" id="report">` beside `<div id="root">`. */
export interface OfflineReport {
  readonly overview: Overview;
  readonly rows: readonly RowView[];
  readonly lottery: LotteryView | RefusalView;
  readonly numbers: NumberStyle;
  /** With every agent. */
  readonly draw?: DrawView;
  /** For each agent. Absent if they would make the page too large. */
  readonly explanations?: readonly ExplanationView[];
}

export type ExportFormat = 'text' | 'json' | 'csv' | 'csv-long' | 'markdown' | 'latex' | 'html';

/** A file of the allocation, of a draw, or of every agent's explanation. */
export interface FileRequest {
  readonly format: ExportFormat | 'draw-xlsx' | 'draw-csv' | 'lists' | 'explanations';
  /** A page and the explanations hold the draw too. With a fingerprint, the draw of any other economy is refused. */
  readonly draw?: { readonly seed: string; readonly fingerprint?: string };
}
