import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { textOf } from '../../text/numbers.js';
import { useFigure } from '../figure.js';
import { partOf, sliderSteps, stepOf } from '../logic/replay.js';
import { Equals } from '../parts/text.js';

const millisecondsPerStep = 60;
const mostStageMarks = 40;

const icons = {
  play: 'M4 2.5v11l9-5.5z',
  pause: 'M4 3h3v10H4zM9 3h3v10H9z',
  previous: 'M3 3h2v10H3zM13 3v10L6 8z',
  next: 'M11 3h2v10h-2zM3 3v10l7-5z',
};

export function TimeSlider(): VNode {
  const { overview, replay, numbers, choose } = useFigure();
  const { times } = overview;
  const step = stepOf(partOf(replay.time, times));
  const [isPlaying, setPlaying] = useState(false);
  const goToStep = (target: number): void => choose({ time: { value: target / sliderSteps } });
  const goToStage = (stage: number): void => {
    setPlaying(false);
    if (stage in times) choose({ time: { value: partOf(times[stage], times), stage } });
  };

  useEffect(() => {
    if (!isPlaying) return undefined;
    const advance = (): void => (replay.isEnd ? setPlaying(false) : goToStep(step + 1));
    const timer = setTimeout(advance, millisecondsPerStep);
    return () => clearTimeout(timer);
  }, [isPlaying, step, replay.isEnd]);

  const togglePlaying = (): void => {
    if (!isPlaying && replay.isEnd) goToStep(0);
    setPlaying(!isPlaying);
  };

  return (
    <div class="time-slider" role="group" aria-label="Replay">
      <IconButton icon={isPlaying ? 'pause' : 'play'} label={isPlaying ? 'Pause' : 'Play'} onClick={togglePlaying} />
      <IconButton
        icon="previous"
        label="Previous stage"
        onClick={() => goToStage(replay.isBetween ? replay.stage : replay.stage - 1)}
      />
      <IconButton icon="next" label="Next stage" onClick={() => goToStage(replay.stage + 1)} />
      <div class="track">
        <div class="stage-marks">
          {times.length <= mostStageMarks &&
            times.map((time) => <span style={{ left: `${100 * partOf(time, times)}%` }} />)}
        </div>
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={textOf(replay.time, numbers)}
          min={0}
          max={sliderSteps}
          value={step}
          onInput={(event) => {
            setPlaying(false);
            goToStep(event.currentTarget.valueAsNumber);
          }}
        />
      </div>
      <span class="clock">
        <span>time</span> <var>t</var>
        <Equals to={replay.time} />
      </span>
    </div>
  );
}

function IconButton(props: { icon: keyof typeof icons; label: string; onClick: () => void }): VNode {
  return (
    <button type="button" class="icon" aria-label={props.label} title={props.label} onClick={props.onClick}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={icons[props.icon]} />
      </svg>
    </button>
  );
}
