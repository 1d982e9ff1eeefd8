// The small pieces of text that every section uses.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Subject } from '../../server/protocol.js';
import { equalsText, shareText, textOf, type Quantity } from '../../text/numbers.js';
import { counted } from '../../text/phrases.js';
import { classes, isAtCursor, useFigure } from '../figure.js';
import { InnerButton } from './tab-stop.js';

/** A stacked fraction keeps its slash, out of sight, for screen readers and for copying. */
export function QuantityText(props: { of: Quantity; stacked?: boolean; isShare?: boolean }): VNode {
  const { of: quantity, stacked, isShare } = props;
  const { numbers } = useFigure();
  const text = (isShare ? shareText : textOf)(quantity, numbers);
  const other = textOf(quantity, numbers === 'fractions' ? 'decimals' : 'fractions');
  const title = other === text ? undefined : other;
  const [numerator, denominator] = text.split('/');
  if (!stacked || denominator === undefined) {
    return (
      <span class="amount" title={title}>
        {text}
      </span>
    );
  }
  return (
    <span class="amount stacked" title={title}>
      <span>{numerator}</span>
      <span class="unseen">/</span>
      <span>{denominator}</span>
    </span>
  );
}

export function Equals({ to: quantity }: { to: Quantity }): VNode {
  return <span class="amount">{` ${equalsText(quantity, useFigure().numbers)}`}</span>;
}

/** An agent's name leads to its explanation. Any other leads to its declaration, where there is an editor to show it in. */
export function Name({ kind, name }: Subject): VNode {
  const figure = useFigure();
  const { act } = figure.host;
  const look = classes({ name: true, [kind]: true, 'at-cursor': isAtCursor(figure, kind, name) });
  if (kind === 'agent') {
    return (
      <InnerButton class={look} dir="auto" title={`${name}\nExplain its chances`} onClick={() => figure.explain(name)}>
        {name}
      </InnerButton>
    );
  }
  if (!act) {
    return (
      <span class={look} dir="auto" title={name}>
        {name}
      </span>
    );
  }
  const reveal = (): void => act({ kind: 'revealName', subject: { kind, name } });
  return (
    <InnerButton class={look} dir="auto" title={`${name}\nShow in the source`} onClick={reveal}>
      {name}
    </InnerButton>
  );
}

export function GoodName({ good }: { good: number }): VNode {
  return <Name kind="good" name={useFigure().overview.goods[good].name} />;
}

export function GoodList({ goods, most }: { goods: readonly number[]; most: number }): VNode {
  const [shown, more] = useShortened(goods, most);
  return (
    <span class="good-list">
      {shown.map((good) => (
        <GoodName key={good} good={good} />
      ))}
      {more}
    </span>
  );
}

/** The start of a long list, and a button that shows four times as much of it. */
export function useShortened<Item>(items: readonly Item[], most: number): [readonly Item[], VNode | undefined] {
  const [count, setCount] = useState(most);
  if (useFigure().isPrinting || items.length <= count + 1) return [items, undefined];
  return [
    items.slice(0, count),
    <InnerButton class="link" onClick={() => setCount(4 * count)}>
      {counted(items.length - count)} more…
    </InnerButton>,
  ];
}

interface BoxProps {
  readonly placeholder?: string;
  readonly list?: string;
  readonly id: string;
  readonly label: string;
  readonly value: string;
  onText(text: string): void;
}

export function TextBox({ label, onText, ...box }: BoxProps): VNode {
  return (
    <>
      <label for={box.id}>{label}</label>
      <input {...box} type="text" autocomplete="off" onInput={(event) => onText(event.currentTarget.value)} />
    </>
  );
}
