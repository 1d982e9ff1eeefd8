/** How many samples can be asked for. This stands alone so that the command line can check it without loading the rest. */
export const SAMPLE_COUNTS = { least: 10, most: 10_000_000 } as const;
