// Rows that may be one person's, side by side, each set with its own answer.
import type { VNode } from 'preact';
import type { ImportSettings, RepeatedRows, TableUse } from '../../set-up/view-data.js';
import { classes } from '../figure.js';
import { useAsked, usePending, useSetUp } from './context.js';
import { Menu, Pager, Radios, LabelledTable, usePaging } from './controls.js';

const ANSWERS = ['last', 'first', 'all'] as const;
type Answer = (typeof ANSWERS)[number];

const SETS_ON_A_PAGE = 4;

export function Repeats(): VNode {
  const { host, textKey } = useSetUp();
  const { answer, isFresh } = useAsked(host, 'repeats', {}, textKey);
  return (
    <div aria-busy={!isFresh}>
      {answer?.tables.map(
        (rows, at) => rows.sets.length > 0 && <RepeatsOfTable key={at} {...rows} isFresh={isFresh} />,
      )}
    </div>
  );
}

function RepeatsOfTable({
  table,
  sets,
  isFresh,
  ...stated
}: RepeatedRows & { table: TableUse; isFresh: boolean }): VNode {
  const { change, say } = useSetUp();
  const [paging, turn] = usePaging(SETS_ON_A_PAGE);
  const [settings, setSettings] = usePending(stated.settings, isFresh);
  const set = (changes: ImportSettings): void => {
    setSettings({ ...settings, ...changes });
    change({ kind: 'settings', table, changes });
  };
  const answer = ({ key, keys }: (typeof sets)[number], given: Answer | undefined): void => {
    const others = (each: Answer): string[] => settings[each]?.filter((other) => !keys.includes(other)) ?? [];
    set(Object.fromEntries(ANSWERS.map((each) => [each, [...others(each), ...(each === given ? [key] : [])]])));
  };
  return (
    <>
      <h3>{say`Rows that may be the same person`}</h3>
      <p class="buttons">
        <Menu
          isLabelled
          label="Where someone answered twice"
          entries={[
            ...(settings.repeats ? [] : [['', 'Choose what counts'] as const]),
            ['last', 'the last answer counts'],
            ['first', 'the first answer counts'],
            ['all', 'every row counts'],
          ]}
          value={settings.repeats?.[0] ?? ''}
          onValue={(value) => set({ repeats: [value] })}
        />
      </p>
      <div class="repeats">
        {sets.slice(paging.offset, paging.offset + paging.limit).map((each) => {
          const { name, headings, rows, own, areNamesakes } = each;
          const counting = rows.filter(({ counts }) => counts).length;
          const implied = counting === 1 ? (rows[0].counts ? 'first' : 'last') : undefined;
          return (
            <section key={each.key} aria-label={name} class={classes({ unsettled: areNamesakes && !own })}>
              <h4 dir="auto">{name}</h4>
              {areNamesakes && !own && (
                <p>{say`These were taken for different people, who all take part. Is that right?`}</p>
              )}
              <LabelledTable label={`Rows of ${name}`} head={['What differs', ...rows.map(({ label }) => label)]}>
                {headings.map((heading, at) => (
                  <tr key={at}>
                    <th scope="row" title={heading}>
                      {heading}
                    </th>
                    {rows.map(({ label, cells, counts }) => (
                      <td key={label} dir="auto" title={cells[at]} class={classes({ 'left-out': !counts })}>
                        {cells[at]}
                      </td>
                    ))}
                  </tr>
                ))}
              </LabelledTable>
              <Radios
                label={`Who is ${name}, in ${rows[0].label}?`}
                entries={[
                  ['last', say`One person: the last counts`],
                  ['first', say`One person: the first counts`],
                  ['all', say`Different people`],
                ]}
                value={own ?? implied ?? (settings.repeats?.[0] === 'all' ? 'all' : undefined)}
                onValue={(given) => answer(each, given)}
              />
            </section>
          );
        })}
      </div>
      <Pager what="sets of rows" total={sets.length} paging={paging} turn={turn} />
    </>
  );
}
