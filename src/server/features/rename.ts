import {
  LSPErrorCodes,
  ResponseError,
  type PrepareRenameParams,
  type Range,
  type RenameParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Analysis } from '../../language/analyse.js';
import type { Statement } from '../../language/generated/ast.js';
import { importKind } from '../../language/imports.js';
import { rangesIn } from '../../language/mentions.js';
import { SET_FUNCTION_KINDS, withArticle, type Definition } from '../../language/scope.js';
import { spell, spellInFormula, valueOf } from '../../language/syntax/words.js';
import { mentionsOf, nameAt, rangeOf, type Snapshot } from '../places.js';

export function prepareRename(
  snapshot: Snapshot,
  { position }: PrepareRenameParams,
): { range: Range; placeholder: string } | undefined {
  const named = nameAt(snapshot, position);
  if (!named) return undefined;
  checkRenamable(snapshot.analysis, named.definition);
  return { range: rangeOf(snapshot.document, named.mention.span), placeholder: named.definition.name };
}

export function rename(snapshot: Snapshot, { position, newName }: RenameParams): WorkspaceEdit | undefined {
  const { analysis, document } = snapshot;
  const named = nameAt(snapshot, position);
  if (!named) return undefined;
  const { definition, mention } = named;
  checkRenamable(analysis, definition);
  const name = /^".*"$/.test(newName.trim()) ? valueOf(newName.trim()) : newName.trim().normalize('NFC');
  if (name.trim() === '' || /\p{Cc}/u.test(name)) refuse('A name must be one line of text, and not blank.');

  // The variables of two functions never meet.
  const isInReach = (node: Statement): boolean => definition.kind !== 'variable' || node === mention.statement;
  const parameters = analysis.parsed.value.statements.flatMap((node) =>
    node.$type === 'RankFormula'
      ? [node.parameter.text]
      : node.$type === 'Constant' && isInReach(node)
        ? node.parameters.map(({ text }) => text)
        : [],
  );
  const taken =
    analysis.scope.lookUp(mention.namespace, name)?.kind ??
    (mention.namespace === 'value' && parameters.includes(name) ? 'parameter' : undefined);
  if (taken && name !== definition.name) refuse(`That name is already that of ${withArticle(taken)}. Choose another.`);

  const standsInFormulas = ['constant', 'function', 'variable', ...SET_FUNCTION_KINDS].includes(definition.kind);
  const newText = standsInFormulas ? spellInFormula(name) : spell(name);
  return {
    changes: {
      [document.text.uri]: mentionsOf(analysis, definition).map(({ span }) => ({
        range: rangeOf(document, span),
        newText,
      })),
    },
  };
}

/** These messages leave out the user's text, because an editor may show them as Markdown. */
function checkRenamable({ parsed, scope, imports }: Analysis, definition: Definition): void {
  if (definition.origin) refuse(`This name comes from row ${definition.origin.row} of a data file. Change it there.`);
  if (parsed.problems.length > 0)
    refuse('Mend the syntax errors first, since a broken statement may use this name too.');
  const isInRange = parsed.value.statements
    .flatMap(rangesIn)
    .some(
      ({ names, namespace }) => names.has(definition.name) && scope.lookUp(namespace, definition.name) === definition,
    );
  if (isInRange) refuse('This name is part of a range, which would no longer hold it. Write the range out first.');
  if (
    definition.kind === 'good' &&
    scope.agentSources.some((source) => 'rows' in source && source.rows.agents.lists.includes(definition.index))
  ) {
    refuse(
      'A data file lists this good among its preferences, and would no longer match. Change the name there and here together.',
    );
  }
  if (definition.kind === 'set' && imports.some(({ statement }) => importKind(statement) === 'quotas')) {
    refuse('A data file of quotas may refer to this set. Change the name there and here together.');
  }
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}
