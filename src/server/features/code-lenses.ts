import type { CodeLens } from 'vscode-languageserver';
import { counted } from '../../core/counted.js';
import { lastStage } from '../../core/eating/schedule.js';
import type { Span } from '../../language/problem.js';
import { keywordSpan } from '../../language/spans.js';
import type { OpenEconomy } from '../document.js';
import { rangeOf, type View } from '../places.js';

export function codeLenses({ analysis, economy, hasCommands }: View): CodeLens[] {
  const lens = (span: Span, title: string): CodeLens => ({
    range: rangeOf(economy, span),
    command: { title, command: hasCommands ? 'eps.openPreview' : '', arguments: [economy.text.uri] },
  });
  const supply = analysis.supply?.span;
  const titles = [supplyTitle(economy), ...(hasCommands ? ['Open preview'] : [])];
  const allocations = analysis.parsed.value.statements.filter((node) => node.$type === 'Allocation');
  return [
    ...(supply ? titles.map((title) => lens(supply, title)) : []),
    ...allocations.map((node, index) => lens(keywordSpan(node), allocationTitle(economy, index))),
  ];
}

function supplyTitle({ checked, result, isStale, isChecking }: OpenEconomy): string {
  if (!checked) return isChecking ? 'Checking the supply…' : 'Supply not checked';
  if ('faults' in checked.verdict)
    return checked.verdict.faults.some(({ code }) => code.startsWith('not-'))
      ? 'Not a valid rank function'
      : 'Supply not accepted';
  if (result && !isStale) return `Monotone and submodular · ${counted(lastStage(result.schedule), 'stage')}`;
  return `Monotone and submodular · ${result ? 'result out of date' : 'not solved yet'}`;
}

function allocationTitle({ checked, result, isStale }: OpenEconomy, index: number): string {
  const audit = checked?.audits[index];
  if (!audit) return 'Not audited yet';
  const failing = audit.filter(({ finding }) => finding).map(({ property }) => property);
  const verdict = failing.length === 0 ? 'Has every property' : `Fails: ${failing.join(', ')}`;
  return result && !isStale
    ? `${verdict} · ${result.overview.audits[index + 1].equalsEps ? 'equals' : 'differs from'} EPS`
    : verdict;
}
