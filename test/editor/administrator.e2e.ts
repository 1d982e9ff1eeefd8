import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { formExport, ODD_NAMES, PROJECTS } from '../support/form-export.js';
import { sheetsIn } from '../support/workbook.js';
import { host, root } from './support/host.js';
import { button } from './support/panel.js';
import { eventually, shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

describe('An administrator', () => {
  const workbench = useWorkbench(() => ({
    'responses.csv': formExport(),
    'more/short lists.csv': 'Name,Choice 1,Choice 2\nA,x,y\nB,x,\n',
    'paths.eps': 'agents from ',
    'short.eps': 'goods x, y\nagents from "more/short lists.csv"',
  }));
  const save = async (label: string, name: string) => {
    await button(workbench.panel, label).click();
    await workbench.page.getByRole('button', { name: 'OK', exact: true }).click();
    await workbench.notifications.getByText(`Exported to ${name}`).waitFor();
  };

  it('goes from an export to a workbook in which everyone has a project, typing only the places', async () => {
    const { page, panel } = workbench;
    const command = page.getByRole('menuitem', { name: 'Allocate from This Spreadsheet' });
    // A menu lists the commands that were known when it opened, which in a new window may not be all.
    await eventually(async () => {
      await page.keyboard.press('Escape');
      await page.getByRole('treeitem', { name: 'responses.csv' }).click({ button: 'right' });
      await command.waitFor({ timeout: 3000 });
    });
    // A menu ignores a click that comes at once.
    await command.click({ delay: 300 });
    await shows(page.locator('.quick-input-title'), '3 agents may have answered more than once');
    await workbench.screenshot('administrator repeats');
    await page.locator('.quick-input-list').getByText(/last/).first().click();
    await shows(page.locator('.quick-input-title'), 'How many places');
    await workbench.answer('8');
    await shows(page.locator('.quick-input-list'), 'This places 120 of the 120 agents.');
    await workbench.screenshot('administrator placing');
    await workbench.pick('Yes, even in a good that they did not list');

    await shows(panel.locator('#reading'), /responses\.csv gives 120 agents.*Student 1: Auction design > /);
    await workbench.screenshot('administrator reading');
    await button(panel, 'Draw now').click();
    await shows(panel.locator('.counts'), /1st choices.*Unplaced0Free places0/);
    await save('Save as a workbook…', 'responses-draw.xlsx');
    const rows = sheetsIn(readFileSync(join(workbench.folder, 'responses-draw.xlsx')))['By agent'].slice(1);
    const [, , firstGets] = rows.find(([name]) => name === 'Student 1');
    assert.equal(rows.length, 120);
    for (const project of PROJECTS) assert.equal(rows.filter(([, , gets]) => gets === project).length, 8);
    for (const name of ODD_NAMES) assert.ok(rows.some(([other]) => other === name));

    await button(panel, 'Percentages').click();
    await shows(panel.locator('#agents'), /Auction design ≈?[\d.]+%/);
    await panel.locator('#draw').getByRole('button', { name: 'Student 1', exact: true }).click();
    await shows(
      panel.getByLabel('Explanation'),
      new RegExp(`The draw gave you ${firstGets}.*Auction design: its 8 places were not enough`),
    );
    await workbench.screenshot('administrator draw');
    await button(panel, 'Close').click();
    await save('Save explanations for letters…', 'responses-explanations.csv');
    assert.match(workbench.read('responses-explanations.csv'), new RegExp(`Student 1,s1@example.org,${firstGets},`));
  });

  it('saves a page that holds the draw, explains it, and prints every row', async () => {
    await save('Save as a page with everyone’s chances…', 'responses-draw.html');
    const page = await (await host()).browser.newPage();
    await page.goto(pathToFileURL(join(workbench.folder, 'responses-draw.html')).href);
    await page.locator('#draw').getByRole('button', { name: 'Student 2', exact: true }).click();
    await shows(page.getByLabel('Explanation'), 'The draw gave you');
    await page.evaluate(
      `addEventListener('beforeprint', () => (window.printed = ['draw', 'agents', 'goods'].map((id) => document.querySelectorAll('#' + id + ' tbody th').length)))`,
    );
    await page.pdf({
      path: join(root, 'test/editor/screenshots/administrator.pdf'),
      margin: { top: 40, bottom: 40, left: 40, right: 40 },
    });
    assert.deepEqual(await page.evaluate('printed'), [120, 120, 15]);
    await page.close();
  });

  it('is told how many more could be placed, and applies the fix from the panel', async () => {
    const { panel } = workbench;
    await workbench.preview('short.eps');
    await shows(
      panel.locator('#reading'),
      /0\.5 of the 2 agents would get nothing.*"place everyone" places 2 of the 2/,
    );
    await workbench.screenshot('administrator advice');
    await button(panel, 'Add "place everyone"').click();
    await panel.getByText('would get nothing').waitFor({ state: 'detached' });
    await shows(panel.locator('#allocation'), /A0%100%/);
    assert.match(workbench.read('short.eps'), /\nplace everyone\n$/);
  });

  it('has paths completed', async () => {
    const { page } = workbench;
    const suggestion = (name: string) => page.locator('.suggest-widget .label-name').getByText(name, { exact: true });
    await workbench.goTo('paths.eps', 'from ‸');
    await page.keyboard.type('"');
    await suggestion('responses.csv').waitFor();
    await suggestion('more').click();
    await suggestion('short lists.csv').click();
    await workbench.save();
    assert.equal(workbench.read('paths.eps'), 'agents from "more/short lists.csv"');
  });
});
