import type { VNode } from 'preact';
import type { ChoicePair } from '../../report/study-data.js';
import { markedPercentage, textOf } from '../../text/numbers.js';
import { GoodList, useShortened } from './text.js';

const MECHANISMS = ['EPS', 'random priority'];

interface Props {
  readonly label: string;
  readonly pairs: readonly ChoicePair[];
  /** Otherwise every number is a percentage. */
  readonly inFractions: boolean;
}

/** For each choice, the bar of EPS above that of random priority. A bar of full length is all of the demand. */
export function PairedBars({ label, pairs, inFractions }: Props): VNode {
  const [shown, more] = useShortened(pairs, 8);
  return (
    <>
      <table class="paired-bars" aria-label={label}>
        {shown.map(({ label, goods, parts, error }) => (
          <tbody key={label}>
            {parts.map((part, side) => (
              <tr>
                {side === 0 && (
                  <th scope="rowgroup" rowSpan={2}>
                    {label} {goods && <GoodList goods={goods} most={2} />}
                  </th>
                )}
                <td class="track">
                  <div
                    class={`bar side-${side}`}
                    style={{ width: `${100 * part.value}%` }}
                    role="img"
                    aria-label={MECHANISMS[side]}
                  />
                  {side === 1 && error !== undefined && <Whisker centre={part.value} error={error} />}
                </td>
                <td class="figures" title={textOf(part, 'fractions')}>
                  {inFractions ? part.fraction : markedPercentage(part)}
                </td>
                <td class="quiet">
                  {side === 1 && error !== undefined && `± ${(Math.ceil(1000 * error) / 10).toFixed(1)}`}
                </td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      {more}
    </>
  );
}

function Whisker({ centre, error }: { centre: number; error: number }): VNode {
  const left = Math.max(0, centre - error);
  const right = Math.min(1, centre + error);
  return <div class="whisker" style={{ left: `${100 * left}%`, width: `${100 * (right - left)}%` }} />;
}

export function BarKey({ hasErrors }: { hasErrors: boolean }): VNode {
  return (
    <p class="bar-key">
      {MECHANISMS.map((name, side) => (
        <span>
          <span class={`bar side-${side}`} /> {name}
        </span>
      ))}
      {hasErrors && (
        <span>
          <span class="whisker" /> its error, in percentage points
        </span>
      )}
    </p>
  );
}
