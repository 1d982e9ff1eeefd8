import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ChartedComparison, ComparisonView, MechanismView } from '../../report/study-data.js';
import { counted } from '../../text/phrases.js';
import { useFigure } from '../figure.js';
import { asDecimal, haveFractions } from '../logic/quantity.js';
import { BarKey, PairedBars } from '../parts/paired-bars.js';
import { mostColumns, RowGroups, StudyAnswer, useStudy } from '../parts/study.js';
import { SidewaysTable } from '../parts/tab-stop.js';
import { Name, QuantityText, TextBox, useShortened } from '../parts/text.js';

export function BesideRandomPriority(): VNode {
  const { answer, start, cancel } = useStudy('compare');
  const [seed, setSeed] = useState('');
  const [samples, setSamples] = useState<number>();
  const used = answer && 'verdict' in answer ? answer : undefined;
  const compare = (count: number | undefined): void => {
    setSamples(count);
    start({ seed: seed.trim() === '' ? undefined : seed, samples: count });
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    compare(samples);
  };
  const more = used?.moreSamples;
  return (
    <>
      <form onSubmit={submit}>
        <button type="submit" class="primary">
          Compare
        </button>
        {(used?.seed !== undefined || seed !== '') && (
          <TextBox label="Seed" id="sampling-seed" placeholder={used?.seed} value={seed} onText={setSeed} />
        )}
        {more !== undefined && more !== samples && (
          <button type="button" class="plain" title="Four times as many halve the error" onClick={() => compare(more)}>
            More samples ({counted(more)})
          </button>
        )}
      </form>
      <p class="note">
        In random priority, agents come in a random order, and each takes the best that is still feasible. A mechanism
        dominates for an agent if it is better for all utilities that fit the agent’s list.
      </p>
      <StudyAnswer<ChartedComparison>
        answer={answer}
        onCancel={() => {
          setSamples(undefined);
          cancel();
        }}
      >
        {(view) => <Comparison {...view} />}
      </StudyAnswer>
    </>
  );
}

/** It has one kind of number: fractions only if every one is exact and short. */
function Comparison(view: ChartedComparison): VNode {
  const { numbers, overview } = useFigure();
  const { byChoice, agents, agentsByChoice, seed } = view;
  const [shown, more] = useShortened(agents, 6);
  const inFractions =
    numbers === 'fractions' && haveFractions([byChoice, ...agentsByChoice].flat().flatMap(({ parts }) => parts));
  return (
    <>
      <h3>The part of all demand that each choice meets</h3>
      <BarKey hasErrors={seed !== undefined} />
      <PairedBars label="All agents, by choice" pairs={byChoice} inFractions={inFractions} />
      <h3>For each agent</h3>
      {seed === undefined && overview.goods.length <= mostColumns ? (
        <RowGroups
          label="Each agent’s rows under both mechanisms"
          groups={agents}
          remarkOn={({ dominance }, row) => row === 0 && dominance}
        />
      ) : (
        <>
          {shown.map(({ name, dominance }, agent) => (
            <div key={name} class="agent-pairs">
              <p>
                Agent <Name kind="agent" name={name} />: {dominance}
              </p>
              <PairedBars label={`${name}, by choice`} pairs={agentsByChoice[agent]} inFractions={inFractions} />
            </div>
          ))}
          {more}
        </>
      )}
      <Totals {...view} />
    </>
  );
}

function Totals({ mechanisms, totalDemand }: ComparisonView): VNode {
  const inDecimals = !haveFractions(
    mechanisms.flatMap(({ firstChoices, demandMet }) => [firstChoices.value, demandMet.value]),
  );
  const unitsRow = (title: string, unitsOf: (mechanism: MechanismView) => MechanismView['demandMet']): VNode => (
    <tr>
      <th scope="row">{title}</th>
      {mechanisms.map(unitsOf).map(({ value, error }) => (
        <td>
          <QuantityText of={inDecimals ? asDecimal(value) : value} />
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
