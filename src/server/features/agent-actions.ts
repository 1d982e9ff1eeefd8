import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import { visible } from '../../report/escape.js';
import { nameAt, type Snapshot } from '../places.js';

/** What can be asked about the agent whose name the cursor is on. The answer is shown in the client's preview. */
export function agentActions(snapshot: Snapshot, { range }: CodeActionParams): CodeAction[] {
  const named = snapshot.hasCommands ? nameAt(snapshot, range.start)?.definition : undefined;
  if (named?.kind !== 'agent') return [];
  const title = `Can agent ${visible(named.name)} gain by a misreport?`;
  const command = { title, command: 'eps.misreport', arguments: [snapshot.document.text.uri, named.name] };
  return [{ title, kind: CodeActionKind.Empty, command }];
}
