// Places in the panel, whether it is in the editor or in an offline page.
import type { FrameLocator, Locator, Page } from 'playwright-core';

type Panel = FrameLocator | Page;

/** The cells of a row of the matrix, counted from 1: a share for each good, then the unmet demand and the demand. */
export function matrixRow(panel: Panel, place: number): Locator {
  return panel.locator(`#allocation tbody tr:nth-child(${place}) td`);
}

export function nameIn(panel: Panel, section: string, name: string): Locator {
  return panel.locator(section).getByRole('button', { name, exact: true }).first();
}

export function slider(panel: Panel): Locator {
  return panel.getByRole('slider', { name: 'Time' });
}

export function button(panel: Panel, name: string): Locator {
  return panel.getByRole('button', { name, exact: true });
}

export const firstRowOfExample2 = ['16/7', '12/7', '0', '0', '0', '4'];

/** The value of a script that runs in the panel's own page. */
export async function inPanel(panel: Panel, script: string) {
  const frame = await (await panel.locator('body').elementHandle()).ownerFrame();
  return frame.evaluate(script);
}

/** By the class that each gives the panel. */
export const THEMES = {
  'vscode-dark': 'Default Dark Modern',
  'vscode-high-contrast': 'Default High Contrast',
  'vscode-light': 'Default Light Modern',
};

/** A script for a page that has axe-core. */
export const VIOLATIONS = `axe.run({ preload: false }).then(({ violations }) =>
  violations.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => [id, node.html, node.failureSummary].join(' '))))`;
