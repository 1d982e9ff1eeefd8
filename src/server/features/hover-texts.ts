import { toRatio } from '../../core/ratio.js';
import type { Mention } from '../../language/mentions.js';
import type { Definition } from '../../language/scope.js';
import { markdown } from '../../report/escape.js';
import { written } from '../../report/numbers.js';
import { proofText, setText } from '../../report/phrases.js';
import type { View } from '../places.js';
import { ResultTexts } from './hover-results.js';

// These give paragraphs of Markdown, in which everything that the user wrote is escaped.

export function describeName(view: View, mention: Mention, definition: Definition): string[] {
  const { analysis } = view;
  const { kind, name, origin } = definition;
  const heading = `**${kind[0].toUpperCase()}${kind.slice(1)} ${markdown(name.trim())}**${origin ? `, from row ${origin.row} of ${markdown(origin.path)}` : ''}`;
  switch (definition.kind) {
    case 'agent':
      return [heading, ...fromResult(view, (texts) => texts.agent(name))];
    case 'good': {
      const { statement } = mention;
      const agent = statement.$type === 'AgentGroup' && !mention.allowsParameter ? statement.names[0].text : undefined;
      return [
        heading,
        ...fromResult(view, (texts) => [...(agent === undefined ? [] : texts.place(agent, name)), ...texts.good(name)]),
      ];
    }
    case 'set': {
      const goods = analysis.namedSets?.get(name);
      const members = goods ? ` = ${markdown(setText(goods, analysis.scope.goodNames(), 30))}` : '';
      return [heading + members, ...fromResult(view, (texts) => texts.set(name))];
    }
    case 'allocation':
      return [heading, ...fromResult(view, (texts) => texts.allocation(name))];
    case 'constant': {
      const value = analysis.constants?.get(definition.node);
      return [value ? `${heading} = ${written(toRatio(value), 'exact')}` : heading];
    }
    case 'weight':
      return [heading, 'A number for each good, added up over a set. Goods that it leaves out weigh 0.'];
    case 'parameter':
      return [heading, 'Stands for any set of goods.'];
  }
}

export function describeSupply(view: View): string[] {
  const { checked, isChecking } = view.economy;
  if (checked && 'faults' in checked.verdict) return ['**This supply is not accepted.** The error on it says why.'];
  const validity =
    checked && 'methods' in checked.verdict
      ? [proofText(checked.verdict.methods)]
      : isChecking
        ? ['The supply is being checked…']
        : [];
  return [...validity, ...fromResult(view, (texts) => texts.chain())];
}

function fromResult({ economy, numbers }: View, describe: (texts: ResultTexts) => string[]): string[] {
  const paragraphs = economy.result ? describe(new ResultTexts(economy.result, numbers)) : [];
  const next = economy.isSolving ? 'Solving…' : 'Save to solve.';
  if (paragraphs.length === 0) return [`*There is no result for this yet. ${next}*`];
  return economy.isStale
    ? [`**Out of date:** the economy has changed since this result. ${next}`, ...paragraphs]
    : paragraphs;
}
