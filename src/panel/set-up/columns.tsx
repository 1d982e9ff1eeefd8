// The table itself, with a menu above each column and beside each row.
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Notice, SetUpView, ShownTable, TableEntry, TableForm, Use } from '../../set-up/view-data.js';
import { counted } from '../../text/phrases.js';
import { classes } from '../figure.js';
import type { Choices } from '../hosts/host.js';
import {
  columnMenu,
  columnsToExtendOver,
  NOT_USED,
  useOfColumn,
  useOfRow,
  withColumnsAdded,
  withColumnShown,
  withColumnUse,
  withRowUse,
  type RowUse,
} from '../logic/table-form.js';
import { useAsked, usePending, useSetUp } from './context.js';
import { Button, Check, Menu, Pager, LabelledTable, usePaging, Waiting } from './controls.js';
import { NoticeBox, Notices, tableName } from './notices.js';
import { FirstLists } from './people.js';
import { CellMeanings, TableSettings, type FormProps } from './table-settings.js';

const ROWS_SHOWN = 7;

/** The responses come first. */
export function tablesInUse({ tables }: SetUpView): TableEntry[] {
  return tables.filter(({ use }) => use).sort((a, b) => Number(b.use === 'agents') - Number(a.use === 'agents'));
}

/** Unless one has been chosen, it is the first that cannot be read. */
export function tableOnShow(view: SetUpView, { table }: Choices): number {
  const tables = tablesInUse(view);
  const faulty = tables.findIndex((each) => noticesOn(each, view).some(({ severity }) => severity === 'error'));
  return Math.max(0, Math.min(table ?? faulty, tables.length - 1));
}

function noticesOn({ path, sheet, use }: TableEntry, { notices }: SetUpView): Notice[] {
  return notices.filter(
    ({ step, table }) => step === 'columns' && table?.path === path && table.sheet === sheet && table.use === use,
  );
}

export function ColumnsStep(): VNode {
  const { view, choices, choose } = useSetUp();
  const tables = tablesInUse(view);
  const chosen = tableOnShow(view, choices);
  const table = tables.at(chosen);
  // It stays on show once it has been put right.
  useEffect(() => void (choices.table === undefined && choose({ table: chosen })), [choices.table]);
  if (!table) return <p>No file is used yet. Go back, and say what each one is.</p>;
  return (
    <>
      {tables.length > 1 && (
        <div class="toggle" role="group" aria-label="File">
          {tables.map((each, at) => (
            <button key={at} type="button" aria-pressed={each === table} onClick={() => choose({ table: at })}>
              {tableName(each)}
              {noticesOn(each, view).some(({ severity }) => severity !== 'info') && (
                <span class="badge" role="img" aria-label="to check">
                  !
                </span>
              )}
            </button>
          ))}
        </div>
      )}
      <TableEditor key={`${table.use} ${table.path} ${chosen}`} table={table} notices={noticesOn(table, view)} />
    </>
  );
}

function TableEditor({ table, notices }: { table: TableEntry; notices: readonly Notice[] }): VNode {
  const { host, textKey, change, say } = useSetUp();
  const [paging, turn] = usePaging(ROWS_SHOWN);
  const { path, sheet, use } = table;
  const { offset, limit } = paging;
  const { answer, refused, isFresh } = useAsked(host, 'table', { table: { path, sheet, use }, offset, limit }, textKey);
  const [form, setForm] = usePending(answer?.form, isFresh);
  if (!answer || !form) {
    return (
      <>
        <Notices notices={notices} />
        {refused ? <p>{refused}</p> : <Waiting>Reading the file…</Waiting>}
      </>
    );
  }
  const onForm = (changed: TableForm): void => {
    setForm(changed);
    change({ kind: 'form', table, form: changed });
  };
  const props = { kind: use!, shown: answer, form, onForm };
  const isBlocked = table.count === undefined && notices.length === 0;
  const missing = table.count === undefined ? missingFrom(use!, form) : undefined;
  // Until the form is whole, a complaint with no way out would only be about that.
  const told = missing ? notices.filter(({ fixes }) => fixes.length > 0) : notices;
  return (
    <div class="table-editor" aria-busy={!isFresh}>
      <Notices notices={told} />
      {isBlocked && !missing && <NoticeBox severity="info" message="This file is read once the others can be." />}
      {missing && <NoticeBox severity="error" message={say(missing)} />}
      {notices.some(({ code }) => code === 'unknown-column') && (
        <p class="buttons">
          <Button onClick={() => onForm(form)}>Read the columns as they are set below</Button>
        </p>
      )}
      <div class="with-aside">
        <div>
          <Cells {...props} />
          <Pager what="rows" total={answer.rowCount} paging={paging} turn={turn} />
          {answer.width > answer.columns.length && (
            <p class="note">
              The first {counted(answer.columns.length)} of {counted(answer.width)} columns are shown.
            </p>
          )}
          <TableSettings {...props} />
        </div>
        {use === 'agents' && (
          <aside aria-label="What was understood">
            <FirstLists />
            <CellMeanings {...props} />
          </aside>
        )}
      </div>
    </div>
  );
}

