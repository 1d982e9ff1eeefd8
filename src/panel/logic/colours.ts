// The colours of the timeline. There are fewer of them than goods, so they are dealt out to keep neighbours apart.

export const colourCount = 6;

/** A good that an agent ate between two stages. */
export interface Piece {
  readonly good: number;
  readonly from: number;
  readonly to: number;
}

/** A colour for each good that differs, while colours last, from those of the goods beside, above and below it. */
export function coloursOfGoods(bars: readonly (readonly Piece[])[], goodCount: number): number[] {
  const neighbours = Array.from({ length: goodCount }, () => new Set<number>());
  bars.forEach((bar, row) =>
    bar.forEach((piece, place) => {
      const below = (bars[row + 1] ?? []).filter(({ from, to }) => from < piece.to && piece.from < to);
      for (const { good } of [...bar.slice(place + 1, place + 2), ...below]) {
        neighbours[piece.good].add(good);
        neighbours[good].add(piece.good);
      }
    }),
  );
  const colours: number[] = [];
  for (const [good, others] of neighbours.entries())
    colours.push(
      freeColour(
        good % colourCount,
        [...others].map((other) => colours[other]),
      ),
    );
  return colours;
}

/** Each piece has its good's colour, unless the piece before it has that too. */
export function coloursAlong(bar: readonly Piece[], ofGoods: readonly number[]): number[] {
  const own = bar.map(({ good }) => ofGoods[good]);
  const colours: number[] = [];
  for (const [place, colour] of own.entries())
    colours.push(colour === colours[place - 1] ? freeColour(colour, [colour, own[place + 1]]) : colour);
  return colours;
}

/** The wanted colour or the next that is not taken. When all are taken, the wanted one. */
function freeColour(wanted: number, taken: readonly number[]): number {
  const inTurn = Array.from({ length: colourCount }, (_, step) => (wanted + step) % colourCount);
  return inTurn.find((colour) => !taken.includes(colour)) ?? wanted;
}
