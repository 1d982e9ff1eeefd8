import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BrowserContext, FrameLocator, Locator, Page } from 'playwright-core';
import { root, sharedBrowser } from './host.js';
import { patience, until } from './waiting.js';
import type { Files } from './workbench.js';

export const playgroundFile = join(root, 'dist', 'playground.html');

/** Gives each test of the enclosing suite the page in a new browser profile. Any request or error fails the test. */
export function usePlayground(
  viewport = { width: 1400, height: 850 },
  start: 'welcome' | 'example' = 'example',
): PlaygroundTab {
  const tab = new PlaygroundTab();
  let context: BrowserContext;
  let faults: string[];
  beforeEach(async () => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    context = await (await sharedBrowser()).newContext({ viewport, permissions });
    context.setDefaultTimeout(patience);
    faults = [];
    context.on(
      'request',
      (request) => /^(blob:|data:|.*\/playground\.html$)/.test(request.url()) || faults.push(request.url()),
    );
    context.on('weberror', (error) => faults.push(error.error().message));
    // Chromium reports each breach of the content security policy on the console.
    context.on('console', (message) => faults.push(message.text()));
    await tab.start(context);
    if (start === 'example') await tab.click('Explore the mechanism');
  });
  afterEach(async function (this: { currentTest?: { state?: string; title: string } }) {
    if (this.currentTest?.state === 'failed') await tab.screenshot(`failed ${this.currentTest.title}`);
    await context.close();
    assert.deepEqual(faults, []);
  });
  return tab;
}

/** The playground, opened as by a double click and driven as a user would. */
export class PlaygroundTab {
  page!: Page;

  get panel(): FrameLocator {
    return this.page.frameLocator('iframe');
  }

  get text(): Locator {
    return this.page.locator('.cm-line');
  }

  get notice(): Locator {
    return this.page.locator('#top-bar .notice');
  }

  async start(context: BrowserContext, address = pathToFileURL(playgroundFile).href): Promise<this> {
    this.page = await context.newPage();
    await this.page.goto(address);
    await this.panel.locator('h1').waitFor({ state: 'attached' });
    return this;
  }

  /** Whether the page would let the user leave without a warning. */
  mayLeave(): Promise<boolean> {
    return this.page.evaluate('dispatchEvent(new Event("beforeunload", { cancelable: true }))');
  }

  async reload(): Promise<void> {
    await until(() => this.mayLeave());
    await this.page.reload();
  }

  async click(name: string): Promise<void> {
    await this.page.getByRole('button', { name, exact: true }).click();
  }

  /** For an economy with data files, which opens in the set-up view. */
  async showMathematics(): Promise<void> {
    await this.panel.getByRole('button', { name: 'Show the mathematics' }).click();
  }

  /** Picks a choice in the open dialog. */
  async pick(label: string): Promise<void> {
    await this.page.locator('dialog strong').getByText(label, { exact: true }).click();
  }

  async replaceText(text: string): Promise<void> {
    await this.page.locator('.cm-content').click();
    await this.page.keyboard.press('Control+A');
    await this.page.keyboard.insertText(text);
  }

  async drop(files: Files, target = this.page.locator('.cm-content')): Promise<void> {
    const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
    const dataTransfer = await target.evaluateHandle((_, entries) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of entries)
        transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    }, entries);
    await target.dispatchEvent('drop', { dataTransfer });
  }

  async pickFiles(files: Files, act: () => Promise<void>): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), act()]);
    await chooser.setFiles(
      Object.entries(files).map(([name, content]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(content) })),
    );
  }

  async downloadFrom(act: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Points at a word, in the last line that has it. */
  async pointAt(word: string): Promise<void> {
    const { x, y } = await this.text
      .filter({ hasText: word })
      .last()
      .evaluate((line, word) => {
        const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        while (walker.nextNode() && !walker.currentNode.textContent.includes(word));
        const range = document.createRange();
        const start = walker.currentNode.textContent.indexOf(word);
        range.setStart(walker.currentNode, start);
        range.setEnd(walker.currentNode, start + 1);
        return range.getBoundingClientRect().toJSON();
      }, word);
    await this.page.mouse.move(x + 3, y + 8, { steps: 2 });
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: join(root, 'test/editor/screenshots', `${name.replace(/\W+/g, '-')}.png`) });
  }
}
