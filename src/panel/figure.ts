import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Subject } from '../server/protocol.js';
import type { NumberStyle } from '../text/numbers.js';
import type { Choices, PanelHost, ShownResult, StudyRequest } from './hosts/host.js';
import type { ReplayPoint } from './logic/replay.js';

/** What every part of a drawn result shares. */
export interface Figure extends ShownResult {
  readonly host: PanelHost;
  readonly numbers: NumberStyle;
  readonly replay: ReplayPoint;
  readonly cursor: readonly Subject[];
  readonly choices: Choices;
  /** The ids of the folded sections. */
  readonly folded: readonly string[];
  /** While an offline page is printed, nothing is left out or scrolled away. */
  readonly isPrinting: boolean;
  /** Of the draw on show, if there is one. */
  readonly drawnSeed?: string;
  /** An empty seed asks for a random one. */
  draw(seed: string): void;
  explain(agent: string | undefined): void;
  /** What a command of the editor has asked for, until its section has taken it up. */
  readonly request?: StudyRequest;
  meetRequest(): void;
  setFolded(id: string, isFolded: boolean): void;
  choose(change: Partial<Choices>): void;
}

export const FigureContext = createContext<Figure | undefined>(undefined);

export function useFigure(): Figure {
  const figure = useContext(FigureContext);
  if (!figure) throw new Error('A part of the figure was drawn without a result.');
  return figure;
}

export function isAtCursor({ cursor }: Figure, kind: Subject['kind'], name: string): boolean {
  return cursor.some((subject) => subject.kind === kind && subject.name === name);
}

/** Joins the names whose condition holds into a `class` attribute. */
export function classes(conditions: Readonly<Record<string, boolean | undefined>>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(' ');
}
