import type { VNode } from 'preact';
import type { RowView } from '../../report/panel-data.js';
import type { Quantity } from '../../text/numbers.js';
import { classes, useFigure } from '../figure.js';
import { isZero } from '../logic/quantity.js';
import { holdingsAt, totalsAt } from '../logic/replay.js';
import { AgentTable } from '../parts/agent-table.js';
import { ChangedKey, ShareCells, ShareHeaders, ShareList, SharesKey } from '../parts/shares.js';
import { SidewaysTable } from '../parts/tab-stop.js';
import { Equals, QuantityText } from '../parts/text.js';

export function AllocationMatrix(): VNode {
  const { overview, rows, replay, numbers } = useFigure();
  const holdings = rows.map((row) => holdingsAt(row, overview.times, replay));
  const totals = totalsAt(overview, holdings, replay);
  // Changes are between final shares, so they would mislead on a matrix that is still filling.
  const showsChanges = replay.isEnd && rows.some((row) => row.changed.length > 0);
  return (
    <>
      <SidewaysTable
        label="Allocation matrix"
        look={`matrix ${numbers}`}
        head={[
          <ShareHeaders />,
          <th scope="col" class="margin ruled">
            Unmet
          </th>,
          <th scope="col" class="margin">
            Demand
          </th>,
        ]}
      >
        <tbody>
          {rows.map((row, index) => (
            <tr key={row.agent}>
              <ShareCells row={row} shares={holdings[index].shares} changed={showsChanges ? row.changed : []} />
              <Margins unmet={holdings[index].unmet} demand={row.demand} isShare />
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row" class="margin">
              Total
            </th>
            {[...totals.shares].map(([good, total]) => (
              <td key={good}>
                <QuantityText of={total} stacked />
              </td>
            ))}
            <Margins unmet={totals.unmet} demand={overview.totalDemand} />
          </tr>
        </tfoot>
      </SidewaysTable>
      <Notes />
      <p class="note">
        <SharesKey /> <ChangedKey />
      </p>
    </>
  );
}

export function AllocationTitle(): VNode {
  const { replay } = useFigure();
  if (replay.isEnd) return <>Allocation</>;
  return (
    <>
      Allocation so far, at <var>t</var>
      <Equals to={replay.time} />
    </>
  );
}

/** What a reader must know of an economy beyond the paper's model. */
export function Notes(): VNode | null {
  const { notes } = useFigure().overview;
  return notes.length === 0 ? null : <p class="note">{notes.join(' ')}</p>;
}

function Margins({ unmet, demand, isShare }: { unmet: Quantity; demand: number; isShare?: boolean }): VNode {
  return (
    <>
      <td class={classes({ ruled: true, quiet: isZero(unmet) })}>
        <QuantityText of={unmet} stacked isShare={isShare} />
      </td>
      <td>{demand}</td>
    </>
  );
}

/** Nearly every cell of a large matrix is zero, so each row lists only what the agent gets. */
export function LargeAllocation(): VNode {
  const { overview, replay, choices, choose } = useFigure();
  const hasUnitDemands = overview.totalDemand === overview.agentCount;

  const cellsOf = (row: RowView): VNode => {
    const { shares, unmet } = holdingsAt(row, overview.times, replay);
    return (
      <>
        {!hasUnitDemands && <td class="figures">{row.demand}</td>}
        <td class="fill">
          <ShareList row={row} shares={shares} changed={replay.isEnd ? row.changed : []} />
        </td>
        <td class={classes({ figures: true, quiet: isZero(unmet) })}>
          <QuantityText of={unmet} isShare />
        </td>
      </>
    );
  };
  const head = (
    <>
      {!hasUnitDemands && <th class="figures">Demand</th>}
      <th>Shares, best first</th>
      <th class="figures">Unmet</th>
    </>
  );

  return (
    <>
      <input
        type="search"
        aria-label="Find an agent"
        placeholder="Find an agent"
        value={choices.search}
        onInput={(event) => choose({ search: event.currentTarget.value })}
      />
      <AgentTable label="Shares of each agent" head={head} cellsOf={cellsOf} />
      <Notes />
      <p class="note">
        <SharesKey /> The search also narrows the tables below. <ChangedKey />
      </p>
    </>
  );
}
