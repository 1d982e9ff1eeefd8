import { hintsAtQuota } from '../frozen/quota-column.js';
import { HEADINGS } from '../frozen/words/headings.js';
import { endsOfRange, looksNumeric } from '../numbers.js';
import type { Proposal } from '../problems.js';
import { statementText, tableSettings } from '../statement.js';
import { proposeColumns, settingsNaming } from './naming.js';
import type { Roles, Sheet } from './sheet.js';

/** Warns of a column that looks as if it mattered. It stays a warning until the column is used or ignored. */
export function warnOfUnusedColumn(
  sheet: Sheet,
  roles: Roles,
  column: number,
  what: string,
  uses: readonly Proposal[],
): void {
  sheet.problems.add('unused-column', sheet.place(sheet.topRow, column), () => ({
    cause: `this column may hold ${what}, but was not used.`,
    proposals: [...uses, proposeColumns(sheet, 'it does not matter', ignoring(roles, column))],
  }));
}

export function ignoring(roles: Roles, ...columns: number[]): Roles {
  return { ignore: [...(roles.ignore ?? []), ...columns] };
}

/** Looks through a file of goods or quotas for capacities and minimums that the reading leaves out. */
export function checkUnusedBounds(sheet: Sheet, roles: Roles): void {
  const hasRanges = (column: number): boolean => sheet.sample(column).some((cell) => endsOfRange(cell));
  const [quota] = roles.quota ?? [];
  if (quota !== undefined && !roles.minimum && hasRanges(quota) && !sheet.settings.quota) {
    sheet.problems.add('unused-column', sheet.place(sheet.topRow, quota), () => ({
      cause: 'of a range such as 2-3, only the upper end was used.',
      proposals: rangeProposals(sheet, quota),
    }));
  }
  for (const column of sheet.columnsOutside(roles)) {
    const words = sheet.words[column];
    const cells = sheet.sample(column);
    if (cells.filter((cell) => /\d/.test(cell)).length <= cells.length / 2) continue;
    if (HEADINGS.minimum.test(words) && !roles.minimum) {
      const use = proposeColumns(sheet, 'at least so many must be handed out', { minimum: [column] });
      warnOfUnusedColumn(sheet, roles, column, 'minimums', [use]);
    } else if (hintsAtQuota(words)) {
      const replacing = { quota: [column], ...(quota !== undefined && ignoring(roles, quota)) };
      const own =
        hasRanges(column) && quota === undefined
          ? rangeProposals(sheet, column)
          : [proposeColumns(sheet, 'it holds the quotas', replacing)];
      const shared = sharedCapProposal(sheet, roles, column);
      warnOfUnusedColumn(sheet, roles, column, 'capacities', shared ? [shared] : own);
    }
  }
}

function rangeProposals(sheet: Sheet, column: number): Proposal[] {
  return [
    proposeColumns(sheet, 'only the upper ends bind', { quota: [column] }),
    proposeColumns(sheet, 'the lower ends must be reached too', { quota: [column], minimum: [column] }),
  ];
}

/** A supervisor's capacity beside each project is a second quota, which the same file can give. */
function sharedCapProposal(sheet: Sheet, roles: Roles, column: number): Proposal | undefined {
  const { request, words } = sheet;
  const isAbout = (other: number): boolean =>
    words[other] !== '' &&
    (words[column].includes(words[other]) || (HEADINGS.group.test(words[other]) && HEADINGS.group.test(words[column])));
  const group = sheet
    .columnsOutside(roles)
    .find((other) => other !== column && isAbout(other) && !sheet.sample(other).every(looksNumeric));
  if (request.kind !== 'goods' || group === undefined) return undefined;
  // The other columns keep their roles in the statement of the goods, and so are not reported a second time.
  const ignore = sheet
    .columnsOutside({ name: [group], quota: [column] })
    .filter((other) => hintsAtQuota(words[other]) || HEADINGS.minimum.test(words[other]));
  const naming = settingsNaming(sheet, { name: [group], quota: [column], ignore });
  return {
    ...proposeColumns(sheet, `it caps all the goods of each ${sheet.label(group)} together`, ignoring(roles, column)),
    also: statementText('quotas', request.source.file.name, { ...tableSettings(sheet.settings), ...naming }),
  };
}
