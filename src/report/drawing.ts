// A figure as plain shapes, which the panel makes and which can be written as SVG or TikZ. This file holds types only.

/** Across and then down from the top left corner, in pixels. */
export type Spot = readonly number[];

export interface Drawing {
  /** What it shows, as a phrase. */
  readonly description: string;
  readonly width: number;
  readonly height: number;
  /** Later ones lie over earlier ones. */
  readonly shapes: readonly DrawnShape[];
}

export type DrawnShape =
  | { readonly kind: 'line' | 'area'; readonly look: Look; readonly points: readonly Spot[] }
  | { readonly kind: 'dot'; readonly look: Look; readonly at: Spot; readonly radius: number }
  | {
      readonly kind: 'text';
      readonly text: string;
      /** Halfway up the letters. */
      readonly at: Spot;
      readonly anchor: 'start' | 'middle' | 'end';
      readonly isBold?: boolean;
    };

/** What a shape stands for. The panel takes its colours from the theme, and files from `PRINT_LOOKS`. */
export type Look =
  | 'body'
  | 'edge'
  | 'hidden-edge'
  | 'base'
  | 'base-vertex'
  | 'plumb'
  | 'path'
  | 'ahead'
  | 'stage'
  | 'now'
  | 'unmet'
  | `colour-${0 | 1 | 2 | 3 | 4 | 5}`;

export type FigureFormat = 'svg' | 'tikz';
