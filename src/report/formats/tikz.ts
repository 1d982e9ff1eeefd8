import type { Drawing, Look, DrawnShape, Spot } from '../drawing.js';
import { latex, visible } from '../escape.js';
import { lengthText, PRINT_FONT_SIZE, PRINT_LOOKS } from './print-looks.js';

/** At this scale a figure fits the width of a Beamer slide. */
const POINTS_PER_PIXEL = 0.7;

const ANCHORS = { start: 'mid west', middle: 'mid', end: 'mid east' };

/** A picture for the body of a document. Each look is a style at its top, so that it can be changed in one place. */
export function tikzOf({ description, shapes }: Drawing): string {
  const looks = [...new Set(shapes.flatMap((shape) => (shape.kind === 'text' ? [] : [shape.look])))];
  const hasForeignText = shapes.some((shape) => shape.kind === 'text' && /[^\0-\u017f≈…ρ]/.test(shape.text));
  const font = `\\fontsize{${Math.floor(PRINT_FONT_SIZE * POINTS_PER_PIXEL)}}{10}\\selectfont`;
  return [
    `% ${visible(description)}. It needs \\usepackage{tikz}.`,
    ...(hasForeignText ? ['% Some names need LuaLaTeX or XeLaTeX, and a font that has their letters.'] : []),
    `\\begin{tikzpicture}[x=${POINTS_PER_PIXEL}pt, y=-${POINTS_PER_PIXEL}pt, line cap=round, line join=round,`,
    ...looks.map((look) => `  ${look}/.style={${styleOf(look)}},`),
    `  every node/.style={inner sep=0pt, text=black, font=${font}}]`,
    ...shapes.map((shape) => `  ${commandOf(shape)};`),
    '\\end{tikzpicture}\n',
  ].join('\n');
}

function commandOf(shape: DrawnShape): string {
  if (shape.kind === 'text') {
    const text = latex(shape.text)
      .replaceAll('≈', '${\\approx}$')
      .replaceAll('ρ', '$\\rho$')
      .replaceAll('…', '\\dots{}')
      .replaceAll(' \\textasciitilde{} ', ' $\\sim$ ');
    return `\\node[anchor=${ANCHORS[shape.anchor]}] at ${placeOf(shape.at)} {${shape.isBold ? `\\textbf{${text}}` : text}}`;
  }
  if (shape.kind === 'dot')
    return `\\path[${shape.look}] ${placeOf(shape.at)} circle[radius=${inPoints(shape.radius)}]`;
  return `\\path[${shape.look}] ${shape.points.map(placeOf).join(' -- ')}${shape.kind === 'area' ? ' -- cycle' : ''}`;
}

function styleOf(look: Look): string {
  const { stroke, width, dashes, fill, fillOpacity } = PRINT_LOOKS[look];
  const options = [
    `draw=${colourOf(stroke)}`,
    `line width=${inPoints(width)}`,
    dashes && `dash pattern=on ${inPoints(dashes[0])} off ${inPoints(dashes[1])}`,
    fill && `fill=${colourOf(fill)}`,
    fillOpacity && `fill opacity=${fillOpacity}`,
  ];
  return options.filter(Boolean).join(', ');
}

function colourOf(digits: string): string {
  const [red, green, blue] = [0, 2, 4].map((start) => parseInt(digits.slice(start, start + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

function placeOf(spot: Spot): string {
  return `(${spot.map(lengthText).join()})`;
}

function inPoints(pixels: number): string {
  return `${lengthText(pixels * POINTS_PER_PIXEL)}pt`;
}
