import assert from 'node:assert/strict';
import { button } from './support/panel.js';
import { shows } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

/** A curve over many goods, beside ties, is solved by an exact flow for each stage, of which this has hundreds. */
function slowEconomy(): string {
  const goods = (first: number) => [0, 1, 2, 3].map((step) => `g${((first * (step + 1) * 7 + step * 131) % 997) + 4}`);
  const agents = Array.from({ length: 3000 }, (_, agent) => {
    const [a, b, ...rest] = new Set(goods(agent));
    return `agent ${agent} demands ${1 + (agent % 11)} prefers only ${[`${a} ~ g${1 + (agent % 3)}`, b ?? [], rest].flat().join(' > ')}`;
  });
  return ['goods g1..g1001', 'rank(X) = 12|X| - |X|^2 / 10000', ...agents].join('\n');
}

describe('An economy beyond the paper', () => {
  const workbench = useWorkbench(() => ({
    'rated.eps': example('rated-projects.eps'),
    'seniors.eps': example('seniors-first.eps'),
    'aim.eps': example('best-average.eps'),
    'undone.eps': 'goods a, b\nunlisted last\nplace everyone\nagent 1 prefers a > b\nagent 2 prefers a\n',
    'slow.eps': slowEconomy(),
  }));
  const visit = (link: string) => workbench.panel.getByRole('link', { name: link, exact: true }).click();

  it('has a timeline of tiers, and says what the rule fixes', async () => {
    await workbench.preview('rated.eps');
    await shows(workbench.panel.locator('#allocation'), 'The split among them is one of several equally good ones.');
    await visit('Chain');
    await shows(workbench.panel.locator('#timeline'), '~');
    await workbench.screenshot('ties');
  });

  it('has a turn for each priority', async () => {
    await workbench.preview('seniors.eps');
    await shows(workbench.panel.locator('#allocation'), 'The first priority eats from time 0 to 1');
    await visit('Chain');
    await workbench.screenshot('priorities');
  });

  it('says what an aim achieves and rules out, and puts the policies side by side', async () => {
    await workbench.preview('aim.eps');
    await shows(workbench.panel.locator('#allocation'), 'The aim is to place as many as possible');
    await workbench.goTo('aim.eps', 'aim for b‸est');
    await workbench.hover('The mean choice is');
    await workbench.screenshot('aim hover');
    await workbench.goTo('aim.eps', 'agent s‸3');
    await workbench.hover('The aim rules out auctions');
    await workbench.screenshot('aim agent');
    await workbench.run('EPS: Compare Policies and Aims');
    await shows(workbench.panel.locator('table.policies'), /as it is.*place everyone.*aim for fewest last choices/);
    await workbench.screenshot('policies');
  });

  it('offers the aim where "unlisted last" undoes "place everyone"', async () => {
    await workbench.goTo('undone.eps', 'place‸ everyone');
    await workbench.hover('where it need be only 0');
    await workbench.page.keyboard.press('Control+.');
    await workbench.page.getByText('Change to "aim for listed choices"').waitFor();
    await workbench.page.keyboard.press('Enter');
    await workbench.page.locator('.tab.dirty').waitFor();
    await workbench.save();
    assert.match(workbench.read('undone.eps'), /^aim for listed choices$/m);
  });

  it('shows how far a long solve is, and can be cancelled', async () => {
    await workbench.preview('slow.eps');
    await shows(workbench.panel.getByRole('status'), /Solving… \d+%/);
    await button(workbench.panel, 'Cancel').click();
    await button(workbench.panel, 'Solve now').waitFor();
  });
});
