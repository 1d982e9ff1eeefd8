import type { VNode } from 'preact';
import type { PoliciesView } from '../../report/study-data.js';
import { CloseButton } from '../parts/close-button.js';
import { useFigure } from '../figure.js';
import { StudyAnswer, useStudy } from '../parts/study.js';
import { SidewaysTable } from '../parts/tab-stop.js';

/** In the order of a policy's parts. */
const PARTS = [
  { label: '1st choice', look: 'first' },
  { label: '2nd', look: 'second' },
  { label: 'later', look: 'later' },
  { label: 'not listed', look: 'unlisted' },
  { label: 'nothing', look: 'hatched' },
];

export function Policies(): VNode {
  const { host, overview } = useFigure();
  const { answer, start, cancel } = useStudy('policies');
  return (
    <>
      <p class="buttons">
        <button type="button" class="primary" onClick={() => start({})}>
          Compare policies
        </button>
        {overview.mayClose && <CloseButton host={host} />}
      </p>
      <p class="note">
        An aim keeps only the allocations that an optimiser could give, and shares fairly among those. To use one, add
        its line to the economy.
      </p>
      <StudyAnswer<PoliciesView> answer={answer} onCancel={cancel}>
        {(view) => <SideBySide {...view} />}
      </StudyAnswer>
    </>
  );
}

export function PolicyKey({ policies }: Pick<PoliciesView, 'policies'>): VNode {
  return (
    <p class="bar-key">
      {PARTS.filter((_, part) => policies.some(({ parts }) => parts[part] > 0)).map(({ label, look }) => (
        <span>
          <span class={`bar ${look}`} /> {label}
        </span>
      ))}
    </p>
  );
}

export function PolicyBar({ parts }: { parts: readonly number[] }): VNode {
  return (
    <span class="stack">
      {parts.map((part, index) => part > 0 && <span class={`bar ${PARTS[index].look}`} style={{ flexGrow: part }} />)}
    </span>
  );
}

function SideBySide({ headings, policies }: PoliciesView): VNode {
  return (
    <>
      <div class="policy-bars" role="img" aria-label="The table below, as a bar for each policy">
        <PolicyKey policies={policies} />
        {policies.map(({ name, parts, caption }) => (
          <div key={name}>
            {name} <span class="quiet">{caption}</span>
            <PolicyBar parts={parts} />
          </div>
        ))}
      </div>
      <SidewaysTable
        label="The policies side by side"
        look="policies"
        head={[
          'Policy',
          headings.map((heading) => (
            <th scope="col" class="figures">
              {heading}
            </th>
          )),
        ]}
      >
        <tbody>
          {policies.map(({ name, cells }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {cells.map((cell) => (
                <td class="figures">{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </SidewaysTable>
    </>
  );
}
