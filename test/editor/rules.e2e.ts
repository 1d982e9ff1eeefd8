import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { manyToClose, TOO_FEW } from '../support/closing.js';
import { root, setUserSettings } from './support/host.js';
import { button } from './support/panel.js';
import { usePlayground } from './support/playground.js';
import { shows } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

const activityDay = () =>
  Object.fromEntries(
    readdirSync(join(root, 'examples/activity-day')).map((name) => [name, example(`activity-day/${name}`)]),
  );

for (const host of ['workspace', 'web']) {
  describe(`The search for goods to close, in a ${host} extension host`, () => {
    before(() => setUserSettings({ 'remote.extensionKind': { 'eps-assignment.eps-assignment': [host] } }));
    after(() => setUserSettings());
    const workbench = useWorkbench(() => ({ 'few.eps': TOO_FEW, 'many.eps': manyToClose(3000, 200) }));

    it('is the quick fix for minimums that cannot be met', async () => {
      await workbench.goTo('few.eps', 'mini‸mum');
      await workbench.hover('finds the best ones to close');
      await workbench.page.keyboard.press('Control+.');
      await workbench.page.getByText('Find the best goods to close').waitFor();
      await workbench.page.keyboard.press('Enter');
      await shows(workbench.notifications, 'With b, c closed, 3 of the 3 agents can be placed');
      await workbench.save();
      await shows(workbench.page.locator('.codelens-decoration'), '1 stage');
      await workbench.screenshot(`closed in ${host}`);
      assert.equal(workbench.read('few.eps'), `${TOO_FEW}close b, c\n`);
    });

    it('can be cancelled', async () => {
      await workbench.open('many.eps');
      await workbench.run('EPS: Find the Best Goods to Close');
      const progress = workbench.page.locator('.notification-toast', { hasText: 'Finding the best goods to close' });
      await progress.getByRole('button', { name: 'Cancel' }).click();
      await progress.waitFor({ state: 'detached' });
      await workbench.goTo('few.eps', 'goods ‸a');
      await workbench.hover('Total 3');
    });
  });
}

describe('An activity day', () => {
  const workbench = useWorkbench(activityDay);

  it('shows the classes on hover, and a draw by period', async () => {
    await workbench.previewMathematics('activity-day.eps');
    await workbench.goTo('activity-day.eps', 'for each Cl‸ass');
    await workbench.hover('Pupil 1');
    await workbench.screenshot('column hover');
    await button(workbench.panel, 'Draw now').click();
    await shows(workbench.panel.locator('#draw'), /Morning.*Afternoon/s);
    await workbench.screenshot('periods');
  });

  it('says who moved in an amended draw', async () => {
    await workbench.previewMathematics('activity-evening-amended.eps');
    await button(workbench.panel, 'Draw now').click();
    await shows(workbench.panel.locator('#draw'), /Moved/);
    await workbench.screenshot('amended');
  });

  it('is published without its names', async () => {
    await workbench.open('activity-day.eps');
    await workbench.run('EPS: Write an Economy to Publish');
    await shows(workbench.notifications, 'only 4 agents in the group of Class 7A');
    await workbench.page.locator('.tab.active[data-resource-name^="Untitled"]').waitFor();
    await workbench.screenshot('published');
  });
});

describe('Rules about people in the playground', () => {
  const tab = usePlayground();

  it('find the goods to close, with no request', async () => {
    await tab.replaceText(TOO_FEW);
    await shows(tab.panel.locator('.problems'), 'The minimums');
    await tab.screenshot('playground unmet');
    await tab.click('Messages');
    await tab.page.locator('.cm-diagnosticAction', { hasText: 'Find the best goods to close' }).click();
    await shows(tab.notice, 'With b, c closed');
    await shows(tab.text, 'close b, c');
    await shows(tab.panel.getByRole('status'), /Up to date/i);
    await tab.screenshot('playground closed');
  });

  it('let a long search be cancelled', async () => {
    await tab.drop({ 'many.eps': manyToClose(3000, 200) });
    await button(tab.panel, 'Find the best goods to close').first().click();
    await tab.page.locator('dialog progress').waitFor();
    await tab.screenshot('playground closing');
    await tab.click('Cancel');
    await tab.replaceText('goods a agents x, y prefer a');
    await shows(tab.panel.locator('#allocation'), '1/2');
  });

  it('are published from an example with a saved draw', async () => {
    await tab.click('Examples…');
    await tab.pick('activity-evening-amended');
    await shows(tab.panel.locator('h1'), 'Activity evening, amended');
    await tab.showMathematics();
    await button(tab.panel, 'Export…').click();
    const { name, bytes } = await tab.downloadFrom(() => tab.pick('Economy to publish'));
    assert.equal(name, 'activity-evening-amended-public.eps');
    assert.match(String(bytes), /^place 1, .* or better$/m);
  });
});
