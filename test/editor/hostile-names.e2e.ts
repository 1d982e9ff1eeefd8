import assert from 'node:assert/strict';
import { closingName, hostileEconomy, linkName, markupName } from './support/economies.js';
import { nameIn } from './support/panel.js';
import { lists, shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

describe('Names that look like markup', () => {
  const workbench = useWorkbench(() => ({
    'hostile.eps': hostileEconomy,
    'unknown.eps': `goods a\nagent 1 prefers "${linkName}" > a\n`,
  }));

  it('are text in the panel', async () => {
    const { panel } = workbench;
    await workbench.preview('hostile.eps');
    await lists(panel.locator('h1'), [markupName]);
    await lists(panel.locator('#allocation .name'), [markupName, linkName, linkName, closingName]);
    await nameIn(panel, '#lottery', closingName).waitFor();
    assert.equal(await panel.locator('#root :is(img, a:not(nav > a), b, script)').count(), 0);
    await workbench.screenshot('hostile names');
  });

  it('are text in a hover', async () => {
    await workbench.goTo('hostile.eps', 'agent "‸</script>');
    const hover = await workbench.hover('1/2');
    for (const name of [markupName, linkName, closingName]) await shows(hover, name);
    assert.equal(await hover.locator('.rendered-markdown :is(img, a, .codicon-bug)').count(), 0);
  });

  it('are text in a notification', async () => {
    await workbench.open('unknown.eps');
    await workbench.run('EPS: Copy as LaTeX');
    await shows(workbench.notifications, linkName);
    assert.equal(await workbench.notifications.locator('a').count(), 0);
  });
});
