import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import type { Locator } from 'playwright-core';

/** Long enough for a busy machine. Only a failing test waits this long. */
export const patience = 45_000;

/** Repeats a check until it passes, and fails with its last error. */
export async function eventually<Value>(check: () => Value | Promise<Value>): Promise<Value> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(100);
    }
  }
}

export function until(isSo: () => Promise<unknown>): Promise<void> {
  return eventually(async () => assert.ok(await isSo(), `This never came true: ${isSo}`));
}

/** Waits until the matching elements, taken together, hold this text. */
export function shows(locator: Locator, expected: RegExp | string): Promise<void> {
  return eventually(async () => {
    const text = (await textsOf(locator)).join('\n');
    if (typeof expected === 'string') assert.ok(text.includes(expected), `“${expected}” is not in “${text}”`);
    else assert.match(text, expected);
  });
}

/** Waits until the matching elements have exactly these texts. */
export function lists(locator: Locator, expected: readonly string[]): Promise<void> {
  return eventually(async () => assert.deepEqual(await textsOf(locator), expected));
}

export async function textsOf(locator: Locator): Promise<string[]> {
  return (await locator.allTextContents()).map((text) => text.replace(/\s+/g, ' ').replaceAll('\u200b', '').trim());
}
