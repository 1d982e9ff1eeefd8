// The rules that one click in the table of options stands for.
import type { Edit, OptionEntry, Rule, SetUpView } from '../../set-up/view-data.js';

export function groupRule(column: string, values: readonly string[], name?: string): Rule & { kind: 'group' } {
  return { kind: 'group', name: name || `${column} ${values.join(', ')}`, column, values };
}

export function usesGroup(rule: Rule, name: string): boolean {
  return 'whom' in rule && rule.whom !== undefined && 'group' in rule.whom && rule.whom.group === name;
}

/**
 * Opens an option to just these values of a column. A rule can only narrow what a file admits. So to widen that, all
 * that the file says becomes rules, and its column is no longer read.
 */
export function admissionEdits(
  view: SetUpView,
  option: OptionEntry,
  column: string,
  values: readonly string[],
): Edit[] {
  const all = view.columns.find(({ heading }) => heading === column)!.values;
  const isWider = values.some((value) => option.barredInFile?.includes(value));
  const file = isWider ? view.admitsBy?.from : undefined;
  const wanted = (file ? view.options : [option]).map(({ name, admitted }) => ({
    good: name,
    values: name === option.name ? values : (admitted ?? all),
  }));
  const groups = view.rules.filter((rule) => rule.kind === 'group').filter((group) => group.column === column);
  const bars = view.rules.filter(
    (rule) =>
      rule.kind === 'limit' &&
      rule.value === 0 &&
      wanted.some(({ good }) => good === rule.good) &&
      groups.some(({ name }) => usesGroup(rule, name)),
  );
  const idle = groups.filter(
    ({ name, values }) =>
      name === groupRule(column, values).name &&
      view.rules.every((rule) => bars.includes(rule) || !usesGroup(rule, name)),
  );
  const add = wanted
    .filter(({ values }) => values.length < all.length)
    .flatMap(({ good, values }): Rule[] => {
      const group = groupRule(column, values);
      return [group, { kind: 'limit', good, whom: { group: group.name, isNegated: true }, value: 0 }];
    });
  return [
    { kind: 'rules', remove: [...bars, ...idle], add },
    ...(file ? [{ kind: 'settings', table: file, changes: { admits: [], by: [] } } as const] : []),
  ];
}

/**
 * Places and minimums under which the open options differ by at most one, as far as their own numbers allow. Nothing if
 * those cannot hold everyone, or are not whole.
 */
export function evenSizeRules({ options, rules, people }: SetUpView): Rule[] | undefined {
  const open = options.filter(({ name }) => !rules.some((rule) => rule.kind === 'close' && rule.good === name));
  const general = rules.find((rule) => rule.kind === 'quota' && !rule.whom && rule.good === undefined);
  const usual = String(general && 'value' in general ? general.value : 1);
  const { demand } = people;
  const isWhole = (text = '0'): boolean => /^\d+$/.test(text);
  if (open.length === 0 || !open.every(({ places, minimum }) => isWhole(places) && isWhole(minimum))) return undefined;
  if (open.every(({ places, minimum }) => places === usual && minimum === undefined)) {
    return [
      { kind: 'quota', value: Math.ceil(demand / open.length) },
      { kind: 'minimum', value: Math.floor(demand / open.length) },
    ];
  }
  const sizeAt = ({ places, minimum }: OptionEntry, level: number): number =>
    Math.max(Number(minimum ?? 0), Math.min(level, Number(places ?? level)));
  const totalAt = (level: number): number => open.reduce((sum, option) => sum + sizeAt(option, level), 0);
  if (totalAt(demand) < demand) return undefined;
  let level = 1;
  while (totalAt(level) < demand) level++;
  return open.flatMap((option): Rule[] => [
    { kind: 'quota', good: option.name, value: sizeAt(option, level) },
    { kind: 'minimum', good: option.name, value: sizeAt(option, level - 1) },
  ]);
}
