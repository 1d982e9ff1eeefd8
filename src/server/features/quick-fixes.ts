import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import { underlinesOf } from '../../language/problem.js';
import { visible } from '../../report/escape.js';
import { rangeOf, type Snapshot } from '../places.js';
import { toDiagnostic } from '../publisher.js';

/** Each problem carries its own fixes. They come from the present text and the verdict on it, never from a diagnostic that may be older. */
export function quickFixes({ document }: Snapshot, { range }: CodeActionParams): CodeAction[] {
  const [start, end] = [range.start, range.end].map((position) => document.text.offsetAt(position));
  return document
    .problems()
    .flatMap((problem) => underlinesOf(problem).find(({ span }) => span.start <= end && start <= span.end) ?? [])
    .flatMap((problem) =>
      (problem.fixes ?? []).map(({ title, span, text }) => ({
        title: visible(title),
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(problem, document)],
        edit: { changes: { [document.text.uri]: [{ range: rangeOf(document, span), newText: text }] } },
      })),
    );
}
