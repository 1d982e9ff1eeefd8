import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import type { Span } from '../../core/formula/formula.js';
import { isOwnMinimum } from '../../core/rules.js';
import { isMendedByClosing } from '../../language/floor-problems.js';
import { underlinesOf } from '../../language/problem.js';
import { visible } from '../../report/escape.js';
import { nameAt, rangeOf, type Snapshot } from '../places.js';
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

/** What can be asked about the agent whose name the cursor is on. The answer is shown in the client's preview. */
export function agentActions(snapshot: Snapshot, { range }: CodeActionParams): CodeAction[] {
  const named = snapshot.hasCommands ? nameAt(snapshot, range.start)?.definition : undefined;
  if (named?.kind !== 'agent') return [];
  const title = `Can agent ${visible(named.name)} gain by a misreport?`;
  const command = { title, command: 'eps.misreport', arguments: [snapshot.document.text.uri, named.name] };
  return [{ title, kind: CodeActionKind.Empty, command }];
}

/** The search for goods to close, on a minimum or on the error that minimums cannot be met. It takes a while, so it is a command. */
export function closingActions(snapshot: Snapshot, { range }: CodeActionParams): CodeAction[] {
  const { document, analysis, canClose } = snapshot;
  if (!canClose || !analysis.economy?.rules.bounds.some(isOwnMinimum)) return [];
  const [start, end] = [range.start, range.end].map((position) => document.text.offsetAt(position));
  const isAtRange = (span: Span): boolean => span.start <= end && start <= span.end;
  const unmet = document
    .problems()
    .filter((problem) => isMendedByClosing(problem, analysis) && isAtRange(problem.span));
  const isAtMinimum = analysis.rules!.bounds.some(
    ({ span }, bound) => isAtRange(span) && isOwnMinimum(analysis.rules!.rules.bounds[bound]),
  );
  if (unmet.length === 0 && !isAtMinimum) return [];
  const title = 'Find the best goods to close';
  const command = { title, command: 'eps.close', arguments: [document.text.uri] };
  const diagnostics = unmet.map((problem) => toDiagnostic(problem, document));
  return [{ title, kind: unmet.length > 0 ? CodeActionKind.QuickFix : CodeActionKind.Empty, diagnostics, command }];
}
