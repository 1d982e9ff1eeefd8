import { button } from './support/panel.js';
import { shows } from './support/waiting.js';
import { example, useWorkbench } from './support/workbench.js';

/** Crossing quotas beside ties are solved by an exact flow for each stage, of which this has thousands. */
function slowEconomy(): string {
  const goods = (first: number) => [0, 1, 2, 3].map((step) => `g${((first * (step + 1) * 7 + step * 131) % 997) + 4}`);
  const agents = Array.from({ length: 3000 }, (_, agent) => {
    const [a, b, ...rest] = new Set(goods(agent));
    return `agent ${agent} demands ${1 + (agent % 11)} prefers only ${[`${a} ~ g${1 + (agent % 3)}`, b ?? [], rest].flat().join(' > ')}`;
  });
  return ['goods g1..g1001 quota each = 6 quota {g1, g2} = 8 quota {g2, g3} = 8 quota {g1..g3} = 10', ...agents].join(
    '\n',
  );
}

describe('An economy beyond the paper', () => {
  const workbench = useWorkbench(() => ({
    'rated.eps': example('rated-projects.eps'),
    'seniors.eps': example('seniors-first.eps'),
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

  it('shows how far a long solve is, and can be cancelled', async () => {
    await workbench.preview('slow.eps');
    await shows(workbench.panel.getByRole('status'), /Solving… \d+%/);
    await button(workbench.panel, 'Cancel').click();
    await button(workbench.panel, 'Solve now').waitFor();
  });
});
