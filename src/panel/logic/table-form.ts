// What the menus above the columns and beside the rows do to the form of a table.
import type { ColumnRole, ImportSettings, TableForm, Use } from '../../set-up/view-data.js';
import { ordinal } from '../../text/phrases.js';

export interface ColumnUse {
  readonly label: string;
  readonly roles: readonly ColumnRole[];
  /** Among the choices, from 0. */
  readonly place?: number;
}

const use = (label: string, ...roles: ColumnRole[]): ColumnUse => ({ label, roles });

export const NOT_USED = use('Not used');

const OF_EARLIER_DRAWS = [
  use('Name', 'name'),
  use('E-mail address', 'email'),
  use('The option that they have', 'good'),
  use('How many places in it', 'units'),
];
const BOUNDS = [
  use('Places', 'quota'),
  use('Minimum', 'minimum'),
  use('Minimum and places, as in 2-3', 'quota', 'minimum'),
];

const MENUS: Record<Use, readonly ColumnUse[]> = {
  agents: [
    use('Name', 'name'),
    use('E-mail address', 'email'),
    use('Name, which is an e-mail address', 'name', 'email'),
    use('Rates the option in its heading', 'grid'),
    use('All choices in one cell, best first', 'ranking'),
    use('Ticked options, all equally good', 'ticked'),
    use('One option to a row', 'good'),
    use("Rating of that row's option", 'position'),
    use('Number of places wanted', 'demand'),
    use('Place fixed beforehand', 'fixed'),
    use('Priority, where 1 is served first', 'priority'),
    use('Weight, where 2 counts double', 'speed'),
    use('Tells people of one name apart', 'distinct'),
    use('Decides alone who is the same person', 'identity'),
  ],
  goods: [use('Name', 'name'), ...BOUNDS, use('Who is admitted', 'admits')],
  quotas: [use('Name, such as a supervisor', 'name'), ...BOUNDS, use('The options that share them', 'members')],
  keep: OF_EARLIER_DRAWS,
  improve: OF_EARLIER_DRAWS,
  avoid: OF_EARLIER_DRAWS,
};

/** A file has one of these. */
const LAYOUTS: readonly (readonly ColumnRole[])[] = [
  ['choices'],
  ['grid'],
  ['ranking'],
  ['ticked'],
  ['good', 'position'],
];
const OF_SEVERAL_COLUMNS: readonly ColumnRole[] = [
  'name',
  'choices',
  'grid',
  'ticked',
  'members',
  'identity',
  'distinct',
];

export function columnMenu(kind: Use, form: TableForm, column: number): ColumnUse[] {
  const others = form.columns.choices?.filter((other) => other !== column) ?? [];
  const choices = Array.from({ length: kind === 'agents' ? others.length + 1 : 0 }, (_, place) => ({
    ...use(`${ordinal(place + 1)} choice`, 'choices'),
    place,
  }));
  return [NOT_USED, ...MENUS[kind].toSpliced(3, 0, ...choices)];
}

/** The entry of the menu that says most of what the column is. */
export function useOfColumn(menu: readonly ColumnUse[], { columns }: TableForm, column: number): ColumnUse {
  const holds = ({ roles, place }: ColumnUse): boolean =>
    place === undefined ? roles.every((role) => columns[role]?.includes(column)) : columns.choices?.[place] === column;
  return menu.filter(holds).reduce((best, next) => (next.roles.length > best.roles.length ? next : best));
}

export function withColumnUse(kind: Use, form: TableForm, column: number, { roles, place }: ColumnUse): TableForm {
  const layout = kind === 'agents' && LAYOUTS.find((each) => each.includes(roles[0]));
  const gone = layout ? LAYOUTS.filter((each) => each !== layout).flat() : [];
  const columns: TableForm['columns'] = {};
  for (const [role, held] of Object.entries(form.columns) as [ColumnRole, number[]][])
    if (!gone.includes(role)) columns[role] = held.filter((other) => other !== column || role === 'show');
  for (const role of roles) {
    const others = OF_SEVERAL_COLUMNS.includes(role) ? (columns[role] ?? []) : [];
    columns[role] =
      place === undefined ? [...others, column].sort((a, b) => a - b) : others.toSpliced(place, 0, column);
  }
  return tidied({ ...form, columns, undecided: form.undecided?.filter((other) => other !== column) });
}

