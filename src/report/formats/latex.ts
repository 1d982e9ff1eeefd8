import type { Result, TracedResult } from '../../core/result.js';
import { listed } from '../../text/phrases.js';
import type { AmountWriter } from '../amount-writer.js';
import { latex, visible } from '../escape.js';
import { FEW_GOODS, footnotes, NO_CHAIN, tightSets } from './matrix-table.js';

/** A matrix cannot break across pages, so beyond this it becomes a list. */
const MOST_MATRIX_ROWS = 40;

/** A fragment for the body of a document. It needs no package. */
export function* latexReport(result: TracedResult, amounts: AmountWriter): Generator<string> {
  const { title, goodNames, agentNames } = result.economy;
  for (const remark of [title, ...footnotes(result.economy, amounts)]) if (remark) yield `% ${visible(remark)}\n`;
  if ([...goodNames, ...agentNames].some((name) => /[^\0-\u017f]/.test(name)))
    yield '% Some names need LuaLaTeX or XeLaTeX, and a font that has their letters.\n';
  yield* goodNames.length <= FEW_GOODS && agentNames.length <= MOST_MATRIX_ROWS
    ? matrix(result, amounts)
    : list(result, amounts);
  yield* chain(result, amounts);
}

/** A matrix with the goods above it and the agents beside it, as the paper sets it. */
function* matrix(result: Result, amounts: AmountWriter): Generator<string> {
  const { goodNames, agentNames } = result.economy;
  yield `\\[\n  P = \\bordermatrix{\n    & ${goodNames.map(symbol).join(' & ')} \\cr\n`;
  for (const [agent, name] of agentNames.entries()) {
    yield `    ${symbol(name)} & \\rule[-1.1ex]{0pt}{3.4ex}${amounts.cells(result, agent).map(number).join(' & ')} \\cr\n`;
  }
  yield '  }\n\\]\n';
}

function* list(result: Result, amounts: AmountWriter): Generator<string> {
  const { goodNames, agentNames } = result.economy;
  yield '\\begin{flushleft}\n';
  for (const [agent, name] of agentNames.entries()) {
    const shares = result
      .row(agent)
      .shares.map(({ good, amount }) => `$${number(amounts.write(amount))}$~of $${symbol(listed(goodNames[good]))}$`);
    yield `\\textbf{${latex(name)}}: ${shares.join(', ') || 'nothing'}\\par\\smallskip\n`;
  }
  yield '\\end{flushleft}\n';
}

function* chain(result: TracedResult, amounts: AmountWriter): Generator<string> {
  const { goodNames } = result.economy;
  const set = (goods: readonly number[]): string => {
    const symbols = goods.map((good) => symbol(listed(goodNames[good])));
    // TeX breaks no line at a comma in mathematics unless it is told to.
    return `\\{${symbols.join(symbols.join('').length > 40 ? ',\\allowbreak ' : ', ')}\\}`;
  };
  if (result.trace.chain().length === 0) return yield `${NO_CHAIN}\n`;
  const sets =
    goodNames.length <= FEW_GOODS
      ? tightSets(result).map(set)
      : result.trace.chain().map(({ goods }, index) => (index === 0 ? '' : `S_{${index}} \\cup `) + set(goods));
  const links =
    sets.length <= 4 ? sets.map((_, index) => `S_{${index + 1}}`) : ['S_{1}', '\\cdots', `S_{${sets.length}}`];
  yield `\\begin{flushleft}\nThe chain of tight sets is $\\emptyset \\subset ${links.join(' \\subset ')}$, with\\par\\smallskip\n`;
  for (const [index, link] of result.trace.chain().entries()) {
    const name = `S_{${index + 1}}`;
    yield `\\quad$${name} = ${sets[index]}$ at time $${number(amounts.write(result.trace.times[link.stage]))}$, of rank $${number(amounts.rank(link))}$.\\par\\smallskip\n`;
  }
  yield '\\end{flushleft}\n';
}

/** A letter with an optional index is set as mathematics, as in the paper. Other names are text. */
function symbol(name: string): string {
  const match = /^([A-Za-z])(\d*)$/.exec(name);
  if (match) return match[2] === '' ? name : `${match[1]}_{${match[2]}}`;
  return /^\d+$/.test(name) ? name : `\\mbox{${latex(name)}}`;
}

function number(text: string): string {
  return text.replace(/^(\d+)\/(\d+)$/, '\\frac{$1}{$2}').replace('≈', '{\\approx}');
}
