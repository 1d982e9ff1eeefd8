// Where an arrow key leads, among boxes on the page.

export interface Direction {
  readonly x: number;
  readonly y: number;
}

type Box = Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;

/**
 * The index of the box to move to. Left and right stay on the line. Up and down go to the next line that has a box,
 * and there to the nearest, so that every box can be reached.
 */
export function nearestToward(from: Box, boxes: readonly Box[], { x, y }: Direction): number | undefined {
  const across = (index: number): number => boxes[index].left - from.left;
  const down = (index: number): number => middleOf(boxes[index]) - middleOf(from);
  const lineOf = (box: Box): number[] =>
    [...boxes.keys()].filter((index) => box.top <= middleOf(boxes[index]) && middleOf(boxes[index]) <= box.bottom);
  const ownLine = lineOf(from);
  if (x !== 0)
    return leastBy(
      ownLine.filter((index) => x * across(index) > 0),
      (index) => x * across(index),
    );

  const ahead = [...boxes.keys()].filter((index) => y * down(index) > 0 && !ownLine.includes(index));
  const first = leastBy(ahead, (index) => y * down(index));
  return first === undefined ? undefined : leastBy(lineOf(boxes[first]), (index) => Math.abs(across(index)));
}

function middleOf({ top, bottom }: Box): number {
  return (top + bottom) / 2;
}

function leastBy(indices: readonly number[], sizeOf: (index: number) => number): number | undefined {
  return indices.toSorted((a, b) => sizeOf(a) - sizeOf(b)).at(0);
}
