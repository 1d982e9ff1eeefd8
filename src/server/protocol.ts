// The custom messages between the language server and its clients. This file holds types only.
import type { Location, Position, TextEdit } from 'vscode-languageserver';
import type { Drawing, FigureFormat } from '../report/drawing.js';
import type { DrawnPage, DrawnWindow } from '../report/drawn-view.js';
import type {
  DrawView,
  ExplanationView,
  FileRequest,
  LotteryView,
  Overview,
  Page,
  RefusalView,
  RowView,
  RowWindow,
} from '../report/panel-data.js';
import type {
  ChartedComparison,
  ComparisonQuestion,
  MisreportQuestion,
  MisreportsView,
  PoliciesView,
  StudyProgress,
  StudyQuestion,
} from '../report/study-data.js';
import type {
  Edit,
  PeopleWindow,
  PersonEntry,
  RepeatedRows,
  SetUpView,
  ShownTable,
  TableUse,
} from '../set-up/view-data.js';
import type { NumberStyle } from '../text/numbers.js';

/** The `eps` section of `workspace/didChangeConfiguration`. */
export interface Settings {
  readonly solveOn: 'save' | 'type';
  readonly numbers: NumberStyle;
}

export interface InitializationOptions extends Partial<Settings> {
  /** When false, data files outside the workspace folders are not read. True by default. */
  readonly trusted?: boolean;
  /** Whether the client has the `eps.*` commands that code lenses run. */
  readonly commands?: boolean;
  /** Whether the client has the command `eps.close`. By default it does if it has the commands. */
  readonly close?: boolean;
  /** Whether the client wants `eps/status`. By default it does if it has the commands. */
  readonly status?: boolean;
  /** Whether the client answers `ServerRequests` and watches files, for those that are not on the server's disk. */
  readonly files?: boolean;
}

export interface Status {
  readonly uri: string;
  /** Counts the good results of this document. 0 when there is none. */
  readonly revision: number;
  /** Whether the text or its data files have changed since that result. */
  readonly stale: boolean;
  readonly solving: boolean;
  /** How much of the eating is done, once a solve has taken a while. */
  readonly percent?: number;
  /** Why the last attempt to solve gave no result. Empty when it gave one. */
  readonly problems: readonly {
    readonly message: string;
    readonly position?: Position;
    /** Whether to offer the search for goods to close. */
    readonly mayClose?: boolean;
  }[];
  /** Whether the document is a PostScript figure and no economy. */
  readonly postscript: boolean;
  /** Present if the text names data files, and so has a set-up view. It changes whenever that view may have. */
  readonly setUp?: number;
}

export interface Subject {
  readonly kind: 'agent' | 'good' | 'allocation';
  readonly name: string;
}

export interface ClosingAnswer {
  readonly message: string;
  /** The same in the words of the set-up view, and the goods by their names. */
  readonly plainMessage: string;
  readonly goods: readonly string[];
  readonly edit?: TextEdit;
}

interface OnFile {
  readonly uri: string;
}

/** Client to server, as `[parameters, result]`. */
export interface Requests {
  // These read the last good result, which is what the panel shows.
  'eps/overview': [OnFile, { readonly status: Status; readonly overview?: Overview }];
  'eps/rows': [OnFile & RowWindow, Page<RowView>];
  'eps/draw': [OnFile & RowWindow & { readonly seed: string }, DrawView | RefusalView];
  'eps/lottery': [OnFile, LotteryView | RefusalView];
  /** With a seed, it ends with what the draw gave. */
  'eps/explain': [OnFile & { readonly agent: string; readonly seed?: string }, ExplanationView | RefusalView];
  'eps/drawn': [OnFile & DrawnWindow & { readonly seed: string }, (DrawnPage & Omit<DrawView, 'rows'>) | RefusalView];

