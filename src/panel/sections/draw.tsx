import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Award, DrawCounts, DrawView } from '../../report/panel-data.js';
import { counted, ordinal } from '../../text/phrases.js';
import { useFigure } from '../figure.js';
import { PagedTable, useWindow } from '../parts/agent-table.js';
import { useAnswer } from '../parts/hooks.js';
import { Steady } from '../parts/steady.js';
import { GoodList, TextBox } from '../parts/text.js';
import { AwardedGoods, Lottery } from './lottery.js';

const choicesCounted = 5;

const savedAs = {
  'draw-xlsx': 'Save as a workbook…',
  'draw-csv': 'Save as CSV…',
  lists: 'Save as a page to print…',
  html: 'Save as a page with everyone’s chances…',
  explanations: 'Save explanations for letters…',
} as const;

export function DrawAndLottery(): VNode {
  const { host, overview, drawnSeed } = useFigure();
  return (
    <>
      {host.act && <SeedBox />}
      {drawnSeed !== undefined && <Assignment key={drawnSeed} seed={drawnSeed} />}
      {!host.act && drawnSeed === undefined && (
        <p>
          To draw an assignment, run <code>eps draw FILE --seed TEXT</code> on the economy’s file.
        </p>
      )}
      {!overview.large && <Lottery />}
    </>
  );
}

function SeedBox(): VNode {
  const { choices, draw } = useFigure();
  const [typed, setTyped] = useState(choices.seed);
  useLayoutEffect(() => setTyped(choices.seed), [choices.seed]);
  const submit = (event: Event): void => {
    event.preventDefault();
    draw(typed);
  };
  return (
    <>
      <form onSubmit={submit}>
        <TextBox
          label="Seed"
          id="seed"
          placeholder="Any text, or empty for a random one"
          value={typed}
          onText={setTyped}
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
          <p class="note">
            Seed <code>{answer.seed}</code>, method <code>{answer.method}</code>, economy{' '}
            <code>{answer.fingerprint}</code>
          </p>
          <Counts {...answer.counts} />
          <SaveButtons {...answer} />
          <PagedTable
            label="The drawn assignment"
            head={
              <>
                <th scope="col">Gets</th>
                <th scope="col" class="figures">
                  Choice
                </th>
              </>
            }
            cellsOf={(award: Award) => (
              <>
                <td class="fill">
                  <AwardedGoods award={award} />
                  {award.had && (
                    <span class="quiet">
                      {' '}
                      (
                      {award.had.length > 0 ? (
                        <>
                          moved from <GoodList goods={award.had} most={2} />
                        </>
                      ) : (
                        'new'
                      )}
                      )
                    </span>
                  )}
                </td>
                <td class="figures">
                  {award.goods.map(({ choice }) => (choice ? ordinal(choice) : 'not listed')).join(', ')}
                </td>
              </>
            )}
            window={answered.question}
            page={answer}
            onFirstRow={onFirstRow}
          />
        </div>
      )}
    </Steady>
  );
}

export function Counts({ byChoice, unlisted, unplaced, unmet, moved, free }: DrawCounts): VNode {
  const counts = byChoice
    .slice(0, choicesCounted)
    .map((units, index) => [`${ordinal(index + 1)} choices`, counted(units)]);
  const later = byChoice.slice(choicesCounted).reduce((sum, units) => sum + units, 0);
  if (later > 0) counts.push(['Later choices', counted(later)]);
  if (unlisted > 0) counts.push(['Not listed', counted(unlisted)]);
  counts.push(['Unplaced', counted(unplaced)]);
  if (unmet !== unplaced) counts.push(['Unmet demand', counted(unmet)]);
  if (moved !== undefined) counts.push(['Moved', counted(moved)]);
  counts.push(['Free places', free]);
  return (
    <dl class="counts">
      {counts.map(([label, count]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{count}</dd>
        </div>
      ))}
    </dl>
  );
}

function SaveButtons({ seed, fingerprint }: DrawView): VNode | null {
  const { act } = useFigure().host;
  if (!act) return null;
  return (
    <p class="buttons">
      {(Object.keys(savedAs) as (keyof typeof savedAs)[]).map((format) => (
        <button
          key={format}
          type="button"
          class="plain"
          onClick={() => act({ kind: 'save', file: { format, draw: { seed, fingerprint } } })}
        >
          {savedAs[format]}
        </button>
      ))}
    </p>
  );
}
