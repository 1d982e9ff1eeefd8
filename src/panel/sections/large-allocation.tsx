import type { VNode } from 'preact';
import type { RowView } from '../../report/panel-data.js';
import { classes, useFigure } from '../figure.js';
import { isZero } from '../logic/quantity.js';
import { holdingsAt } from '../logic/replay.js';
import { AgentTable } from '../parts/agent-table.js';
import { ChangedKey, ShareList, SharesKey } from '../parts/shares.js';
import { QuantityText } from '../parts/text.js';
import { Notes } from './allocation.js';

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
