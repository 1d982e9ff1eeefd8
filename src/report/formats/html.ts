import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { TracedResult } from '../../core/result.js';
import { html, json } from '../escape.js';
import type { OfflineReport } from '../panel-data.js';
import { Rows } from '../rows.js';
import { jsonItems } from './json.js';

export interface PanelAssets {
  readonly script: string;
  readonly style: string;
}

/** The panel as one file. */
export function* htmlReport(
  result: TracedResult,
  report: Omit<OfflineReport, 'rows'>,
  assets: PanelAssets,
): Generator<string> {
  // A browser reads line ends in a page as \n before it hashes them.
  const [script, style] = [assets.script, assets.style].map((text) => text.replace(/\r\n?/g, '\n'));
  yield `${pageStart(result.economy.title ?? 'EPS allocation', style, script)}<div id="root"></div>
<script type="application/json" id="report">${embedded(report).slice(0, -1)},"rows":[`;
  const rows = new Rows(result);
  yield* jsonItems(result.economy.agentNames.keys(), (agent) => embedded(rows.row(agent)), '');
  yield `]}</script>\n<script>${script}</script>\n</body>\n</html>\n`;
}

/** A page as far as the start of its body. Its policy lets only this style and this script run, and allows no network at all. */
export function pageStart(title: string, style: string, script?: string): string {
  const scripts = script === undefined ? 'none' : hashOf(script);
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src '${scripts}'; style-src '${hashOf(style)}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${html(title)}</title>
<style>${style}</style>
</head>
<body>
`;
}

function embedded(value: unknown): string {
  return json(value).replace(/</g, '\\u003c');
}

function hashOf(text: string): string {
  return `sha256-${btoa(String.fromCharCode(...sha256(utf8ToBytes(text))))}`;
}