  // A study answers with its progress until it is done. The client asks again at once, or else the work is ended.
  'eps/compare': [OnFile & ComparisonQuestion, ChartedComparison | StudyProgress | RefusalView];
  /** With `fromPlain`, the first policy is none at all, whatever the economy has. */
  'eps/policies': [
    OnFile & StudyQuestion & { readonly fromPlain?: boolean },
    PoliciesView | StudyProgress | RefusalView,
  ];
  'eps/misreport': [OnFile & MisreportQuestion, MisreportsView | StudyProgress | RefusalView];
  /** A figure of the panel, as the text of a file. */
  'eps/figure': [{ readonly drawing: Drawing; readonly format: FigureFormat }, { readonly text: string }];

  // These work from the text as it is now, so they never give an old result.
  /** The text of a new economy at `uri`, for the data files at `paths` from its folder. It writes nothing. */
  'eps/draft': [OnFile & { readonly paths: readonly string[] }, { readonly text: string } | RefusalView];
  /** With `solves`, solving starts if need be, since the view is to show the result of what has been typed. */
  'eps/setUp': [OnFile & { readonly solves?: boolean }, SetUpView | RefusalView];
  'eps/table': [
    OnFile & { readonly table: TableUse; readonly offset: number; readonly limit: number },
    ShownTable | RefusalView,
  ];
  'eps/repeats': [OnFile, { readonly tables: readonly (RepeatedRows & { readonly table: TableUse })[] } | RefusalView];
  'eps/people': [OnFile & PeopleWindow, Page<PersonEntry> | RefusalView];
  /** The edit that turns the text `from` into the text `to`. The client applies it. */
  'eps/change': [
    OnFile & { readonly edits: readonly Edit[] },
    { readonly from: string; readonly to: string; readonly edit: TextEdit } | RefusalView,
  ];
  /** Writes the file at the URI `target`. */
  'eps/export': [OnFile & FileRequest & { readonly target: string }, { readonly written: true } | RefusalView];
  'eps/latex': [OnFile, { readonly text: string } | RefusalView];
  /** The goods that are best closed. It answers as a study does. There is no edit if none is. */
  'eps/close': [OnFile & StudyQuestion, ClosingAnswer | StudyProgress | RefusalView];
  /** What `eps publish` writes. */
  'eps/publish': [OnFile, { readonly text: string; readonly warnings: readonly string[] } | RefusalView];
  /** What `eps draw --seed` prints. */
  'eps/drawText': [OnFile & { readonly seed: string }, { readonly text: string } | RefusalView];
  /** Where a name is declared, which may be a row of a data file. */
  'eps/locate': [OnFile & Subject, Location | null];
  /** The agent whose statement, and the good whose name, the cursor is on. */
  'eps/subjectsAt': [OnFile & { readonly position: Position }, readonly Subject[]];
}

export type Handlers = {
  [Method in keyof Requests]: (params: Requests[Method][0]) => Requests[Method][1] | Promise<Requests[Method][1]>;
};

/** Server to client, as `[parameters, result]`. Bytes cross as base64, and a refusal is a reason for the user. */
export interface ServerRequests {
  /** A stamp is any text that changes when the file does. A client that gives none is never asked with one. */
  'eps/readFile': [
    OnFile & { readonly knownStamp?: string; readonly mostBytes: number },
    { readonly base64: string; readonly stamp?: string } | { readonly unchanged: true } | RefusalView,
  ];
  'eps/writeFile': [OnFile & { readonly base64: string }, { readonly written: true } | RefusalView];
}

export interface ClientNotifications {
  /** A watched file has been made, changed or deleted. */
  'eps/fileChanged': OnFile;
  'eps/solve': OnFile;
  'eps/cancel': OnFile;
  'eps/trustGranted': Record<string, never>;
}

export interface ServerNotifications {
  'eps/status': Status;
  /** The file need not exist. */
  'eps/watchFile': OnFile;
  'eps/unwatchFile': OnFile;
}

/** A server in a web worker of this name has its page start the workers for its jobs. */
export type PageServerName = 'EPS in a page';

/** The page hands `jobs` to a new worker. It tells `control` of an error, and ends the worker on any message from there. */
export interface WorkerOrder {
  readonly script: Blob;
  readonly jobs: MessagePort;
  readonly control: MessagePort;
}
