import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Award } from '../../report/panel-data.js';
import { useFigure } from '../figure.js';
import { PagedTable, useWindow } from '../parts/agent-table.js';
import { useAnswer } from '../parts/hooks.js';
import { Steady } from '../parts/steady.js';
import { AwardedGoods, Lottery } from './lottery.js';

export function DrawAndLottery(): VNode {
  const { host, overview, choices, serial } = useFigure();
  const [serialAskedFor, setSerialAskedFor] = useState<number>();
  // A large draw takes seconds, so it is not repeated unasked for every new result.
  const showsDraw = choices.seed !== '' && (!overview.large || serialAskedFor === serial);
  return (
    <>
      {host.act ? (
        <SeedBox onDraw={() => setSerialAskedFor(serial)} />
      ) : (
        <p>
          To draw an assignment, run <code>eps draw FILE --seed TEXT</code> on the economy’s file.
        </p>
      )}
      {showsDraw && <Assignment key={choices.seed} seed={choices.seed} />}
      {!overview.large && <Lottery />}
    </>
  );
}

function SeedBox({ onDraw }: { onDraw: () => void }): VNode {
  const { choices, choose } = useFigure();
  const [typed, setTyped] = useState(choices.seed);
  const draw = (event: Event): void => {
    event.preventDefault();
    const seed = typed === '' ? String(crypto.getRandomValues(new Uint32Array(1))[0]) : typed;
    setTyped(seed);
    choose({ seed });
    onDraw();
  };
  return (
    <>
      <form onSubmit={draw}>
        <label for="seed">Seed</label>
        <input
          id="seed"
          type="text"
          placeholder="Any text, or empty for a random one"
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button type="submit" class="primary">
          Draw
        </button>
      </form>
      <p class="note">The same seed and economy give the same assignment on any computer.</p>
    </>
  );
}

function Assignment({ seed }: { seed: string }): VNode {
  const { large, agentCount } = useFigure().overview;
  const [window, onFirstRow] = useWindow();
  const answered = useAnswer('draw', large ? { ...window, seed } : { search: '', offset: 0, limit: agentCount, seed });
  const answer = answered?.answer;
  return (
    <Steady isWaiting={!answer}>
      {!answer && <p class="quiet">Drawing…</p>}
      {answer && 'refused' in answer && <p class="notice">{answer.refused}</p>}
      {answer && 'rows' in answer && (
        <div class="assignment">
          <PagedTable
            label="The drawn assignment"
            head={<th scope="col">Gets</th>}
            cellsOf={(award: Award) => (
              <td class="fill">
                <AwardedGoods award={award} />
              </td>
            )}
            window={answered.question}
            page={answer}
            onFirstRow={onFirstRow}
          />
          <p class="note">
            Seed <code>{answer.seed}</code>, method <code>{answer.method}</code>, economy{' '}
            <code>{answer.fingerprint}</code>
          </p>
        </div>
      )}
    </Steady>
  );
}
