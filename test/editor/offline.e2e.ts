import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { closingName, crowd, hostileEconomy, linkName, markupName } from './support/economies.js';
import { host, root } from './support/host.js';
import { button, firstRowOfExample2, matrixRow, slider } from './support/panel.js';
import { lists, shows } from './support/waiting.js';
import { example, type Files } from './support/workbench.js';

/** Exports the .eps file among these, runs the check on its page, and fails on any request, error or violation. */
async function check(files: Files, inspect: (page: Page) => Promise<void>): Promise<void> {
  const { browser, scratch } = await host();
  const folder = mkdtempSync(join(scratch, 'offline-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const economies = Object.keys(files).filter((name) => name.endsWith('.eps'));
  const command = [join(root, 'dist/cli.cjs'), 'solve', ...economies, '--format', 'html', '-o', 'page.html'];
  execFileSync(process.execPath, command, { cwd: folder, stdio: 'pipe' });

  const address = pathToFileURL(join(folder, 'page.html')).href;
  const page = await browser.newPage({ viewport: { width: 350, height: 800 } });
  const faults: string[] = [];
  page.on('request', (request) => request.url() !== address && faults.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  // Chromium reports each breach of the content security policy on the console.
  page.on('console', (message) => faults.push(message.text()));
  try {
    await page.goto(address);
    await inspect(page);
    assert.match((await page.locator('meta[http-equiv]').getAttribute('content')) ?? '', /default-src 'none'/);
    assert.ok(await page.evaluate('document.documentElement.scrollWidth <= 350'), 'The page fits 350 px.');
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

describe('The offline page', () => {
  it('shows and replays Example 2, and points to the command line for a draw', () =>
    check({ 'example.eps': example('example-2.eps') }, async (page) => {
      await lists(matrixRow(page, 1), firstRowOfExample2);
      await shows(page.locator('#draw'), /eps draw.*Probability/);
      assert.equal(await page.getByLabel('Seed').count(), 0);
      await slider(page).fill('10');
      await button(page, 'Decimals').click();
      await lists(matrixRow(page, 1), ['0.4', '0', '0', '0', '0', '4']);
    }));

  it('has colours of its own for light and dark', () =>
    check({ 'example.eps': example('example-2.eps') }, async (page) => {
      const paper = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
      assert.equal(await paper(), 'rgb(255, 255, 255)');
      await page.emulateMedia({ colorScheme: 'dark' });
      assert.equal(await paper(), 'rgb(30, 31, 34)');
    }));

  it('keeps hostile names as text', () =>
    check({ 'hostile.eps': hostileEconomy }, async (page) => {
      await lists(page.locator('#allocation .name'), [markupName, linkName, linkName, closingName]);
      assert.equal(await page.locator('img, a:not(nav > a), b').count(), 0);
    }));

  it('searches a large economy', () =>
    check(crowd(2000, 50), async (page) => {
      await shows(page.locator('#agents .range'), 'of 2,000');
      await page.getByRole('searchbox').fill('Ś1999');
      await lists(page.locator('#agents tbody th'), ['s1999']);
    }));
});
