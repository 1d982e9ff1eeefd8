// What is said of a table beside the uses of its columns and rows.
import type { VNode } from 'preact';
import type { ShownTable, TableForm, Use } from '../../set-up/view-data.js';
import { meaningOfCell, orderedCells, withCellMeaning, withOthers, type CellMeaning } from '../logic/table-form.js';
import { useSetUp } from './context.js';
import { Button, Check, Checks, Menu, Radios } from './controls.js';

export interface FormProps {
  readonly kind: Use;
  readonly shown: ShownTable;
  readonly form: TableForm;
  onForm(form: TableForm): void;
}

export function TableSettings(props: FormProps): VNode {
  const { kind, shown, form, onForm } = props;
  const { view, say } = useSetUp();
  const isTurned = form.others.turned?.[0] === 'yes';
  const turn = (): void => {
    const { sheet = [], encoding = [] } = form.others;
    const blank = { columns: {}, header: [1, 1] as const, skipped: [], others: {} };
    onForm(withOthers(blank, { sheet, encoding, turned: [isTurned ? 'no' : 'yes'] }));
  };
  return (
    <div class="settings">
      {form.columns.admits && (
        <Menu
          isLabelled
          label="Who is admitted goes by"
          entries={[
            ['', 'Choose a column of the responses'],
            ...view.columns.map(({ heading }) => [heading, heading] as const),
          ]}
          value={form.others.by?.[0] ?? ''}
          onValue={(heading) => onForm(withOthers(form, { by: heading ? [heading] : [] }))}
        />
      )}
      {kind === 'agents' && (form.others.unnamed ?? view.notices.some(({ code }) => code === 'missing-name')) && (
        <Check
          value={form.others.unnamed !== undefined}
          onValue={(isOn) => onForm(withOthers(form, { unnamed: isOn ? ['row'] : [] }))}
        >
          Whoever gave no name goes by the number of the row
        </Check>
      )}
      <SomeRows {...props} />
      <Check value={isTurned} onValue={turn}>
        {say(
          `Swap rows and columns, since each ${kind === 'goods' ? 'option' : kind === 'quotas' ? 'limit' : 'person'} has a column`,
        )}
      </Check>
      {shown.encodings.length > 1 && (
        <details>
          <summary>Do letters with accents, or other scripts, look wrong?</summary>
          <Radios
            label="How letters are read"
            entries={shown.encodings.map(({ encoding, region, sample }) => [
              encoding,
              <>
                <bdi>{sample}</bdi> <span class="quiet">({region})</span>
              </>,
            ])}
            value={
              shown.encodings.find(
                ({ encoding }) => encoding.toLowerCase() === (form.others.encoding?.[0] ?? 'UTF-8').toLowerCase(),
              )?.encoding
            }
            onValue={(encoding) => onForm(withOthers(form, { encoding: [encoding!] }))}
          />
        </details>
      )}
    </div>
  );
}

function SomeRows({ shown: { columns }, form, onForm }: FormProps): VNode {
  const { where } = form;
  const entries = columns.flatMap(({ letter, heading, values }, column) =>
    values?.length ? [[column, `Only some, by ${heading || `column ${letter}`}`] as const] : [],
  );
  const restrict = (column: number, values: readonly string[]): void =>
    onForm({ ...form, where: values.length > 0 ? { column, values } : undefined });
  return (
    <div class="buttons">
      <Menu
        isLabelled
        label="Which rows count"
        entries={[[-1, 'All'], ...entries]}
        value={where?.column ?? -1}
        onValue={(column) => restrict(column, columns[column]?.values!.slice(0, 1) ?? [])}
      />
      {where && (
        <Checks
          label="Rows with"
          all={columns[where.column]?.values ?? where.values}
          value={where.values}
          onValue={(values) => restrict(where.column, values)}
        />
      )}
    </div>
  );
}

/** The different cells under the choices or the ratings, each with what it means. */
export function CellMeanings(props: FormProps): VNode | null {
  const { shown, form, onForm } = props;
  if (form.columns.grid ?? form.columns.position) return <Scale {...props} />;
  if (shown.cells.length === 0) return null;
  return (
    <details>
      <summary>Does some answer mean “no choice”?</summary>
      {shown.cells.map((cell) => (
        <Check
          key={cell}
          value={meaningOfCell(form, cell) !== 'counts'}
          onValue={(isBlank) => onForm(withCellMeaning(form, cell, isBlank ? 'blank' : 'counts'))}
        >
          {cell}
        </Check>
      ))}
    </details>
  );
}

const MEANINGS: readonly [CellMeaning, string][] = [
  ['counts', 'Counts'],
  ['unacceptable', 'No, never'],
  ['blank', 'No answer'],
];

function Scale({ shown: { cells }, form, onForm }: FormProps): VNode {
  const { scale, best } = form.others;
  const ordered = orderedCells(form, cells);
  const counting = best?.[0] === 'highest' ? ordered.toReversed() : ordered;
  const hasNumbers = cells.some((cell) => /\d/.test(cell));
  const order = (words: readonly string[]): void => onForm(withOthers(form, { scale: words, best: [] }));
  const raise = (at: number): void => order(counting.toSpliced(at - 1, 2, counting[at], counting[at - 1]));
  const byNumber = [
    ['lowest', 'The lowest number is the best'],
    ['highest', 'The highest number is the best'],
  ] as const;
  return (
    <>
      <h3>What the ratings mean</h3>
      <Radios
        label="What is best"
        entries={[...(hasNumbers ? byNumber : []), ['scale', 'In this order, best first']]}
        value={scale ? 'scale' : best?.[0]}
        onValue={(way) => (way === 'scale' ? order(counting) : onForm(withOthers(form, { scale: [], best: [way!] })))}
      />
      <ul class="scale">
        {[...counting, ...cells.filter((cell) => meaningOfCell(form, cell) !== 'counts')].map((cell, at) => (
          <li key={cell}>
            <bdi>{cell}</bdi>
            {!best && at > 0 && at < counting.length && (
              <Button label={`Move up: ${cell}`} onClick={() => raise(at)}>
                Move up
              </Button>
            )}
            <Menu
              label={`Meaning of ${cell}`}
              entries={MEANINGS}
              value={meaningOfCell(form, cell)}
              onValue={(meaning) => onForm(withCellMeaning(form, cell, meaning))}
            />
          </li>
        ))}
      </ul>
    </>
  );
}
