// The page's questions. Each gives nothing if the user closes it.
import { render, type ComponentChildren } from 'preact';

export interface DialogChoice<Value> {
  readonly label: string;
  readonly detail?: string;
  readonly value: Value;
}

export function askToChoose<Value>(
  title: string,
  choices: readonly DialogChoice<Value>[],
  explanation?: string,
): Promise<Value | undefined> {
  return showDialog(title, (answer) => (
    <>
      {explanation && <p>{explanation}</p>}
      <ul class="choices">
        {choices.map(({ label, detail, value }, index) => (
          <li key={index}>
            <button type="button" onClick={() => answer(value)}>
              <strong>{label}</strong> {detail && <span class="quiet">{detail}</span>}
            </button>
          </li>
        ))}
      </ul>
    </>
  ));
}

export async function showToCopy(title: string, text: string, advice: string): Promise<void> {
  await showDialog(title, () => (
    <label>
      Press Ctrl+C, or Cmd+C on a Mac. {advice}
      <textarea readOnly rows={6} value={text} onFocus={(event) => event.currentTarget.select()} />
    </label>
  ));
}

export function showDialog<Value>(
  title: string,
  content: (answer: (value: Value) => void) => ComponentChildren,
): Promise<Value | undefined> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = title;
  return new Promise((resolve) => {
    const close = (value?: Value): void => {
      dialog.close();
      dialog.remove();
      resolve(value);
    };
    dialog.onclose = () => close();
    render(
      <>
        <h2>{title}</h2>
        {content(close)}
        <button type="button" class="close" aria-label="Close" onClick={() => close()}>
          ×
        </button>
      </>,
      dialog,
    );
    dialog.showModal();
  });
}
