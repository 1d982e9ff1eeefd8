import type { VNode } from 'preact';
import type { AuditView, PropertyView } from '../../report/panel-data.js';
import { useFigure } from '../figure.js';
import { SidewaysTable } from '../parts/tab-stop.js';
import { Name } from '../parts/text.js';
import { Comparison } from './comparison.js';

export function Properties(): VNode {
  const { audits, proof } = useFigure().overview;
  const eps = audits.find(({ allocation }) => allocation === undefined)!;
  const declared = audits.filter((audit) => audit !== eps);
  return (
    <>
      <SidewaysTable
        label="Verdicts"
        look="verdicts"
        head={[
          'Property',
          ...audits.map(({ allocation: name }) =>
            name === undefined ? (
              'EPS'
            ) : (
              <th scope="col">
                <Name kind="allocation" name={name} />
              </th>
            ),
          ),
        ]}
      >
        <tbody>
          {eps.properties.map(({ name, meaning }) => (
            <tr key={name}>
              <th scope="row">
                {name} <span class="meaning">{meaning}</span>
              </th>
              {audits.map((audit, index) => (
                <Verdict key={index} of={audit.properties.find((property) => property.name === name)} />
              ))}
            </tr>
          ))}
        </tbody>
      </SidewaysTable>
      <Reasons audit={eps} />
      <p class="note">{proof}</p>
      {declared.map((audit, index) => (
        <article key={index} class="declared">
          <h3>
            <Name kind="allocation" name={audit.allocation ?? ''} />{' '}
            <span class="quiet">{audit.equalsEps ? 'equals' : 'differs from'} the EPS allocation</span>
          </h3>
          <Comparison name={audit.allocation ?? ''} />
          <Reasons audit={audit} />
        </article>
      ))}
    </>
  );
}

function Verdict({ of: property }: { of: PropertyView | undefined }): VNode {
  if (!property) {
    return (
      <td class="quiet" title="Not judged: the allocation is not feasible, or no test decides this">
        –
      </td>
    );
  }
  const { holds, isGuaranteed } = property;
  if (!holds && !isGuaranteed) return <td title="The rule does not promise this here">no</td>;
  return <td class={holds ? 'holds' : 'fails'}>{holds ? '✓ yes' : '✗ no'}</td>;
}

function Reasons({ audit }: { audit: AuditView }): VNode | null {
  const explained = audit.properties.filter((property) => property.reason !== undefined);
  if (explained.length === 0) return null;
  return (
    <ul class="reasons">
      {explained.map(({ name, reason, isGuaranteed }) => (
        <li key={name}>
          {isGuaranteed ? <strong class="fails">✗ {name}:</strong> : <strong>Not {name}:</strong>} {reason}
        </li>
      ))}
    </ul>
  );
}
