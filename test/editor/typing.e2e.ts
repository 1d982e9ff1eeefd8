import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { inPanel, matrixRow } from './support/panel.js';
import { eventually, lists, shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

// Most lines end where a list of suggestions is open: after a name, a keyword or a sign that calls one up.
const LINES = [
  'economy "Typed"',
  'goods a, b, c, d, dd',
  'let k = 1',
  'rank(X) = k * |X|',
  'agents 1, 2 prefer only a > b > c > d',
  'agents 3, 4 prefer only b > a >',
  'd > c',
];

// Each test takes up the window where the one before left it.
describe('A new user in an empty window', () => {
  const workbench = useWorkbench();
  const status = () => workbench.panel.getByRole('status');
  const suggestions = () => workbench.page.locator('.suggest-widget.visible .monaco-list-row');
  /** A person slows down at the end of a line and looks at it, and the suggestions arrive in that time. */
  const type = async (text: string) => {
    for (const part of [text.slice(0, -1), text.slice(-1)]) {
      await workbench.page.keyboard.type(part, { delay: 40 });
      await pause(500);
    }
  };

  it('is offered a blank economy and the simplest examples first, and gets the preview with it', async () => {
    await workbench.run('EPS: New Economy');
    await shows(
      workbench.page.locator('.quick-input-list .label-name'),
      /^Blank economy\n.*\nexample-1\n.*\nexample-2\n/,
    );
    await workbench.pick('Blank economy');
    await shows(workbench.panel.getByRole('list', { name: 'Problems' }), 'goods a, b, c');
    await workbench.screenshot('blank');
  });

  it('types an economy key by key, and sees its result without saving', async () => {
    for (const line of LINES) {
      await type(line);
      if (/[>d]$/.test(line) && line.startsWith('agents')) await suggestions().first().waitFor();
      await workbench.page.keyboard.press('Enter');
    }
    await lists(matrixRow(workbench.panel, 1), ['1/2', '0', '1/2', '0', '0', '0', '1']);
    await lists(status(), ['Up to date.']);
    await workbench.screenshot('typed');
  });

  it('saves just what was typed, and the preview follows to the file', async () => {
    const { page } = workbench;
    await page.keyboard.press('Control+S');
    await shows(page.locator('.quick-input-title'), 'Save As');
    await eventually(async () => assert.match(await page.locator('.quick-input-box input').inputValue(), /\.eps$/));
    await page.locator('.quick-input-box input').fill(join(workbench.folder, 'typed.eps'));
    await eventually(async () => {
      await page
        .getByRole('button', { name: 'OK', exact: true })
        .click({ timeout: 2000 })
        .catch(() => undefined);
      await page.getByRole('tab', { name: 'Preview typed.eps' }).waitFor({ timeout: 2000 });
    });
    assert.equal(workbench.read('typed.eps'), `${LINES.join('\n')}\n`);
    await lists(status(), ['Up to date.']);
  });

  it('types on with auto save, and the page stays still and in colour', async () => {
    const { page, panel } = workbench;
    await workbench.run('File: Toggle Auto Save');
    try {
      await workbench.run('View: Focus First Editor Group');
      await page.keyboard.press('Control+End');
      await inPanel(
        panel,
        `window.seen = new Set();
        (function look() {
          const main = document.querySelector('main');
          seen.add([main.getBoundingClientRect().top, main.offsetHeight, getComputedStyle(main).filter].join());
          requestAnimationFrame(look);
        })()`,
      );
      await type('agent 5 pref');
      await shows(status(), 'Out of date. This is the last good result.');
      await workbench.screenshot('pause in mid-line');
      assert.equal(await inPanel(panel, 'seen.size'), 1);

      await type('ers ');
      await suggestions().filter({ hasText: 'only' }).waitFor();
      await type('only a > ');
      await suggestions().filter({ hasText: 'dd' }).waitFor();
      await workbench.screenshot('suggestions after a space');
      for (let count = 0; count < 'a > '.length; count++) await page.keyboard.press('Backspace');
      await type('d');
      await suggestions().filter({ hasText: 'dd' }).waitFor();
      await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Tab');
      await lists(matrixRow(panel, 5), ['0', '0', '0', '0', '1', '0', '1']);
      await lists(status(), ['Up to date.']);
      assert.equal(await inPanel(panel, `new Set([...seen].map((look) => look.split(',')[0])).size`), 1);
      await workbench.screenshot('auto saved');
    } finally {
      await workbench.run('File: Toggle Auto Save');
    }
  });
});
