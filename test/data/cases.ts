// Reads a whole economy as the editor does, and pastes each statement that its messages offer.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { statementLines } from '../../src/data/statement.js';
import { analyse } from '../../src/language/analyse.js';
import { spanOf } from '../../src/language/spans.js';
import { parse } from '../../src/language/syntax/parser.js';
import { fractionText } from '../../src/text/numbers.js';
import { logEconomy } from '../support/pipeline.js';
import { linesOf } from './support.js';

export type Files = Record<string, string | Uint8Array>;

export interface Case {
  readonly economy?: string;
  readonly files: Files;
  /** The codes of its problems. */
  readonly codes?: readonly string[];
  readonly message?: RegExp;
  /** What it means as it stands. Absent if it is refused. */
  readonly means?: string;
  /** What it means with each of the offered statements, in order. */
  readonly offers?: readonly string[];
}

export const THREE_GOODS = 'goods Art, Bio, Chem\nagents from "r.csv"';

export function fixtureFiles(folder: string): Files {
  const url = new URL(`../fixtures/${folder}/`, import.meta.url);
  return Object.fromEntries(readdirSync(url).map((name) => [name, readFileSync(new URL(name, url))]));
}

/** The meaning is the quotas and minimums of the data files, then the agents of the data files, with `|` between them.
 * It must stay the same when each statement is made complete. */
export async function understand(economy: string, files: Files) {
  logEconomy(economy, files);
  const { imports, ...found } = await meaningOf(economy, files);
  if (found.means !== undefined) {
    const complete = imports
      .filter(({ reading }) => reading)
      .toSorted((a, b) => spanOf(b.statement).start - spanOf(a.statement).start)
      .reduce((text, { statement, reading }) => {
        const { start, end } = spanOf(statement);
        const words = text.slice(start, end).split(/\s+from\b/)[0];
        return text.slice(0, start) + statementLines(words, statement.path.text, reading.complete) + text.slice(end);
      }, economy);
    assert.equal((await meaningOf(complete, files)).means, found.means, complete);
  }
  return found;
}

async function meaningOf(economy: string, files: Files) {
  const { problems, scope, supply, imports } = await analyse(parse(economy), (path) =>
    Promise.resolve(Buffer.from(files[path])),
  );
  const goods = scope.goodNames();
  const quotas = (supply?.quotas ?? [])
    .filter(({ origin }) => origin)
    .map((quota) => `${quota.goods.map((good) => goods[good]).join('+')} = ${fractionText(quota.value)}`);
  const agents = scope.agentSources.flatMap((source) => ('rows' in source ? linesOf(source.rows, goods) : []));
  const isRefused = problems.some(({ severity }) => severity === 'error');
  return { imports, problems, goods, means: isRefused ? undefined : [...quotas, ...agents].join(' | ') };
}

/** These concern the economy as a whole, and not how a file is read. */
const isAboutReading = ({ message, code }: { message: string; code: string }): boolean =>
  /^\S+\.(csv|xlsx)[,:]/.test(message) || code === 'goods-from-responses';

export async function checkCase({ economy = THREE_GOODS, files, codes = [], message, means, offers = [] }: Case) {
  const found = await understand(economy, files);
  const problems = found.problems.filter((problem) => problem.severity === 'error' || isAboutReading(problem));
  const messages = problems.map((problem) => problem.message).join('\n');
  assert.deepEqual(
    problems.map(({ code }) => code),
    codes,
    messages,
  );
  assert.equal(found.means, means, messages);
  if (message) assert.match(messages, message);

  const pasted: (string | undefined)[] = [];
  for (const { code, message, fixes = [] } of problems) {
    const statements = fixes.flatMap(({ text }) => text.split('\n').filter((line) => line.includes(' from "')));
    assert.deepEqual(message.match(/(?<=(?:write|also): )\w+ from ".*?" \}/g) ?? [], statements);
    for (const { span, text } of fixes) {
      const after = await understand(economy.slice(0, span.start) + text + economy.slice(span.end), files);
      const left = after.problems.filter((problem) => problem.code === code && isAboutReading(problem));
      assert.deepEqual(
        left.map((problem) => problem.message),
        [],
        text,
      );
      pasted.push(after.means ?? `refused: ${after.problems[0].code}`);
    }
  }
  assert.deepEqual(pasted, offers, messages);
}
