import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Drawing } from '../../report/drawing.js';
import type { RowView } from '../../report/panel-data.js';
import { shareText, textOf } from '../../text/numbers.js';
import { ordinal } from '../../text/phrases.js';
import { classes, isAtCursor, useFigure } from '../figure.js';
import { coloursAlong, coloursOfGoods } from '../logic/colours.js';
import { isZero } from '../logic/quantity.js';
import { partOf, sharesIn, stoppingStage } from '../logic/replay.js';
import { letterWidth, mostStageLines, piecesOf, timeLabelsOf, timelineDrawing } from '../logic/timeline-drawing.js';
import { abridged } from '../logic/words.js';
import { AgentTable } from '../parts/agent-table.js';
import { FigureButtons } from '../parts/figure-buttons.js';
import { useWidth } from '../parts/hooks.js';
import { TabStop } from '../parts/tab-stop.js';
import { Name } from '../parts/text.js';

/** More bars than this do not fit on a page. */
const mostPrintedBars = 40;

export function Timeline(): VNode {
  const figure = useFigure();
  const { overview, rows, host, choices } = figure;
  const [measured, width] = useWidth();
  const goodColours = useMemo(() => coloursOfGoods(rows.map(piecesOf), overview.goods.length), [rows, overview]);
  const head = (
    <th class="fill" scope="col" aria-label="Time">
      <div class="axis" ref={measured}>
        <TimeLabels width={width} />
      </div>
    </th>
  );
  const cellsOf = (row: RowView): VNode => (
    <td class="fill">
      <Bar row={row} width={width} goodColours={goodColours} />
    </td>
  );
  const forPrint = async (): Promise<Drawing | undefined> => {
    const window = { search: choices.search, offset: 0, limit: mostPrintedBars };
    const page = overview.large ? await host.ask('rows', window) : { rows };
    return page && timelineDrawing(figure, page.rows);
  };
  return (
    <>
      {overview.large ? (
        <AgentTable label="What each agent eats" head={head} cellsOf={cellsOf} />
      ) : (
        <TabStop label="What each agent eats">
          <table>
            <thead>
              <tr>
                <th scope="col">Agent</th>
                {head}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={row.agent}>
                  <th scope="row">
                    <Name kind="agent" name={row.name} />
                  </th>
                  {cellsOf(row)}
                </tr>
              ))}
            </tbody>
          </table>
        </TabStop>
      )}
      <p class="note">Each agent eats from its best choice that is still open. Point at a piece to see why it ended.</p>
      <FigureButtons name="timeline" drawing={forPrint} />
    </>
  );
}

function TimeLabels({ width }: { width: number }): VNode {
  const { overview, numbers } = useFigure();
  return (
    <>
      {timeLabelsOf(overview.times, numbers, width).map(({ stage, text, part }) => (
        <span key={stage} style={{ left: `${100 * part}%` }}>
          {text}
        </span>
      ))}
    </>
  );
}

function Bar({ row, width, goodColours }: { row: RowView; width: number; goodColours: readonly number[] }): VNode {
  const figure = useFigure();
  const { overview, numbers, replay } = figure;
  const { times, goods } = overview;
  const colours = coloursAlong(piecesOf(row), goodColours);

  const piece = (
    from: number,
    to: number,
    look: string,
    name: string,
    share: string,
    remark = '',
    ending = '',
  ): VNode => {
    const length = partOf(times[to], times) - partOf(times[from], times);
    const room = (length * width - 6) / letterWidth;
    const title = `${name}${remark}: ${share}, from time ${textOf(times[from], numbers)} to ${textOf(times[to], numbers)}${ending}`;
    const place = { left: `${100 * partOf(times[from], times)}%`, width: `${100 * length}%` };
    return (
      <div key={from} class={`piece ${look}`} style={place} role="img" aria-label={title} title={title}>
        <bdi>{abridged(name, Math.floor(room))}</bdi>
        {room >= name.length + share.length + 1 && <span class="amount">{share}</span>}
      </div>
    );
  };

  return (
    <div class="agent-bar">
      {row.segments.map((segment, place) => {
        const { choice, from, to, amount, ending } = segment;
        const names = sharesIn(row, segment).map(({ good }) => goods[good].name);
        const look = classes({
          [`colour-${colours[place]}`]: true,
          chosen: names.some((name) => isAtCursor(figure, 'good', name)),
        });
        return piece(
          from,
          to,
          look,
          names.join(' ~ '),
          shareText(amount, numbers),
          ` (${ordinal(choice)} choice)`,
          `, when ${ending}`,
        );
      })}
      {!isZero(row.unmet) && piece(stoppingStage(row), row.turn.to, 'hatched', 'unmet', shareText(row.unmet, numbers))}
      {times.length <= mostStageLines &&
        times.slice(1, -1).map((time) => <div class="stage-line" style={{ left: `${100 * partOf(time, times)}%` }} />)}
      {!replay.isEnd && <div class="future" style={{ left: `${100 * partOf(replay.time, times)}%` }} />}
    </div>
  );
}
