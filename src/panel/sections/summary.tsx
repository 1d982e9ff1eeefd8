import type { VNode } from 'preact';
import type { GoodView } from '../../report/panel-data.js';
import { markedPercentage, type Quantity } from '../../text/numbers.js';
import { ordinal } from '../../text/phrases.js';
import { useFigure } from '../figure.js';
import { divided, isZero, sum } from '../logic/quantity.js';
import { GoodName, QuantityText } from '../parts/text.js';
import { WindowedTable } from '../parts/windowed-table.js';

const choicesListed = 10;

export function MetByChoice(): VNode {
  const { metByChoice, metUnlisted, totalUnmet, totalDemand } = useFigure().overview;
  const bars = metByChoice.slice(0, choicesListed).map((part, index): [string, Quantity] => [ordinal(index + 1), part]);
  if (metByChoice.length > choicesListed) bars.push(['Later', sum(metByChoice.slice(choicesListed))]);
  if (!isZero(metUnlisted)) bars.push(['Not listed', metUnlisted]);
  bars.push(['Unmet', divided(totalUnmet, totalDemand)]);
  const longest = Math.max(...bars.map(([, part]) => part.value));
  return (
    <>
      <table class="bars">
        <tbody>
          {bars.map(([label, part]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              <td class="fill">
                <div
                  class={label === 'Unmet' ? 'bar hatched' : 'bar'}
                  style={{ width: `${(100 * part.value) / longest}%` }}
                />
              </td>
              <td class="figures">{markedPercentage(part)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="note">
        The part of all demand that is met, in the end, by agents’ first choices, second choices and so on.
      </p>
    </>
  );
}

export function GoodsByTime(): VNode {
  const { goods, times } = useFigure().overview;
  // Goods that were never on offer come last, or they would pass for the most wanted.
  const stageOf = (good: number): number =>
    (!goods[good].isClosed && (goods[good].ranOutAt ?? times.length)) || times.length + 1;
  const order = [...goods.keys()].sort((a, b) => stageOf(a) - stageOf(b));
  const cellsAt = (index: number): VNode => {
    const good = goods[order[index]];
    return (
      <>
        <th scope="row" class="fill clipped">
          <GoodName good={order[index]} />
        </th>
        <td class="figures">
          {good.ranOutAt && !good.isClosed ? (
            <QuantityText of={times[good.ranOutAt]} />
          ) : (
            <span class="quiet">{whyNoTime(good)}</span>
          )}
        </td>
        <td class="figures">
          <QuantityText of={good.total} />
        </td>
      </>
    );
  };
  const head = (
    <>
      <th>Good</th>
      <th class="figures">Ran out at</th>
      <th class="figures">Total given</th>
    </>
  );
  return <WindowedTable label="Goods" total={goods.length} head={head} cellsAt={cellsAt} />;
}

function whyNoTime({ total, ranOutAt, isClosed }: GoodView): string {
  if (isClosed) return 'closed';
  if (ranOutAt === undefined) return 'never';
  return isZero(total) ? 'no supply' : 'all fixed';
}
