import type { CodeLens } from 'vscode-languageserver';
import type { Span } from '../../core/formula/formula.js';
import type { Analysis } from '../../language/analyse.js';
import { keywordSpan } from '../../language/spans.js';
import { mainForm } from '../../language/syntax/grammar.js';
import { counted } from '../../text/phrases.js';
import type { OpenDocument } from '../open-document.js';
import { rangeOf, type Snapshot } from '../places.js';

export function codeLenses({ analysis, document, hasCommands }: Snapshot): CodeLens[] {
  const lens = (span: Span, title: string): CodeLens => ({
    range: rangeOf(document, span),
    command: { title, command: hasCommands ? 'eps.openPreview' : '', arguments: [document.text.uri] },
  });
  const supply = analysis.supply?.span ?? placeOfSupply(analysis);
  const titles = [supplyTitle(document), ...(hasCommands ? ['Open preview'] : [])];
  const allocations = analysis.parsed.value.statements.filter((node) => node.$type === 'Allocation');
  return [
    ...(supply ? titles.map((title) => lens(supply, title)) : []),
    ...allocations.map((node) => lens(keywordSpan(node), allocationTitle(document, node.name.text))),
  ];
}

/** A lens takes up a line, so one that went away with each half-typed statement would make the text jump. */
function placeOfSupply({ parsed }: Analysis): Span | undefined {
  const keywords = parsed.statements.map(([first]) => first);
  return (
    keywords.find(({ kind }) => ['rank', 'quota'].includes(mainForm(kind))) ??
    keywords.find(({ kind }) => kind === 'goods')
  );
}

function supplyTitle({ checked, solved, isStale, isChecking }: OpenDocument): string {
  if (!checked) return isChecking ? 'Checking the supply…' : 'Supply not checked';
  if ('violations' in checked.verdict)
    return checked.verdict.violations.some(({ code }) => code.startsWith('not-'))
      ? 'Not a valid rank function'
      : 'Supply not accepted';
  if (solved && !isStale) return `Monotone and submodular · ${counted(solved.result.trace.times.length - 1, 'stage')}`;
  return `Monotone and submodular · ${solved ? 'result out of date' : 'not solved yet'}`;
}

function allocationTitle({ checked, solved, isStale }: OpenDocument, name: string): string {
  const audit = checked?.audits.get(name);
  if (!audit) return 'Not audited yet';
  const failing = audit.filter(({ violation }) => violation).map(({ property }) => property);
  const verdict = failing.length === 0 ? 'Has every property' : `Fails: ${failing.join(', ')}`;
  const compared = isStale ? undefined : solved?.overview.audits.find(({ allocation }) => allocation === name);
  return compared ? `${verdict} · ${compared.equalsEps ? 'equals' : 'differs from'} EPS` : verdict;
}
