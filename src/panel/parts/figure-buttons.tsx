import type { VNode } from 'preact';
import type { Drawing, FigureFormat } from '../../report/drawing.js';
import { useFigure } from '../figure.js';

interface Props {
  /** One word, for the name of the file. */
  readonly name: string;
  drawing(): Drawing | Promise<Drawing | undefined>;
}

/** Takes a figure out of the editor, as it is now but in print colours. */
export function FigureButtons({ name, drawing }: Props): VNode | null {
  const { act } = useFigure().host;
  if (!act) return null;
  const button = (format: FigureFormat, text: string): VNode => {
    const take = async (): Promise<void> => {
      const drawn = await drawing();
      if (drawn) act({ kind: 'takeFigure', name, format, drawing: drawn });
    };
    return (
      <button type="button" class="plain" onClick={() => void take()}>
        {text}
      </button>
    );
  };
  return (
    <div class="tools figure-buttons" role="group" aria-label={`The ${name} as a figure`}>
      {button('svg', 'Save as SVG…')}
      {button('tikz', 'Copy as TikZ')}
    </div>
  );
}
