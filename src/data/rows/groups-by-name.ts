import { explainFailure } from '../cells/failures.js';
import { NameIndex } from '../names.js';
import { looksNumeric } from '../numbers.js';
import { DataError, didYouMean, nearestName, quoteCell } from '../problems.js';
import type { Sheet } from '../reading/sheet.js';
import type { QuotaTargets } from '../rows.js';
import { A_GOOD, sourcesOf, subjectOf, type GroupSource } from './group-sources.js';
import type { GoodGroups, NamedRow } from './groups-by-members.js';

const MOST_STRAYS_COMPARED = 200;

/** The groups of a quotas file whose names are sets, goods, or values in a column of the goods file. */
export function groupsByName(
  sheet: Sheet,
  rows: readonly NamedRow[],
  column: number,
  targets: QuotaTargets,
): GoodGroups {
  const names = rows.map(({ name }) => name);
  const sources = sourcesOf(targets, new NameIndex(names));
  const heading = subjectOf(sheet.headings[column]);
  const [headed] = foremost(sources.filter((source) => source.heading === heading && source.groups.size > 0));
  const meanings = names.map((name, at) => {
    if (headed?.groups.has(at)) return [headed];
    // Under the heading "Supervisor", 3 is a supervisor even if only a good has that number.
    return headed && looksNumeric(name) ? [] : foremost(sources.filter(({ groups }) => groups.has(at)));
  });
  const used = [...new Set(meanings.flatMap((each) => each.slice(0, 1)))];
  // A good whose supervisor could not be looked up would slip out of the cap.
  const isMeant = (source: GroupSource): boolean =>
    used.includes(source) || (source.heading === heading && !source.isIgnored);
  for (const { label, failure } of sources.filter(isMeant)) {
    if (failure)
      throw new DataError(
        'failed-formula',
        `the good ${quoteCell(failure.good)} lacks ${label}, since ${explainFailure(failure.text)}`,
      );
  }
  // When every good has found its group, a name that is left over cannot be a misspelling.
  const isComplete = used.length > 0 && used.every(({ heading, strays }) => heading !== undefined && strays.size === 0);

  const groups = names.map((name, at) => {
    const place = sheet.place(rows[at].row, column);
    const [first, ...others] = meanings[at];
    const goods = first?.groups.get(at) ?? [];
    const rival = others.find(({ groups }) => groups.get(at)?.join() !== goods.join());
    if (rival) sheet.problems.add('ambiguous-name', place, () => explainRivals(name, first, rival));
    if (first || name === '') return goods;
    if (isComplete) {
      const explain = (): string =>
        `no good belongs to ${quoteCell(name)}, so its quota limits nothing. Delete the row if that is right.`;
      sheet.problems.add('empty-group', place, explain);
    } else sheet.problems.add('unknown-name', place, () => explainUnknown(name, used.length > 0 ? used : sources));
    return goods;
  });
  for (const source of used) warnOfStrays(sheet, source, names);
  const areGoods = meanings.map(([first]) => first?.label === A_GOOD);
  return { groups, areGoods, remark: `Each name is ${used.map(({ label }) => label).join(' or ') || 'unknown'}.` };
}

/** An ignored column counts only where nothing else does. */
function foremost(sources: GroupSource[]): GroupSource[] {
  return sources.every(({ isIgnored }) => isIgnored) ? sources : sources.filter(({ isIgnored }) => !isIgnored);
}

function explainRivals(name: string, first: GroupSource, rival: GroupSource): string {
  const advice = 'Head this column as the goods file heads the one you mean, or add a members column.';
  return `${quoteCell(name)} is both ${first.label} and ${rival.label}. ${advice}`;
}

function explainUnknown(name: string, sources: readonly GroupSource[]): string {
  const hint = didYouMean(
    name,
    sources.flatMap(({ strays }) => [...strays]),
  );
  const cause = `${quoteCell(name)} is not a set, a good, or a value in a column of the goods file.`;
  return `${cause}${hint} Correct it, or list its goods in a column headed members.`;
}

/** A supervisor misspelt in the goods file would put a project outside the cap. */
function warnOfStrays(sheet: Sheet, { heading, label, strays }: GroupSource, names: readonly string[]): void {
  if (heading === undefined) return;
  const known = new Set(names);
  const candidates = names.slice(0, 10 * MOST_STRAYS_COMPARED);
  for (const value of [...strays].slice(0, MOST_STRAYS_COMPARED)) {
    const meant = value.split(/[;,/&]| and /).find((part) => known.has(part.trim())) ?? nearestName(value, candidates);
    if (meant === undefined) continue;
    const cause = `${quoteCell(value)} is ${label} with no quota here, so its goods do not count towards ${quoteCell(meant.trim())}.`;
    return sheet.problems.add('uncapped-group', {}, () => `${cause} Correct it there, or give it a row here.`);
  }
}
