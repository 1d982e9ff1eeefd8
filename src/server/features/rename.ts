import { GrammarUtils } from 'langium';
import {
  LSPErrorCodes,
  ResponseError,
  type Position,
  type PrepareRenameParams,
  type Range,
  type RenameParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Span } from '../../core/formula/formula.js';
import { looseKey } from '../../data/names.js';
import type { Analysis } from '../../language/analyse.js';
import { admittingColumnOf } from '../../language/compile/declare.js';
import type { Statement } from '../../language/generated/ast.js';
import { agentHeadingsIn, importKind } from '../../language/imports.js';
import { mentionsIn, rangesIn, type Mention } from '../../language/mentions.js';
import { SET_FUNCTION_KINDS, withArticle, type Definition } from '../../language/scope.js';
import { pointAt } from '../../language/spans.js';
import { quote, spell, spellInFormula, valueOf } from '../../language/syntax/words.js';
import { mentionAt, mentionsOf, rangeOf, type Snapshot } from '../places.js';

interface Edit {
  readonly span: Span;
  readonly newText: string;
}

export function prepareRename(
  snapshot: Snapshot,
  { position }: PrepareRenameParams,
): { range: Range; placeholder: string } | undefined {
  const mention = renamableAt(snapshot, position)?.mention;
  return mention && { range: rangeOf(snapshot.document, mention.span), placeholder: mention.name };
}

export function rename(snapshot: Snapshot, { position, newName }: RenameParams): WorkspaceEdit | undefined {
  const { analysis, document } = snapshot;
  const named = renamableAt(snapshot, position);
  if (!named) return undefined;
  const { mention, definition } = named;
  const name = /^".*"$/.test(newName.trim()) ? valueOf(newName.trim()) : newName.trim().normalize('NFC');
  if (name.trim() === '' || /\p{Cc}/u.test(name)) refuse('A name must be one line of text, and not blank.');
  const edits = definition
    ? definitionEdits(analysis, mention, definition, name)
    : columnEdits(analysis, mention.name, name);
  return {
    changes: { [document.text.uri]: edits.map(({ span, newText }) => ({ range: rangeOf(document, span), newText })) },
  };
}

/** Only a column can be renamed without a definition. */
function renamableAt(
  snapshot: Snapshot,
  position: Position,
): { mention: Mention; definition?: Definition } | undefined {
  const { analysis } = snapshot;
  const mention = mentionAt(snapshot, position);
  const definition = mention && analysis.scope.resolve(mention);
  if (!mention || (!definition && mention.namespace !== 'column')) return undefined;
  checkRenamable(analysis, definition);
  return { mention, definition };
}

/** A data file is never edited. So a column is renamed after its heading has changed, when its old name means nothing. */
function columnEdits({ parsed, imports }: Analysis, oldName: string, name: string): Edit[] {
  if (!agentHeadingsIn(imports).some((heading) => looseKey(heading) === looseKey(name)))
    refuse('No file of agents has a column of that name. Give the heading as it now stands there.');
  const isOld = (heading: string): boolean => looseKey(heading) === looseKey(oldName);
  return parsed.value.statements.flatMap((node) => {
    if (node.$type !== 'DataImport')
      return mentionsIn(node)
        .filter((mention) => mention.namespace === 'column' && isOld(mention.name))
        .map(({ span }) => ({ span, newText: spell(name) }));
    const by = admittingColumnOf(node);
    if (!by || !isOld(by.headers[0])) return [];
    const { offset: start, end } = GrammarUtils.findNodeForProperty(by.$cstNode, 'headers')!;
    return by.role === 'by'
      ? { span: { start, end }, newText: quote(name) }
      : { span: pointAt(end), newText: `, by: ${quote(name)}` };
  });
}

function definitionEdits(analysis: Analysis, mention: Mention, definition: Definition, name: string): Edit[] {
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
  return mentionsOf(analysis, definition).map(({ span }) => ({ span, newText }));
}

/** These messages leave out the user's text, because an editor may show them as Markdown. */
function checkRenamable({ parsed, scope, imports }: Analysis, definition: Definition | undefined): void {
  if (definition?.kind === 'column')
    refuse('This is a heading in a data file. Change it there and save, and then rename it here.');
  if (definition?.origin) refuse(`This name comes from row ${definition.origin.row} of a data file. Change it there.`);
  if (parsed.problems.length > 0)
    refuse('Mend the syntax errors first, since a broken statement may use this name too.');
  if (!definition) return;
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
