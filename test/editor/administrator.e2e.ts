import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { host, root } from './support/host.js';
import { button, inPanel, THEMES, VIOLATIONS } from './support/panel.js';
import { allocateTheSchool, FIRST_FILES, SECOND_DOWNLOAD } from './support/school.js';
import { SetUpView, STEPS } from './support/set-up.js';
import { eventually, lists, shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

describe('An administrator', () => {
  const workbench = useWorkbench(() => ({
    ...FIRST_FILES,
    'more/short lists.csv': 'Name,Choice 1,Choice 2\nA,x,y\nB,x,\n',
    'paths.eps': 'agents from ',
    'short.eps': '// Mine.\ngoods x, y\nagents from "more/short lists.csv"\nquota each = 1 // So far.\n',
  }));
  const view = new SetUpView(() => workbench.panel);
  const save = async (label: string, name: string) => {
    await button(workbench.panel, label).click();
    await workbench.page.getByRole('button', { name: 'OK', exact: true }).click();
    await workbench.notifications.getByText(`Exported to ${name}`).waitFor();
    await workbench.run('Notifications: Clear All Notifications');
    return readFileSync(join(workbench.folder, name));
  };

  before(() => workbench.page.setViewportSize({ width: 1366, height: 768 }));

  it('takes a school from two files to its letters, and on to the next download, and never sees the text', async () => {
    const { page } = workbench;
    const command = page.getByRole('menuitem', { name: 'Allocate from This Spreadsheet' });
    const file = (name) => page.getByRole('treeitem', { name, exact: true });
    await file('Workshops.csv').click({ modifiers: ['Control'] });
    await file('Responses.csv').click({ modifiers: ['Control'] });
    // A menu lists the commands that were known when it opened, which in a new window may not be all.
    await eventually(async () => {
      await file('Responses.csv').click({ button: 'right' });
      await command.waitFor({ timeout: 3000 }).catch(async (error) => {
        await page.keyboard.press('Escape');
        throw error;
      });
    });
    // A menu ignores a click that comes at once.
    await command.click({ delay: 300 });
    await allocateTheSchool({
      view,
      save,
      addSecondDownload: async () => {
        workbench.write('Responses (1).csv', SECOND_DOWNLOAD);
        await view.goTo('Files');
        await view.click('Add a file…');
        await workbench.pick('Responses (1).csv');
      },
      look: async (name) => {
        assert.equal(await page.locator('.editor-instance > .monaco-editor:visible').count(), 0);
        await workbench.screenshot(`set-up editor ${name}`);
      },
    });
    assert.match(workbench.read('Responses.eps'), /^keep places from "Responses-draw\.xlsx" \{$/m);
  });

  it('finds nothing that axe does on any step, in three themes', async () => {
    await inPanel(workbench.panel, axe.source);
    const faults = [];
    for (const [look, theme] of Object.entries(THEMES)) {
      workbench.write('.vscode/settings.json', JSON.stringify({ 'workbench.colorTheme': theme }));
      await workbench.panel.locator(`body.${look}`).waitFor();
      for (const step of STEPS) {
        await view.goTo(step);
        await inPanel(workbench.panel, `for (const folded of document.querySelectorAll('details')) folded.open = true`);
        await workbench.screenshot(`set-up ${look} ${step}`);
        faults.push(...(await inPanel(workbench.panel, VIOLATIONS)).map((fault) => `${look}, ${step}: ${fault}`));
      }
    }
    assert.deepEqual(faults, []);
  });

  it('saves a page with the chances from the mathematics, which explains the draw and prints every row', async () => {
    await button(workbench.panel, 'Show the mathematics').click();
    await button(workbench.panel, 'Draw now').click();
    await save('Save as a page with everyone’s chances…', 'Responses-draw.html');
    const page = await (await host()).browser.newPage();
    await page.goto(pathToFileURL(join(workbench.folder, 'Responses-draw.html')).href);
    await page.locator('#draw').getByRole('button', { name: 'Pupil 2', exact: true }).click();
    await shows(page.getByLabel('Explanation'), 'You have Chemistry Lab');
    await page.evaluate(
      `addEventListener('beforeprint', () => (window.printed = ['draw', 'agents', 'goods'].map((id) => document.querySelectorAll('#' + id + ' tbody th').length)))`,
    );
    await page.pdf({
      path: join(root, 'test/editor/screenshots/administrator.pdf'),
      margin: { top: 40, bottom: 40, left: 40, right: 40 },
    });
    assert.deepEqual(await page.evaluate('printed'), [151, 151, 14]);
    await page.close();
  });

  it('sees the controls follow the text, and the text follow the controls, with an undo in each', async () => {
    const before = workbench.read('short.eps');
    const saved = (text) => eventually(() => assert.equal(workbench.read('short.eps'), text));
    await workbench.preview('short.eps');
    await view.goTo('Options');
    await view.type('Places where none are given', '2');
    await saved(before.replace('= 1', '= 2'));
    await view.click('Cancel y');
    await view.click('Undo');
    await saved(before.replace('= 1', '= 2'));
    await workbench.open('short.eps');
    await workbench.page.keyboard.press('Control+Z');
    await button(workbench.panel, 'Bring back y').waitFor();

    await workbench.page.keyboard.press('Control+End');
    await workbench.page.keyboard.insertText('quota x = 1');
    await eventually(async () => assert.equal(await view.control('Places in x').inputValue(), '1'));
    await view.goTo('Draw');
    await view.click('Draw now');
    await lists(view.main.locator('.counts dd'), ['1', '1', '0']);
    await workbench.screenshot('set-up beside the text');
    await workbench.open('short.eps');
    await workbench.save();
  });

  it('has paths completed', async () => {
    const { page } = workbench;
    const suggestion = (name: string) => page.locator('.suggest-widget .label-name').getByText(name, { exact: true });
    await workbench.goTo('paths.eps', 'from ‸');
    await page.keyboard.type('"');
    await suggestion('Responses.csv').waitFor();
    await suggestion('more').click();
    await suggestion('short lists.csv').click();
    await workbench.save();
    assert.equal(workbench.read('paths.eps'), 'agents from "more/short lists.csv"');
  });
});
