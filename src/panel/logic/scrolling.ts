// The arithmetic of a table that shows a few rows of very many.

export const rowHeight = 28;
export const visibleRows = 12;

/** Browsers cut an element off at 17 million pixels or fewer, so past this length a pixel stands for more. */
const longestTravel = 4_000_000;

/** How far the table scrolls, in pixels. */
export function travelOf(total: number): number {
  return Math.min(hiddenRows(total) * rowHeight, longestTravel);
}

/** `progress` runs from 0 at the top to 1 at the bottom. */
export function firstRowAt(progress: number, total: number): number {
  return Math.round(Math.min(1, Math.max(0, progress)) * hiddenRows(total));
}

/** The progress that brings a row to the middle, or as near as the ends allow. */
export function progressShowing(row: number, total: number): number {
  return Math.min(1, Math.max(0, row - visibleRows / 2) / Math.max(1, hiddenRows(total)));
}

/** The rows to ask for: those in view and a screen on each side, so that slow scrolling never meets a gap. */
export function rowsAround(firstRow: number): { offset: number; limit: number } {
  return { offset: Math.max(0, Math.floor(firstRow / visibleRows) - 1) * visibleRows, limit: 4 * visibleRows };
}

function hiddenRows(total: number): number {
  return Math.max(0, total - visibleRows);
}
