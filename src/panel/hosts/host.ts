// All that the renderer knows of the world outside it. This file holds types only.
import type { Drawing, FigureFormat } from '../../report/drawing.js';
import type { FileRequest, Overview, RowView } from '../../report/panel-data.js';
import type { Requests, Status, Subject } from '../../server/protocol.js';
import type { SetUpStep } from '../../set-up/view-data.js';
import type { NumberStyle } from '../../text/numbers.js';

export interface PanelHost {
  /** The listener gets each new scene. */
  watch(listener: (scene: Scene) => void): void;
  /** Gives nothing when a newer result has replaced the one that was asked about. */
  ask<Name extends keyof Questions>(name: Name, question: Questions[Name][0]): Promise<Questions[Name][1] | undefined>;
  /** Only an offline page can. Printing needs it, since it waits for nothing. */
  answerAtOnce?<Name extends keyof Questions>(name: Name, question: Questions[Name][0]): Questions[Name][1];
  /** Absent in an offline page, which has no editor to act on and no solver to draw with. */
  readonly act?: (action: Action) => void;
  readonly memory?: { read(): Memory | undefined; write(memory: Memory): void };
}

export interface Scene {
  /** Absent when there is no economy to show. */
  readonly document?: { readonly uri: string; readonly name: string; readonly renamedFrom?: string };
  readonly status: Pick<Status, 'stale' | 'solving' | 'percent' | 'problems' | 'setUp'>;
  /** The last good result. */
  readonly result?: ShownResult;
  /** The user's setting, which the toggle in the panel overrides. */
  readonly numbers: NumberStyle;
  readonly cursor: readonly Subject[];
  /** The ids of the sections that were left folded, in this panel or an earlier one. */
  readonly folded: readonly string[];
  /** The last study of this document that a command has asked for. */
  readonly request?: StudyRequest;
}

export interface StudyRequest {
  /** Tells a new request from one that has been met. */
  readonly id: number;
  /** Also the id of its section. */
  readonly kind: 'compare' | 'policies' | 'misreport';
  readonly agent?: string;
}

export interface ShownResult {
  /** Tells results apart, even those of different documents. */
  readonly serial: number;
  readonly overview: Overview;
  /** Every row of a small economy. The rows of a large one are asked for as they come into view. */
  readonly rows: readonly RowView[];
  /** Of the draw that an offline page holds. */
  readonly seed?: string;
}

/** What the renderer may ask about the result that it shows or about the text, as `[question, answer]`. */
export type Questions = {
  [Name in OfTheResult | OfTheText]: [Omit<Requests[`eps/${Name}`][0], 'uri'>, Requests[`eps/${Name}`][1]];
};

export type OfTheResult = 'rows' | 'draw' | 'drawn' | 'compare' | 'policies' | 'misreport' | 'lottery' | 'explain';
/** The host applies a `change` before it answers. */
export type OfTheText = 'setUp' | 'table' | 'repeats' | 'people' | 'close' | 'change';

export type Action =
  | { readonly kind: 'revealName'; readonly subject: Subject }
  | { readonly kind: 'revealProblem'; readonly position: Status['problems'][number]['position'] }
  /** The text notes where a draw that `isKept` was saved, so that later changes can start from it. */
  | { readonly kind: 'save'; readonly file: FileRequest; readonly isKept?: boolean }
  | { readonly kind: 'takeFigure'; readonly name: string; readonly format: FigureFormat; readonly drawing: Drawing }
  | { readonly kind: 'fold'; readonly folded: Scene['folded'] }
  | { readonly kind: 'solve' | 'cancel' | 'export' | 'newEconomy' | 'close' | 'publish' | 'addFiles' };

/** What outlives a reload of the window. */
export interface Memory {
  /** The document that was shown, for the extension to open again. */
  readonly uri?: string;
  /** The toggle, which holds for as long as the setting stays what it was then. */
  readonly numbers?: { readonly chosen: NumberStyle; readonly setting: NumberStyle };
  /** Most recently used first. */
  readonly documents: readonly (readonly [uri: string, choices: Choices])[];
}

/** What the user has set for one document. */
export interface Choices {
  /** The value is a part of the whole time, from 0 to 1. The stage tells apart times that are too close for floating point. */
  readonly time: { readonly value: number; readonly stage?: number };
  readonly search: string;
  readonly seed: string;
  /** These are for an economy with data files, which opens in the set-up view. */
  readonly showsMathematics?: boolean;
  readonly step?: SetUpStep;
  /** Which of the tables in use the step of the columns shows. */
  readonly table?: number;
  readonly nouns?: Nouns;
}

/** What the user calls one agent, and one good. */
export interface Nouns {
  readonly person: string;
  readonly option: string;
}

// The messages between the webview and the extension that hosts it.

export type ToPanel =
  | { readonly kind: 'scene'; readonly scene: Scene }
  | { readonly kind: 'cursor'; readonly cursor: Scene['cursor'] }
  | { readonly kind: 'answer'; readonly id: number; readonly answer?: Questions[keyof Questions][1] };

export type FromPanel = { readonly kind: 'ready' } | Question | Action;

export interface Question {
  readonly kind: 'question';
  readonly id: number;
  /** The result that the question is about. */
  readonly serial: number | undefined;
  readonly name: keyof Questions;
  readonly question: Questions[keyof Questions][0];
}
