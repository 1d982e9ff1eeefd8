import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import { visible } from '../../report/escape.js';
import { rangeOf, type Snapshot } from '../places.js';
import { toDiagnostic } from '../publisher.js';

/** Each problem carries its own fixes. They come from the present text, never from a diagnostic that may be older. */
export function quickFixes({ analysis, document }: Snapshot, { range }: CodeActionParams): CodeAction[] {
  const [start, end] = [range.start, range.end].map((position) => document.text.offsetAt(position));
  return analysis.problems
    .filter(({ span }) => span.start <= end && start <= span.end)
    .flatMap((problem) =>
      (problem.fixes ?? []).map(({ title, span, text }) => ({
        title: visible(title),
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(problem, document)],
        edit: { changes: { [document.text.uri]: [{ range: rangeOf(document, span), newText: text }] } },
      })),
    );
}
