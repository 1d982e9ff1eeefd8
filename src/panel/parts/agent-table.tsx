import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Page, RowView, RowWindow } from '../../report/panel-data.js';
import { useFigure } from '../figure.js';
import { rowsAround } from '../logic/scrolling.js';
import { useAnswer } from './hooks.js';
import { Steady } from './steady.js';
import { Name } from './text.js';
import { WindowedTable } from './windowed-table.js';

interface Columns<Row> {
  readonly label: string;
  /** The columns after the agent's name. */
  readonly head: ComponentChildren;
  readonly cellsOf: (row: Row) => ComponentChildren;
}

/** The agents of a large economy that match the search, fetched as they come into view. */
export function AgentTable(columns: Columns<RowView>): VNode {
  const [window, onFirstRow] = useWindow();
  const answered = useAnswer('rows', window);
  const follow = useAgentAtCursor();
  return (
    <Steady isWaiting={!answered}>
      <PagedTable
        {...columns}
        window={answered?.question}
        page={answered?.answer}
        follow={window.search === '' ? follow : undefined}
        onFirstRow={onFirstRow}
      />
    </Steady>
  );
}

/** The rows to ask for, and the function that tells where the table has been scrolled to. */
export function useWindow(): [RowWindow, (firstRow: number) => void] {
  const [firstRow, setFirstRow] = useState(0);
  const { choices, isPrinting, overview } = useFigure();
  const rows = isPrinting ? { offset: 0, limit: overview.agentCount } : rowsAround(firstRow);
  return [{ search: choices.search.trim(), ...rows }, setFirstRow];
}

interface Paging<Row> {
  /** The window that `page` answers. */
  readonly window: RowWindow | undefined;
  readonly page: Page<Row> | undefined;
  readonly follow?: number;
  readonly onFirstRow: (firstRow: number) => void;
}

export function PagedTable<Row extends { readonly name: string }>(props: Columns<Row> & Paging<Row>): VNode {
  const { overview, choices, choose } = useFigure();
  const { window, page } = props;
  // The search box may be folded away, so each table says that it is narrowed, and can undo that.
  const searchNote = window?.search && (
    <p class="note">
      {page?.total === 0 ? 'No agent’s name holds' : 'Only agents whose name holds'} “{window.search}”.{' '}
      <button type="button" class="link" onClick={() => choose({ search: '' })}>
        Show all
      </button>
    </p>
  );
  if (page?.total === 0) return <>{searchNote}</>;

  const cellsAt = (index: number): ComponentChildren => {
    const row = page?.rows[index - (window?.offset ?? 0)];
    if (!row) return undefined;
    return (
      <>
        <th scope="row">
          <Name kind="agent" name={row.name} />
        </th>
        {props.cellsOf(row)}
      </>
    );
  };
  return (
    <>
      <WindowedTable
        // A new search starts from the top.
        key={choices.search}
        label={props.label}
        total={page?.total ?? overview.agentCount}
        head={
          <>
            <th scope="col">Agent</th>
            {props.head}
          </>
        }
        cellsAt={cellsAt}
        follow={props.follow}
        onFirstRow={props.onFirstRow}
      />
      {searchNote}
    </>
  );
}

/** The place of the agent whose statement the cursor is on, found by searching for its name. */
function useAgentAtCursor(): number | undefined {
  const name = useFigure().cursor.find((subject) => subject.kind === 'agent')?.name;
  const answered = useAnswer('rows', name === undefined ? undefined : { search: name, ...rowsAround(0) });
  return answered?.answer.rows.find((row) => row.name === name)?.agent;
}
