import type { VNode } from 'preact';
import type { PolytopeView } from '../../report/panel-data.js';
import { textOf } from '../../text/numbers.js';
import { useFigure } from '../figure.js';
import { holdingsAt, totalsAt } from '../logic/replay.js';
import { Equals } from '../parts/text.js';

interface Props {
  readonly view: PolytopeView;
  readonly isStretched: boolean;
}

export function PolytopeKey({ view, isStretched }: Props): VNode {
  const { overview, rows, replay, numbers } = useFigure();
  const holdings = rows.map((row) => holdingsAt(row, overview.times, replay));
  // Totals on the way are sums over every row, and the rows of a large economy are not at hand.
  const totals =
    replay.isEnd || !overview.large ? [...totalsAt(overview, holdings, replay).shares.values()] : undefined;
  return (
    <ul class="key">
      <li class="body">
        P(<var>ρ</var>), the totals that the supply allows
      </li>
      <li class="base">
        B(<var>ρ</var>), the base face, where they add up to <var>ρ</var>(<var>E</var>)
        <Equals to={view.ranks[view.ranks.length - 1]} />
      </li>
      <li class="path">The path of eating, which turns when it meets a face</li>
      <li class="now">
        At <var>t</var>
        <Equals to={replay.time} />
        {totals && (
          <>
            , <var>x</var> = ({totals.map((total) => textOf(total, numbers)).join(', ')})
          </>
        )}
      </li>
      {isStretched && <li class="quiet">The axes have different scales.</li>}
      {overview.goods.length === 3 && <li class="quiet">Drag the figure to turn it, or use the arrow keys.</li>}
    </ul>
  );
}
