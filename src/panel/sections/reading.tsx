import type { VNode } from 'preact';
import type { ChecksView } from '../../server/protocol.js';
import { counted } from '../../text/phrases.js';
import { classes, useFigure } from '../figure.js';
import { useAnswer } from '../parts/hooks.js';
import { Steady } from '../parts/steady.js';
import { SidewaysTable } from '../parts/tab-stop.js';

/** What was made of the data files, so that a reversed scale or a turned table is seen before the draw. */
export function DataChecks(): VNode {
  const checks = useAnswer('checks', {})?.answer;
  return (
    <Steady isWaiting={!checks}>
      {!checks && <p class="quiet">Checking…</p>}
      {checks && 'refused' in checks && <p class="notice">{checks.refused}</p>}
      {checks && 'problems' in checks && (
        <>
          {checks.readings.map((reading, index) => (
            <FileReading key={index} {...reading} />
          ))}
          {checks.problems.map((problem, index) => (
            <Advice key={index} {...problem} />
          ))}
        </>
      )}
    </Steady>
  );
}

function FileReading({
  path,
  kind,
  count,
  source,
  remarks,
  firstRows,
  columns,
}: ChecksView['readings'][number]): VNode {
  return (
    <div class="reading">
      <p>
        <strong dir="auto">{path}</strong> gives {counted(count, kind.slice(0, -1))}. {remarks.join(' ')} It begins:
      </p>
      <ul class="first-rows">
        {firstRows.map((row, index) => (
          <li key={index}>{row}</li>
        ))}
      </ul>
      <details>
        <summary class="link">What each column is used for</summary>
        <p class="note">Read from {source}.</p>
        {columns.length > 0 && (
          <SidewaysTable label={`Columns of ${path}`} head={['Column', 'Used as', 'Heading']}>
            <tbody>
              {columns.map(({ letter, heading, roles }) => (
                <tr key={letter} class={classes({ quiet: roles.length === 0 })}>
                  <th scope="row">{letter}</th>
                  <td>{roles.join(', ') || (kind === 'goods' ? 'grouping only' : 'not used')}</td>
                  <td dir="auto">{heading}</td>
                </tr>
              ))}
            </tbody>
          </SidewaysTable>
        )}
      </details>
    </div>
  );
}

function Advice({ isWarning, message, fixes }: ChecksView['problems'][number]): VNode {
  const { host, isStale } = useFigure();
  return (
    <div class={classes({ notice: true, mild: !isWarning })}>
      <p>{message}</p>
      {fixes.length > 0 && (
        <p class="buttons">
          {fixes.map(({ title, edit }) => (
            <button
              key={title}
              type="button"
              class="plain"
              disabled={isStale}
              onClick={() => host.act?.({ kind: 'fix', edit })}
            >
              {title}
            </button>
          ))}
        </p>
      )}
    </div>
  );
}
