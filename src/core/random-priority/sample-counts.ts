/** How many samples can be asked for. This stands alone so that the command line can check it without loading the rest. */
export const SAMPLE_COUNTS = { least: 10, most: 10_000_000 } as const;

export function sampleCountNear(wanted: number): number {
  return Math.min(SAMPLE_COUNTS.most, Math.max(SAMPLE_COUNTS.least, Math.round(wanted) || 0));
}
