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
  const { economy } = economyFiles(10_000, 500, 12, 'quota each = 20\nplace everyone\nagent extra prefers only ‸g0');
  const document = client.open(readFileSync(economy, 'utf8'), pathToFileURL(economy).href);
  await document.hover();
  return `solve ${await answersDuring(() => document.status(), document, client)}`;
}

/** The questions are about another, small economy. */
export async function duringARead({ economy }) {
  const client = await startClient();
  const other = await client.openSolved('goods a\nagent ‸1 prefers a');
  const work = () => client.open(readFileSync(economy, 'utf8'), pathToFileURL(economy).href).status();
  return `read and solved in ${await answersDuring(work, other, client)}`;
}

async function answersDuring(work, document, client) {
  let isWorking = true;
  const working = timed(work).finally(() => (isWorking = false));
  const waits = [];
  while (isWorking) {
    waits.push(await timed(() => document.hover()), await timed(() => document.ask('completion')));
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  await client.stop();
  return `${time(await working)}; answers in ${time(median(waits))}, at worst ${time(Math.max(...waits))}`;
}
