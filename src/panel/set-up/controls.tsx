// The controls that the steps are made of.
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../text/phrases.js';
import { usePending } from './context.js';

const ROWS_ON_A_PAGE = 12;

export function Waiting({ children }: { children: string }): VNode {
  return (
    <p class="quiet" aria-busy>
      {children}
    </p>
  );
}

interface ButtonProps {
  readonly look?: 'plain' | 'primary' | 'link';
  /** For a screen reader, where the same words stand on many buttons. It starts with those words. */
  readonly label?: string;
  readonly disabled?: boolean;
  readonly children: ComponentChildren;
  onClick(): void;
}

export function Button({ look = 'plain', label, ...button }: ButtonProps): VNode {
  return <button type="button" class={look} aria-label={label} {...button} />;
}

interface Control<Value> {
  readonly label: string;
  readonly value: Value;
  onValue(value: Value): void;
}

/** With `isLabelled`, the label is there for all to see. */
type Field<Value> = Control<Value> & { readonly isLabelled?: boolean };

function Labelled({
  label,
  isLabelled,
  children,
}: Omit<Field<never>, 'value' | 'onValue'> & { children: VNode }): VNode {
  return isLabelled ? (
    <label class="field">
      <span>{label}</span> {children}
    </label>
  ) : (
    children
  );
}

export function Menu<Value extends string | number>({
  entries,
  ...field
}: Field<Value> & { readonly entries: readonly (readonly [Value, string])[] }): VNode {
  const [value, setValue] = usePending(field.value);
  const pick = (index: number): void => {
    setValue(entries[index][0]);
    field.onValue(entries[index][0]);
  };
  return (
    <Labelled {...field}>
      <select
        aria-label={field.label}
        value={value}
        onChange={({ currentTarget }) => pick(currentTarget.selectedIndex)}
      >
        {entries.map(([entry, words]) => (
          <option key={entry} value={entry}>
            {words}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

export function Check({
  children,
  ...control
}: Omit<Control<boolean>, 'label'> & { label?: string; children: ComponentChildren }): VNode {
  const [value, setValue] = usePending(control.value);
  const flip = (): void => {
    setValue(!value);
    control.onValue(!value);
  };
  return (
    <label class="check">
      <input type="checkbox" aria-label={control.label} checked={value} onChange={flip} /> <span>{children}</span>
    </label>
  );
}

/** Any of some texts. They keep the order of `all`. */
export function Checks({ all, label, value, onValue }: Control<readonly string[]> & { all: readonly string[] }): VNode {
  return (
    <div class="checks" role="group" aria-label={label}>
      {all.map((text) => (
        <Check
          key={text}
          value={value.includes(text)}
          onValue={(isOn) => onValue(all.filter((other) => (other === text ? isOn : value.includes(other))))}
        >
          {text}
        </Check>
      ))}
    </div>
  );
}

export function Radios<Value extends string>({
  entries,
  ...control
}: Control<Value | undefined> & { readonly entries: readonly (readonly [Value, ComponentChildren])[] }): VNode {
  const [value, setValue] = usePending(control.value);
  const pick = (entry: Value): void => {
    setValue(entry);
    control.onValue(entry);
  };
  return (
    <div class="radios" role="radiogroup" aria-label={control.label}>
      {entries.map(([entry, words]) => (
        <label key={entry} class="check">
          <input type="radio" name={control.label} checked={entry === value} onChange={() => pick(entry)} />{' '}
          <span>{words}</span>
        </label>
      ))}
    </div>
  );
}

interface BoxProps extends Field<string> {
  /** It then takes only whole numbers, or nothing. */
  readonly isNumber?: boolean;
  readonly placeholder?: string;
  readonly suggestions?: readonly string[];
}

/** What is typed counts on Enter, or when the focus leaves. */
export function Box({ isNumber, placeholder, suggestions, ...field }: BoxProps): VNode {
  const [value, setValue] = usePending(field.value);
  const [typed, setTyped] = useState<string>();
  const isWrong = isNumber && typed !== undefined && !/^\s*\d{0,9}\s*$/.test(typed);
  const list = suggestions && field.label.replace(/\W/g, '-');
  const commit = (): void => {
    if (typed === undefined || isWrong) return;
    setTyped(undefined);
    setValue(typed.trim());
    if (typed.trim() !== value) field.onValue(typed.trim());
  };
  return (
    <Labelled {...field}>
      <>
        <input
          type="text"
          class={isNumber ? 'number' : undefined}
          inputMode={isNumber ? 'numeric' : undefined}
          autocomplete="off"
          aria-label={field.label}
          aria-invalid={isWrong}
          placeholder={placeholder}
          list={list}
          value={typed ?? value}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
        {isWrong && (
          <span class="wrong" role="alert">
            Type a whole number.
          </span>
        )}
        {suggestions && (
          <datalist id={list}>
            {suggestions.map((suggestion) => (
              <option key={suggestion} value={suggestion} />
            ))}
          </datalist>
        )}
      </>
    </Labelled>
  );
}

export interface Paging {
  readonly search: string;
  readonly offset: number;
  readonly limit: number;
}

export function usePaging(limit = ROWS_ON_A_PAGE): [Paging, (change: Partial<Paging>) => void] {
  const [paging, setPaging] = useState({ search: '', offset: 0, limit });
  return [paging, (change) => setPaging((old) => ({ ...old, offset: 0, ...change }))];
}

interface PagerProps {
  readonly paging: Paging;
  turn(change: Partial<Paging>): void;
}

export function SearchBox({ label, paging, turn }: PagerProps & { readonly label: string }): VNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={paging.search}
      onInput={({ currentTarget }) => turn({ search: currentTarget.value })}
    />
  );
}

export function Pager({
  what,
  total,
  paging: { offset, limit },
  turn,
}: PagerProps & { what: string; total: number }): VNode | null {
  if (total <= limit && offset === 0) return null;
  const last = Math.max(0, Math.ceil(total / limit) - 1) * limit;
  const targets = { First: 0, Earlier: Math.max(0, offset - limit), Later: Math.min(last, offset + limit), Last: last };
  return (
    <p class="buttons pager">
      <span class="quiet" role="status">
        {counted(Math.min(offset + 1, total))}–{counted(Math.min(total, offset + limit))} of {counted(total)}
      </span>
      {Object.entries(targets).map(([words, target]) => (
        <Button key={words} label={`${words} ${what}`} onClick={() => turn({ offset: target })}>
          {words}
        </Button>
      ))}
    </p>
  );
}

/** It scrolls sideways by itself, so that the page need not. */
export function LabelledTable({
  label,
  head,
  children,
}: {
  label: string;
  head: readonly ComponentChildren[];
  children: ComponentChildren;
}): VNode {
  return (
    <div class="sheet" role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {head.map((cell, column) => (
              <th key={column} scope="col">
                {cell}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
