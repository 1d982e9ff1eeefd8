import type { Look } from '../drawing.js';

/** For white paper. A colour is six hexadecimal digits, and a length is in pixels. */
export interface PrintLook {
  readonly stroke: string;
  readonly width: number;
  /** The lengths of a dash and of a gap. */
  readonly dashes?: readonly [number, number];
  readonly fill?: string;
  readonly fillOpacity?: number;
}

export const PRINT_FONT_SIZE = 12;

const GREY = '666666';
const BLUE = '1A6FD4';
const RED = 'C9252D';
const WHITE = 'FFFFFF';

export const PRINT_LOOKS: Record<Look, PrintLook> = {
  body: { stroke: GREY, width: 1, fill: 'F2F2F2' },
  edge: { stroke: GREY, width: 1 },
  'hidden-edge': { stroke: GREY, width: 0.8, dashes: [3, 4] },
  base: { stroke: BLUE, width: 2.5, fill: BLUE, fillOpacity: 0.2 },
  'base-vertex': { stroke: BLUE, width: 0.5, fill: BLUE },
  plumb: { stroke: GREY, width: 0.8, dashes: [1, 3] },
  path: { stroke: RED, width: 2.5 },
  ahead: { stroke: RED, width: 1, dashes: [4, 4] },
  stage: { stroke: RED, width: 1.5, fill: WHITE },
  now: { stroke: WHITE, width: 1.5, fill: RED },
  unmet: { stroke: GREY, width: 1, dashes: [3, 3], fill: WHITE },
  'colour-0': { stroke: BLUE, width: 1, fill: 'C3DAF4' },
  'colour-1': { stroke: 'A86B00', width: 1, fill: 'F7E3B5' },
  'colour-2': { stroke: '1F7A33', width: 1, fill: 'C5E3CA' },
  'colour-3': { stroke: '7A3FB0', width: 1, fill: 'DCCDEA' },
  'colour-4': { stroke: RED, width: 1, fill: 'F1C6C8' },
  'colour-5': { stroke: GREY, width: 1, fill: 'DDDDDD' },
};

/** Two decimals are finer than any printer, and TeX cannot read an exponent. */
export function lengthText(length: number): string {
  return String(Math.round(length * 100) / 100);
}
