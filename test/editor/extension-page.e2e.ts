import assert from 'node:assert/strict';
import { inPanel } from './support/panel.js';
import { eventually, until } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

describe('The extension’s page in VS Code', () => {
  const workbench = useWorkbench();

  before(async () => {
    await workbench.page
      .locator('.activitybar')
      .getByRole('tab', { name: /^Extensions/ })
      .click();
    await workbench.page.locator('.extension-list-item .name', { hasText: 'EPS' }).first().click();
    await workbench.panel.locator('h1').waitFor();
  });

  it('shows its pictures', async () => {
    await eventually(async () => {
      const widths = await inPanel(workbench.panel, '[...document.images].map((image) => image.naturalWidth)');
      assert.ok(widths.length > 0 && widths.every((width) => width > 0), `The pictures are ${widths} wide.`);
    });
    await workbench.screenshot('extension page');
  });

  it('has links that lead somewhere', async () => {
    const links = await inPanel(
      workbench.panel,
      '[...document.querySelectorAll("a:not([id])")].map((link) => link.getAttribute("href"))',
    );
    const ids = await inPanel(workbench.panel, '[...document.querySelectorAll("[id]")].map(({ id }) => `#${id}`)');
    assert.ok(links.length > 13);
    assert.deepEqual(
      links.filter((link) => !link?.startsWith('https:') && !ids.includes(link)),
      [],
    );

    await workbench.panel.locator('a[href="#page-library"]').first().click();
    const top = 'document.getElementById("page-library").getBoundingClientRect().top';
    await until(async () => Math.abs(await inPanel(workbench.panel, top)) < 100);
  });
});
