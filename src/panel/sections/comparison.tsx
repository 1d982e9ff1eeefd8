import type { VNode } from 'preact';
import type { Quantity, RowView } from '../../report/view.js';
import { useFigure } from '../figure.js';
import { AgentTable } from '../parts/agent-table.js';
import { ShareCells, ShareHeaders, ShareList, sharesOf } from '../parts/shares.js';

/** A declared allocation beside the final EPS one. */
export function Comparison({ index, name }: { index: number; name: string }): VNode {
  const sides: readonly Side[] = [
    { title: name, sharesIn: (row) => sharesOf(row.declared[index]) },
    { title: 'EPS', sharesIn: (row) => sharesOf(row.bites) },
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
        sides.map(({ sharesIn }) => (
          <td class="half">
            <ShareList row={row} shares={sharesIn(row)} />
          </td>
        ))
      }
    />
  );
}

interface Side {
  readonly title: string;
  readonly sharesIn: (row: RowView) => ReadonlyMap<number, Quantity>;
}

function Matrix({ title, sharesIn }: Side): VNode {
  return (
    <div class="sideways" role="group" aria-label={title} tabIndex={0}>
      <table class="matrix">
        <caption>{title}</caption>
        <thead>
          <tr>
            <ShareHeaders />
          </tr>
        </thead>
        <tbody>
          {useFigure().rows.map((row) => (
            <tr key={row.agent}>
              <ShareCells row={row} shares={sharesIn(row)} />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
