// One agent's shares, as the cells of a matrix or as a line of text.
import type { VNode } from 'preact';
import type { RowView } from '../../report/panel-data.js';
import type { Quantity } from '../../text/numbers.js';
import { classes, isAtCursor, useFigure } from '../figure.js';
import { isZero, zero } from '../logic/quantity.js';
import { QuantityText, GoodName, Name, useShortened } from './text.js';

const mostSharesListed = 6;

interface Props {
  readonly row: RowView;
  readonly shares: ReadonlyMap<number, Quantity>;
  readonly changed?: readonly number[];
}

export function ShareHeaders(): VNode {
  return (
    <>
      <th scope="col" class="margin">
        Agent
      </th>
      {useFigure().overview.goods.map((_, good) => (
        <th key={good} scope="col">
          <GoodName good={good} />
        </th>
      ))}
    </>
  );
}

export function ShareCells({ row, shares, changed }: Props): VNode {
  const figure = useFigure();
  return (
    <>
      <th scope="row">
        <Name kind="agent" name={row.name} />
      </th>
      {figure.overview.goods.map(({ name }, good) => {
        const share = shares.get(good) ?? zero;
        const look = classes({
          share: true,
          quiet: isZero(share),
          changed: changed?.includes(good),
          'in-cursor-column': isAtCursor(figure, 'good', name),
        });
        return (
          <td key={good} class={look} style={shadeOf(share, row)} aria-description={changeOf(good, changed)}>
            <QuantityText of={share} stacked isShare />
          </td>
        );
      })}
    </>
  );
}

/** A share that fell to zero is listed too, or that change could not be seen. */
export function ShareList({ row, shares, changed = [] }: Props): VNode {
  const [goods, more] = useShortened([...new Set([...shares.keys(), ...changed])], mostSharesListed);
  if (goods.length === 0) return <span class="quiet">nothing </span>;
  return (
    <>
      {goods.map((good) => {
        const share = shares.get(good) ?? zero;
        const look = classes({ share: true, chip: true, changed: changed.includes(good) });
        return (
          <span key={good} class={look} style={shadeOf(share, row)} aria-description={changeOf(good, changed)}>
            <GoodName good={good} /> <QuantityText of={share} isShare />
          </span>
        );
      })}
      {more}
    </>
  );
}

export function SharesKey(): VNode {
  const unit = useFigure().numbers === 'percentages' ? 'Chances, where 100% is one unit' : 'Expected units';
  return <>{unit}, shaded by share of demand. Click an agent for the reasons.</>;
}

export function ChangedKey(): VNode {
  return (
    <span class="changed-key">
      <span class="changed swatch" /> Changed since the last solve.
    </span>
  );
}

export function sharesOf(entries: readonly { good: number; share: Quantity }[]): ReadonlyMap<number, Quantity> {
  return new Map(entries.map(({ good, share }) => [good, share]));
}

/** A declared share can be negative or above the demand, so the shade is kept within its scale. */
function shadeOf(share: Quantity, row: RowView): Record<string, string> {
  return { '--shade': Math.min(1, Math.max(0, share.value / row.demand)).toFixed(3) };
}

function changeOf(good: number, changed: Props['changed']): string | undefined {
  return changed?.includes(good) ? 'changed since the last solve' : undefined;
}
