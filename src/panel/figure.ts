import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { NumberStyle } from '../report/view.js';
import type { Subject } from '../server/protocol.js';
import type { Moment } from './logic/replay.js';
import type { Choices, Result, Source } from './sources/source.js';

/** What every part of a drawn result shares. */
export interface Figure extends Result {
  readonly source: Source;
  readonly numbers: NumberStyle;
  readonly moment: Moment;
  readonly cursor: readonly Subject[];
  readonly choices: Choices;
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
