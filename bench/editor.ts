import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { startClient } from '../test/support/client.js';
import { economyFiles, inlineEconomy, upTo } from './inputs.js';
import { median, time } from './measure.js';

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function editAndSave() {
  const client = await startClient();
  const document = await client.openSolved(inlineEconomy(200, 20, 'rank(X) = min(10|X|, 150)'));
  const [edits, saves] = [[], []];
  for (const step of upTo(11)) {
    edits.push(await timed(() => (document.replace(`, ${150 + step})`, `, ${151 + step})`), document.diagnostics())));
    saves.push(
      await timed(
        async () => (document.save(), await document.status(({ stale }) => !stale), document.askEps('overview')),
      ),
    );
  }
  await client.stop();
  return `diagnostics ${time(median(edits))}; result ${time(median(saves))}`;
}

export async function duringASolve() {
  const client = await startClient();
  const { economy } = economyFiles(5000, 2500, 500, 'rank(X) = 2|X| - |X|^2 / 25000\nagent extra prefers only ‸g0');
  const document = client.open(readFileSync(economy, 'utf8'), pathToFileURL(economy).href);
  await document.hover();
  let isSolving = true;
  const solving = timed(() => document.status()).finally(() => (isSolving = false));
  const waits = [];
  while (isSolving) {
    waits.push(await timed(() => document.hover()), await timed(() => document.ask('completion')));
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  await client.stop();
  return `solve ${time(await solving)}; answers in ${time(median(waits))}, at worst ${time(Math.max(...waits))}`;
}
