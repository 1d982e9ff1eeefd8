import type { PanelAssets } from '../report/formats/html.js';

/** The page is one file and asks nothing of the network, so the build puts all that it needs into it. */
interface Embedded {
  /** The bundle of server/browser-main.ts. */
  readonly serverScript: string;
  readonly panel: PanelAssets;
  readonly textMatePatterns: readonly TextMatePattern[];
  readonly examples: readonly Example[];
  readonly version: string;
}

export type TextMatePattern = { readonly name: string } & (
  | { readonly match: string }
  | { readonly begin: string; readonly end: string; readonly patterns?: readonly TextMatePattern[] }
);

export interface Example {
  readonly name: string;
  readonly text: string;
  /** Base64, by name. */
  readonly dataFiles: Readonly<Record<string, string>>;
}

declare const EMBEDDED: Embedded;

export const embedded = EMBEDDED;
