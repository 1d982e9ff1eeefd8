import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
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
