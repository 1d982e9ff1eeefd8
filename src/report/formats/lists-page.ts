// The lists of a draw as one page to print, with no script.
import type { Economy } from '../../core/economy.js';
import type { Draws } from '../../solving/draws.js';
import { html } from '../escape.js';
import { listGroupsOf, type ListCell, type PrintedList } from '../lists.js';
import { pageStart } from './html.js';

/** The boxes in the margins also keep a browser from printing the date and the path of the file there. */
const STYLE = `
body { margin: 0; color: #000; background: #fff; font: 11pt/1.3 system-ui, sans-serif; }
h1, h2, p, th, td, a, span { unicode-bidi: plaintext; overflow-wrap: break-word; }
h2, p { margin: 0; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.2em 1em 0.2em 0; text-align: left; vertical-align: top; }
tr { break-inside: avoid; }
thead td { padding: 0 0 0.8em; }
thead h2 { font-size: 2em; }
thead p { font-size: 1.2em; }
thead th { border-bottom: 1.5pt solid #000; }
tbody tr { border-bottom: 0.5pt solid #aaa; }
tbody th { font-weight: normal; }
tbody small { display: block; font-size: 0.8em; }
tfoot td { padding: 1.5em 0 0; }
.record { color: #444; font-size: 8pt; overflow-wrap: anywhere; }
.wide { font-size: 9pt; }
@media screen {
  body { max-width: 50em; margin: 2em auto; padding: 0 1em; }
  nav h2 { margin-top: 1.2em; font-size: 1.2em; }
  nav ul { margin: 0.4em 0 1.5em; padding: 0; columns: 16em; list-style: none; }
  nav li { padding: 0.2em 0; break-inside: avoid; }
  nav span { color: #444; white-space: nowrap; }
  section { margin-top: 3em; overflow-x: auto; }
  tfoot { display: none; }
}
@media print {
  header { display: none; }
  section + section { break-before: page; }
  .wide tbody :is(th, td) { overflow-wrap: anywhere; }
}
@page {
  margin: 16mm;
  @top-center { content: ''; }
  @bottom-right { content: counter(page); font: 8pt system-ui, sans-serif; }
}
`;

/** A list with more columns is set smaller, so that it fits across the paper. */
const MOST_ROOMY_COLUMNS = 6;

/** The first draw of a seed. */
export function* listsPage(economy: Economy, { seed, fingerprint, draw }: Draws): Generator<string> {
  const title = economy.title ?? 'Who goes where';
  const groups = listGroupsOf(economy, draw(0));
  const record = `<p class="record">${spans([title, `Seed: ${seed}`])}<br>Fingerprint: ${fingerprint}</p>`;
  const idOf = (group: number, list: number): string => `list-${group + 1}-${list + 1}`;
  yield pageStart(title, STYLE);
  yield `<header>\n<h1>${html(title)}</h1>\n<p>When you print this, each list starts on a new page.</p>\n<nav aria-label="Lists">\n`;
  for (const [group, { title, lists }] of groups.entries()) {
    yield `<h2>${html(title)}</h2>\n<ul>\n`;
    for (const [at, { title, count }] of lists.entries())
      yield `<li><a href="#${idOf(group, at)}">${html(title)}</a> <span>(${count})</span></li>\n`;
    yield '</ul>\n';
  }
  yield `</nav>\n${record}\n</header>\n<main>\n`;
  for (const [group, { lists }] of groups.entries())
    for (const [at, list] of lists.entries()) yield* sectionOf(list, idOf(group, at), record);
  yield '</main>\n</body>\n</html>\n';
}

/** The title and the record are inside the table, because a browser repeats its head and foot on each sheet of paper. */
function* sectionOf(
  { title, facts, count, headings, rows }: PrintedList,
  id: string,
  record: string,
): Generator<string> {
  const across = (contents: string): string => `<tr><td colspan="${headings.length}">${contents}</td></tr>`;
  const headingCells = headings.map((heading) => `<th scope="col">${html(heading)}</th>`);
  yield `<section id="${id}">\n<table${headings.length > MOST_ROOMY_COLUMNS ? ' class="wide"' : ''}>\n<thead>\n`;
  yield across(`<h2>${html(title)}</h2><p>${spans([...facts, count])}</p>`);
  yield `${rows.length > 0 ? `\n<tr>${headingCells.join('')}</tr>` : ''}\n</thead>\n<tbody>\n`;
  for (const [name, ...cells] of rows)
    yield `<tr><th scope="row">${cellHtml(name)}</th>${cells.map((cell) => `<td>${cellHtml(cell)}</td>`).join('')}</tr>\n`;
  yield `</tbody>\n<tfoot>${across(record)}</tfoot>\n</table>\n</section>\n`;
}

function cellHtml(cell: ListCell): string {
  return typeof cell === 'string' ? html(cell) : `${html(cell.text)} <small>${spans(cell.facts)}</small>`;
}

/** Each has its own direction of writing. */
function spans(texts: readonly string[]): string {
  return texts.map((text) => `<span>${html(text)}</span>`).join(' · ');
}
