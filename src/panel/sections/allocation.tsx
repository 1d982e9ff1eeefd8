import type { VNode } from 'preact';
import type { Quantity } from '../../text/numbers.js';
import { classes, useFigure } from '../figure.js';
import { isZero } from '../logic/quantity.js';
import { holdingsAt, totalsAt } from '../logic/replay.js';
import { ChangedKey, ShareCells, ShareHeaders, SharesKey } from '../parts/shares.js';
import { TabStop } from '../parts/tab-stop.js';
import { Equals, QuantityText } from '../parts/text.js';

export function AllocationMatrix(): VNode {
  const { overview, rows, replay, numbers } = useFigure();
  const holdings = rows.map((row) => holdingsAt(row, overview.times, replay));
  const totals = totalsAt(overview, holdings, replay);
  // Changes are between final shares, so they would mislead on a matrix that is still filling.
  const showsChanges = replay.isEnd && rows.some((row) => row.changed.length > 0);
  return (
    <>
      <TabStop class="sideways" label="Allocation matrix">
        <table class={`matrix ${numbers}`}>
          <thead>
            <tr>
              <ShareHeaders />
              <th scope="col" class="margin ruled">
                Unmet
              </th>
              <th scope="col" class="margin">
                Demand
              </th>
            </tr>
          </thead>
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
        </table>
      </TabStop>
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
