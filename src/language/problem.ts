import type { Span } from '../core/formula/formula.js';
import { MAX_SIZES } from '../core/max-sizes.js';
import { toFraction, type Ratio } from '../core/ratio.js';
import { clip, shortList } from '../text/phrases.js';
import { spell } from './syntax/words.js';

export type { Span };

export type Severity = 'error' | 'warning' | 'info';

export interface Problem {
  readonly severity: Severity;
  readonly code: string;
  /** Plain text that says what is wrong and what to do. */
  readonly message: string;
  readonly span: Span;
  readonly related?: readonly Related[];
  readonly witness?: { readonly X: readonly string[]; readonly Y: readonly string[] };
  readonly fixes?: readonly Fix[];
  /** Whether an editor should underline the related places too, since the mistake is as much there as here. */
  readonly underlinesRelated?: boolean;
}

/** What is said of a problem whose kind is known. */
export type Described = Omit<Problem, 'severity' | 'code'>;

/** Another place that the problem involves. */
export type Related = { readonly message: string } & Place;

/** A place in the text, or a row of a data file. */
export type Place = { readonly span: Span } | { readonly path: string; readonly row: number };

export interface Fix {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

export type Details = Pick<Problem, 'related' | 'witness' | 'fixes'>;

/** Collects a file's problems up to the cap. Errors have their own allowance, so that warnings never crowd them out. */
export class Problems {
  private readonly kept: Record<Severity, Problem[]> = { error: [], warning: [], info: [] };
  private count = 0;

  get hasErrors(): boolean {
    return this.kept.error.length > 0;
  }

  error(code: string, span: Span, message: string, details?: Details): void {
    this.add('error', () => ({ code, span, message, ...details }));
  }

  /** `describe` is called only for a problem that is kept, since a message can be costly to make. */
  add(severity: Severity, describe: () => Omit<Problem, 'severity'>): void {
    this.count++;
    if (this.kept[severity].length < MAX_SIZES.diagnostics) this.kept[severity].push({ ...describe(), severity });
  }

  list(): Problem[] {
    const { error, warning, info } = this.kept;
    const shown = [...error, ...warning, ...info]
      .slice(0, MAX_SIZES.diagnostics)
      .sort((a, b) => a.span.start - b.span.start);
    if (shown.length === this.count) return shown;
    const message = `Only ${shown.length} of the problems in this file are shown. Mend these to see the rest.`;
    return [...shown, { severity: 'info', code: 'too-many-problems', message, span: shown[shown.length - 1].span }];
  }
}

/** The problem as an editor shows it: once, and again at each related place that is to be underlined. */
export function underlinesOf(problem: Problem): Problem[] {
  const { severity, code, fixes, related = [], underlinesRelated } = problem;
  const cause = [{ span: problem.span, message: problem.message }];
  const others = (underlinesRelated ? related : []).flatMap((place) =>
    'span' in place
      ? {
          severity,
          code,
          fixes,
          span: place.span,
          message: `${place.message} does not fit the other underlined rows.`,
          related: cause,
        }
      : [],
  );
  return [problem, ...others];
}

export const FILE_START: Span = { start: 0, end: 0 };

// How messages show what the user wrote. Nothing here may grow without bound.

export function showName(name: string): string {
  return spell(clip(name));
}

export function showNames(names: readonly string[], most = 12): string {
  return shortList(names, most, showName);
}

export function showSet(goods: readonly number[], goodNames: readonly string[]): string {
  return `{${showNames(goods.map((good) => goodNames[good]))}}`;
}

export function showNumber(value: Ratio): string {
  return clip(toFraction(value).toFraction(), 120);
}
