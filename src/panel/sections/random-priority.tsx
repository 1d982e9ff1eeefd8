import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ComparisonView, MechanismView } from '../../report/study-data.js';
import { counted } from '../../text/phrases.js';
import { RowGroups, StudyAnswer, useStudy } from '../parts/study.js';
import { SidewaysTable } from '../parts/tab-stop.js';
import { QuantityText, TextBox } from '../parts/text.js';

export function BesideRandomPriority(): VNode {
  const { answer, start, cancel } = useStudy('compare');
  const [seed, setSeed] = useState('');
  const seedUsed = answer && 'seed' in answer ? answer.seed : undefined;
  const compare = (event: Event): void => {
    event.preventDefault();
    start(seed.trim() === '' ? {} : { seed });
  };
  return (
    <>
      <form onSubmit={compare}>
        <button type="submit" class="primary">
          Compare
        </button>
        {(seedUsed !== undefined || seed !== '') && (
          <TextBox label="Seed" id="sampling-seed" placeholder={seedUsed} value={seed} onText={setSeed} />
        )}
      </form>
      <p class="note">
        In random priority, agents come in a random order, and each takes the best that is still feasible. A row
        dominates if it is better for all utilities that fit the agent’s list.
      </p>
      <StudyAnswer<ComparisonView> answer={answer} onCancel={cancel}>
        {(view) => <Mechanisms {...view} />}
      </StudyAnswer>
    </>
  );
}

function Mechanisms({ mechanisms, agents, totalDemand }: ComparisonView): VNode {
  const unitsRow = (title: string, unitsOf: (mechanism: MechanismView) => MechanismView['demandMet']): VNode => (
    <tr>
      <th scope="row">{title}</th>
      {mechanisms.map(unitsOf).map(({ value, error }) => (
        <td>
          <QuantityText of={value} />
          {error !== undefined && ` ± ${error}`}
        </td>
      ))}
    </tr>
  );
  const failures = mechanisms.flatMap(({ label, properties = [] }) =>
    properties.filter(({ holds }) => !holds).map((property) => ({ ...property, label })),
  );
  return (
    <>
      <RowGroups
        label="Each agent’s rows under both mechanisms"
        groups={agents}
        remarkOn={({ dominance }, row) => row === 0 && dominance}
      />
      <SidewaysTable
        label="The mechanisms side by side"
        look="mechanisms"
        head={['In all', ...mechanisms.map(({ label }) => label)]}
      >
        <tbody>
          {unitsRow('expected first choices', ({ firstChoices }) => firstChoices)}
          {unitsRow(`demand met, of ${counted(totalDemand)}`, ({ demandMet }) => demandMet)}
          {mechanisms[0].properties?.map(({ name, meaning }) => (
            <tr key={name}>
              <th scope="row" title={meaning}>
                {name}
              </th>
              {mechanisms.map(({ properties }) => {
                const property = properties?.find((other) => other.name === name);
                return property ? <td>{property.holds ? 'yes' : 'no'}</td> : <td title="Not judged">–</td>;
              })}
            </tr>
          ))}
        </tbody>
      </SidewaysTable>
      {failures.length > 0 && (
        <ul class="reasons">
          {failures.map(({ label, name, reason }) => (
            <li>
              <strong>
                Not {name}, under {label}:
              </strong>{' '}
              {reason}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
