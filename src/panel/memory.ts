import { useLayoutEffect, useState } from 'preact/hooks';
import type { NumberStyle } from '../text/numbers.js';
import type { Choices, Memory, PanelHost, Scene } from './hosts/host.js';

const firstChoices: Choices = { time: { value: 1 }, search: '', seed: '' };
const documentsRemembered = 20;

interface Remembered {
  readonly numbers: NumberStyle;
  readonly choices: Choices;
  setNumbers(chosen: NumberStyle): void;
  choose(change: Partial<Choices>): void;
}

/** What the user has set in the panel, kept for each document and across reloads. */
export function useMemory(host: PanelHost, scene: Scene): Remembered {
  const [memory, setMemory] = useState<Memory>(() => host.memory?.read() ?? { documents: [] });
  const uri = scene.document?.uri;
  useLayoutEffect(() => host.memory?.write({ ...memory, uri }), [host, memory, uri]);

  const choicesIn = ({ documents }: Memory): Choices => documents.find(([key]) => key === uri)?.[1] ?? firstChoices;
  return {
    numbers: memory.numbers?.setting === scene.numbers ? memory.numbers.chosen : scene.numbers,
    choices: choicesIn(memory),
    setNumbers: (chosen) => setMemory((old) => ({ ...old, numbers: { chosen, setting: scene.numbers } })),
    choose: (change) =>
      setMemory((old) => {
        const others = old.documents.filter(([key]) => key !== uri).slice(0, documentsRemembered - 1);
        return { ...old, documents: [[uri ?? '', { ...choicesIn(old), ...change }], ...others] };
      }),
  };
}
