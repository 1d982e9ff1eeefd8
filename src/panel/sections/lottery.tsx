import type { VNode } from 'preact';
import type { Award, LotteryView } from '../../report/panel-data.js';
import { counted } from '../../text/phrases.js';
import { useFigure } from '../figure.js';
import { useAnswer } from '../parts/hooks.js';
import { Steady } from '../parts/steady.js';
import { SidewaysTable } from '../parts/tab-stop.js';
import { GoodName, Name, QuantityText, useShortened } from '../parts/text.js';

export function Lottery(): VNode {
  const lottery = useAnswer('lottery', {})?.answer;
  return (
    <div id="lottery">
      <h3>The full lottery</h3>
      <Steady isWaiting={!lottery}>
        {!lottery && <p class="quiet">Working it out…</p>}
        {lottery && ('refused' in lottery ? <p class="note">{lottery.refused}</p> : <Outcomes {...lottery} />)}
      </Steady>
    </div>
  );
}

function Outcomes({ outcomes }: LotteryView): VNode {
  const { rows } = useFigure();
  const [shown, more] = useShortened(outcomes, 8);
  return (
    <>
      <SidewaysTable
        label="Outcomes of the lottery"
        look="outcomes"
        head={[
          'Probability',
          rows.map(({ name }) => (
            <th scope="col">
              <Name kind="agent" name={name} />
            </th>
          )),
        ]}
      >
        <tbody>
          {shown.map(({ probability, awards }, index) => (
            <tr key={index}>
              <th scope="row">
                <QuantityText of={probability} isShare />
              </th>
              {rows.map(({ agent, name }) => (
                <td key={agent}>
                  <AwardedGoods award={awards.find((award) => award.name === name)} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </SidewaysTable>
      <p class="note">
        The allocation is the average of {counted(outcomes.length, 'whole assignment')}, with a column for each agent.{' '}
        {more}
      </p>
    </>
  );
}

export function AwardedGoods({ award }: { award: Award | undefined }): VNode {
  if (!award?.goods.length) return <span class="quiet">nothing</span>;
  return (
    <>
      {award.goods.map(({ good, units, period }, index) => (
        <span key={good}>
          {index > 0 && ', '}
          {period !== undefined && <bdi class="quiet">{period}: </bdi>}
          {units > 1 && `${units} × `}
          <GoodName good={good} />
        </span>
      ))}
    </>
  );
}
