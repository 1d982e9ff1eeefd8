import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { MisreportsView } from '../../report/study-data.js';
import { useFigure } from '../figure.js';
import { RowGroups, StudyAnswer, useStudy } from '../parts/study.js';
import { TextBox, useShortened } from '../parts/text.js';

export function Misreports(): VNode {
  const { rows, request } = useFigure();
  const { answer, start, cancel } = useStudy('misreport');
  const [agent, setAgent] = useState('');
  useEffect(() => void (request?.kind === 'misreport' && setAgent(request.agent ?? '')), [request?.id]);
  const search = (event: Event): void => {
    event.preventDefault();
    start(agent.trim() === '' ? {} : { agent: agent.trim() });
  };
  return (
    <>
      <form onSubmit={search}>
        <TextBox
          label="Agent"
          id="reporter"
          list="agent-names"
          placeholder="A name, or empty for all"
          value={agent}
          onText={setAgent}
        />
        <datalist id="agent-names">
          {rows.map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <button type="submit" class="primary">
          Search
        </button>
      </form>
      <p class="note">
        One agent reports another list, while the others tell the truth. The gain is certain if that is better for all
        utilities that fit its true list, and possible if it is better for some.
      </p>
      <StudyAnswer<MisreportsView> answer={answer} onCancel={cancel}>
        {(view) => view.gains.length > 0 && <Gains {...view} />}
      </StudyAnswer>
    </>
  );
}

function Gains({ gains }: MisreportsView): VNode {
  const [shown, more] = useShortened(gains, 12);
  return (
    <>
      <RowGroups
        label="The rows of the truth and of the best report"
        groups={gains}
        remarkOn={({ truth, report }, row) => (row === 0 ? truth : report)}
      />
      <ul class="reasons">
        {shown.map(({ name, gain, reason }) => (
          <li key={name}>
            <strong>
              Agent <bdi>{name}</bdi> has a {gain} gain.
            </strong>{' '}
            {reason}
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
