// The set-up view, driven as a user would, in the editor or in the playground.
import assert from 'node:assert/strict';
import type { FrameLocator, Locator } from 'playwright-core';
import { eventually, textsOf } from './waiting.js';

export const STEPS = ['Files', 'Columns', 'People', 'Options', 'Rules', 'Draw', 'Send'];

export class SetUpView {
  constructor(private readonly frame: () => FrameLocator) {}

  get main(): Locator {
    return this.frame().locator('.set-up main');
  }

  get notices(): Locator {
    return this.main.locator('.notice > p:first-child');
  }

  control(label: string | RegExp): Locator {
    return this.frame().getByLabel(label, { exact: true });
  }

  /** Waits until every change has been made, and every answer is there. */
  async settled(): Promise<void> {
    await this.main.locator('h2').waitFor();
    // A question is asked a frame after the answer that it depends on has been drawn.
    await eventually(async () => {
      const busy = await this.main.evaluate(async () => {
        const found = [];
        for (let frame = 0; frame < 3; frame++) {
          await new Promise((resolve) => requestAnimationFrame(resolve));
          for (const { className } of document.querySelectorAll('[aria-busy=true]')) found.push(className);
        }
        return found;
      });
      assert.deepEqual(busy, []);
    });
  }

  async goTo(step: string): Promise<void> {
    await this.frame().locator('.steps button').nth(STEPS.indexOf(step)).click();
    await this.settled();
  }

  async click(name: string | RegExp): Promise<void> {
    await this.frame().getByRole('button', { name, exact: true }).first().click();
    await this.settled();
  }

  async open(summary: string): Promise<void> {
    await this.main.locator('summary', { hasText: summary }).click();
  }

  async choose(label: string | RegExp, entry: string): Promise<void> {
    await this.frame().getByRole('combobox', { name: label, exact: true }).selectOption({ label: entry });
    await this.settled();
  }

  /** Clicks a check box or a radio button, within the group that has a name, if one is given. */
  async tick(label: string | RegExp, group?: string | RegExp): Promise<void> {
    const within = group ? this.control(group) : this.main;
    const named = { name: label, exact: true };
    await within.getByRole('checkbox', named).or(within.getByRole('radio', named)).click();
    await this.settled();
  }

  async type(label: string, text: string): Promise<void> {
    await this.control(label).fill(text);
    await this.control(label).press('Enter');
    await this.settled();
  }

  /** Of a table, the texts of each row's cells. */
  async rows(label: string): Promise<string[][]> {
    const rows = await this.main.getByRole('region', { name: label, exact: true }).locator('tbody tr').all();
    return Promise.all(rows.map((row) => textsOf(row.locator('> *'))));
  }

  /** All words on the screen, those of menus and of folded parts too. */
  async words(): Promise<string> {
    return this.frame()
      .locator('.set-up')
      .evaluate((view) => {
        const walker = document.createTreeWalker(view, NodeFilter.SHOW_TEXT);
        const texts = [...view.querySelectorAll('[aria-label]')].map(({ ariaLabel }) => ariaLabel);
        while (walker.nextNode()) texts.push(walker.currentNode.textContent);
        return texts.join(' ');
      });
  }
}