/** The unused columns that follow one whose use can go on to the right, as that of a grid or of choices does. */
export function columnsToExtendOver(kind: Use, form: TableForm, column: number, width: number): number[] {
  const useOf = (at: number): ColumnUse => useOfColumn(columnMenu(kind, form, at), form, at);
  if (!(['choices', 'grid', 'ticked', 'members'] as ColumnRole[]).includes(useOf(column).roles[0])) return [];
  const following: number[] = [];
  for (let next = column + 1; next < width && useOf(next) === NOT_USED; next++) following.push(next);
  return following;
}

export function withColumnsAdded(form: TableForm, role: ColumnRole, added: readonly number[]): TableForm {
  const columns = [...(form.columns[role] ?? []), ...added];
  return {
    ...form,
    columns: { ...form.columns, [role]: role === 'choices' ? columns : columns.sort((a, b) => a - b) },
  };
}

export function withColumnShown(form: TableForm, column: number, isShown: boolean): TableForm {
  const others = { ...form.columns, show: form.columns.show?.filter((other) => other !== column) ?? [] };
  return tidied(withColumnsAdded({ ...form, columns: others }, 'show', isShown ? [column] : []));
}

export function withOthers(form: TableForm, changes: ImportSettings): TableForm {
  return tidied({ ...form, others: { ...form.others, ...changes } });
}

/** Without empty roles, and without what has no meaning for the columns that are left. */
function tidied(form: TableForm): TableForm {
  const filled = <Lists extends object>(lists: Lists): Lists =>
    Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)) as Lists;
  const columns = filled(form.columns);
  const unrated = (columns.grid ?? columns.position) ? {} : { best: [], scale: [] };
  const others = filled({ ...form.others, ...unrated, ...(!columns.admits && { by: [] }) });
  return { ...form, columns, others, placesRow: columns.grid && form.placesRow };
}

export type RowUse = 'data' | 'headings' | 'left out' | 'places';

export function useOfRow({ header, skipped, placesRow }: TableForm, row: number): RowUse {
  if (row === placesRow) return 'places';
  if (header && row <= header[1]) return row < header[0] ? 'left out' : 'headings';
  return skipped.includes(row) ? 'left out' : 'data';
}

/** `before` and `after` are the numbers of the neighbouring rows that hold anything. */
export function withRowUse(
  form: TableForm,
  { row, before, after }: { row: number; before?: number; after?: number },
  wanted: RowUse,
): TableForm {
  const [first, last] = form.header ?? [0, 0];
  let { header } = form;
  if (wanted === 'headings')
    header = header && after === first ? [row, last] : header && before === last ? [first, row] : [row, row];
  else if (wanted !== 'data' && row < last) header = row < first ? header : [after!, last];
  else if (row <= last) header = row > first ? [first, before!] : undefined;
  const skipped = [...form.skipped.filter((other) => other !== row), ...(wanted === 'left out' ? [row] : [])];
  const placesRow = wanted === 'places' ? row : form.placesRow === row ? undefined : form.placesRow;
  return {
    ...form,
    header,
    skipped: skipped.filter((other) => other > (header?.[1] ?? 0)).sort((a, b) => a - b),
    placesRow,
  };
}

export type CellMeaning = 'counts' | 'unacceptable' | 'blank';

export function meaningOfCell({ others }: TableForm, cell: string): CellMeaning {
  return (['unacceptable', 'blank'] as const).find((role) => others[role]?.some(isAlike(cell))) ?? 'counts';
}

export function withCellMeaning(form: TableForm, cell: string, meaning: CellMeaning): TableForm {
  const listed = (role: 'unacceptable' | 'blank' | 'scale', isIn: boolean): string[] => [
    ...(form.others[role] ?? []).filter((other) => !isAlike(cell)(other)),
    ...(isIn ? [cell] : []),
  ];
  return withOthers(form, {
    unacceptable: listed('unacceptable', meaning === 'unacceptable'),
    blank: listed('blank', meaning === 'blank'),
    scale: listed('scale', meaning === 'counts' && form.others.scale !== undefined),
  });
}

/** The cells that count, best first as far as the form says. */
export function orderedCells(form: TableForm, cells: readonly string[]): string[] {
  const { scale = [] } = form.others;
  const others = cells.filter((cell) => meaningOfCell(form, cell) === 'counts' && !scale.some(isAlike(cell)));
  return [...scale, ...others];
}

/** A statement need not have a cell's capitals or its `.0`. */
function isAlike(cell: string): (other: string) => boolean {
  const key = (text: string): string => text.toLowerCase().replace(/\s+|(?<=\d)[.,]0+$/g, '');
  return (other) => key(other) === key(cell);
}
