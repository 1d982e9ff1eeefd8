import assert from 'node:assert/strict';
import { crowd } from './support/economies.js';
import { button, slider } from './support/panel.js';
import { lists, shows } from './support/waiting.js';
import { useWorkbench } from './support/workbench.js';

describe('100,000 agents and 500 goods', () => {
  const workbench = useWorkbench(() => crowd(100_000, 500));
  const names = (section: string) => workbench.panel.locator(`${section} tbody th`);

  it('opens on the summary, and draws only the rows in view', async () => {
    const { panel } = workbench;
    await workbench.previewMathematics('crowd.eps');
    await shows(panel.locator('header'), '100,000 agents · 500 goods');
    await lists(names('#summary'), ['1st', '2nd', '3rd', '4th', 'Unmet']);
    await lists(names('#goods').first(), ['g1']);
    await lists(names('#agents').first(), ['s1']);
    assert.ok((await panel.locator('tr').count()) < 100);
    assert.equal(await panel.locator('#lottery').count(), 0);
    await workbench.screenshot('large');
  });

  it('reaches the last row by keyboard', async () => {
    await workbench.panel.getByRole('group', { name: 'Shares of each agent' }).press('End');
    await lists(names('#agents').last(), ['s100000']);
  });

  it('searches by name, in any letter case', async () => {
    const search = workbench.panel.getByRole('searchbox');
    await search.fill('nobody');
    await shows(workbench.panel.locator('#agents'), 'No agent’s name holds “nobody”');
    await search.fill('S54321');
    await lists(names('#agents'), ['s54321']);
    await lists(names('#timeline'), ['s54321']);
  });

  it('follows the slider down the long chain', async () => {
    const { panel } = workbench;
    await slider(panel).fill('0');
    await lists(panel.locator('#agents td.fill'), ['nothing']);
    await button(panel, 'Next stage').click();
    await lists(panel.locator('#long-chain tbody th:not(.pending)'), ['S1']);
    await slider(panel).fill('90');
    await shows(names('#long-chain').first(), /^S\d\d+$/);
  });

  it('draws an assignment, and shows it for the agents that were searched for', async () => {
    const { panel } = workbench;
    await button(panel, 'Draw').click();
    await lists(names('.assignment'), ['s54321']);
    await shows(panel.locator('.assignment td.fill'), /^(g\d+|nothing)$/);
  });
});
