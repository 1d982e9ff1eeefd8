import { looksNumeric } from '../numbers.js';
import { DataError, nearestName } from '../problems.js';
import { askForColumns, proposeColumns } from '../reading/naming.js';
import type { Roles, Sheet } from '../reading/sheet.js';
import type { RowJudge } from './header.js';
import { hasHeading, HEADINGS, isAside } from './words/headings.js';

type ListKind = 'goods' | 'quotas';

const NAME_HEADINGS = {
  goods: [HEADINGS.goodName, [HEADINGS.otherGoodName]],
  quotas: [HEADINGS.groupName, [HEADINGS.otherGroupName]],
};

/** Goods files and quotas files are both names beside numbers, under different headings for the name. */
export function judgeOfNamesAndQuotas(kind: ListKind): RowJudge {
  const nameHeadings = NAME_HEADINGS[kind].flat();
  const isData: RowJudge['isData'] = (table, row) => table.row(row).some(looksNumeric);
  return {
    isData,
    mayBeEntry: () => true,
    headerScore: (table, row) => {
      const cells = table.row(row);
      const nameScore = hasHeading(cells, nameHeadings[0]) ? 2 : Number(hasHeading(cells, ...nameHeadings));
      if (hasHeading(cells, ...HEADINGS.quota)) return nameScore + (isData(table, row) ? 0 : 1);
      return nameScore === 1 && isData(table, row) ? 0 : nameScore;
    },
  };
}

/** Completes `named` with the name column, and with the quota column if a heading says which it is. */
export function findNameAndQuota(sheet: Sheet, named: Roles, kind: ListKind): Roles & { name: readonly number[] } {
  const free = sheet.columnsOutside(named);
  const quota = named.quota ?? sheet.columnsLike(HEADINGS.quota, free);
  const others = free.filter((column) => !quota.includes(column) && sheet.sample(column, 1).length > 0);
  const [sure, unsure] = NAME_HEADINGS[kind].map((patterns) => sheet.columnsLike(patterns, others));
  // A first column without a heading is mostly the row numbers that a statistics package adds.
  const first = others.find((column) => sheet.headings[column] !== '') ?? others[0];
  const headed = sure.length > 0 || (!(first > quota[0]) && sheet.hasDistinctCells(first)) ? sure : unsure;
  const name = named.name ?? [headed[0] ?? first];
  if (name[0] === undefined) {
    const advice = 'Add a column headed name.';
    throw new DataError('missing-column', `no column holds names. ${advice}`, sheet.place(sheet.topRow));
  }
  if (!named.name && headed.length === 0 && name[0] > quota[0]) {
    const proposal = proposeColumns(sheet, `${sheet.label(name[0])} does`, { name, ...named, quota });
    throw askForColumns(sheet, 'no heading says which column holds the names.', [proposal]);
  }
  if (quota.length > 1) {
    const cause = `each of the columns ${sheet.labels(quota)} could hold the quotas.`;
    const proposals = quota.map((column) =>
      proposeColumns(sheet, `${sheet.label(column)} does`, {
        name,
        ...named,
        quota: [column],
        ignore: [...(named.ignore ?? []), ...quota.filter((other) => other !== column)],
      }),
    );
    throw askForColumns(sheet, cause, proposals);
  }
  return { name, ...named, quota };
}

export function hintsAtQuota(words: string): boolean {
  return HEADINGS.nearQuota.test(words) || nearestName(words, ['quota', 'capacity', 'seats', 'places']) !== undefined;
}

/** Unused columns that hold numbers, those whose headings hint at a quota first. */
export function numericColumns(sheet: Sheet, roles: Roles): { hinted: number[]; all: number[] } {
  const numeric = sheet.columnsOutside(roles).filter((column) => {
    const cells = sheet.sample(column);
    return cells.filter(looksNumeric).length > cells.length / 2 && !HEADINGS.minimum.test(sheet.words[column]);
  });
  const hinted = numeric.filter((column) => hintsAtQuota(sheet.words[column]));
  const plain = numeric.filter((column) => !isAside(sheet.words[column]));
  return { hinted, all: [...new Set([...hinted, ...plain])] };
}
