import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PanelAssets } from '../report/formats/html.js';

/** The panel's bundle lies beside the running one. */
export function panelAssets(): PanelAssets {
  const read = (name: string): string => readFileSync(join(__dirname, name), 'utf8');
  return { script: read('panel.js'), style: read('panel.css') };
}

/** So does the WebAssembly of HiGHS. */
export function loadSolver(): Promise<Uint8Array> {
  return readFile(join(__dirname, 'highs.wasm'));
}
