import assert from 'node:assert/strict';
import { button } from './support/panel.js';
import { shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

/** A valid rank function with no provable shape, whose 2,000 terms must be worked out on each of a million sets. */
function endlessEconomy(): string {
  const goods = Array.from({ length: 20 }, (_, good) => `g${good}`);
  const terms = Array.from({ length: 2000 }, (_, term) => `floor(w(X) / ${term + 2})`);
  return `goods ${goods.join(', ')}
weight w = {${goods.map((good, index) => `${good}: ${2 ** index}`).join(', ')}}
agent 1 prefers only g0
rank(X) = min(|X|, 20 + ${terms.join('\n  + ')})
`;
}

describe('A long solve', () => {
  const file = '$(bug).eps';
  const workbench = useWorkbench(() => ({ [file]: endlessEconomy() }));
  const item = () => workbench.page.locator('.statusbar-item', { hasText: 'Solving' });

  it('has a status item that names the file in plain text and cancels', async () => {
    await workbench.preview(file);
    await shows(workbench.panel.getByRole('status'), 'Solving…');
    await shows(item(), file);
    assert.equal(await item().locator('.codicon-bug').count(), 0);
    await workbench.screenshot('solving');
    await item().click();
    await item().waitFor({ state: 'hidden' });
  });

  it('can be started again and cancelled from the panel', async () => {
    await button(workbench.panel, 'Solve now').click();
    await item().waitFor();
    await button(workbench.panel, 'Cancel').click();
    await item().waitFor({ state: 'hidden' });
    await button(workbench.panel, 'Solve now').waitFor();
    await workbench.screenshot('cancelled');
  });
});