function missingFrom(use: Use, { columns, others }: TableForm): string | undefined {
  const { name, choices, grid, ranking, ticked, good, position, admits } = columns;
  const lacking = [
    !name && 'the names',
    use === 'agents' && !(choices ?? grid ?? ranking ?? ticked ?? good ?? position) && 'the choices',
    use === 'agents' && position && !good && "each row's option",
    use === 'agents' && good && !position && "the rating of each row's option",
  ].filter(Boolean);
  if (lacking.length > 0) return `Use the menus above the columns to say where to find ${lacking.join(' and ')}.`;
  return admits && !others.by ? 'Say below which column of the responses decides who is admitted.' : undefined;
}

function Cells(props: FormProps): VNode {
  const { kind, shown, form, onForm } = props;
  const { say } = useSetUp();
  const rowUses: [RowUse, string][] = [
    ['data', 'Counts'],
    ['headings', 'Headings'],
    ['left out', 'Left out'],
    ...(form.columns.grid ? [['places', 'Places'] as [RowUse, string]] : []),
  ];
  const isUnused = shown.columns.map(
    (_, at) => useOfColumn(columnMenu(kind, form, at), form, at) === NOT_USED && !form.columns.show?.includes(at),
  );
  const rowOf = ({ number, before, after, cells, isPassedOver }: ShownTable['rows'][number]): VNode => {
    const use = useOfRow(form, number);
    const isLeftOut = use === 'left out' || (use === 'data' && isPassedOver);
    return (
      <tr key={number} class={classes({ headings: use === 'headings', 'left-out': isLeftOut })}>
        <th scope="row">
          <span class="row-number">{number}</span>
          {use === 'data' && isPassedOver ? (
            say`Left out`
          ) : (
            <Menu
              label={`Row ${number}`}
              entries={rowUses}
              value={use}
              onValue={(wanted) => onForm(withRowUse(form, { row: number, before, after }, wanted))}
            />
          )}
        </th>
        {shown.columns.map((_, column) => (
          <td key={column} dir="auto" title={cells[column]} class={classes({ unused: isUnused[column] })}>
            {cells[column]}
          </td>
        ))}
      </tr>
    );
  };
  return (
    <LabelledTable
      label="The table"
      head={['Row', ...shown.columns.map((_, column) => <ColumnHead {...props} column={column} />)]}
    >
      {shown.rows.map(rowOf)}
    </LabelledTable>
  );
}

function groupedColumns({ rules, admitsBy }: SetUpView): string[] {
  const ofRules = rules.flatMap((rule) =>
    rule.kind === 'group' ? rule.column : 'whom' in rule && rule.whom && 'each' in rule.whom ? rule.whom.each : [],
  );
  return [...ofRules, ...(admitsBy ? [admitsBy.heading] : [])];
}

function ColumnHead({ kind, shown, form, onForm, column }: FormProps & { column: number }): VNode {
  const { view, say } = useSetUp();
  const menu = columnMenu(kind, form, column);
  const use = useOfColumn(menu, form, column);
  const following = columnsToExtendOver(kind, form, column, shown.width);
  const { letter, heading } = shown.columns[column];
  const isShown = form.columns.show?.includes(column) ?? false;
  const makesGroups = kind === 'agents' && groupedColumns(view).includes(heading || letter);
  const isPrintable =
    (kind === 'agents' || kind === 'goods') && [undefined, 'distinct', 'admits'].includes(use.roles[0]);
  const idle = [
    makesGroups && 'For groups',
    form.where?.column === column && 'Picks the rows',
    isShown && 'Only printed',
  ];
  const wordsFor = (each: typeof use): string =>
    (each === NOT_USED && use === NOT_USED && idle.find(Boolean)) || say(each.label);
  const name = `${letter}${heading && `, ${heading}`}`;
  return (
    <div class={classes({ 'column-head': true, used: use !== NOT_USED })} title={wordsFor(use)}>
      <Menu
        label={`Column ${name}`}
        entries={menu.map((each) => [each.label, wordsFor(each)])}
        value={use.label}
        onValue={(picked) =>
          onForm(
            withColumnUse(
              kind,
              form,
              column,
              menu.find(({ label }) => label === picked)!,
            ),
          )
        }
      />
      {(isPrintable || isShown) && (
        <Check
          label={`Print in lists: column ${name}`}
          value={isShown}
          onValue={(isOn) => onForm(withColumnShown(form, column, isOn))}
        >
          Print in lists
        </Check>
      )}
      {following.length > 1 && (
        <Button look="link" onClick={() => onForm(withColumnsAdded(form, use.roles[0], following))}>
          The next {following.length} too
        </Button>
      )}
    </div>
  );
}
