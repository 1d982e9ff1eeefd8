import type { VNode } from 'preact';
import type { RowView } from '../../report/panel-data.js';
import type { Quantity } from '../../text/numbers.js';
import { useFigure } from '../figure.js';
import { AgentTable } from '../parts/agent-table.js';
import { ShareCells, ShareHeaders, ShareList, sharesOf } from '../parts/shares.js';
import { SidewaysTable } from '../parts/tab-stop.js';

/** A declared allocation beside the final EPS one. */
export function Comparison({ name }: { name: string }): VNode {
  const sides: readonly Side[] = [
    {
      title: name,
      sharesOfRow: (row) => sharesOf(row.declared.find(({ allocation }) => allocation === name)?.shares ?? []),
    },
    { title: 'EPS', sharesOfRow: (row) => sharesOf(row.shares) },
  ];
  if (!useFigure().overview.large) {
    return (
      <div class="beside">
        {sides.map((side) => (
          <Matrix {...side} />
        ))}
      </div>
    );
  }
  return (
    <AgentTable
      label={`${name} beside EPS`}
      head={sides.map(({ title }) => (
        <th scope="col">{title}</th>
      ))}
      cellsOf={(row) =>
        sides.map(({ sharesOfRow }) => (
          <td class="half">
            <ShareList row={row} shares={sharesOfRow(row)} />
          </td>
        ))
      }
    />
  );
}

interface Side {
  readonly title: string;
  readonly sharesOfRow: (row: RowView) => ReadonlyMap<number, Quantity>;
}

function Matrix({ title, sharesOfRow }: Side): VNode {
  return (
    <SidewaysTable label={title} look="matrix" caption={title} head={[<ShareHeaders />]}>
      <tbody>
        {useFigure().rows.map((row) => (
          <tr key={row.agent}>
            <ShareCells row={row} shares={sharesOfRow(row)} />
          </tr>
        ))}
      </tbody>
    </SidewaysTable>
  );
}
