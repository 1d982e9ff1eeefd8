import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { crowd } from './support/economies.js';
import { root } from './support/host.js';
import { button, inPanel, THEMES, VIOLATIONS } from './support/panel.js';
import { eventually, lists, shows, until } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

const GLASGOW = join(root, '..', 'shared', 'data', 'glasgow');

/** The labels of whatever needs sideways scrolling. */
const TOO_WIDE = `[document.documentElement, ...document.querySelectorAll('.windowed, .sideways')]
  .filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.ariaLabel ?? 'the page')`;
const SAME_COLOURS = `[...document.querySelectorAll('.piece + .piece')]
  .filter((piece) => getComputedStyle(piece).outlineColor === getComputedStyle(piece.previousSibling).outlineColor
    && !piece.matches('.hatched')).map((piece) => piece.title)`;

describe('The panel in half of a 1440 px window', () => {
  const workbench = useWorkbench(() => ({
    'example-2.eps': example('example-2.eps'),
    'audit.eps': example('audit.eps'),
    ...crowd(300, 40),
  }));
  const focused = () => workbench.panel.locator(':focus');
  const press = (key: string) => workbench.page.keyboard.press(key);
  const link = (name: string) => workbench.panel.getByRole('link', { name, exact: true });

  before(() => workbench.page.setViewportSize({ width: 1440, height: 900 }));

  for (const [file, title] of [
    ['example-2.eps', 'Shopping centre'],
    ['audit.eps', 'Two axioms are not enough'],
    ['crowd.eps', 'crowd.eps'],
    ['economy.eps', 'economy.eps'],
  ]) {
    const isGlasgow = file === 'economy.eps';
    const name = isGlasgow ? 'the Glasgow data' : file;
    const isAbsent = isGlasgow && !existsSync(GLASGOW);
    const reason = isAbsent ? ' (skipped: ../shared/data/glasgow is absent)' : '';
    (isAbsent ? it.skip : it)(`fits ${name}, and passes axe-core in three themes${reason}`, async () => {
      if (isGlasgow)
        for (const entry of readdirSync(GLASGOW)) workbench.write(entry, readFileSync(join(GLASGOW, entry)));
      const { panel } = workbench;
      await (isGlasgow || file === 'crowd.eps' ? workbench.previewMathematics(file) : workbench.preview(file));
      await lists(panel.locator('h1'), [title]);
      await button(panel, 'Draw').click();
      await panel.locator('.assignment').waitFor();
      await inPanel(panel, axe.source);
      const faults = [];
      for (const [look, theme] of Object.entries(THEMES)) {
        workbench.write('.vscode/settings.json', JSON.stringify({ 'workbench.colorTheme': theme }));
        await panel.locator(`body.${look}`).waitFor();
        for (const place of ['Draw', 'Timeline', 'Allocation']) {
          await link(place).click();
          await workbench.screenshot(`half ${name} ${look} ${place}`);
        }
        await inPanel(panel, 'scrollTo(0, 0)');
        await workbench.screenshot(`half ${name} ${look}`);
        for (const check of [TOO_WIDE, SAME_COLOURS, VIOLATIONS])
          faults.push(...(await inPanel(panel, check)).map((fault: string) => `${look}: ${fault}`));
      }
      // Without the side bar the panel is wider, and more sections share a line.
      await workbench.run('View: Toggle Primary Side Bar Visibility');
      await until(async () => (await inPanel(panel, 'innerWidth')) > 650);
      await workbench.screenshot(`half ${name} wider`);
      faults.push(...(await inPanel(panel, TOO_WIDE)));
      await workbench.run('View: Toggle Primary Side Bar Visibility');
      assert.deepEqual(faults, []);
    });
  }

  it('reaches Draw in a few presses of Tab, and in one click', async () => {
    const { panel } = workbench;
    await workbench.preview('crowd.eps');
    await lists(panel.locator('h1'), ['crowd.eps']);
    await button(panel, 'Fractions').focus();
    // The button at the top draws, and even the way through every section does not grow with the agents.
    for (const [target, most] of [
      ['header .primary', 5],
      ['#seed', 39],
    ] as const) {
      for (let presses = 0; (await panel.locator(`${target}:focus`).count()) === 0; presses++) {
        assert.ok(presses < most);
        await press('Tab');
      }
    }
    await link('Draw').click();
    await press('Tab');
    await panel.locator('#seed:focus').waitFor();
  });

  it('moves among the names of a table by the arrow keys, also past the rows in view', async () => {
    const table = workbench.panel.getByRole('group', { name: 'What each agent eats' });
    await table.press('Enter');
    for (let agent = 1; agent <= 14; agent++) {
      await lists(focused(), [`s${agent}`]);
      await press('ArrowDown');
    }
    await press('Escape');
    await table.and(focused()).waitFor();
  });

  it('remembers a folded section when it is opened anew, and unfolds it from its link', async () => {
    const { panel, page } = workbench;
    await panel.locator('#timeline summary').click();
    await panel.locator('#timeline table').waitFor({ state: 'detached' });
    await workbench.run('View: Close All Editors');
    await page.locator('iframe.webview').waitFor({ state: 'detached' });
    await workbench.preview('example-2.eps');
    await lists(panel.locator('#timeline'), ['Eating timeline']);
    await link('Timeline').click();
    await panel.locator('#timeline table').waitFor();
  });

  it('follows its file through a renaming, and keeps the seed', async () => {
    const { panel, page } = workbench;
    await panel.getByLabel('Seed').fill('kept');
    await button(panel, 'Draw').click();
    for (const [from, to] of [
      ['example-2', 'renamed'],
      ['renamed', 'again'],
    ]) {
      // The second time, the file has no editor for the preview to follow.
      if (from === 'renamed') await page.locator('.tab[data-resource-name="renamed.eps"]').click({ button: 'middle' });
      const file = page.locator('.explorer-folders-view').getByRole('treeitem', { name: `${from}.eps`, exact: true });
      await file.click({ button: 'right' });
      await page.getByRole('menuitem', { name: 'Rename...' }).hover();
      await press('Enter');
      await page.locator('.explorer-folders-view input').fill(`${to}.eps`);
      await press('Enter');
      await page.getByRole('tab', { name: `Preview ${to}.eps` }).waitFor();
      await shows(panel.locator('.assignment .note'), 'Seed kept,');
      await eventually(async () => assert.equal(await panel.getByLabel('Seed').inputValue(), 'kept'));
    }
  });
});
