// Playwright drives only its own build of Firefox. Puppeteer drives the system's, over WebDriver BiDi.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { folderWith } from '../support/pipeline.js';
import { eps } from '../support/cli.js';
import { sheetsIn } from '../support/workbook.js';
import { root } from './support/host.js';
import { playgroundFile } from './support/playground.js';
import { allocateTheSchool, FIRST_FILES, SECOND_DOWNLOAD } from './support/school.js';
import { STEPS } from './support/set-up.js';
import { eventually, patience } from './support/waiting.js';

/** What the school's steps ask of `SetUpView`, by real clicks and keys in the panel's frame. */
function viewIn(page) {
  const inPanel = (script, ...values) =>
    page.evaluate(`(${script})(document.querySelector('iframe').contentDocument, ...${JSON.stringify(values)})`);
  const textsOf = (selector) => ({
    allTextContents: () =>
      inPanel('(panel, selector) => [...panel.querySelectorAll(selector)].map((each) => each.textContent)', selector),
    locator: (inner) => textsOf(`${selector} ${inner}`),
  });
  const patternOf = (name) => (name instanceof RegExp ? name.source : `^${name.replace(/[^\w ]/g, '\\$&')}$`);
  const FIND = `(panel, selector, pattern, group) => [...panel.querySelectorAll(selector)].find((each) =>
    new RegExp(pattern).test((each.ariaLabel ?? (each.labels?.[0] ?? each).textContent).trim()) &&
    new RegExp(group).test(each.closest('[role$=group]')?.ariaLabel ?? '') && !each.disabled)`;
  const settled = () =>
    eventually(async () => {
      for (let look = 0; look < 3; look++) {
        await page.evaluate('new Promise((resolve) => requestAnimationFrame(resolve))');
        assert.equal(await inPanel(`(panel) => panel.querySelectorAll('.set-up h2, [aria-busy=true]').length`), 1);
      }
    });
  const clickOn = async (selector, name, group = /(?:)/) => {
    const { x, y } = await eventually(() =>
      inPanel(
        `(panel, ...sought) => { const found = (${FIND})(panel, ...sought); found.scrollIntoView({ block: 'center', inline: 'center' });
          const [box, frame] = [found, panel.defaultView.frameElement].map((each) => each.getBoundingClientRect());
          return { x: frame.x + box.x + box.width / 2, y: frame.y + box.y + box.height / 2 }; }`,
        selector,
        patternOf(name),
        patternOf(group),
      ),
    );
    await page.mouse.click(Math.round(x), Math.round(y));
    await settled();
  };
  const fill = async (label, text) => {
    await clickOn('input', label);
    await inPanel('(panel) => panel.activeElement.select()');
    await page.keyboard.type(text);
  };
  return {
    main: textsOf('.set-up main'),
    notices: textsOf('.set-up .notice > p:first-child'),
    settled,
    words: () => inPanel('(panel) => panel.body.textContent'),
    goTo: (step) => clickOn('.steps button', new RegExp(`^${STEPS.indexOf(step) + 1}`)),
    click: (name) => clickOn('button', name),
    tick: (name, group) => clickOn('input', name, group),
    control: (label) => ({ fill: (text) => fill(label, text) }),
    type: async (label, text) => {
      await fill(label, text);
      await page.keyboard.press('Enter');
      await settled();
    },
    // The open list of a menu is no part of the page, so its entry is chosen by script.
    choose: async (label, entry) => {
      await eventually(() =>
        inPanel(`(panel, ...sought) => (${FIND})(panel, ...sought).focus()`, 'select', patternOf(label), ''),
      );
      await inPanel(
        `(panel, entry) => { const menu = panel.activeElement; menu.selectedIndex = [...menu.options].findIndex(({ text }) => text === entry);
          menu.dispatchEvent(new Event('change', { bubbles: true })); }`,
        entry,
      );
      await settled();
    },
    rows: (label) => textsOf(`[aria-label="${label}"] tbody tr`).allTextContents(),
  };
}

describe('The playground in Firefox', () => {
  let downloads: string;
  let browser;
  before(async () => {
    downloads = folderWith({});
    browser = await launch({
      browser: 'firefox',
      executablePath: execFileSync('sh', ['-c', 'command -v firefox-esr || command -v firefox'], {
        encoding: 'utf8',
      }).trim(),
      defaultViewport: { width: 1366, height: 768 },
      timeout: patience,
      extraPrefsFirefox: {
        'network.dns.disabled': true,
        'browser.download.folderList': 2,
        'browser.download.dir': downloads,
        'browser.download.alwaysOpenPanel': false,
      },
    });
  });
  after(() => browser?.close());

  it('takes a school from two files to its letters, with the draw of the command line', async () => {
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', ({ message }) => faults.push(message));
    await page.goto(pathToFileURL(playgroundFile).href);
    await page.waitForSelector('.ways');
    const drop = (files) =>
      page.evaluate(
        (entries) => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of entries) dataTransfer.items.add(new File([text], name));
          dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
        },
        Object.entries(files).map(([name, bytes]) => [name, String(bytes)]),
      );
    const downloaded = (name) =>
      eventually(() => {
        const bytes = readFileSync(join(downloads, name));
        assert.notEqual(bytes.length, 0);
        return bytes;
      });
    const view = viewIn(page);
    await drop(FIRST_FILES);
    await allocateTheSchool({
      view,
      save: (button, name) => view.click(button).then(() => downloaded(name)),
      addSecondDownload: () => drop({ 'Responses (1).csv': SECOND_DOWNLOAD }),
      look: (name) =>
        page.screenshot({ path: join(root, 'test/editor/screenshots', `firefox-${name.replaceAll(' ', '-')}.png`) }),
    });

    await page.click('::-p-text(Save)');
    const names = ['Responses.eps', 'Responses-draw.xlsx'];
    const saved = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await downloaded(name)])));
    const cwd = folderWith({ ...FIRST_FILES, 'Responses (1).csv': SECOND_DOWNLOAD, ...saved });
    eps(['draw', 'Responses.eps', '--seed', 'Spring 2027', '--format', 'xlsx', '-o', 'draw.xlsx'], { cwd });
    assert.deepEqual(
      sheetsIn(await downloaded('Responses-draw-2.xlsx')),
      sheetsIn(readFileSync(join(cwd, 'draw.xlsx'))),
    );
    assert.deepEqual(faults, []);
  });
});
