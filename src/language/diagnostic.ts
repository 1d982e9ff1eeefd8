import { TextDocument } from 'langium';
import type { Problem, Severity } from './problem.js';

/** A problem as the command line and the library give it. Lines and columns count from 1. */
export interface Diagnostic {
  readonly line: number;
  readonly column: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** The two sets, for `not-monotone` and `not-submodular`. */
  readonly witness?: { readonly X: readonly string[]; readonly Y: readonly string[] };
  /** The other places involved. `file` is that of a data file, as the economy names it. */
  readonly related?: readonly { readonly file?: string; readonly line: number; readonly message: string }[];
}

export function diagnosticsOf(text: string, problems: readonly Problem[]): Diagnostic[] {
  const document = TextDocument.create('', 'eps', 0, text);
  return problems.map(({ span, severity, code, message, witness, related = [] }) => {
    const { line, character } = document.positionAt(span.start);
    const places = related.map((place) =>
      'span' in place
        ? { line: document.positionAt(place.span.start).line + 1, message: place.message }
        : { file: place.path, line: place.row, message: place.message },
    );
    return {
      line: line + 1,
      column: character + 1,
      severity,
      code,
      message,
      ...(witness && { witness }),
      ...(places.length > 0 && { related: places }),
    };
  });
}
