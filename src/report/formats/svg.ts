import type { Drawing, Look, DrawnShape } from '../drawing.js';
import { html } from '../escape.js';
import { lengthText, PRINT_FONT_SIZE, PRINT_LOOKS } from './print-looks.js';

/** It has a white ground and no style sheet, so it looks the same in every program and on every slide. */
export function svgOf({ description, width, height, shapes }: Drawing): string {
  const [across, down] = [width, height].map(lengthText);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" role="img" ` +
      `font-family="Helvetica, Arial, sans-serif" font-size="${PRINT_FONT_SIZE}" stroke-linecap="round" stroke-linejoin="round">`,
    `  <title>${html(description)}</title>`,
    `  <rect width="${across}" height="${down}" fill="#FFFFFF"/>`,
    ...shapes.map((shape) => `  ${elementOf(shape)}`),
    '</svg>\n',
  ].join('\n');
}

function elementOf(shape: DrawnShape): string {
  if (shape.kind === 'text') {
    // Some slide programs ignore dominant-baseline, so the baseline is moved by hand.
    const [x, y] = [shape.at[0], shape.at[1] + 0.35 * PRINT_FONT_SIZE].map(lengthText);
    const weight = shape.isBold ? ' font-weight="bold"' : '';
    return `<text x="${x}" y="${y}" text-anchor="${shape.anchor}"${weight}>${html(shape.text)}</text>`;
  }
  if (shape.kind === 'dot') {
    const [x, y, radius] = [...shape.at, shape.radius].map(lengthText);
    return `<circle cx="${x}" cy="${y}" r="${radius}" ${paintOf(shape.look)}/>`;
  }
  const points = shape.points.map((point) => point.map(lengthText).join()).join(' ');
  return `<${shape.kind === 'area' ? 'polygon' : 'polyline'} points="${points}" ${paintOf(shape.look)}/>`;
}

function paintOf(look: Look): string {
  const { stroke, width, dashes, fill, fillOpacity } = PRINT_LOOKS[look];
  return (
    `fill="${fill ? `#${fill}` : 'none'}" stroke="#${stroke}" stroke-width="${width}"` +
    (fillOpacity ? ` fill-opacity="${fillOpacity}"` : '') +
    (dashes ? ` stroke-dasharray="${dashes.join(' ')}"` : '')
  );
}
